package org.lcal.engine.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.RandomGenerator;

/** The logarithm of the size of a determinant. */
public final class LogDeterminant {
    /**
     * Up to this size, a matrix that is known by its products is formed and factorised. That costs the cube of its
     * size.
     */
    private static final int LARGEST_EXACT = 160;

    /** Probes times size. The error of the estimate, against the size, falls with the root of this. */
    private static final int PROBED_ENTRIES = 2000;

    /** The products for each probe, enough for eigenvalues that lie within a factor of 30. */
    private static final int STEPS = 8;

    private static final GaussIntegrator QUADRATURE = new GaussIntegratorFactory().legendre(24, 0, 1);

    private LogDeterminant() {}

    /** Minus infinity for a singular matrix. */
    public static double of(double[][] matrix) {
        RealMatrix upper = new LUDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MIN_NORMAL).getU();
        double sum = upper == null ? Double.NEGATIVE_INFINITY : 0;
        for (int k = 0; upper != null && k < matrix.length; k++) {
            sum += StrictMath.log(Math.abs(upper.getEntry(k, k)));
        }
        return sum;
    }

    /**
     * Of a matrix near the identity that is known by its products. For a large one it is the trace of its logarithm,
     * from a few random probes (Ubaru, Chen and Saad, 2017). The probes are always the same, so the estimate is a
     * smooth function of the matrix.
     */
    public static double of(UnaryOperator<double[]> matrix, int size) {
        if (size > LARGEST_EXACT) {
            return estimate(matrix, size, Math.max(2, PROBED_ENTRIES / size));
        }
        return of(IntStream.range(0, size)
                .mapToObj(k -> {
                    double[] unit = new double[size];
                    unit[k] = 1;
                    return matrix.apply(unit);
                })
                .toArray(double[][]::new));
    }

    static double estimate(UnaryOperator<double[]> matrix, int size, int probes) {
        double sum = 0;
        for (int probe = 0; probe < probes; probe++) {
            RandomGenerator random = Seeds.stream(1, "probe", probe);
            double[] start = Vectors.of(size, k -> (random.nextBoolean() ? 1 : -1) / Math.sqrt(size));
            sum += cornerOfLogarithm(project(matrix, start));
        }
        return size * sum / probes;
    }

    /** Arnoldi's projection of the matrix on the first few powers of a unit vector. */
    private static RealMatrix project(UnaryOperator<double[]> matrix, double[] start) {
        double[][] small = new double[STEPS][STEPS];
        List<double[]> basis = new ArrayList<>(List.of(start));
        for (int k = 0; k < basis.size(); k++) {
            double[] next = matrix.apply(basis.get(k));
            for (int i = 0; i <= k; i++) {
                small[i][k] = Vectors.dot(next, basis.get(i));
                Vectors.addScaled(next, -small[i][k], basis.get(i));
            }
            if (k + 1 < STEPS && Vectors.norm(next) > 1e-10) {
                small[k + 1][k] = Vectors.norm(next);
                basis.add(Vectors.scaled(next, 1 / small[k + 1][k]));
            }
        }
        return new Array2DRowRealMatrix(small, false).getSubMatrix(0, basis.size() - 1, 0, basis.size() - 1);
    }

    /** By ln H = ∫ (I + t (H - I))⁻¹ (H - I) dt from 0 to 1. */
    private static double cornerOfLogarithm(RealMatrix small) {
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(small.getRowDimension());
        RealMatrix away = small.subtract(identity);
        return QUADRATURE.integrate(t -> {
            DecompositionSolver solver = new LUDecomposition(identity.add(away.scalarMultiply(t))).getSolver();
            return solver.isNonSingular()
                    ? solver.solve(away.getColumnVector(0)).getEntry(0)
                    : Double.NaN;
        });
    }
}
