package org.lcal.engine.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Restarted GMRES (Saad and Schultz, 1986) for a matrix known only by its products. Commons Math has Krylov solvers
 * for symmetric matrices only.
 */
public final class Gmres {
    private static final int RESTART = 120;

    private Gmres() {}

    /**
     * Improves x towards the solution of A x = b.
     *
     * @param x the start, overwritten with the result
     * @param tolerance the Euclidean norm of b - A x at which to stop
     * @return whether the tolerance was met within the given number of products
     */
    public static boolean solve(
            UnaryOperator<double[]> matrix, double[] b, double[] x, double tolerance, int products) {
        int remaining = products;
        while (remaining > 0) {
            double[] residual = Vectors.maxAbs(x) == 0 ? b.clone() : Vectors.plus(b, -1, matrix.apply(x));
            int steps = Math.min(remaining, Math.min(RESTART, b.length));
            double reached = cycle(matrix, residual, x, tolerance, steps);
            if (!(reached > tolerance)) {
                return reached <= tolerance;
            }
            remaining -= steps;
        }
        return false;
    }

    private static double cycle(
            UnaryOperator<double[]> matrix, double[] residual, double[] x, double tolerance, int steps) {
        double[] target = new double[steps + 1];
        target[0] = Vectors.norm(residual);
        if (!(target[0] > tolerance)) {
            return target[0];
        }
        List<double[]> basis = new ArrayList<>();
        List<double[]> columns = new ArrayList<>();
        double[] cos = new double[steps];
        double[] sin = new double[steps];
        double[] next = residual;
        double length = target[0];
        int k = 0;
        while (k < steps && Math.abs(target[k]) > tolerance) {
            Vectors.scale(next, 1 / length);
            basis.add(next);
            next = matrix.apply(next);
            double[] column = new double[k + 1];
            for (int i = 0; i <= k; i++) {
                column[i] = Vectors.dot(next, basis.get(i));
                Vectors.addScaled(next, -column[i], basis.get(i));
            }
            length = Vectors.norm(next);
            for (int i = 0; i < k; i++) {
                double upper = cos[i] * column[i] + sin[i] * column[i + 1];
                column[i + 1] = cos[i] * column[i + 1] - sin[i] * column[i];
                column[i] = upper;
            }
            double pivot = Math.sqrt(column[k] * column[k] + length * length);
            if (!(pivot > 0)) {
                break;
            }
            cos[k] = column[k] / pivot;
            sin[k] = length / pivot;
            column[k] = pivot;
            columns.add(column);
            target[k + 1] = -sin[k] * target[k];
            target[k] *= cos[k];
            k++;
        }
        for (int j = k - 1; j >= 0; j--) {
            double[] column = columns.get(j);
            double weight = target[j] / column[j];
            for (int i = 0; i < j; i++) {
                target[i] -= weight * column[i];
            }
            Vectors.addScaled(x, weight, basis.get(j));
        }
        return Math.abs(target[k]);
    }
}
