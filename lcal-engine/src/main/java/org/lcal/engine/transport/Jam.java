package org.lcal.engine.transport;

import java.util.Map;
import java.util.Objects;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.wording.DisplayText;

/** Refuses the costs of a network on which traffic has come to a stop. A model can end normally and give such costs. */
final class Jam {
    /** Congestion that still moves has raised a cost 40 times, and a jam has raised it millions of times. */
    private static final double RISE = 1000;

    /** A smaller cost may have risen that much because the one before it was nearly 0, or in another unit. */
    private static final double LARGE = 1e5;

    /** No trip costs this much in any currency. */
    private static final double ABSURD = 1e8;

    private Jam() {}

    /** Against the costs with which the flows were found, if there were any. */
    static void refuse(Scenario scenario, Map<Integer, Costs> before, Map<Integer, Costs> after, Ended run) {
        for (int n : scenario.transportable()) {
            float[] now = Objects.requireNonNull(after.get(n)).allDisutility();
            Costs earlier = before.get(n);
            float[] then = earlier == null ? now : earlier.allDisutility();
            Vectors.argMax(Pairs.used(scenario.zoning()).filter(k -> isJammed(then[k], now[k])), k -> now[k])
                    .ifPresent(k -> {
                        throw run.failure(
                                "The network is jammed: after " + run.title() + ", the disutility of "
                                        + scenario.describe(n) + " "
                                        + Pairs.describe(scenario.zoning(), k) + " is " + DisplayText.number(now[k])
                                        + (earlier == null
                                                ? "."
                                                : ", where it was " + DisplayText.number(then[k]) + "."),
                                "Check the capacities, and the factors that turn flows into trips of the peak hours. A command marks a pair without a path by 999999.");
                    });
        }
    }

    private static boolean isJammed(float before, float after) {
        boolean mark = after == Costs.NO_PATH || after == (float) Cell.UNBOUNDED;
        return !mark && (after >= ABSURD || (after >= LARGE && after >= RISE * before));
    }
}
