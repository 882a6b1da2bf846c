package org.lcal.engine.report.charts;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.report.blocks.Block;

/** A chart with a named row for each sector or parameter, and values along one axis. */
public final class StripChart {
    private static final double WIDTH = 420;
    private static final double LEFT = 160;
    private static final double RIGHT = 402;
    private static final int LABEL = 22;
    private static final double TOP = 6;

    private final Svg svg;
    private final Axis axis;
    private final double bottom;
    private final double height;

    public StripChart(List<String> names, Axis axis) {
        this.axis = axis;
        height = Svg.rowHeight(names, LABEL);
        bottom = TOP + height * names.size();
        svg = new Svg(WIDTH, bottom + 44, axis.title() + " of each row");
        for (double tick : axis.ticks()) {
            svg.line(tick == 0 ? "line guide" : "grid", at(tick), TOP, at(tick), bottom)
                    .text("middle", at(tick), bottom + 16, Axis.label(tick));
        }
        for (int row = 0; row < names.size(); row++) {
            svg.label("end label", LEFT - 8, middle(row), names.get(row), LABEL);
        }
        svg.text("middle", (LEFT + RIGHT) / 2, bottom + 36, axis.title());
    }

    private double at(double value) {
        return LEFT + axis.share(value) * (RIGHT - LEFT);
    }

    private double middle(int row) {
        return TOP + height * (row + 0.5);
    }

    /** A dot for each value, scattered a little up and down so that crowds show, on a box over the middle half. */
    public void spread(int row, double[] values) {
        if (values.length == 0) {
            return;
        }
        double from = at(Statistics.percentile(values, 25));
        svg.path("band", Svg.box(from, middle(row) - 8, at(Statistics.percentile(values, 75)) - from, 16));
        Set<String> dots = new LinkedHashSet<>();
        for (int k = 0; k < values.length; k++) {
            dots.add(Svg.dot(Math.rint(at(values[k])), middle(row) + 2 * (k * 3 % 5 - 2)));
        }
        svg.path("dots fine first", String.join("", dots));
    }

    /** An estimate and its interval. */
    public void estimate(int row, double value, Interval interval, String style) {
        svg.line("line " + style, at(interval.lowest()), middle(row), at(interval.highest()), middle(row))
                .path("dots large " + style, Svg.dot(at(value), middle(row)));
    }

    /** A pale bar above a dark one. */
    public void bars(int row, double pale, double dark) {
        svg.path("s1", Svg.box(at(0), middle(row) - 8, at(pale) - at(0), 8))
                .path("s0", Svg.box(at(0), middle(row), at(dark) - at(0), 8));
    }

    public void threshold(double value) {
        svg.line("line second", at(value), TOP, at(value), bottom);
    }

    public Block.Figure figure(String caption) {
        return svg.figure(caption);
    }
}
