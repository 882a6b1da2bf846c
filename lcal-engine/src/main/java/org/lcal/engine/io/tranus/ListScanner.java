package org.lcal.engine.io.tranus;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.lcal.engine.io.BadInput;
import org.lcal.engine.io.Ids;
import org.lcal.engine.io.Place;
import org.lcal.engine.io.Problems;

/** Splits the text of a Tranus file into lines, and lines into rows of Fortran list-directed values. */
final class ListScanner {
    /** More values than a row can use: the sub-zones of one parent, with their names. */
    private static final int MAX_VALUES = 2 * Ids.MAX_ZONES + 1;

    private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d\\s+[+-]?\\d+,\\d");

    private final String text;
    private final Place file;
    private int start;
    private int end = -1;
    private int next;
    private int number;
    private int at;

    ListScanner(String text, Place file) {
        this.text = text;
        this.file = file;
        nextLine();
    }

    boolean atEnd() {
        return start >= text.length();
    }

    /** Where the current line starts in the text. */
    int offset() {
        return start;
    }

    Place place() {
        return file.at(atEnd() ? Math.max(1, number - 1) : number);
    }

    String line() {
        return text.substring(start, end);
    }

    /** Whether the current line is a rule as Tranus knows it: dashes in columns 3 to 8. */
    boolean atRule() {
        return end - start >= 8 && text.startsWith("------", start + 2);
    }

    void nextLine() {
        if (end >= 0 && atEnd()) {
            return;
        }
        start = next;
        end = start;
        while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        next = Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
        at = start;
        number++;
    }

    /** Moves past blank lines, and returns whether a row follows. */
    boolean atRow() {
        while (!atEnd() && skipBlanks() == end) {
            nextLine();
        }
        return !atEnd() && !atRule();
    }

    private int skipBlanks() {
        while (at < end && isBlank(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private static boolean isBlank(char c) {
        return c == ' ' || c == '\t';
    }

    /** Reads one row and moves to the line after it, also if the row is bad. */
    Row row(Section section) {
        Place place = place();
        int width = section.width > 0 ? section.width : MAX_VALUES;
        int from = skipBlanks();
        int firstLine = number;
        List<Row.Value> values = new ArrayList<>();
        boolean afterValue = false;
        while (values.size() < width) {
            if (skipBlanks() == end) {
                nextLine();
                if (!atRow()) {
                    throw new BadInput(
                            place,
                            "The row " + Problems.quote(text.substring(from, Math.min(start, from + 200)))
                                    + " is not complete when section " + section.number
                                    + " ends, and Tranus would drop it.",
                            section.width > 0
                                    ? "Give all " + width + " values, or end the row with /."
                                    : "End each row with /.");
                }
            }
            char c = text.charAt(at);
            if (c == '/') {
                at++;
                break;
            }
            if (c == ',') {
                at++;
                if (!afterValue) {
                    values.add(new Row.Value(null, false, -1, -1));
                }
            } else {
                readValue(values, width);
            }
            afterValue = c != ',';
        }
        Row row = new Row(section, place, values, from, at, number - firstLine + 1);
        boolean split = at < end
                && values.size() == width
                && DECIMAL_COMMA.matcher(line()).find()
                && hasSurplusNumber();
        nextLine();
        if (split) {
            throw new BadInput(
                    place,
                    "The row seems to have decimal commas, which Tranus takes as separators.",
                    "Write decimal points.");
        }
        return row;
    }

    private boolean hasSurplusNumber() {
        return text.substring(at, end).matches("[\\s,]+\\d.*");
    }

    private void readValue(List<Row.Value> values, int width) {
        int digits = at;
        while (digits < end && digits - at < 9 && text.charAt(digits) >= '0' && text.charAt(digits) <= '9') {
            digits++;
        }
        if (digits == at || digits == end || text.charAt(digits) != '*') {
            values.add(single());
            return;
        }
        int repeats = Integer.parseInt(text, at, digits, 10);
        if (repeats == 0) {
            throw abandonLine("A value is repeated 0 times.", "Write a count of 1 or more before the *.");
        }
        at = digits + 1;
        Row.Value value = at == end || isSeparator(text.charAt(at)) ? new Row.Value(null, false, -1, -1) : single();
        for (int k = 0; k < repeats && values.size() < width; k++) {
            values.add(new Row.Value(value.text(), value.quoted(), -1, -1));
        }
    }

    private Row.Value single() {
        int from = at;
        char quote = text.charAt(at);
        if (quote != '\'' && quote != '"') {
            while (at < end && !isSeparator(text.charAt(at))) {
                at++;
            }
            return new Row.Value(text.substring(from, at), false, from, at);
        }
        StringBuilder name = new StringBuilder();
        for (at++; at < end; at++) {
            if (text.charAt(at) == quote && (++at == end || text.charAt(at) != quote)) {
                if (at < end && !isSeparator(text.charAt(at))) {
                    break;
                }
                return new Row.Value(name.toString(), true, from, at);
            }
            name.append(text.charAt(at));
        }
        throw abandonLine(
                "The name " + Problems.quote(text.substring(from + 1, end)) + " is not closed by a quote and a blank.",
                "Close it on the same line, and double any quote inside it.");
    }

    private BadInput abandonLine(String what, String remedy) {
        Place place = place();
        nextLine();
        return new BadInput(place, what, remedy);
    }

    private static boolean isSeparator(char c) {
        return isBlank(c) || c == ',' || c == '/';
    }
}
