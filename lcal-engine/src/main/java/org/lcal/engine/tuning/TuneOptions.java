package org.lcal.engine.tuning;

/**
 * How to tune.
 *
 * @param maxSteps of each run of EGO
 * @param leastImprovement the expected improvement at which a run of EGO stops
 */
public record TuneOptions(
        Algorithm algorithm, Spread.Objective objective, int maxSteps, double leastImprovement, int seed) {
    public static final TuneOptions DEFAULT =
            new TuneOptions(Algorithm.EXTENDED, Spread.Objective.VARIANCE, 200, 1e-5, 1);

    /** Algorithm 1 of Gilquin et al. (2017), or more. */
    public enum Algorithm {
        PAPER,
        /** Also starts from the given parameters, always varies β, polishes locally, and revisits sectors. */
        EXTENDED
    }
}
