package org.lcal.engine.io.outlines;

import java.util.Arrays;
import java.util.Locale;
import org.lcal.engine.numerics.Numbers;

/** What coordinates are measured in. */
public enum Units {
    DEGREES(Double.NaN),
    METRES(1),
    KILOMETRES(1000),
    FEET(0.3048),
    MILES(1609.344);

    /** The survey foot of the United States differs from the foot by two parts in a million. */
    private static final double SAME = 1e-4;

    final double metres;

    Units(double metres) {
        this.metres = metres;
    }

    /** @param length in metres, or NaN for an angle */
    boolean is(double length) {
        return this == DEGREES ? Double.isNaN(length) : Math.abs(length / metres - 1) < SAME;
    }

    static String describe(double length) {
        return Arrays.stream(values())
                .filter(units -> units.is(length))
                .map(units -> units.name().toLowerCase(Locale.ROOT))
                .findFirst()
                .orElseGet(() -> "units of " + Numbers.amount(length) + " metres");
    }
}
