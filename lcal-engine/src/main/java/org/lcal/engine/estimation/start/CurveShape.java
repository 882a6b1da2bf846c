package org.lcal.engine.estimation.start;

import java.util.function.Predicate;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Parameter.Kind;
import org.lcal.engine.numerics.Vectors;

/** Lays a demand curve through the typical amount at the mean rent, with room for every zone on both sides. */
final class CurveShape {
    /** By what share demand falls for a share of rent: 1% more homes then lower rents by 2%, as published for England. */
    private static final double RESPONSE = 0.5;

    /** Beyond this, spending falls as the rent rises, and dear zones attract people. No odd zone is worth that. */
    private static final double STEEPEST_RESPONSE = 1;

    /** The minimum as a share of the typical amount. With a half, the response stays below 0.57 at every rent. */
    private static final double USUAL_MINIMUM = 0.5;

    /** A minimum is estimated by its logarithm, so it cannot start at 0. */
    private static final double LEAST_MINIMUM = 0.05;

    /** The factor between an end of the curve and the zone that is nearest to it. */
    private static final double ROOM = 1.25;

    /** The typical amount is kept this share of the range away from an end that is given. */
    private static final double INSIDE = 0.1;

    /** A given elasticity times the rent counts up to this, where a curve has lost 99% of its range. */
    private static final double LONGEST_FALL = 4.6;

    private CurveShape() {}

    /** The curve with the values that are left out replaced. */
    static DemandCurve complete(DemandCurve given, Predicate<Kind> leftOut, MarketAmounts.Amount amount) {
        boolean capped = !leftOut.test(Kind.MAXIMUM);
        double typical = capped ? Math.min(amount.typical(), given.maximum()) : amount.typical();
        double minimum = leftOut.test(Kind.MINIMUM)
                ? Vectors.clamp(amount.least() / ROOM, LEAST_MINIMUM * typical, USUAL_MINIMUM * typical)
                : given.minimum();
        double above = Math.max(typical, ROOM * minimum) - minimum;
        double fall;
        if (!leftOut.test(Kind.ELASTICITY)) {
            fall = Math.min(LONGEST_FALL, given.elasticity() * amount.rent());
        } else if (capped) {
            fall = -StrictMath.log(Vectors.clamp(above / (given.maximum() - minimum), INSIDE, 1 - INSIDE));
        } else {
            double perResponse = (minimum + above) / above;
            fall = Vectors.clamp(
                    StrictMath.log(Math.max(above, ROOM * amount.most() - minimum) / above),
                    RESPONSE * perResponse,
                    STEEPEST_RESPONSE * perResponse);
        }
        double through = minimum + above * StrictMath.exp(fall);
        return new DemandCurve(
                given.consumer(),
                given.good(),
                minimum,
                capped
                        ? given.maximum()
                        : leftOut.test(Kind.ELASTICITY) ? through : Math.max(through, ROOM * amount.most()),
                leftOut.test(Kind.ELASTICITY) ? fall / amount.rent() : given.elasticity());
    }
}
