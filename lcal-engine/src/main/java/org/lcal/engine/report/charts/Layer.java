package org.lcal.engine.report.charts;

import java.util.function.IntToDoubleFunction;
import org.lcal.engine.numerics.Numbers;

/**
 * One thing that a map can show.
 *
 * @param sector its name, or empty if the layer is for all
 * @param values by zone index, NaN where there is none
 */
public record Layer(String measure, String sector, Unit unit, IntToDoubleFunction values) {
    /** How values are written. A share is held as one and shown in percent. */
    public enum Unit {
        RATIO,
        PERCENT,
        /** A percentage on the scale that all forecasts share. */
        CHANGE,
        AMOUNT;

        boolean isShare() {
            return this == PERCENT || this == CHANGE;
        }

        /** The value as it is shown, without its sign of percent. */
        double shown(double value) {
            return isShare() ? 100 * value : value;
        }

        String text(double shown) {
            return (this == AMOUNT ? Axis.label(Numbers.cut(shown, 3)) : Numbers.rounded(shown, 3))
                    + (isShare() ? "%" : "");
        }
    }
}
