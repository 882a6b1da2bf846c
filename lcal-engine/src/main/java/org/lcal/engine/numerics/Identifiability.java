package org.lcal.engine.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** What a Jacobian says about its unknowns: how well each is determined, and which cannot be told apart. */
public final class Identifiability {
    /** A direction that moves the residuals this little, against the one that moves them most, moves nothing. */
    private static final double FLAT = 1e-8;

    private final double[] variances;
    private final boolean[] undetermined;
    private final Partition groups;

    /** The columns should be on comparable scales. */
    public Identifiability(double[][] jacobian) {
        int unknowns = jacobian[0].length;
        double[][] rows = Arrays.copyOf(jacobian, Math.max(jacobian.length, unknowns));
        Arrays.fill(rows, jacobian.length, rows.length, new double[unknowns]);
        SingularValueDecomposition svd = new SingularValueDecomposition(new Array2DRowRealMatrix(rows, false));
        double[] values = svd.getSingularValues();
        variances = new double[unknowns];
        double[][] flat = new double[unknowns][unknowns];
        for (int k = 0; k < unknowns; k++) {
            double[] direction = svd.getV().getColumn(k);
            for (int i = 0; i < unknowns; i++) {
                if (values[k] > FLAT * values[0]) {
                    variances[i] += direction[i] * direction[i] / (values[k] * values[k]);
                } else {
                    Vectors.addScaled(flat[i], direction[i], direction);
                }
            }
        }
        // The projection on the flat directions does not depend on how the decomposition happened to mix them.
        undetermined = new boolean[unknowns];
        groups = new Partition(unknowns);
        for (int i = 0; i < unknowns; i++) {
            undetermined[i] = flat[i][i] > 1e-3;
            for (int j = 0; j < i; j++) {
                if (undetermined[i] && undetermined[j] && Math.abs(flat[i][j]) > 1e-3) {
                    groups.join(i, j);
                }
            }
        }
    }

    /** The standard error of an unknown for residuals of standard deviation 1; infinite if it is undetermined. */
    public double standardError(int unknown) {
        return undetermined[unknown] ? Double.POSITIVE_INFINITY : Math.sqrt(variances[unknown]);
    }

    /** Sets of unknowns that can change together without changing any residual. */
    public List<List<Integer>> confounded() {
        return groups.split(IntStream.range(0, undetermined.length).filter(k -> undetermined[k]));
    }
}
