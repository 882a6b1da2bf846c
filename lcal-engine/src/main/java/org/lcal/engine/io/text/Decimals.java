package org.lcal.engine.io.text;

import java.util.regex.Pattern;

/** Parses decimal numbers, of which inputs hold hundreds of thousands. NaN stands for text that is none. */
public final class Decimals {
    /** A number such as 1,234 or 1.234, whose mark could as well group thousands. */
    public static final Pattern TWO_FACED = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final double[] TENS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private Decimals() {}

    /**
     * The value of up to 15 digits with at most one point. Digits and power of ten are exact, so one division rounds it
     * right.
     */
    public static double plain(String text, int from, int to) {
        long digits = 0;
        int point = -1;
        for (int k = from; k < to; k++) {
            int digit = text.charAt(k) - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (digit == '.' - '0' && point < 0) {
                point = k;
            } else {
                return Double.NaN;
            }
        }
        int count = to - from - (point < 0 ? 0 : 1);
        return count == 0 || count >= TENS.length ? Double.NaN : (double) digits / TENS[point < 0 ? 0 : to - point - 1];
    }

    /** The value of text that is known to have Java's decimal syntax, unless it is too large for a double. */
    public static double parse(String text) {
        double value = Double.parseDouble(text);
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
