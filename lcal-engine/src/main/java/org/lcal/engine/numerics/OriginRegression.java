package org.lcal.engine.numerics;

import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The least-squares line through the origin.
 *
 * @param standardError robust to unequal variances: White's, with the correction n / (n - 1) known as HC1
 */
public record OriginRegression(double slope, double standardError) {
    public static OriginRegression of(double[] x, double[] y) {
        SimpleRegression regression = new SimpleRegression(false);
        for (int k = 0; k < x.length; k++) {
            regression.addData(x[k], y[k]);
        }
        double slope = regression.getSlope();
        double[] scores = Vectors.times(x, Vectors.plus(y, -slope, x));
        return new OriginRegression(
                slope, Vectors.norm(scores) / Vectors.dot(x, x) * Math.sqrt(x.length / (x.length - 1.0)));
    }
}
