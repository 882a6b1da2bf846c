package org.lcal.engine.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;

/**
 * Ordinary kriging with the Matérn 5/2 correlation and a length scale for each input (Jones, Schonlau and Welch,
 * 1998). Mean and variance are those of maximum likelihood. A small nugget, raised as needed, keeps points that almost
 * coincide from breaking the factorisation.
 */
final class Kriging {
    private static final Interval LOG_SCALE = new Interval(-4.6, 2.3);

    private final double[][] points;
    private final double[] scales;
    private final double[][] factor;
    private final double[] whitenedOnes;
    private final double[] whitenedErrors;
    private final double mean;
    private final double variance;

    /** The prediction at a point and its standard deviation. */
    public record Prediction(double mean, double deviation) {}

    public Kriging(List<double[]> points, double[] values, double[] scales) {
        this.points = points.toArray(double[][]::new);
        this.scales = scales.clone();
        factor = factorise();
        whitenedOnes = whiten(Vectors.filled(values.length, 1));
        double[] whitened = whiten(values);
        mean = Vectors.dot(whitenedOnes, whitened) / Vectors.dot(whitenedOnes, whitenedOnes);
        whitenedErrors = Vectors.plus(whitened, -mean, whitenedOnes);
        variance = Vectors.dot(whitenedErrors, whitenedErrors) / values.length;
    }

    /** The length scales of maximum likelihood for points in the unit cube, searched from the given ones. */
    public static double[] likeliestScales(List<double[]> points, double[] values, double[] start) {
        UnaryOperator<double[]> scales = shares -> Arrays.stream(shares)
                .map(share -> StrictMath.exp(LOG_SCALE.at(share)))
                .toArray();
        return scales.apply(Simplex.minimise(
                shares -> new Kriging(points, values, scales.apply(shares)).deviance(),
                Arrays.stream(start)
                        .map(scale -> LOG_SCALE.shareOf(StrictMath.log(scale)))
                        .toArray(),
                0.12,
                3e-3,
                15 + 12 * start.length));
    }

    /** Minus twice the log-likelihood, up to a constant. */
    private double deviance() {
        double deviance = points.length * StrictMath.log(Math.max(variance, 1e-300));
        for (int k = 0; k < points.length; k++) {
            deviance += 2 * StrictMath.log(factor[k][k]);
        }
        return deviance;
    }

    private double correlation(double[] a, double[] b) {
        double squared = 0;
        for (int k = 0; k < a.length; k++) {
            double gap = (a[k] - b[k]) / scales[k];
            squared += 5 * gap * gap;
        }
        double distance = Math.sqrt(squared);
        return (1 + distance + squared / 3) * Exponential.of(-distance);
    }

    private double[][] factorise() {
        double[][] matrix = new double[points.length][points.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                matrix[i][j] = correlation(points[i], points[j]);
                matrix[j][i] = matrix[i][j];
            }
        }
        for (double nugget = 1e-10; ; nugget *= 100) {
            for (int i = 0; i < matrix.length; i++) {
                matrix[i][i] = 1 + nugget;
            }
            try {
                return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 0, nugget / 10)
                        .getL()
                        .getData();
            } catch (NonPositiveDefiniteMatrixException e) {
                if (nugget > 1) {
                    throw e;
                }
            }
        }
    }

    /** Solves with the Cholesky factor alone, which Commons Math's solver does not offer. */
    private double[] whiten(double[] values) {
        double[] solved = new double[values.length];
        for (int i = 0; i < solved.length; i++) {
            solved[i] = (values[i] - Vectors.dot(factor[i], solved, 0, i)) / factor[i][i];
        }
        return solved;
    }

    public Prediction predict(double[] point) {
        double[] correlations = Vectors.of(points.length, k -> correlation(point, points[k]));
        double[] whitened = whiten(correlations);
        double ofMean = 1 - Vectors.dot(whitenedOnes, whitened);
        double share = 1 - Vectors.dot(whitened, whitened) + ofMean * ofMean / Vectors.dot(whitenedOnes, whitenedOnes);
        return new Prediction(mean + Vectors.dot(whitened, whitenedErrors), Math.sqrt(variance * Math.max(0, share)));
    }
}
