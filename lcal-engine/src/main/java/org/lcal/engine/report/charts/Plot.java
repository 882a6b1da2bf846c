package org.lcal.engine.report.charts;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.report.blocks.Block;

/** A chart of points and lines on two axes. Series differ in dash or size as well as in colour. */
public final class Plot {
    private static final double WIDTH = 420;
    private static final double HEIGHT = 296;
    private static final double LEFT = 60;
    private static final double RIGHT = 402;
    private static final double TOP = 14;
    private static final double BOTTOM = 252;

    private static final double LEGEND_ROW = 18;

    /** The width of a letter at the charts' size of text, with some to spare. */
    private static final double LETTER = 7;

    /** The letters of a name that fit on a row of the legend. */
    private static final int LONGEST_NAME = 46;

    private final Svg svg;
    private final Axis x;
    private final Axis y;

    /** Where the next entry of the legend would stand, below the chart. */
    private double legendX = WIDTH;

    private double legendY = HEIGHT - LEGEND_ROW / 2;

    public Plot(Axis x, Axis y) {
        this.x = x;
        this.y = y;
        svg = new Svg(WIDTH, HEIGHT, y.title() + " against " + x.title());
        for (double tick : x.ticks()) {
            svg.line("grid", atX(tick), TOP, atX(tick), BOTTOM).text("middle", atX(tick), BOTTOM + 16, x.text(tick));
        }
        for (double tick : y.ticks()) {
            svg.line("grid", LEFT, atY(tick), RIGHT, atY(tick)).text("end", LEFT - 6, atY(tick) + 4, Axis.label(tick));
        }
        svg.text("middle", (LEFT + RIGHT) / 2, HEIGHT - 8, x.title())
                .upright("middle", 12, (TOP + BOTTOM) / 2, y.title());
    }

    private double atX(double value) {
        return LEFT + x.share(value) * (RIGHT - LEFT);
    }

    private double atY(double value) {
        return BOTTOM - y.share(value) * (BOTTOM - TOP);
    }

    /** Points that fall on one pixel are drawn once. The name goes in the legend unless it is empty. */
    public Plot points(String style, String name, double[] xs, double[] ys) {
        Set<String> dots = new LinkedHashSet<>();
        for (int k = 0; k < xs.length; k++) {
            if (!Double.isNaN(xs[k]) && !Double.isNaN(ys[k])) {
                dots.add(Svg.dot(Math.rint(atX(xs[k])), Math.rint(atY(ys[k]))));
            }
        }
        svg.path("dots " + style, String.join("", dots));
        return legend("dots " + style, name, (left, middle) -> Svg.dot(left + 10, middle));
    }

    /** A point for each item. Without items there is nothing for the legend either. */
    public <T> Plot points(String style, String name, List<T> items, ToDoubleFunction<T> atX, ToDoubleFunction<T> atY) {
        return items.isEmpty() ? this : points(style, name, Vectors.of(items, atX), Vectors.of(items, atY));
    }

    public Plot line(String style, String name, double[] xs, double[] ys) {
        StringBuilder outline = new StringBuilder();
        for (int k = 0; k < xs.length; k++) {
            if (!Double.isNaN(ys[k])) {
                outline.append(k == 0 || Double.isNaN(ys[k - 1]) ? 'M' : 'L')
                        .append(Svg.n(atX(xs[k])))
                        .append(' ')
                        .append(Svg.n(atY(ys[k])));
            }
        }
        svg.path("line " + style, outline);
        return legend("line " + style, name, (left, middle) -> "M" + Svg.n(left) + " " + Svg.n(middle) + "h18");
    }

    /** The line on which both values are equal. */
    public Plot diagonal() {
        double[] ends = {Math.max(x.lowest(), y.lowest()), Math.min(x.highest(), y.highest())};
        return line("guide", "", ends, ends);
    }

    private Plot legend(String style, String name, BiFunction<Double, Double, String> sample) {
        if (!name.isEmpty()) {
            String shown = Svg.wrap(name, LONGEST_NAME).stream().findFirst().orElse("");
            double width = 22 + LETTER * shown.length();
            if (legendX + width > WIDTH) {
                legendX = LEFT;
                legendY += LEGEND_ROW;
                svg.lengthen(LEGEND_ROW);
            }
            svg.path(style, sample.apply(legendX, legendY)).text("start", legendX + 22, legendY + 4, shown);
            legendX += width + 12;
        }
        return this;
    }

    public Block.Figure figure(String caption) {
        return svg.figure(caption);
    }
}
