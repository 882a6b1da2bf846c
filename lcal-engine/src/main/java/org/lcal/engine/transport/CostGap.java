package org.lcal.engine.transport;

import java.util.Map;
import java.util.Objects;
import org.lcal.engine.io.builders.CostsBuilder;
import org.lcal.engine.io.builders.CostsBuilder.Measure;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Scenario;

/**
 * How far one set of costs is from another.
 *
 * @param largest the largest relative change of a disutility or a money cost, with its sign
 * @param sector where that is
 * @param pair likewise
 */
public record CostGap(double largest, Measure measure, int sector, int pair) {
    static CostGap between(Scenario scenario, Map<Integer, Costs> before, Map<Integer, Costs> after) {
        int[] pairs = Pairs.used(scenario.zoning()).toArray();
        CostGap gap = new CostGap(0, Measure.DISUTILITY, scenario.transportable()[0], pairs[0]);
        for (int n : scenario.transportable()) {
            for (Measure measure : Measure.values()) {
                float[] old = measure.of(Objects.requireNonNull(before.get(n)));
                float[] now = measure.of(Objects.requireNonNull(after.get(n)));
                for (int k : pairs) {
                    double change = change(old[k], now[k]);
                    gap = Math.abs(change) > gap.size() ? new CostGap(change, measure, n, k) : gap;
                }
            }
        }
        return gap;
    }

    /** A cost that leaves 0, or a path that opens or closes, counts as a change of 100%. */
    private static double change(float before, float after) {
        if (before == after || (Costs.isUnreachable(before) && Costs.isUnreachable(after))) {
            return 0;
        }
        return Pairs.isOrdinary(before) && Pairs.isOrdinary(after)
                ? (double) after / before - 1
                : Math.signum(after - before);
    }

    public double size() {
        return Math.abs(largest);
    }

    /** As in "the disutility of sector 3 'Retail' between zones 1 and 2". */
    public String where(Scenario scenario) {
        return "the " + CostsBuilder.describe(scenario, sector, measure) + " "
                + Pairs.describe(scenario.zoning(), pair);
    }
}
