package org.lcal.engine.estimation.evidence;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lcal.engine.numerics.Vectors;

/**
 * Conditions that an estimate must meet, as they stand at one point and to first order around it. Each has an excess,
 * which is at most 0 where it is met. A fit pays half the square of an excess, so the unit of one is about how far the
 * data may push a fit beyond its limit.
 */
public final class Limits {
    /** A fit ends only so near to a limit that holds it, so one with a larger excess counts as touched. */
    public static final double TOUCHED = -0.25;

    private final double[] excess;
    private final double[][] slopes;

    /** The slopes are the derivatives of the excesses, an array an unknown. */
    public Limits(double[] excess, double[][] slopes) {
        this.excess = excess;
        this.slopes = slopes;
    }

    static Limits none(int unknowns) {
        return new Limits(new double[0], new double[unknowns][0]);
    }

    /** What a fit pays for some excesses, in log-likelihood. */
    static double penalty(double[] excess) {
        double sum = 0;
        for (double own : excess) {
            sum += own <= 0 ? 0 : own * own / 2;
        }
        return sum;
    }

    Limits and(Limits other) {
        double[][] all = new double[slopes.length][];
        Arrays.setAll(all, k -> Vectors.flatten(slopes[k], other.slopes[k]));
        return new Limits(Vectors.flatten(excess, other.excess), all);
    }

    /** The same limits as they stand a step away. */
    public Limits moved(double[] step) {
        return new Limits(after(step), slopes);
    }

    /** The limits with the same slopes that have other excesses a step away. */
    Limits through(double[] step, double[] reached) {
        return new Limits(reached, slopes).moved(Vectors.scaled(step, -1));
    }

    /** The excesses a step away. */
    public double[] after(double[] step) {
        double[] moved = excess.clone();
        IntStream.range(0, step.length).forEach(k -> Vectors.addScaled(moved, step[k], slopes[k]));
        return moved;
    }

    /** The slope of the penalty a step away. */
    double[] pressure(double[] step) {
        double[] beyond =
                Arrays.stream(after(step)).map(own -> Math.max(0, own)).toArray();
        return Vectors.of(slopes.length, k -> Vectors.dot(slopes[k], beyond));
    }

    /** Its curvature there. */
    double[][] stiffness(double[] step) {
        double[] moved = after(step);
        int[] passed =
                IntStream.range(0, moved.length).filter(i -> moved[i] > 0).toArray();
        double[][] own =
                Arrays.stream(slopes).map(all -> Vectors.pick(all, passed)).toArray(double[][]::new);
        return Arrays.stream(own)
                .map(row -> Vectors.of(own.length, j -> Vectors.dot(row, own[j])))
                .toArray(double[][]::new);
    }
}
