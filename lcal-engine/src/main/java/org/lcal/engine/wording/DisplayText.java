package org.lcal.engine.wording;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.lcal.engine.model.Label;
import org.lcal.engine.numerics.Numbers;

/** How reports and logs show names and figures. */
public final class DisplayText {
    private DisplayText() {}

    public static String name(Label label) {
        return (label.code() + " " + label.name()).strip();
    }

    /** A ratio to three decimals. */
    public static String ratio(double value) {
        return fixed(value, 3);
    }

    public static String fixed(double value, int decimals) {
        if (Double.isNaN(value)) {
            return "none";
        }
        return Math.abs(value) < 1e6
                ? BigDecimal.valueOf(Math.round(value * StrictMath.pow(10, decimals)), decimals)
                        .toPlainString()
                : Numbers.rounded(value, 3);
    }

    /** A relative error to one or two digits. */
    public static String error(double value) {
        return Numbers.rounded(value, value < 1e-4 ? 1 : 2, RoundingMode.UP);
    }

    public static String number(double value) {
        return Numbers.rounded(value, 4);
    }

    /** The same, but in millions or billions where that is easier to read. */
    public static String large(double value) {
        double size = Math.abs(value);
        return size < 1e6 || size >= 1e12
                ? number(value)
                : size < 1e9 ? number(value / 1e6) + " million" : number(value / 1e9) + " billion";
    }

    /** A difference with its sign, to three digits. */
    public static String difference(double amount) {
        return (amount > 0 ? "+" : "") + large(Numbers.cut(amount, 3));
    }

    /** A count with its noun: "1 zone", "2 zones". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** As in "a, b and c". */
    public static String enumerate(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** A relative change with its sign, to a tenth of a percent. */
    public static String change(double share) {
        return change(share, 1);
    }

    /** The same to so many decimals of a percent. */
    public static String change(double share, int decimals) {
        if (!Double.isFinite(share)) {
            return Double.isNaN(share) ? "none" : "new";
        }
        String digits = fixed(100 * share, decimals);
        return (share > 0 && !digits.matches("[0.]+") ? "+" : "") + digits + "%";
    }

    /** A share as a percentage to a tenth. */
    public static String share(double share) {
        return Double.isNaN(share) ? "none" : fixed(100 * share, 1) + "%";
    }
}
