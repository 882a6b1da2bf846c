package org.lcal.engine.solver;

import java.util.Arrays;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Grid;
import org.lcal.engine.numerics.Vectors;

/**
 * The equations of a later year around one point, as one vector: for each cell the demand less the production, then for
 * each cell the condition on its price. Each is in a unit of the cell's own size, and falls as its own unknown rises.
 */
final class Conditions {
    /** A cell below this share of its sector's largest counts as that large, so that dust does not steer the solver. */
    private static final double DUST = 1e-9;

    /** The condition that decides a price. */
    enum Rule {
        COST,
        BOUND,
        FLOOR
    }

    final double[][] productionUnit;
    final double[][] priceUnit;
    final Rule[][] rule;

    private final MarketPoint at;
    private final int sectors;
    private final int zones;
    private final boolean[][] bounded;

    Conditions(MarketPoint at) {
        this.at = at;
        sectors = at.price.length;
        zones = at.price[0].length;
        productionUnit = units(Grid.of(at.scenario, (n, z) -> Math.max(at.induced[n][z], at.wanted[n][z])));
        priceUnit = units(Grid.of(
                at.scenario,
                (n, z) -> Math.max(Math.max(at.price[n][z], at.perceived[n][z]), Math.abs(at.cost[n][z]))));
        rule = new Rule[sectors][zones];
        bounded = new boolean[sectors][zones];
        for (int n = 0; n < sectors; n++) {
            for (int z = 0; z < zones; z++) {
                bounded[n][z] = at.isBounded(n, z);
                double condition = priceCondition(at, n, z);
                rule[n][z] = condition == costGap(at, n, z)
                        ? Rule.COST
                        : condition == floorGap(at, n, z) ? Rule.FLOOR : Rule.BOUND;
            }
        }
    }

    private static double[][] units(Grid sizes) {
        double[][] units = sizes.toArray();
        for (double[] row : units) {
            double largest = Vectors.maxAbs(row);
            Arrays.setAll(row, z -> largest > 0 ? Math.max(row[z], DUST * largest) : 1);
        }
        return units;
    }

    private double costGap(MarketPoint point, int n, int z) {
        return (point.cost[n][z] - point.price[n][z]) / priceUnit[n][z];
    }

    private double floorGap(MarketPoint point, int n, int z) {
        return (point.floor(n, z) - point.price[n][z]) / priceUnit[n][z];
    }

    private double priceCondition(MarketPoint point, int n, int z) {
        double gap = costGap(point, n, z);
        if (bounded[n][z]) {
            Cell cell = at.scenario.cell(n, z);
            gap = Targets.complementarity(
                    point.wanted[n][z],
                    cell.minimum() - cell.exogenousProduction(),
                    Cell.isUnbounded(cell.maximum())
                            ? Double.POSITIVE_INFINITY
                            : Math.max(cell.maximum() - cell.exogenousProduction(), DUST * cell.maximum()),
                    gap);
        }
        return Math.max(gap, floorGap(point, n, z));
    }

    int production(int n, int z) {
        return n * zones + z;
    }

    int price(int n, int z) {
        return (sectors + n) * zones + z;
    }

    double[] residuals(MarketPoint point) {
        double[] residuals = new double[2 * sectors * zones];
        for (int n = 0; n < sectors; n++) {
            for (int z = 0; z < zones; z++) {
                residuals[production(n, z)] = (point.wanted[n][z] - point.induced[n][z]) / productionUnit[n][z];
                residuals[price(n, z)] = priceCondition(point, n, z);
            }
        }
        return residuals;
    }

    /** How the residuals differ at a point nearby, while each price keeps its rule. */
    double[] change(MarketPoint near) {
        double[] change = new double[2 * sectors * zones];
        for (int n = 0; n < sectors; n++) {
            for (int z = 0; z < zones; z++) {
                double wanted = near.wanted[n][z] - at.wanted[n][z];
                change[production(n, z)] = (wanted - (near.induced[n][z] - at.induced[n][z])) / productionUnit[n][z];
                change[price(n, z)] = switch (rule[n][z]) {
                    case COST -> costGap(near, n, z) - costGap(at, n, z);
                    case FLOOR -> floorGap(near, n, z) - floorGap(at, n, z);
                    case BOUND -> at.wanted[n][z] > 0 ? wanted / at.wanted[n][z] : 0;
                };
            }
        }
        return change;
    }

    /**
     * The point a share of a step away. If it is to be kept, no production is negative and no price below its floor.
     */
    MarketPoint moved(double[] step, double length, boolean keep) {
        double[][] induced = new double[sectors][zones];
        double[][] price = new double[sectors][zones];
        for (int n = 0; n < sectors; n++) {
            for (int z = 0; z < zones; z++) {
                induced[n][z] = at.induced[n][z] + length * step[production(n, z)] * productionUnit[n][z];
                price[n][z] = at.price[n][z] + length * step[price(n, z)] * priceUnit[n][z];
                if (keep) {
                    induced[n][z] = Math.max(0, induced[n][z]);
                    price[n][z] = Math.max(Math.max(0, -at.shadowPrice.at(n, z)), price[n][z]);
                }
            }
        }
        return new MarketPoint(at.economy, at.shadowPrice, induced, price);
    }

    /** The largest relative change of a price in a step. */
    double reach(double[] step) {
        return Vectors.maxAbs(Arrays.copyOfRange(step, sectors * zones, step.length));
    }
}
