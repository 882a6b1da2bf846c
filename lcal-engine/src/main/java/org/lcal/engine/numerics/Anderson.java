package org.lcal.engine.numerics;

import java.util.ArrayList;
import java.util.List;

/**
 * Anderson acceleration (Walker and Ni, 2011) of a fixed-point iteration x ← g(x). When the residual stops falling it
 * forgets its history and halves its step, so an oscillating iteration needs no hand-tuned smoothing.
 */
public final class Anderson {
    private static final int DEPTH = 10;
    private static final int PATIENCE = 8;
    private static final double SMALLEST_STEP = 1.0 / 16;

    private final double[] weight;
    private final List<double[]> points = new ArrayList<>();
    private final List<double[]> residuals = new ArrayList<>();
    private double step = 1;
    private double best = Double.POSITIVE_INFINITY;
    private int sinceBest;

    /** Residuals are compared after multiplying each entry by its weight. */
    public Anderson(double[] weight) {
        this.weight = weight.clone();
    }

    /** The next point to try, given the last one and its image. */
    public double[] next(double[] x, double[] image) {
        double[] residual = Vectors.plus(image, -1, x);
        double size = Vectors.norm(Vectors.times(residual, weight));
        if (size < best) {
            best = size;
            sinceBest = 0;
        } else if (++sinceBest >= PATIENCE || size > 10 * best) {
            points.clear();
            residuals.clear();
            step = Math.max(SMALLEST_STEP, step / 2);
            best = size;
            sinceBest = 0;
        }
        double[] next = Vectors.plus(x, step, residual);
        double[] mix = mix(residual);
        for (int k = 0; k < mix.length; k++) {
            Vectors.addScaled(next, mix[k], Vectors.plus(points.get(k), -1, x));
            Vectors.addScaled(next, mix[k] * step, Vectors.plus(residuals.get(k), -1, residual));
        }
        if (points.size() == DEPTH) {
            points.remove(0);
            residuals.remove(0);
        }
        points.add(x.clone());
        residuals.add(residual);
        return next;
    }

    /** The share of each earlier point in the combination with the smallest residual. */
    private double[] mix(double[] residual) {
        int count = residuals.size();
        if (count == 0) {
            return new double[0];
        }
        double[] weighted = Vectors.times(residual, weight);
        double[][] change = new double[count][];
        double[] length = new double[count];
        double[][] gram = new double[count][count];
        double[] right = new double[count];
        for (int k = 0; k < count; k++) {
            change[k] = Vectors.plus(Vectors.times(residuals.get(k), weight), -1, weighted);
            length[k] = Math.max(Vectors.norm(change[k]), 1e-150);
            Vectors.scale(change[k], 1 / length[k]);
            right[k] = -Vectors.dot(change[k], weighted);
            for (int j = 0; j <= k; j++) {
                gram[k][j] = Vectors.dot(change[k], change[j]);
                gram[j][k] = gram[k][j];
            }
            gram[k][k] += 1e-10;
        }
        double[] mix = Vectors.solve(gram, right);
        for (int k = 0; k < count; k++) {
            mix[k] /= length[k];
        }
        return Vectors.maxAbs(mix) < 1e4 ? mix : new double[0];
    }
}
