package org.lcal.engine.numerics;

import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Summaries of a sample, each in the one definition that the project uses. */
public final class Statistics {
    /** How many standard deviations hold 95% of a normal distribution. */
    public static final double NORMAL_95 = 1.959963984540054;

    private Statistics() {}

    /** By linear interpolation between order statistics, as R, NumPy and spreadsheets do. The rank is 0 to 100. */
    public static double percentile(double[] values, double rank) {
        double result = rank <= 0
                ? StatUtils.min(values)
                : new Percentile()
                        .withEstimationType(Percentile.EstimationType.R_7)
                        .evaluate(values, rank);
        // Interpolating next to an infinite value gives NaN.
        return Double.isNaN(result) && values.length > 0 ? StatUtils.max(values) : result;
    }

    /** The mean squared deviation from the mean; infinite if a value is. */
    public static double variance(double[] values) {
        return Double.isInfinite(Vectors.maxAbs(values))
                ? Double.POSITIVE_INFINITY
                : StatUtils.populationVariance(values);
    }

    public static double mean(double[] values) {
        return Vectors.sum(values) / values.length;
    }
}
