package org.lcal.engine.estimation.evidence;

import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;

/**
 * The normal distribution that approximates a posterior around its maximum. Where limits hold that maximum, it reaches
 * further on their open side than along them.
 */
public final class Laplace {
    private final double[] centre;
    private final double[][] covariance;
    private final double[][] held;
    private final double[] byLimits;
    private final double[] byRanges;

    /**
     * Takes over the arrays.
     *
     * @param held the covariance along the limits that hold the maximum
     * @param byLimits how hard the limits of the likelihood press on each unknown
     * @param byRanges the same for the ends of the priors' ranges
     */
    Laplace(double[] centre, double[][] covariance, double[][] held, double[] byLimits, double[] byRanges) {
        this.centre = centre;
        this.covariance = covariance;
        this.held = held;
        this.byLimits = byLimits;
        this.byRanges = byRanges;
    }

    /** How far a 95% interval reaches where nothing holds it, given the standard deviation. */
    public static Interval evenReach(double deviation) {
        return new Interval(-Statistics.NORMAL_95 * deviation, Statistics.NORMAL_95 * deviation);
    }

    public double[] centre() {
        return centre.clone();
    }

    /** Without regard to the limits. */
    public double[][] covariance() {
        return Vectors.copy(covariance);
    }

    public double deviation(int unknown) {
        return Math.sqrt(covariance[unknown][unknown]);
    }

    /**
     * The same distribution but for one function of the unknowns, of which only so much is known, whatever the data and the
     * limits say.
     */
    public Laplace unsureOf(double[] gradient, double deviation) {
        double[] direction = Quadratic.times(covariance, gradient);
        double variance = Vectors.dot(gradient, direction);
        if (!(variance > 0 && variance < deviation * deviation)) {
            return this;
        }
        BiFunction<double[][], Double, double[][]> widened = (matrix, lacking) -> IntStream.range(0, matrix.length)
                .mapToObj(k -> Vectors.plus(matrix[k], lacking * direction[k] / (variance * variance), direction))
                .toArray(double[][]::new);
        return new Laplace(
                centre,
                widened.apply(covariance, deviation * deviation - variance),
                widened.apply(held, deviation * deviation - Vectors.dot(gradient, Quadratic.times(held, gradient))),
                byLimits,
                byRanges);
    }

    /** How much higher an unknown would be without the limits of the likelihood. One at the end of its range would stay. */
    double displacement(int unknown) {
        return byRanges[unknown] != 0 ? 0 : Vectors.dot(covariance[unknown], byLimits);
    }

    /** How far the 95% interval of a function of the unknowns reaches below and above its value at the centre. */
    public Interval reach(double[] gradient) {
        double[] direction = Quadratic.times(covariance, gradient);
        double open = Statistics.NORMAL_95 * Math.sqrt(Vectors.dot(gradient, direction));
        double along =
                Statistics.NORMAL_95 * Math.sqrt(Math.max(0, Vectors.dot(gradient, Quadratic.times(held, gradient))));
        double pressed = Vectors.dot(direction, Vectors.plus(byLimits, 1, byRanges));
        return new Interval(pressed < 0 ? -along : -open, pressed > 0 ? along : open);
    }

    /** That of one unknown. */
    public Interval reach(int unknown) {
        return reach(Vectors.of(centre.length, k -> k == unknown ? 1 : 0));
    }
}
