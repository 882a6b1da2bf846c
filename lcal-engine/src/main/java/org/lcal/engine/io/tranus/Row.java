package org.lcal.engine.io.tranus;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.Decimals;
import org.lcal.engine.io.text.MissingValue;

/**
 * One row of Fortran list-directed input. Values stay in the file's text until asked for, since there are hundreds of
 * thousands.
 */
final class Row {
    private static final Pattern FORTRAN_REAL =
            Pattern.compile("([+-]?(?:\\d++\\.?\\d*+|\\.\\d+))(?:[eEdDqQ]([+-]?\\d+)|([+-]\\d+))?");

    private final Section section;
    private final Place place;
    private final String source;
    private final int[] spans;
    private final Extent extent;

    /**
     * Where a row stands in the file's text.
     *
     * @param to after its slash, if it has one
     * @param lines over how many lines it runs
     * @param repeats whether some of its values share one text, as in {@code 3*0}
     */
    record Extent(int from, int to, int lines, boolean repeats) {}

    /** The spans are the start and the end of each value in the source; both are -1 for one left out between commas. */
    Row(Section section, Place place, String source, int[] spans, Extent extent) {
        this.section = section;
        this.place = place;
        this.source = source;
        this.spans = spans;
        this.extent = extent;
    }

    Section section() {
        return section;
    }

    Place place() {
        return place;
    }

    Extent extent() {
        return extent;
    }

    int size() {
        return spans.length / 2;
    }

    boolean has(int column) {
        return column < size() && from(column) >= 0;
    }

    int from(int column) {
        return spans[2 * column];
    }

    int to(int column) {
        return spans[2 * column + 1];
    }

    /** Without its quotes. */
    String text(int column) {
        if (!has(column)) {
            throw problem(column, "is missing", "Add it.");
        }
        String text = source.substring(from(column), to(column));
        String quote = text.substring(0, 1);
        return quote.equals("'") || quote.equals("\"")
                ? text.substring(1, text.length() - 1).replace(quote + quote, quote)
                : text;
    }

    String name(int column) {
        return has(column) ? text(column).stripTrailing() : "";
    }

    int whole(int column) {
        try {
            return has(column)
                    ? Integer.parseInt(source, from(column), to(column), 10)
                    : Integer.parseInt(text(column));
        } catch (NumberFormatException e) {
            throw problem(column, "is " + Problems.quote(text(column)) + ", not a whole number", "Correct it.");
        }
    }

    int whole(int column, int absent) {
        return has(column) ? whole(column) : absent;
    }

    double number(int column) {
        return number(column, 0);
    }

    double number(int column, double absent) {
        if (!has(column)) {
            return absent;
        }
        double value = parseReal(source, from(column), to(column));
        if (Double.isNaN(value)) {
            throw problem(
                    column,
                    "is " + Problems.quote(text(column))
                            + (MissingValue.is(text(column)) ? ", which marks a missing value" : ", not a number"),
                    "Write a number such as 12.5 or 1E-4.");
        }
        return value;
    }

    /** A finite number in any of Fortran's spellings, else NaN. */
    static double parseReal(String text, int from, int to) {
        double plain = Decimals.plain(text, from, to);
        Matcher parts = Double.isNaN(plain) ? FORTRAN_REAL.matcher(text).region(from, to) : null;
        if (parts == null || !parts.matches()) {
            return plain;
        }
        String exponent = parts.group(2) != null ? parts.group(2) : parts.group(3);
        return Decimals.parse(parts.group(1) + (exponent == null ? "" : "e" + exponent));
    }

    private BadInput problem(int column, String what, String remedy) {
        String hint = remedy;
        if (column == 0 && has(0) && !text(0).matches("[+-]?\\d+")) {
            hint = "If this line is a heading or a comment, remove a line: Tranus skips exactly " + section.skipped()
                    + " before this section's rows.";
        } else if (extent.lines() > 1) {
            hint = remedy + " The row runs on over " + extent.lines()
                    + " lines; if it should not, complete it or end it with /.";
        }
        return new BadInput(
                place, "In section " + section.number + ", " + section.column(column) + " " + what + ".", hint);
    }
}
