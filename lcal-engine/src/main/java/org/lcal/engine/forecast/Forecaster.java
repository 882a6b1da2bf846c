package org.lcal.engine.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Projection;
import org.lcal.engine.solver.Round;
import org.lcal.engine.solver.Solution;

/** The entry to forecasting: one later scenario from the one before it. */
public record Forecaster(Workers workers, Consumer<Round> progress, double tolerance) {
    /** A digit finer than a calibration, so that a year without change shows none. */
    private static final double TOLERANCE = 1e-10;

    /** A gap to a bound that is more than rounding. */
    private static final double NOTABLE = 1e-4;

    /** A solved scenario, and what a modeller should know of it. */
    public record Forecast(Solution solution, List<Obstacle> cautions) {
        public Equilibrium equilibrium() {
            return solution.equilibrium();
        }
    }

    public Forecaster(Workers workers, Consumer<Round> progress) {
        this(workers, progress, TOLERANCE);
    }

    /**
     * Throws {@link Obstacle.Met} if the scenario has no solution.
     *
     * @param previous with the costs that the later scenario is to have
     */
    public Forecast project(Year previous, Structure structure, List<Increment> increments) {
        return project(previous, structure, increments, previous);
    }

    /** The same from the productions and prices of a year that is near the solution. */
    public Forecast project(Year previous, Structure structure, List<Increment> increments, Year near) {
        List<Obstacle> cautions = new ArrayList<>();
        Scenario scenario = Growth.apply(previous, structure, increments, cautions);
        Projection.Result result = Projection.solve(
                scenario, previous.shadowPrice(), near.induced(), near.price(), tolerance, workers, progress);
        Equilibrium state = result.solution().equilibrium();
        for (int n : scenario.transportable()) {
            double demand = Vectors.sum(state.demand().row(n));
            if (Vectors.sum(state.induced().row(n)) < demand * (1 - NOTABLE)) {
                throw new Obstacle.Met(Obstacle.Kind.NO_PRODUCER, n, -1, demand);
            }
        }
        if (!result.solution().settled()) {
            throw whyNot(result);
        }
        for (int n : Premises.of(scenario).occupants()) {
            Premises.lost(previous.scenario(), scenario, n)
                    .filter(z -> state.induced().at(n, z) > 0)
                    .findFirst()
                    .ifPresent(z -> {
                        throw new Obstacle.Met(
                                Obstacle.Kind.UNHOUSED, n, z, state.induced().at(n, z));
                    });
        }
        scenario.sectorsWhere(scenario::isConsumed)
                .forEach(n -> vacancy(state, n).ifPresent(cautions::add));
        return new Forecast(result.solution(), cautions);
    }

    /** The sector with the most demand that its maxima leave unmet, if any has. */
    private static Obstacle.Met whyNot(Projection.Result result) {
        Equilibrium state = result.solution().equilibrium();
        Scenario scenario = state.scenario();
        Grid excess = Grid.of(
                scenario,
                (n, z) -> scenario.isConsumed(n)
                                && state.total(n, z) > scenario.cell(n, z).maximum() * (1 + NOTABLE)
                        ? 1 - scenario.cell(n, z).maximum() / state.total(n, z)
                        : 0);
        int n = Vectors.argMax(scenario.sectorCount(), m -> Vectors.sum(excess.row(m)));
        int[] over = scenario.zonesWhere(z -> excess.at(n, z) > 0).toArray();
        if (over.length == 0) {
            return new Obstacle.Met(
                    Obstacle.Kind.NOT_SETTLED, result.worstSector(), result.worstZone(), result.error());
        }
        int z = Vectors.argMax(Arrays.stream(over), each -> excess.at(n, each)).orElseThrow();
        return new Obstacle.Met(
                Obstacle.Kind.ABOVE_MAXIMUM,
                n,
                z,
                state.total(n, z),
                scenario.cell(n, z).maximum(),
                over.length,
                Vectors.sum(Vectors.of(over, each -> state.total(n, each))),
                Vectors.sum(Vectors.of(over, each -> scenario.cell(n, each).maximum())));
    }

    private static Optional<Obstacle> vacancy(Equilibrium state, int n) {
        Scenario scenario = state.scenario();
        List<Integer> zones = scenario.zonesWhere(z -> !scenario.zoning().isParent(z)
                        && scenario.cell(n, z).weight() > 0
                        && state.total(n, z) < scenario.cell(n, z).minimum() * (1 - NOTABLE))
                .boxed()
                .toList();
        return zones.stream()
                .max(Comparator.comparingDouble(z -> scenario.cell(n, z).minimum() - state.total(n, z)))
                .map(z -> Obstacle.of(
                        Premises.of(scenario).goods().contains(n)
                                        && state.demand().at(n, z) == 0
                                ? Obstacle.Kind.ATTRACTS_NOBODY
                                : Obstacle.Kind.VACANT,
                        n,
                        z,
                        state.total(n, z),
                        scenario.cell(n, z).minimum(),
                        zones.size()));
    }
}
