package org.lcal.engine.wording;

import java.math.BigDecimal;
import java.math.RoundingMode;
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

    /** A count with its noun: "1 zone", "2 zones". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** A relative change with its sign, to a tenth of a percent. */
    public static String change(double share) {
        return Double.isNaN(share)
                ? "none"
                : Double.isInfinite(share) ? "new" : (share >= 5e-4 ? "+" : "") + fixed(100 * share, 1) + "%";
    }

    /** A share as a percentage to a tenth. */
    public static String share(double share) {
        return Double.isNaN(share) ? "none" : fixed(100 * share, 1) + "%";
    }
}
