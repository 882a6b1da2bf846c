package org.lcal.engine.io.tranus;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.builders.Ids;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.io.problems.Problems;

/** Splits the text of a Tranus file into lines, and lines into rows of Fortran list-directed values. */
final class ListScanner {
    /** More values than a row can use: the sub-zones of one parent, with their names. */
    private static final int MAX_VALUES = 2 * Ids.MAX_ZONES + 1;

    private static final Pattern SURPLUS = Pattern.compile("[\\s,]+[+-]?\\.?\\d");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d\\s+[+-]?\\d+,\\d");

    private final String text;
    private final Place file;
    private int start;
    private int end = -1;
    private int next;
    private int feed = -1;
    private int carriageReturn = -1;
    private int number;
    private int at;
    private int[] spans = new int[32];
    private int count;
    private boolean repeats;
    private @Nullable Problem surplus;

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
        feed = feed >= start ? feed : indexOrEnd('\n');
        carriageReturn = carriageReturn >= start ? carriageReturn : indexOrEnd('\r');
        end = Math.min(feed, carriageReturn);
        next = Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
        at = start;
        number++;
    }

    private int indexOrEnd(char c) {
        int index = text.indexOf(c, start);
        return index < 0 ? text.length() : index;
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
        count = 0;
        repeats = false;
        boolean afterValue = false;
        while (count < width) {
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
                    add(-1, -1);
                }
            } else {
                readValue(width);
            }
            afterValue = c != ',';
        }
        Row row = new Row(
                section,
                place,
                text,
                Arrays.copyOf(spans, 2 * count),
                new Row.Extent(from, at, number - firstLine + 1, repeats));
        boolean more = at < end && count == width && text.charAt(at - 1) != '/' && hasSurplusNumber();
        boolean split = more && DECIMAL_COMMA.matcher(line()).find();
        if (more && !split) {
            surplus = new Problem(
                    place,
                    "The row has more than the " + width + " values of section " + section.number + ", and "
                            + Problems.quote(text.substring(at, end)) + " is left over.",
                    "Look for a blank or a comma inside a number, which shifts every value after it. Otherwise remove the surplus.");
        }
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
        return SURPLUS.matcher(text).region(at, end).lookingAt();
    }

    /** A warning if the last row went on with numbers that Tranus ignores. */
    Optional<Problem> takeSurplus() {
        Optional<Problem> taken = Optional.ofNullable(surplus);
        surplus = null;
        return taken;
    }

    private void add(int from, int to) {
        spans = 2 * count < spans.length ? spans : Arrays.copyOf(spans, 2 * spans.length);
        spans[2 * count] = from;
        spans[2 * count++ + 1] = to;
    }

    private void readValue(int width) {
        int from = at;
        while (at < end && at - from < 9 && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        if (at == from || at == end || text.charAt(at) != '*') {
            add(from, skipValue(from));
            return;
        }
        int times = Integer.parseInt(text, from, at, 10);
        if (times == 0) {
            throw abandonLine("A value is repeated 0 times.", "Write a count of 1 or more before the *.");
        }
        repeats = true;
        int first = ++at;
        int stop = at == end || isSeparator(text.charAt(at)) ? -1 : skipValue(first);
        for (int k = 0; k < times && count < width; k++) {
            add(stop < 0 ? -1 : first, stop);
        }
    }

    /** Moves to the end of the value that starts at an offset, and returns that end. */
    private int skipValue(int from) {
        char quote = text.charAt(from);
        if (quote != '\'' && quote != '"') {
            while (at < end && !isSeparator(text.charAt(at))) {
                at++;
            }
            return at;
        }
        for (at++; at < end; at++) {
            if (text.charAt(at) == quote && (++at == end || text.charAt(at) != quote)) {
                if (at < end && !isSeparator(text.charAt(at))) {
                    break;
                }
                return at;
            }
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
