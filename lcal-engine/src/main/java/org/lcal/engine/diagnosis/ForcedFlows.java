package org.lcal.engine.diagnosis;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.solver.Targets;

/**
 * The cost that marks a pair of zones as unreachable is finite, so large enough shadow prices can force flows over
 * it. Such a fit is an artefact, and this class finds it.
 */
final class ForcedFlows {
    /** No gap between perceived prices below this can compete with a mark of 999999. */
    private static final double SUSPICIOUS = 1e5;

    private ForcedFlows() {}

    static Optional<Finding> find(Targets targets, Equilibrium state, int sector) {
        Scenario scenario = state.scenario();
        Sector parameters = scenario.sector(sector);
        double[] perceived =
                Vectors.plus(state.price().row(sector), 1, state.shadowPrice().row(sector));
        double scale =
                Math.max(parameters.first().priceScale(), parameters.second().priceScale());
        if (scale * Vectors.maxAbs(perceived) < SUSPICIOUS) {
            return Optional.empty();
        }
        double[] forced = new double[perceived.length];
        double[] shares = new double[perceived.length];
        for (int i = 0; i < forced.length; i++) {
            if (state.demand().at(sector, i) > 0
                    && !targets.markets(sector).stranded().contains(i)) {
                state.flows().shares(sector, i, shares);
                float[] disutility = scenario.costs(sector).disutility(i);
                for (int j = 0; j < forced.length; j++) {
                    forced[j] +=
                            Costs.isUnreachable(disutility[j]) ? state.demand().at(sector, i) * shares[j] : 0;
                }
            }
        }
        return IntStream.range(0, forced.length)
                .filter(j -> !scenario.zoning().isParent(j)
                        && forced[j] > 1e-6 * state.induced().at(sector, j))
                .boxed()
                .max(Comparator.comparingDouble(j -> forced[j]))
                .map(j -> new Finding(
                        Finding.Cause.UNREACHABLE,
                        sector,
                        j,
                        new Facts.ForcedFlow(
                                state.induced().at(sector, j), state.induced().at(sector, j) - forced[j])));
    }
}
