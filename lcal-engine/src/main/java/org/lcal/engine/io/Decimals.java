package org.lcal.engine.io;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.OptionalDouble;

/** Parses decimal numbers, of which inputs hold hundreds of thousands. */
public final class Decimals {
    private Decimals() {}

    /** Whether the text is digits with at most one point, which spares it any pattern matching. */
    public static boolean isPlain(String text) {
        int points = 0;
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            if (c == '.') {
                points++;
            } else if (c < '0' || c > '9') {
                return false;
            }
        }
        return points <= 1 && text.length() > points;
    }

    /** The value of text in Java's decimal syntax, or nothing if it is too large for a double. */
    public static OptionalDouble parse(String text) {
        double value = NumberInput.parseDouble(text, true);
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
