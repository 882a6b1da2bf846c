package org.lcal.engine.estimation.evidence;

import java.util.Optional;
import java.util.function.Function;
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

    /**
     * A point's score, and what is known of the points near it.
     *
     * @param value their log-likelihood, at the spreads that the point shows
     * @param excess over the limits that the score has
     */
    record Local<P>(Score score, ToDoubleFunction<P> value, Function<P, double[]> excess) {
        /** Without limits. */
        public Local(Score score, ToDoubleFunction<P> value) {
            this(score, value, point -> new double[0]);
        }
    }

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
