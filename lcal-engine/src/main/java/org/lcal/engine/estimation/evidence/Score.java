package org.lcal.engine.estimation.evidence;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcal.engine.numerics.Vectors;

/** The slope of a log-likelihood at a point, and the information that each kind of evidence has there. */
public final class Score {
    final double[] gradient;
    final Map<Evidence, double[][]> information = new EnumMap<>(Evidence.class);
    Limits limits;

    public Score(int unknowns) {
        gradient = new double[unknowns];
        limits = Limits.none(unknowns);
    }

    public void add(Limits more) {
        limits = limits.and(more);
    }

    /** The score a short step away. */
    Score moved(double[] step) {
        Score moved = new Score(step.length);
        moved.information.putAll(information);
        Vectors.addScaled(moved.gradient, 1, gradient);
        information.values().forEach(own -> Vectors.addScaled(moved.gradient, -1, Quadratic.times(own, step)));
        moved.limits = limits.moved(step);
        return moved;
    }

    /**
     * Adds normal errors of a given variance.
     *
     * @param slopes the derivatives of the errors, an array an unknown
     */
    public void addErrors(Evidence evidence, double[] errors, double[][] slopes, double variance) {
        double[][] products = new double[gradient.length][gradient.length];
        for (int k = 0; k < gradient.length; k++) {
            for (int j = 0; j <= k; j++) {
                products[k][j] = Vectors.dot(slopes[k], slopes[j]);
                products[j][k] = products[k][j];
            }
        }
        add(
                evidence,
                Arrays.stream(slopes)
                        .mapToDouble(slope -> -Vectors.dot(slope, errors))
                        .toArray(),
                products,
                variance);
    }

    /** Adds a slope and its information, each divided by a variance. */
    public void add(Evidence evidence, double[] slope, double[][] own, double variance) {
        Vectors.addScaled(gradient, 1 / variance, slope);
        double[][] sum = information.computeIfAbsent(evidence, key -> new double[gradient.length][gradient.length]);
        IntStream.range(0, sum.length).forEach(k -> Vectors.addScaled(sum[k], 1 / variance, own[k]));
    }
}
