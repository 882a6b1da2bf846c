package org.lcal.engine.numerics;

import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/** Random numbers that depend on a seed and on what they are for, and not on the order in which threads ask. */
public final class Seeds {
    private Seeds() {}

    public static RandomGenerator stream(int seed, String purpose, int index) {
        return new MersenneTwister(new int[] {seed, purpose.hashCode(), index});
    }
}
