package org.lcal.engine.estimation.housing;

import java.util.List;
import java.util.function.IntPredicate;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Partition;
import org.lcal.engine.numerics.Vectors;

/**
 * What the demand curves must leave of each zone's market, so that a forecast can move it. All of it follows from the
 * zone's slopes with its consumers held where they are.
 */
final class HousingLimits {
    /** A fit may pass a limit by about a hundredth. */
    static final double UNIT = 0.01;

    /** Every rent must be able to fall by this share, as it does with a tenth more homes at the published response. */
    private static final double RENT_ROOM = 0.2;

    /** Every zone must be able to take this share more or less floorspace, with no rent reaching its floor or doubling. */
    private static final double SUPPLY_ROOM = 0.05;

    /**
     * Where spending falls as rents rise, a high rent attracts people and their moves grow. A fit aims this far within
     * that limit, and may pass it by as much, since the published response comes first and the price scales can give way.
     */
    private static final double SPENDING_UNIT = 0.025;

    /** A ratio within a factor of 2 of its limit is near it, which is a whole step. */
    private static final double NEAR_RATIO = -0.7 / UNIT;

    /** So is a slope within this many units: 0.15 for that of demand, and 0.375 for that of spending. */
    private static final double NEAR_SLOPE = -15;

    /** The excess of a limit that does not apply, or is nowhere near. */
    private static final double FAR = -1e3;

    private final Scenario given;
    private final Expectations expected;
    private final Partition substitutes;

    /**
     * What one zone has.
     *
     * @param room the excesses over the limits of room, and of demand that must fall as rents rise
     * @param attraction the excess of spending that falls as rents rise
     * @param rents what is paid for its homes
     * @param rentChange by how much that changes with the logarithm of their number
     * @param near whether one step of a fit may bring it to a limit, so that their slopes are worth taking
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and nothing changes its arrays.
    record Zone(double[] room, double attraction, double rents, double rentChange, boolean near) {}

    HousingLimits(Scenario given, Expectations expected) {
        this.given = given;
        this.expected = expected;
        substitutes = given.substitutes();
    }

    /** The logarithm of the percent by which 1% more homes lower the rent of some zones. */
    static double logRentResponse(List<Zone> zones) {
        return StrictMath.log(
                Math.max(Double.MIN_NORMAL, -Vectors.sum(zones, Zone::rentChange) / Vectors.sum(zones, Zone::rents)));
    }

    Zone of(int zone, ZoneRatios own, double[] perceived) {
        int[] goods = own.goods();
        int[] fitted = own.fitted();
        double[][] inverse = new LUDecomposition(new Array2DRowRealMatrix(own.slopes(perceived), false), 0)
                .getSolver()
                .getInverse()
                .getData();
        double[] above = own.aboveFloor(perceived);
        double[] room = new double[3 * fitted.length];
        double rents = 0;
        double rentChange = 0;
        boolean near = false;
        for (int f = 0; f < fitted.length; f++) {
            int k = fitted[f];
            double price = own.price(k);
            double move =
                    along(inverse[k], fitted, j -> substitutes.groupOf(goods[j]) == substitutes.groupOf(goods[k]));
            room[3 * f] = excess(RENT_ROOM * price / above[k]);
            room[3 * f + 1] = excess(SUPPLY_ROOM * Math.abs(move) / Math.min(price, above[k]));
            room[3 * f + 2] = Math.max(FAR, (price / inverse[k][k] + SUPPLY_ROOM) / UNIT);
            near |= Math.max(room[3 * f], room[3 * f + 1]) > NEAR_RATIO || room[3 * f + 2] > NEAR_SLOPE;
            if (expected.homes().contains(goods[k])) {
                double supply = given.cell(goods[k], zone).observed();
                rents += supply * price;
                rentChange +=
                        supply * along(inverse[k], fitted, j -> expected.homes().contains(goods[j]));
            }
        }
        double attraction = rents > 0 ? Math.max(FAR, (1 + rentChange / rents) / SPENDING_UNIT + 1) : FAR;
        return new Zone(room, attraction, rents, rentChange, near || attraction > NEAR_SLOPE);
    }

    private static double along(double[] row, int[] fitted, IntPredicate grows) {
        return Vectors.sum(Vectors.of(fitted, j -> grows.test(j) ? row[j] : 0));
    }

    /** Of a ratio that must be at most 1. */
    private static double excess(double ratio) {
        return Math.max(FAR, StrictMath.log(ratio) / UNIT);
    }
}
