package org.lcal.engine.report.charts;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.commons.text.WordUtils;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.report.blocks.Block;

/** Builds one inline SVG image. Colours come from the report's style sheet, by class. */
public final class Svg {
    private static final double LINE = 13;

    private final StringBuilder markup = new StringBuilder();

    private final double width;
    private final String label;
    private double height;

    /** The label is what a screen reader says for the image. */
    public Svg(double width, double height, String label) {
        this.width = width;
        this.height = height;
        this.label = label;
    }

    /** Makes room at the bottom. */
    void lengthen(double more) {
        height += more;
    }

    /** A coordinate to a tenth of a unit. */
    public static String n(double value) {
        long tenths = Math.round(10 * Vectors.clamp(value, -1e5, 1e5));
        long size = Math.abs(tenths);
        return (tenths < 0 ? "-" : "") + size / 10 + (size % 10 == 0 ? "" : "." + size % 10);
    }

    /** Text for XML or HTML content and attributes. Characters that XML forbids are replaced. */
    public static String escape(String text) {
        return StringEscapeUtils.escapeXml10(text);
    }

    /** The lines of a label that may be so many characters wide. */
    static List<String> wrap(String text, int length) {
        return WordUtils.wrap(text, length, "\n", true).lines().toList();
    }

    /** The height of a row that has room for each of some labels. */
    static double rowHeight(List<String> labels, int length) {
        return LINE
                * (labels.stream()
                                .mapToInt(label -> wrap(label, length).size())
                                .max()
                                .orElse(1)
                        + 0.7);
    }

    /** A label on as many lines as it needs, around a height. */
    void label(String style, double x, double middle, String text, int length) {
        List<String> lines = wrap(text, length);
        IntStream.range(0, lines.size())
                .forEach(k -> text(style, x, middle + 4 + LINE * (k - (lines.size() - 1) / 2.0), lines.get(k)));
    }

    public Svg path(String style, CharSequence outline) {
        return path(style, outline, "");
    }

    /** A path with a tooltip, unless that is empty. */
    public Svg path(String style, CharSequence outline, String tooltip) {
        markup.append("<path class=\"")
                .append(style)
                .append("\" d=\"")
                .append(outline)
                .append('"');
        return close("path", tooltip);
    }

    /** Defines an outline that this and later images of the page can draw by its id. */
    public void define(String id, CharSequence outline) {
        markup.append("<defs><path vector-effect=\"non-scaling-stroke\" id=\"")
                .append(id)
                .append("\" d=\"")
                .append(outline)
                .append("\"/></defs>");
    }

    public Svg use(String style, String id, String tooltip) {
        markup.append("<use class=\"")
                .append(style)
                .append("\" href=\"#")
                .append(id)
                .append('"');
        return close("use", tooltip);
    }

    private Svg close(String element, String tooltip) {
        markup.append(tooltip.isEmpty() ? "/>" : "><title>" + escape(tooltip) + "</title></" + element + ">");
        return this;
    }

    public Svg line(String style, double x1, double y1, double x2, double y2) {
        return path(style, "M" + n(x1) + " " + n(y1) + "L" + n(x2) + " " + n(y2));
    }

    public static String box(double x, double y, double width, double height) {
        return "M" + n(x) + " " + n(y) + "H" + n(x + width) + "V" + n(y + height) + "H" + n(x) + "z";
    }

    /** A point, which a style with round line caps shows as a dot. */
    public static String dot(double x, double y) {
        return "M" + n(x) + " " + n(y) + "h0";
    }

    /** The style is {@code start}, {@code middle} or {@code end}. */
    public Svg text(String style, double x, double y, String text) {
        markup.append(
                "<text class=\"" + style + "\" x=\"" + n(x) + "\" y=\"" + n(y) + "\">" + escape(text) + "</text>");
        return this;
    }

    /** Text that runs upwards. */
    public Svg upright(String style, double x, double y, String text) {
        markup.append("<text class=\"" + style + "\" transform=\"translate(" + n(x) + " " + n(y) + ") rotate(-90)\">"
                + escape(text) + "</text>");
        return this;
    }

    public Block.Figure figure(String caption) {
        return new Block.Figure(
                "<svg role=\"img\" viewBox=\"0 0 " + n(width) + " " + n(height) + "\" aria-label=\"" + escape(label)
                        + "\">" + markup + "</svg>",
                caption);
    }
}
