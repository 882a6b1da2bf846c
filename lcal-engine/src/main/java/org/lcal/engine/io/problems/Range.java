package org.lcal.engine.io.problems;

import org.lcal.engine.numerics.Numbers;

/** The values that an input may have. */
public record Range(double lowest, double highest, boolean excludesLowest) {
    /** The largest magnitude that Tranus's single precision holds. */
    private static final double LARGEST = 3e38;

    public static final Range ANY = new Range(-LARGEST, LARGEST, false);
    public static final Range NOT_NEGATIVE = new Range(0, LARGEST, false);
    public static final Range POSITIVE = new Range(0, LARGEST, true);
    public static final Range SHARE = between(0, 1);

    public static Range between(double lowest, double highest) {
        return new Range(lowest, highest, false);
    }

    public boolean contains(double value) {
        return value <= highest && (excludesLowest ? value > lowest : value >= lowest);
    }

    /**
     * Returns the value if it is in range.
     *
     * @param what the subject of the message, as in "The attractor weight"
     */
    public double require(double value, Place place, String what) {
        if (contains(value)) {
            return value;
        }
        boolean negative = value < 0 && lowest >= 0;
        String wanted = highest < LARGEST
                ? "from " + Numbers.amount(lowest) + " to " + Numbers.amount(highest)
                : Math.abs(value) > LARGEST || Double.isNaN(value)
                        ? "below 3e38 in size"
                        : excludesLowest
                                ? "above " + Numbers.amount(lowest)
                                : "of " + Numbers.amount(lowest) + " or more";
        throw new BadInput(
                place,
                what + " is " + (negative ? "negative, " : "") + Numbers.amount(value) + ".",
                "Give a number " + wanted + ".");
    }
}
