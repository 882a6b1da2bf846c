package org.lcal.engine.solver;

import org.lcal.engine.numerics.Interval;

/**
 * How far the steps of {@link ShareFit} lean from Newton's towards plain rescaling: less after a full step, more after
 * one that had to be shortened.
 */
final class Damping {
    /** Newton's step is nearly always good, so damping starts small. */
    private static final double FIRST = 1e-2;

    /** Below the least it changes no step, and above the most it only shortens them. */
    private static final Interval RANGE = new Interval(1e-8, 1e3);

    /** Falls fast enough to restore quadratic convergence within a few steps. */
    private static final double RELIEF = 8;

    /** The growth after a step of which no part helped: more than that after the shortest one. */
    private static final double AFTER_FAILURE = 30;

    private double caution = FIRST;

    /** It vanishes with the residuals. */
    double at(double largestResidual) {
        return caution * Math.min(1, largestResidual);
    }

    /** Learns from the share of a step that was taken. */
    void follow(double length) {
        caution = RANGE.clamp(length == 1 ? caution / RELIEF : caution * (length > 0 ? 2 / length : AFTER_FAILURE));
    }
}
