package org.lcal.engine.forecast;

import java.util.Arrays;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.solver.Solution;

/**
 * Makes a model that does not reproduce its observations agree with itself, so that a later year without change moves
 * nothing. Bounds and attractors follow observed production, and a later year starts from the modelled one.
 */
public final class Steady {
    /** A production this near its observation is that observation. */
    private static final double FITTED = 1e-8;

    private Steady() {}

    /** The scenario with the bounds of each observed cell moved as far as its production has. */
    public static Scenario withBounds(Scenario scenario, Equilibrium state) {
        return scenario.withCells((n, z) -> {
            Cell cell = scenario.cell(n, z);
            double factor = state.scenario().isConsumed(n) && scenario.zoning().isHost(z) && cell.observed() > 0
                    ? state.total(n, z) / cell.total()
                    : 1;
            return Math.abs(factor - 1) <= FITTED ? cell : cell.withBoundsTimes(factor);
        });
    }

    /**
     * The same state with such bounds, and with the weights from which its own production gives its attractors again.
     */
    public static Equilibrium of(Equilibrium state) {
        Scenario scenario = state.scenario();
        Zoning zoning = scenario.zoning();
        double[][] attractors = new double[scenario.sectorCount()][zoning.size()];
        double[][] weights = new double[attractors.length][];
        Arrays.setAll(weights, n -> Attractors.weights(scenario, n));
        Grid total = Grid.of(scenario, (n, z) -> zoning.isParent(z) ? 0 : state.total(n, z));
        for (int n = 0; n < attractors.length; n++) {
            if (scenario.sector(n).hasDispersion()) {
                attractors[n] = Attractors.of(scenario, n);
            }
            double[] sum = Attractors.weightedSum(scenario, n, other -> zoning.withSums(total.row(other)));
            for (int z = 0; scenario.isTransportable(n) && z < zoning.internal(); z++) {
                weights[n][z] = sum[z] > 0
                        ? attractors[n][z]
                                / StrictMath.pow(sum[z], scenario.sector(n).attractorExponent())
                        : weights[n][z];
            }
        }
        Scenario bounded = withBounds(scenario, state);
        return new Equilibrium(
                bounded.withCells((n, z) -> bounded.cell(n, z).withWeight(weights[n][z]))
                        .withAttractors(new Grid(attractors)),
                state.induced(),
                state.demand(),
                state.price(),
                state.shadowPrice(),
                state.productionCost(),
                state.consumptionCost(),
                state.disutility(),
                state.unstock(),
                state.flows());
    }

    public static Solution of(Solution solution) {
        return new Solution(
                of(solution.equilibrium()),
                solution.rounds(),
                solution.settled(),
                solution.pricesPositive(),
                solution.tolerance());
    }
}
