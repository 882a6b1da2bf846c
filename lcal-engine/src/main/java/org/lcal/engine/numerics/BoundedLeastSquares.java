package org.lcal.engine.numerics;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;

/**
 * Levenberg–Marquardt for small dense problems with bounds on the unknowns, which Commons Math's version lacks. With
 * as many residuals as unknowns it is Newton's method with a safeguard. Unknowns that move no residual keep their
 * start.
 *
 * @param tolerance the largest absolute residual at which to stop
 * @param maxSteps the most Jacobians to evaluate
 * @param stall the relative fall of the residuals' norm below which a step is the last
 */
public record BoundedLeastSquares(double tolerance, int maxSteps, double stall) {
    private static final double LEAST_DAMPING = 1e-18;

    /** A solver that goes on as long as rounding error allows. */
    public BoundedLeastSquares(double tolerance, int maxSteps) {
        this(tolerance, maxSteps, 1e-12);
    }

    /** Residuals and their derivatives. */
    public interface Residuals {
        double[] at(double[] x);

        /** One row a residual. Always called with the point last passed to {@link #at}. */
        double[][] jacobian(double[] x);
    }

    /** The best point found. */
    public static final class Fit {
        private final double[] point;
        private final double[] residuals;

        Fit(double[] point, double[] residuals) {
            this.point = point;
            this.residuals = residuals;
        }

        public double[] point() {
            return point.clone();
        }

        public double norm() {
            return Vectors.norm(residuals);
        }

        public double largestResidual() {
            return Vectors.maxAbs(residuals);
        }
    }

    /**
     * Minimises the sum of squared residuals.
     *
     * @param unit a typical size of each unknown, in which steps are measured
     */
    public Fit minimise(Residuals problem, double[] start, double[] lower, double[] upper, double[] unit) {
        double[] x = Vectors.of(start.length, k -> Vectors.clamp(start[k], lower[k], upper[k]));
        double[] residuals = problem.at(x);
        double damping = 1e-3 * Math.min(1, Vectors.dot(residuals, residuals));
        int steps = 0;
        boolean progress = true;
        while (progress && steps < maxSteps && Vectors.maxAbs(residuals) > tolerance) {
            steps++;
            double[][] jacobian = movable(problem.jacobian(x), residuals, x, lower, upper, unit);
            double size = Vectors.norm(residuals);
            progress = false;
            for (int attempt = 0; attempt < 30; attempt++) {
                damping = Math.max(damping, LEAST_DAMPING);
                double[] step = step(jacobian, residuals, damping);
                if (!(Vectors.maxAbs(step) > 1e-15)) {
                    break;
                }
                double[] trial = new double[x.length];
                for (int k = 0; k < x.length; k++) {
                    trial[k] = Vectors.clamp(x[k] + step[k] * unit[k], lower[k], upper[k]);
                }
                double[] tried = problem.at(trial);
                double reached = Vectors.norm(tried);
                if (reached < size) {
                    progress = reached < size * (1 - stall);
                    damping *= Math.min(0.2, reached / size);
                    x = trial;
                    residuals = tried;
                    break;
                }
                damping *= 6 + 4 * attempt;
            }
        }
        return new Fit(x, residuals);
    }

    /** The Jacobian in units, without the columns of unknowns that press against a bound. */
    private static double[][] movable(
            double[][] jacobian, double[] residuals, double[] x, double[] lower, double[] upper, double[] unit) {
        double[][] scaled = new double[jacobian.length][];
        double[] gradient = new double[x.length];
        for (int i = 0; i < jacobian.length; i++) {
            Vectors.addScaled(gradient, residuals[i], jacobian[i]);
        }
        double[] factor = unit.clone();
        for (int k = 0; k < x.length; k++) {
            if ((x[k] <= lower[k] && gradient[k] > 0) || (x[k] >= upper[k] && gradient[k] < 0)) {
                factor[k] = 0;
            }
        }
        for (int i = 0; i < jacobian.length; i++) {
            scaled[i] = Vectors.times(jacobian[i], factor);
        }
        return scaled;
    }

    private static double[] step(double[][] jacobian, double[] residuals, double damping) {
        int unknowns = jacobian[0].length;
        double[][] augmented = Arrays.copyOf(jacobian, jacobian.length + unknowns);
        for (int k = 0; k < unknowns; k++) {
            augmented[jacobian.length + k] = new double[unknowns];
            augmented[jacobian.length + k][k] = Math.sqrt(damping);
        }
        return Vectors.scaled(Vectors.solve(augmented, residuals), -1);
    }

    /** Residuals whose Jacobian is taken by central differences of the given sizes. */
    public static Residuals differenced(UnaryOperator<double[]> function, double[] increment) {
        return new Residuals() {
            @Override
            public double[] at(double[] x) {
                return function.apply(x);
            }

            @Override
            public double[][] jacobian(double[] x) {
                double[][] columns = new double[x.length][];
                for (int k = 0; k < x.length; k++) {
                    double[] move = new double[x.length];
                    move[k] = increment[k];
                    columns[k] = Vectors.plus(
                            function.apply(Vectors.plus(x, 1, move)), -1, function.apply(Vectors.plus(x, -1, move)));
                    Vectors.scale(columns[k], 0.5 / increment[k]);
                }
                return new Array2DRowRealMatrix(columns, false).transpose().getData();
            }
        };
    }
}
