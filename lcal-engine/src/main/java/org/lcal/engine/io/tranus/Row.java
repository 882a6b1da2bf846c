package org.lcal.engine.io.tranus;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.BadInput;
import org.lcal.engine.io.Decimals;
import org.lcal.engine.io.Place;
import org.lcal.engine.io.Problems;

/**
 * One row of Fortran list-directed input.
 *
 * @param from where the row starts in the file's text
 * @param to where it ends, after its slash if it has one
 * @param lines over how many lines it runs
 */
record Row(Section section, Place place, List<Value> values, int from, int to, int lines) {
    private static final Pattern FORTRAN_REAL =
            Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+))(?:[eEdDqQ]([+-]?\\d+)|([+-]\\d+))?");

    /**
     * One value.
     *
     * @param text without quotes, or null if it was left out between commas
     * @param from where it stands in the file's text, or -1 if it shares its place with others, as in {@code 3*0}
     */
    record Value(@Nullable String text, boolean quoted, int from, int to) {}

    int size() {
        return values.size();
    }

    boolean has(int column) {
        return column < values.size() && values.get(column).text() != null;
    }

    String text(int column) {
        String text = column < values.size() ? values.get(column).text() : null;
        if (text == null) {
            throw problem(column, "is missing", "Add it.");
        }
        return text;
    }

    String name(int column) {
        return has(column) ? text(column).stripTrailing() : "";
    }

    int whole(int column) {
        try {
            return Integer.parseInt(text(column));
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
        return parseReal(text(column))
                .orElseThrow(() -> problem(
                        column,
                        "is " + Problems.quote(text(column)) + ", not a number",
                        "Write a number such as 12.5 or 1E-4."));
    }

    /** A finite number in any of Fortran's spellings. */
    static OptionalDouble parseReal(String text) {
        String plain = text;
        if (!Decimals.isPlain(text)) {
            Matcher parts = FORTRAN_REAL.matcher(text);
            if (!parts.matches()) {
                return OptionalDouble.empty();
            }
            String exponent = parts.group(2) != null ? parts.group(2) : parts.group(3);
            plain = parts.group(1) + (exponent == null ? "" : "e" + exponent);
        }
        return Decimals.parse(plain);
    }

    private BadInput problem(int column, String what, String remedy) {
        String hint = remedy;
        if (column == 0 && has(0) && !text(0).matches("[+-]?\\d+")) {
            hint = "If this line is a heading or a comment, remove a line: Tranus skips exactly " + section.skipped()
                    + " before this section's rows.";
        } else if (lines > 1) {
            hint = remedy + " The row runs on over " + lines
                    + " lines; if it should not, complete it or end it with /.";
        }
        return new BadInput(
                place, "In section " + section.number + ", " + section.column(column) + " " + what + ".", hint);
    }
}
