package org.lcal.engine.synthesis;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.random.RandomGenerator;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.NewtonMethod;
import org.lcal.engine.solver.Solution;
import org.lcal.engine.solver.Targets;

/**
 * A scenario whose observations are the equilibrium of another at chosen shadow prices.
 *
 * @param price the true prices
 * @param shadowPrice the true shadow prices
 */
public record Twin(Scenario scenario, Grid price, Grid shadowPrice) {
    private static final double TOLERANCE = 1e-11;

    /** The twin at the given shadow prices, or nothing if the model has no equilibrium there. */
    public static Optional<Twin> at(Scenario original, Grid shadowPrices, Workers workers) {
        Solution forward = NewtonMethod.forward(original, shadowPrices, TOLERANCE, workers);
        if (!forward.settled() || !forward.pricesPositive()) {
            return Optional.empty();
        }
        Equilibrium state = forward.equilibrium();
        Scenario observed = original.withCells(
                (n, z) -> observe(original, n, z, state.induced().at(n, z)));
        return Optional.of(
                new Twin(Attractors.keep(original, observed).withLevels(null), state.price(), state.shadowPrice()));
    }

    /**
     * Observed cells and fixed imports get the modelled production. Free cells stay free, with bounds that do not bind.
     */
    private static Cell observe(Scenario scenario, int sector, int zone, double induced) {
        Cell cell = scenario.cell(sector, zone);
        if (scenario.zoning().isParent(zone)) {
            return cell.withProduction(0, 0);
        }
        if (cell.isFree()) {
            return cell.minimum() == cell.maximum() && scenario.isConsumed(sector)
                    ? cell.withBounds(induced, induced)
                    : cell.withBounds(
                            induced < cell.minimum() ? induced / 1.1 : cell.minimum(),
                            induced > cell.maximum() ? induced * 1.1 : cell.maximum());
        }
        Cell observed = cell.withProduction(cell.exogenousProduction(), induced);
        if (cell.minimum() == cell.maximum() && cell.maximum() > 0) {
            observed = observed.withBounds(observed.total(), observed.total());
        }
        return observed.isFree() ? observed.withWeight(0) : observed;
    }

    /**
     * Random shadow prices for the cells in which a calibration can find one: uniform within a bound, and with the mean
     * of each transportable market at 0, since that is where calibration puts a level that is its to choose.
     */
    public static Grid randomShadowPrices(Targets targets, Grid.Source bound, RandomGenerator random) {
        Scenario scenario = targets.scenario();
        double[][] values = uniform(targets, bound, random).toArray();
        for (int n : scenario.transportable()) {
            for (int[] market : targets.fittedByMarket(n)) {
                double mean = Statistics.mean(Vectors.pick(values[n], market));
                Arrays.stream(market).forEach(z -> values[n][z] -= mean);
            }
        }
        return new Grid(values);
    }

    /** Uniform within a bound in those cells, and 0 in the others. */
    static Grid uniform(Targets targets, Grid.Source bound, RandomGenerator random) {
        Scenario scenario = targets.scenario();
        return Grid.of(
                scenario,
                (n, z) -> targets.isFitted(n, z) && (scenario.isTransportable(n) || scenario.isResponsive(n))
                        ? bound.at(n, z) * (2 * random.nextDouble() - 1)
                        : 0);
    }

    /** How far a solution's shadow prices are from the truth. */
    public Recovery compare(Solution solution) {
        Recovery worst = new Recovery(0, 0, 0, true);
        for (int n = 0; n < scenario.sectorCount(); n++) {
            for (int z = 0; z < scenario.zoneCount(); z++) {
                double gap = solution.equilibrium().shadowPrice().at(n, z) - shadowPrice.at(n, z);
                double error =
                        Equilibrium.ratioOf(price.at(n, z) == 0 && Math.abs(gap) < 1e-9 ? 0 : gap, price.at(n, z));
                worst = error <= worst.error() ? worst : new Recovery(error, n, z, false);
            }
        }
        // The classic method stops at its own, much looser, threshold.
        double allowed = Math.max(Recovery.LIMIT, 20 * solution.tolerance());
        return new Recovery(
                worst.error(), worst.sector(), worst.zone(), solution.settled() && worst.error() <= allowed);
    }
}
