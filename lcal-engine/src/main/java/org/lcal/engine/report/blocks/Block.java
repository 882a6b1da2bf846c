package org.lcal.engine.report.blocks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** One piece of a report or a diff. Text is plain: each renderer escapes it. */
public sealed interface Block {
    /** Which kind of block this is, for the template. */
    default String kind() {
        return getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }

    /** A paragraph. */
    record Text(String text) implements Block {}

    /** A heading within a section. */
    record Heading(String text) implements Block {}

    /** The text of a file, with its layout. */
    record Code(String text) implements Block {}

    /** A bulleted list. */
    record Items(List<String> items) implements Block {
        /** The first items, and a count of the rest. */
        public static Items capped(List<String> items, int cap) {
            List<String> shown = new ArrayList<>(items.subList(0, Math.min(cap, items.size())));
            if (items.size() > cap) {
                shown.add("... and " + (items.size() - cap) + " more.");
            }
            return new Items(shown);
        }
    }

    /**
     * A table.
     *
     * @param columns the headings; one that starts with {@code #} is of a column of numbers
     */
    record Table(List<String> columns, List<List<String>> rows) implements Block {
        /** Starts a table with a row for each item. */
        public static <T> Columns<T> of(List<T> items) {
            return new Columns<>(items, new ArrayList<>(), new ArrayList<>());
        }

        public boolean isNumeric(int column) {
            return columns.get(column).startsWith("#");
        }

        public String heading(int column) {
            return columns.get(column).substring(isNumeric(column) ? 1 : 0);
        }
    }

    /** A table in the making. */
    record Columns<T>(List<T> items, List<String> headings, List<Function<T, String>> cells) {
        public Columns<T> text(String heading, Function<T, String> cell) {
            headings.add(heading);
            cells.add(cell);
            return this;
        }

        public Columns<T> number(String heading, Function<T, String> cell) {
            return text("#" + heading, cell);
        }

        public Table table() {
            return first(items.size());
        }

        /** The table of at most so many items. */
        public Table first(int count) {
            Function<T, List<String>> row =
                    item -> cells.stream().map(cell -> cell.apply(item)).toList();
            return new Table(
                    List.copyOf(headings), items.stream().limit(count).map(row).toList());
        }
    }

    /** A chart. The SVG is markup, in which the charts' builder has escaped all text. */
    record Figure(String svg, String caption) implements Block {}

    /**
     * A map on which a script lets the reader choose what to see.
     *
     * @param data its layers, as JSON without a less-than sign
     * @param leftOut how many layers had no room
     */
    record Explorer(Figure map, String data, int leftOut) implements Block {}

    /** Charts side by side, as many as fit. */
    record Gallery(List<Figure> figures) implements Block {}

    /** Blocks that stay closed until the reader opens them. */
    record Folded(String summary, List<Block> blocks) implements Block {}
}
