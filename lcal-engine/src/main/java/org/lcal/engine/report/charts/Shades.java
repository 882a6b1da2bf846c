package org.lcal.engine.report.charts;

import org.lcal.engine.numerics.Numbers;

/**
 * Sorts signed ratios into seven classes, blue through white to orange, which readers with any common colour
 * blindness tell apart. Darker is larger, so the size also shows in grey print.
 */
public record Shades(double low, double middle, double high) {
    /** Limits that are round numbers and put the largest ratios of this calibration in the darkest classes. */
    public static Shades covering(double largest) {
        double[] steps = {0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5};
        int top = 2;
        while (top + 1 < steps.length && steps[top + 1] < 0.8 * largest) {
            top++;
        }
        return new Shades(steps[top - 2], steps[top - 1], steps[top]);
    }

    public String style(double signedRatio) {
        double size = Math.abs(signedRatio);
        int step = size < low ? 0 : size < middle ? 1 : size < high ? 2 : 3;
        return "s" + (signedRatio < 0 ? 3 - step : 3 + step);
    }

    /** Draws the key, 300 units wide and 32 high. */
    public void legend(Svg svg, double x, double y) {
        double[] edges = {-high, -middle, -low, low, middle, high};
        for (int k = 0; k < 7; k++) {
            svg.path("zone s" + k, Svg.box(x + 42 * k, y, 42, 12));
            if (k < 6) {
                svg.text("middle", x + 42 * (k + 1), y + 27, Numbers.amount(edges[k]));
            }
        }
    }
}
