package org.lcal.engine.estimation.start;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.lcal.engine.model.Costs;
import org.lcal.engine.numerics.Exponential;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/**
 * The mean disutility of a sector's trips if each zone's demand chose among the observed production by disutility
 * alone. It needs no prices, and so no calibration.
 */
final class TripLengths {
    /** No slope gives the shortest trips or the longest, so a mean is kept this share away from both. */
    private static final double INSIDE = 0.01;

    /** The logarithm of the slope times the detour lies within this of 0 for any such mean. */
    private static final double BRACKET = 30;

    private static final double ACCURACY = 1e-10;
    private static final int MOST_TRIALS = 200;

    private final Costs costs;
    private final Workers workers;
    private final double[] supply;
    private final double[] least;
    private final double[] demand;
    private final double longestDetour;

    TripLengths(ObservedUse use, int sector, Workers workers) {
        this.workers = workers;
        costs = use.scenario.costs(sector);
        supply = use.scenario.zoning().onHosts(z -> use.scenario.cell(sector, z).observed());
        least = Vectors.of(supply.length, i -> leastAbove(i, Double.NEGATIVE_INFINITY));
        double[] all = use.demand(sector);
        demand = Vectors.of(all.length, i -> Double.isFinite(least[i]) ? all[i] : 0);
        longestDetour = Vectors.sum(demand) > 0 ? detour(0) : 0;
    }

    private boolean isOpen(int producing, float disutility) {
        return supply[producing] > 0 && !Costs.isUnreachable(disutility);
    }

    private double leastAbove(int consuming, double floor) {
        float[] row = costs.disutility(consuming);
        double found = Double.POSITIVE_INFINITY;
        for (int j = 0; j < row.length; j++) {
            found = isOpen(j, row[j]) && row[j] > floor ? Math.min(found, row[j]) : found;
        }
        return found;
    }

    private double mean(IntToDoubleFunction ofZone) {
        double[] values =
                Vectors.of(workers.map(demand.length, i -> demand[i] > 0 ? ofZone.applyAsDouble(i) : 0), own -> own);
        return Vectors.dot(demand, values) / Vectors.sum(demand);
    }

    /** The mean if all demand went to the nearest production. */
    double shortest() {
        return mean(i -> least[i]);
    }

    /** By how much the mean exceeds the shortest, if the log-odds fall by the slope for a unit of disutility. */
    private double detour(double slope) {
        return mean(i -> {
            float[] row = costs.disutility(i);
            double odds = 0;
            double sum = 0;
            for (int j = 0; j < row.length; j++) {
                double own = isOpen(j, row[j]) ? supply[j] * Exponential.of(slope * (least[i] - row[j])) : 0;
                odds += own;
                sum += own > 0 ? own * (row[j] - least[i]) : 0;
            }
            return sum / odds;
        });
    }

    /** Whether there are trips, and disutilities that differ among the zones to which they can go. */
    boolean offersChoice() {
        return longestDetour > 0;
    }

    /**
     * A rule of thumb for the mean: that of the classic gravity model, in which trips fall with the square of their cost.
     * It has no parameter, and prohibitive costs do not move it. A trip that costs nothing counts as the cheapest that does.
     */
    double guessedMean() {
        return mean(i -> {
            double nearest = leastAbove(i, 0);
            float[] row = costs.disutility(i);
            double trips = 0;
            double sum = 0;
            for (int j = 0; j < row.length && Double.isFinite(nearest); j++) {
                double closeness = isOpen(j, row[j]) ? nearest / Math.max(nearest, row[j]) : 0;
                trips += supply[j] * closeness * closeness;
                sum += supply[j] * closeness * closeness * row[j];
            }
            return trips > 0 ? sum / trips : 0;
        });
    }

    /** The slope that gives a mean, or comes nearest to it. */
    double slopeFor(double mean) {
        double wanted = Math.min(Math.max(mean - shortest(), INSIDE * mean), (1 - INSIDE) * longestDetour);
        double log = new BrentSolver(ACCURACY)
                .solve(
                        MOST_TRIALS,
                        own -> 0.5 - wanted / (wanted + detour(StrictMath.exp(own) / wanted)),
                        -BRACKET,
                        BRACKET,
                        0);
        return StrictMath.exp(log) / wanted;
    }
}
