package org.lcal.engine.transport;

import java.util.Map;
import java.util.Objects;
import org.lcal.engine.io.builders.CostsBuilder;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;

/** Notices a transport model whose costs are in another unit than the modeller's own, for which the parameters were chosen. */
public final class CostUnits {
    /** A network at twice its capacity raises the mean cost less than this, and minutes for hours change it far more. */
    private static final double FACTOR = 5;

    private CostUnits() {}

    /** Warns once, of the first measure and sector that is so far off. */
    public static void check(Scenario own, Map<Integer, Costs> agreed, Place place, Problems problems) {
        for (int n : own.hasCosts() ? own.transportable() : new int[0]) {
            for (CostsBuilder.Measure measure : CostsBuilder.Measure.values()) {
                double ratio = ratio(measure.of(Objects.requireNonNull(agreed.get(n))), measure.of(own.costs(n)));
                if (ratio > FACTOR || ratio < 1 / FACTOR) {
                    problems.warn(
                            place,
                            "The agreed " + CostsBuilder.describe(own, n, measure) + " is " + Numbers.rounded(ratio, 2)
                                    + " times the model's own, on average.",
                            "Check the unit and the period of the transport model's costs. If the model's own costs were only a stopgap, remove them.");
                    return;
                }
            }
        }
    }

    /** NaN if no pair has both costs. */
    private static double ratio(float[] costs, float[] others) {
        double sum = 0;
        double otherSum = 0;
        for (int k = 0; k < costs.length; k++) {
            if (Pairs.isOrdinary(costs[k]) && Pairs.isOrdinary(others[k])) {
                sum += costs[k];
                otherSum += others[k];
            }
        }
        return sum / otherSum;
    }
}
