package org.lcal.engine.estimation.evidence;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.lcal.engine.numerics.Vectors;

/** A log-posterior to second order around a point, less the penalty of its limits to first order. */
final class Quadratic {
    /** Each round finds the limits that the last step passes. A handful are enough, unless rounding keeps them going. */
    private static final int MAX_ROUNDS = 100;

    private static final int MAX_HALVINGS = 40;

    private final double[] slope;
    private final double[][] information;
    private final Limits limits;
    private final boolean[] free;

    /** Unknowns that are not free stay where they are. */
    Quadratic(double[] slope, double[][] information, Limits limits, boolean[] free) {
        this.slope = slope;
        this.information = information;
        this.limits = limits;
        this.free = free;
    }

    /** The same with a diagonal that is larger by a share, and so with shorter steps. */
    Quadratic damped(double damping) {
        double[][] matrix = Vectors.copy(information);
        IntStream.range(0, matrix.length).forEach(k -> matrix[k][k] *= 1 + damping);
        return new Quadratic(slope, matrix, limits, free);
    }

    double gain(double[] step) {
        return Vectors.dot(step, Vectors.plus(slope, -0.5, times(information, step)))
                - Limits.penalty(limits.after(step))
                + Limits.penalty(limits.after(new double[step.length]));
    }

    /** The step to the maximum, by Newton's method on the limits that are passed. */
    double[] step() {
        double[] step = new double[slope.length];
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double[] left = Vectors.plus(Vectors.plus(slope, -1, times(information, step)), -1, limits.pressure(step));
            double[] further = times(heldCovariance(step), left);
            double before = gain(step);
            int halvings = 0;
            while (halvings < MAX_HALVINGS && !(gain(Vectors.plus(step, 1, further)) > before)) {
                Vectors.scale(further, 0.5);
                halvings++;
            }
            if (halvings == MAX_HALVINGS) {
                break;
            }
            double[][] stiffness = limits.stiffness(step);
            step = Vectors.plus(step, 1, further);
            if (halvings == 0 && Arrays.deepEquals(stiffness, limits.stiffness(step))) {
                break;
            }
        }
        return step;
    }

    /** Without regard to the limits, and with zeros for the unknowns that are not free. */
    double[][] covariance() {
        return inverse(Vectors.copy(information));
    }

    /** The same along the limits that a step passes. */
    double[][] heldCovariance(double[] step) {
        double[][] matrix = limits.stiffness(step);
        IntStream.range(0, matrix.length).forEach(k -> Vectors.addScaled(matrix[k], 1, information[k]));
        return inverse(matrix);
    }

    private double[][] inverse(double[][] matrix) {
        for (int k = 0; k < matrix.length; k++) {
            for (int j = 0; j < matrix.length; j++) {
                matrix[k][j] *= k == j || (free[k] && free[j]) ? 1 : 0;
            }
        }
        double[][] inverse = new LUDecomposition(new Array2DRowRealMatrix(matrix, false), 0)
                .getSolver()
                .getInverse()
                .getData();
        IntStream.range(0, inverse.length).filter(k -> !free[k]).forEach(k -> inverse[k][k] = 0);
        return inverse;
    }

    static double[] times(double[][] matrix, double[] vector) {
        return Arrays.stream(matrix)
                .mapToDouble(row -> Vectors.dot(row, vector))
                .toArray();
    }
}
