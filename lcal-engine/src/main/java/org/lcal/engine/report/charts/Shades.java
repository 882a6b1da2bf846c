package org.lcal.engine.report.charts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Statistics;

/**
 * Sorts values into seven classes whose limits follow the data. Signed values go from blue through white to orange,
 * which readers with any common colour blindness tell apart, and amounts from pale to dark. Darker is larger, so the
 * size also shows in grey print.
 *
 * @param edges the six limits, rising
 */
public record Shades(List<Double> edges, boolean signed) {
    /** Room for the longest limit, such as -0.0012%, under each class. */
    static final double KEY_WIDTH = 420;

    /**
     * In percent, for every map of a forecast's change, so that a shade always means the same. No forecast is good to half a
     * percent, and a tenth is large in any.
     */
    static final Shades OF_CHANGE = new Shades(List.of(-10.0, -2.0, -0.5, 0.5, 2.0, 10.0), true);

    /**
     * The percentiles of the sizes at which signed values get darker: a quarter stay white, and the largest seventh
     * stand out.
     */
    private static final double[] RANKS = {25, 60, 86};

    /** Signed values below this are the solver's rounding, and stay white even if they are all that there is. */
    private static final double LEAST = 1e-3;

    public static Shades following(double[] values, boolean signed) {
        double[] sizes = Arrays.stream(values)
                .filter(Double::isFinite)
                .map(value -> signed ? Math.abs(value) : value)
                .toArray();
        double[] ranks = signed
                ? RANKS
                : IntStream.range(1, 7).mapToDouble(k -> 100.0 * k / 7).toArray();
        List<Double> edges = new ArrayList<>();
        double last = 0;
        for (double rank : ranks) {
            double edge = Numbers.cut(Math.max(sizes.length == 0 ? 0 : Statistics.percentile(sizes, rank), LEAST), 2);
            last = edge > last ? edge : Numbers.cut(last * 1.1, 2);
            edges.add(last);
            if (signed) {
                edges.add(0, -last);
            }
        }
        return new Shades(edges, signed);
    }

    public String style(double value) {
        return Double.isNaN(value)
                ? "empty"
                : (signed ? "s" : "q")
                        + edges.stream().filter(edge -> value >= edge).count();
    }

    /** Draws the key, 32 units high. */
    void legend(Svg svg, double x, double y, Layer.Unit unit) {
        double step = KEY_WIDTH / 7;
        for (int k = 0; k < 7; k++) {
            svg.path("zone " + (signed ? "s" : "q") + k, Svg.box(x + step * k, y, step, 12));
            if (k < 6) {
                svg.text("middle", x + step * (k + 1), y + 27, unit.text(edges.get(k)));
            }
        }
    }
}
