package org.lcal.engine.solver;

import java.util.function.DoublePredicate;

/**
 * Reaches a hard problem through easy ones: blunts the choices until they can be solved, then sharpens them in steps.
 */
final class Continuation {
    /** By what factor the choices are blunted at each try. */
    private static final double BLUNTING = 4;

    /** At this share of the dispersion all choices are nearly even, so blunting further cannot help. */
    private static final double BLUNTEST = 1e-4;

    /** The factor of the first step back, whose logarithm halves at each failure. */
    private static final double FIRST_GROWTH = 2;

    /** With smaller steps than this, the way back would take hundreds. */
    private static final double LEAST_GROWTH = 1.02;

    private Continuation() {}

    /**
     * Leaves the perceived prices at the solution of the sharpest problem that could be solved.
     *
     * @param stage solves at a share of the dispersion, from the perceived prices, and says whether it could
     */
    static void run(double[] price, double[] perceived, DoublePredicate stage) {
        double sharpness = 1;
        boolean solved = false;
        while (!solved && sharpness > BLUNTEST) {
            sharpness /= BLUNTING;
            System.arraycopy(price, 0, perceived, 0, price.length);
            solved = stage.test(sharpness);
        }
        double growth = FIRST_GROWTH;
        while (solved && sharpness < 1 && growth > LEAST_GROWTH) {
            double[] last = perceived.clone();
            double next = Math.min(1, sharpness * growth);
            if (stage.test(next)) {
                sharpness = next;
            } else {
                growth = Math.sqrt(growth);
                System.arraycopy(last, 0, perceived, 0, last.length);
            }
        }
    }
}
