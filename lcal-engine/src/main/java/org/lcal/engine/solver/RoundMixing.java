package org.lcal.engine.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.numerics.Anderson;

/** Chooses where the next round starts, by Anderson acceleration of prices and productions. */
final class RoundMixing {
    /** Extrapolation may overshoot below 0, so no value falls under this share of what the round had or gave. */
    private static final double LEAST_SHARE = 0.1;

    private final double tolerance;
    private @Nullable Anderson mixer;
    private boolean first = true;

    RoundMixing(double tolerance) {
        this.tolerance = tolerance;
    }

    /** The first round is too far off to learn from, and a change within the tolerance is mere noise. */
    double[] next(double[] start, double[] result, double[] weight, double change) {
        mixer = mixer == null && !first ? new Anderson(weight) : mixer;
        first = false;
        double[] next = mixer == null || change <= tolerance ? result : mixer.next(start, result);
        Arrays.setAll(next, k -> Math.max(next[k], LEAST_SHARE * Math.min(start[k], result[k])));
        return next;
    }

    void forgetHistory() {
        mixer = null;
    }
}
