package org.lcal.engine.io.tables;

import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.Decimals;

/**
 * How one CSV file separates cells and writes numbers.
 *
 * @param mark the decimal mark that the file is seen to use, or 0 if it gives no sign
 */
record Dialect(char delimiter, char mark) {
    static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][+-]?\\d+)?");

    /** A number such as 1,234 or 1.234, whose mark could as well group thousands. */
    private static final Pattern TWO_FACED = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    static CSVFormat format(char delimiter) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(delimiter != '\t')
                .get();
    }

    /** Takes the decimal mark from the first cell of a sample that can be read in only one way. */
    static Dialect of(char delimiter, Stream<String> sample) {
        return new Dialect(
                delimiter,
                sample.filter(cell -> NUMBER.matcher(cell).matches()
                                && markOf(cell) != 0
                                && !TWO_FACED.matcher(cell).matches())
                        .map(Dialect::markOf)
                        .findFirst()
                        .orElse((char) 0));
    }

    private static char markOf(String cell) {
        return cell.indexOf('.') >= 0 ? '.' : cell.indexOf(',') >= 0 ? ',' : 0;
    }

    /** The subject starts a message, as in "The price". */
    double number(String cell, Place place, Supplier<String> subject) {
        char own = markOf(cell);
        double value = Decimals.plain(cell, 0, cell.length());
        if (Double.isNaN(value) && NUMBER.matcher(cell).matches()) {
            value = Decimals.parse(cell.replace(',', '.'));
        }
        if (Double.isNaN(value)) {
            throw new BadInput(
                    place,
                    subject.get() + " is " + (cell.isEmpty() ? "empty" : Problems.quote(cell) + ", not a number") + ".",
                    "Write a plain number, without units or thousands separators.");
        }
        char usual = delimiter == ';' ? ',' : delimiter == ',' ? '.' : 0;
        if (own != 0
                && own != mark
                && (mark != 0 || (own != usual && TWO_FACED.matcher(cell).matches()))) {
            throw new BadInput(
                    place,
                    subject.get() + ", " + Problems.quote(cell) + ", is ambiguous: '" + own
                            + "' could be the decimal mark or group thousands"
                            + (mark != 0 ? ", and other numbers here have the decimal mark '" + mark + "'." : "."),
                    "Save the table with one decimal mark and no thousands separators.");
        }
        return value;
    }
}
