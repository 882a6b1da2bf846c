package org.lcal.engine.io.tables;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.Decimals;
import org.lcal.engine.io.text.MissingValue;

/** How one CSV file separates cells and writes numbers. */
final class Dialect {
    static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

    static final Pattern NUMBER = Pattern.compile("[+-]?(?:\\d++(?:[.,]\\d*+)?|[.,]\\d++)(?:[eE][+-]?\\d++)?");

    private final char delimiter;
    private final Consumer<Predicate<List<String>>> rows;
    private final Problems problems;
    private final BitSet withWholeNumbers = new BitSet();
    private boolean surveyed;
    private boolean warned;

    /** The decimal mark that the file is seen to use, or 0 if it gives no sign. */
    private char mark;

    /** The rows below the header are handed to a test for as long as it holds. */
    Dialect(char delimiter, Consumer<Predicate<List<String>>> rows, Problems problems) {
        this.delimiter = delimiter;
        this.rows = rows;
        this.problems = problems;
    }

    char delimiter() {
        return delimiter;
    }

    static CSVFormat format(char delimiter) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(delimiter != '\t')
                .get();
    }

    /** Takes the decimal mark from the first cell that can be read in only one way. */
    private void survey() {
        surveyed = true;
        rows.accept(cells -> {
            for (int k = 0; k < cells.size() && mark == 0; k++) {
                String cell = cells.get(k);
                if (NUMBER.matcher(cell).matches()
                        && !Decimals.TWO_FACED.matcher(cell).matches()) {
                    mark = markOf(cell);
                    withWholeNumbers.set(k);
                }
            }
            return mark == 0;
        });
    }

    private static char markOf(String cell) {
        return cell.indexOf('.') >= 0 ? '.' : cell.indexOf(',') >= 0 ? ',' : 0;
    }

    /** The subject starts a message, as in "The price". The remedy is for a cell without a value. */
    double number(String cell, int column, Place place, Supplier<String> subject, String ifMissing) {
        return number(cell, column, place, subject, ifMissing, false);
    }

    /** Of a table that is listed in model.yaml, whose keys can say how it writes numbers. */
    double published(String cell, int column, Place place, Supplier<String> subject) {
        return number(cell, column, place, subject, "", true);
    }

    private double number(
            String cell, int column, Place place, Supplier<String> subject, String ifMissing, boolean hasKeys) {
        double value = Decimals.plain(cell, 0, cell.length());
        if (Double.isNaN(value) && NUMBER.matcher(cell).matches()) {
            value = Decimals.parse(cell.replace(',', '.'));
        }
        if (Double.isNaN(value)) {
            throw cell.isEmpty() || MissingValue.is(cell)
                    ? new BadInput(
                            place,
                            subject.get() + " is "
                                    + (cell.isEmpty()
                                            ? "empty"
                                            : Problems.quote(cell) + ", which marks a missing value")
                                    + ".",
                            ifMissing)
                    : new BadInput(
                            place,
                            subject.get() + " is " + Problems.quote(cell) + ", not a number.",
                            hasKeys
                                    ? Notation.remedy(cell)
                                    : "Write a plain number, without units or thousands separators.");
        }
        char own = markOf(cell);
        if (own != 0 && !surveyed) {
            survey();
        }
        if (own != 0 && own != mark) {
            doubt(cell, own, column, place, subject, hasKeys);
        }
        return value;
    }

    /**
     * A column in which every number has three decimals, with the mark that goes with the delimiter, was written with a
     * fixed format.
     */
    private void doubt(String cell, char own, int column, Place place, Supplier<String> subject, boolean hasKeys) {
        String doubt = subject.get() + ", " + Problems.quote(cell) + ", is ambiguous: '" + own
                + "' could be the decimal mark or group thousands";
        String remedy = Notation.Thousands.in(cell)
                        .filter(any -> hasKeys)
                        .map(Notation::ifGrouped)
                        .orElse(
                                "Save the table with one decimal mark and no thousands separators. If it groups thousands, write "
                                        + cell.replace(String.valueOf(own), "") + ".")
                + " If it is a decimal, write "
                + cell + "0.";
        if (mark != 0 || withWholeNumbers.get(column) || own != (delimiter == ';' ? ',' : delimiter == ',' ? '.' : 0)) {
            throw new BadInput(
                    place,
                    doubt + (mark != 0 ? ", and other numbers here have the decimal mark '" + mark + "'." : "."),
                    remedy);
        }
        if (!warned) {
            problems.warn(
                    place,
                    doubt + ". It was read as a decimal, since every number of its column has three decimals.",
                    remedy);
        }
        warned = true;
    }
}
