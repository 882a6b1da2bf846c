package org.lcal.engine.numerics;

/**
 * The exponential for the inner loops: the same bits on every JVM, as {@code StrictMath.exp} but not {@code Math.exp}
 * gives, and several times as fast (see the kernel benchmark). It is within 2 units in the last place.
 */
public final class Exponential {
    private static final int BITS = 8;
    private static final int STEPS = 1 << BITS;
    private static final double[] POWERS = new double[STEPS];
    private static final double STEPS_PER_UNIT = STEPS / 0.6931471805599453;

    /** The value ln 2 / STEPS in two parts, of which the first has so few bits that its multiples are exact. */
    private static final double STEP_HIGH = 0x1.62e42feep-1 / STEPS;

    private static final double STEP_LOW = 0x1.a39ef35793c76p-33 / STEPS;

    /** Adding this rounds to a whole number, which then stands in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    static {
        for (int k = 0; k < STEPS; k++) {
            POWERS[k] = StrictMath.pow(2, (double) k / STEPS);
        }
    }

    private Exponential() {}

    /** The value of exp(x), except that it is 0 where that would be subnormal. */
    public static double of(double x) {
        if (!(x > -708 && x < 708)) {
            return x <= -708 ? 0 : StrictMath.exp(x);
        }
        double shifted = x * STEPS_PER_UNIT + ROUNDER;
        long steps = Double.doubleToRawLongBits(shifted);
        double whole = shifted - ROUNDER;
        double rest = (x - whole * STEP_HIGH) - whole * STEP_LOW;
        double power = Double.longBitsToDouble(
                Double.doubleToRawLongBits(POWERS[(int) steps & (STEPS - 1)]) + ((steps >> BITS) << 52));
        double square = rest * rest;
        return power + power * (rest + square * (0.5 + rest * (1.0 / 6) + square * (1.0 / 24)));
    }
}
