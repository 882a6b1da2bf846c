package org.lcal.engine.estimation.evidence;

import java.util.Map;

/** Opens a score to the tests of the likelihoods, which are in other packages. */
public final class Scores {
    private Scores() {}

    public static double[] gradient(Score score) {
        return score.gradient.clone();
    }

    public static Map<Evidence, double[][]> information(Score score) {
        return score.information;
    }
}
