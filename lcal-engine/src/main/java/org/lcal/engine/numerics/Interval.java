package org.lcal.engine.numerics;

import java.io.Serializable;

/** The numbers from the lowest to the highest. */
public record Interval(double lowest, double highest) implements Serializable {
    public boolean contains(double value) {
        return value >= lowest && value <= highest;
    }

    public double clamp(double value) {
        return Vectors.clamp(value, lowest, highest);
    }

    /** The point at a share of the way from the lowest to the highest. */
    public double at(double share) {
        return lowest + share * (highest - lowest);
    }

    /** The inverse of {@link #at}. */
    public double shareOf(double value) {
        return (value - lowest) / (highest - lowest);
    }

    /** For people, to three digits. */
    public String describe() {
        return Numbers.rounded(lowest, 3) + " to " + Numbers.rounded(highest, 3);
    }
}
