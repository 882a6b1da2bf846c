package org.lcal.engine.solver;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.lcal.engine.numerics.Vectors;

/** The preconditioner of {@link Projection}: the linear system that the {@link ZoneSlopes} alone would give. */
final class ZoneBlocks {

    /** The least slope of a bound's condition by its own price, which keeps its block regular. */
    private static final double LEAST_SLOPE = 1e-8;

    private final MarketPoint at;
    private final Conditions conditions;
    private final int sectors;
    private final ZoneSlopes slopes;
    private final List<DecompositionSolver> blocks;

    /** The economy must be at the point. */
    ZoneBlocks(MarketPoint at, Conditions conditions, double damping) {
        this.at = at;
        this.conditions = conditions;
        sectors = at.price.length;
        slopes = new ZoneSlopes(at);
        blocks = at.economy.workers().map(at.scenario.zoneCount(), z -> block(z, damping));
    }

    private DecompositionSolver block(int zone, double damping) {
        double[][] wanted = new double[sectors][2 * sectors];
        double[][] cost = new double[sectors][2 * sectors];
        slopes.fill(zone, wanted, cost);
        double[] unit = Vectors.of(
                2 * sectors,
                k -> k < sectors ? conditions.productionUnit[k][zone] : conditions.priceUnit[k - sectors][zone]);
        double[][] matrix = new double[2 * sectors][];
        for (int n = 0; n < sectors; n++) {
            int price = sectors + n;
            matrix[n] = Vectors.scaled(Vectors.times(wanted[n], unit), -1 / unit[n]);
            matrix[n][n] += 1 + damping;
            Conditions.Rule rule = conditions.rule[n][zone];
            matrix[price] = rule == Conditions.Rule.BOUND && at.wanted[n][zone] > 0
                    ? Vectors.scaled(Vectors.times(wanted[n], unit), -1 / at.wanted[n][zone])
                    : Vectors.scaled(Vectors.times(cost[n], unit), rule == Conditions.Rule.COST ? -1 / unit[price] : 0);
            matrix[price][price] += damping + (rule == Conditions.Rule.BOUND ? LEAST_SLOPE : 1);
        }
        DecompositionSolver solver = new LUDecomposition(new Array2DRowRealMatrix(matrix, false), 0x1p-200).getSolver();
        return solver.isNonSingular()
                ? solver
                : new LUDecomposition(MatrixUtils.createRealIdentityMatrix(matrix.length)).getSolver();
    }

    /** Whether the same rule decides every price under other conditions. */
    boolean serves(Conditions other) {
        return Arrays.deepEquals(conditions.rule, other.rule);
    }

    double[] solve(double[] residuals) {
        int zones = blocks.size();
        double[] step = new double[residuals.length];
        at.economy.workers().forEach(zones, z -> {
            double[] own = Vectors.of(2 * sectors, k -> residuals[k * zones + z]);
            RealVector solved = blocks.get(z).solve(new ArrayRealVector(own, false));
            for (int k = 0; k < own.length; k++) {
                step[k * zones + z] = solved.getEntry(k);
            }
        });
        return step;
    }
}
