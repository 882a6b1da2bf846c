package org.lcal.engine.numerics;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as text that is the same in every locale and JDK, which {@code Double.toString} is not. */
public final class Numbers {
    private Numbers() {}

    /** The shortest text that reads back as the same double. */
    public static String exact(double value) {
        String text = NumberOutput.toString(value + 0.0, true);
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    /** The same digits without an exponent, unless that would take many zeros. */
    public static String plain(double value) {
        return withoutExponent(exact(value));
    }

    /** The shortest text that reads back as the same float. */
    public static String plain(float value) {
        return withoutExponent(NumberOutput.toString(value + 0f, true));
    }

    private static String withoutExponent(String text) {
        if (text.indexOf('E') < 0 && Character.isDigit(text.charAt(text.length() - 1))) {
            return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
        }
        BigDecimal decimal = new BigDecimal(text).stripTrailingZeros();
        return Math.abs(decimal.precision() - decimal.scale()) <= 10 ? decimal.toPlainString() : text;
    }

    /** For people: at most the given number of significant digits, but every digit before the point. */
    public static String rounded(double value, int digits) {
        return rounded(value, digits, RoundingMode.HALF_EVEN);
    }

    /** Rounded in a chosen direction, for example away from a limit so that a violation never looks like a tie. */
    public static String rounded(double value, int digits, RoundingMode mode) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "not a number" : value > 0 ? "infinite" : "-infinite";
        }
        BigDecimal decimal = new BigDecimal(exact(value));
        double size = Math.abs(value);
        if (size != 0 && (size < 1e-4 || size >= 1e12)) {
            BigDecimal brief = decimal.round(new MathContext(digits, mode)).stripTrailingZeros();
            int exponent = brief.precision() - brief.scale() - 1;
            return brief.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
        }
        int kept = Math.max(digits, decimal.precision() - decimal.scale());
        return decimal.round(new MathContext(kept, mode)).stripTrailingZeros().toPlainString();
    }

    /** The nearest double with so many significant digits, for a value that will stand in a file that people read. */
    public static double cut(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
    }

    /** An amount in a message: six significant digits. */
    public static String amount(double value) {
        return rounded(value, 6);
    }

    /** A share as a percentage of three significant digits. */
    public static String percent(double share) {
        return rounded(100 * share, 3) + (Double.isFinite(share) ? "%" : "");
    }

    /** Three significant digits for a program to read, made quickly since a map has many. */
    public static String brief(double value) {
        if (!(Math.abs(value) >= 1e-6 && Math.abs(value) < 1e15)) {
            return Math.abs(value) < 1 ? "0" : exact(value);
        }
        double size = Math.abs(value);
        double scale = 1;
        while (size * scale < 100) {
            scale *= 10;
        }
        return exact(Math.rint(value * scale) / scale);
    }
}
