package org.lcal.engine.estimation.evidence;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.lcal.engine.numerics.Vectors;

/**
 * The likelihood of some unknowns, each an offset from its given value.
 *
 * @param <P> the model at one point
 */
public interface Likelihood<P> {
    /** The step from which slopes are taken: far above the error of a solve, and far below any bend. */
    double SLOPE_STEP = 1e-4;

    /** A point's score, and the log-likelihood of points near it at the spreads that it shows. */
    record Local<P>(Score score, ToDoubleFunction<P> value) {}

    /** The model at the offsets, solved from a point nearby; nothing if it has no solution there. */
    Optional<P> at(double[] offsets, P near);

    /** Only the slopes by the unknowns that are free need be right. */
    Local<P> around(double[] offsets, P point, boolean[] free);

    /** The offsets with one of them a slope's step further. */
    static double[] stepped(double[] offsets, int unknown) {
        double[] moved = offsets.clone();
        moved[unknown] += SLOPE_STEP;
        return moved;
    }

    /** The slope of a vector over such a step. */
    static double[] slope(double[] before, double[] after) {
        return Vectors.scaled(Vectors.plus(after, -1, before), 1 / SLOPE_STEP);
    }
}
