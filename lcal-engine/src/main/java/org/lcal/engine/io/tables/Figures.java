package org.lcal.engine.io.tables;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lcal.engine.io.text.Decimals;

/** First looks at a cell, which tell data from what stands around them. {@link Dialect} reads the numbers that count. */
final class Figures {
    private static final Pattern YEAR = Pattern.compile("(?:19|20)\\d\\d");

    /** A footnote's sign or a flag in brackets, as in {@code 12*} and {@code 12 [p]}. */
    private static final Pattern FLAGGED = Pattern.compile(
            "([+-]?[\\d.,]++(?:['\u2019\\h][\\d.,]++)*+) ?(?:[*\u2020\u2021]{1,3}|\\[(?:[a-z]|note \\d{1,2})])");

    private Figures() {}

    /** Whether a cell is meant as a number, even one that cannot be read, such as {@code 1 500}. */
    static boolean isFigure(String cell) {
        return !Double.isNaN(roughly(cell))
                || (cell.chars().anyMatch(Character::isDigit) && cell.chars().noneMatch(Character::isLetter));
    }

    static boolean isYear(String cell) {
        return YEAR.matcher(cell).matches();
    }

    /** A cell's number, with a comma as a decimal mark; NaN if it has none. */
    static double roughly(String cell) {
        String number = unflagged(cell);
        return Dialect.NUMBER.matcher(number).matches() ? Decimals.parse(number.replace(',', '.')) : Double.NaN;
    }

    /** Without a flag behind the number, and with a plain minus. */
    static String unflagged(String cell) {
        String plain = cell.replace('\u2212', '-');
        Matcher flagged = FLAGGED.matcher(plain);
        return flagged.matches() ? flagged.group(1) : plain;
    }

    /** The pattern of a code, with A for each run of letters and 9 for each of digits: A9 for E02000001. */
    static String shape(String code) {
        StringBuilder shape = new StringBuilder();
        code.codePoints()
                .map(point -> Character.isDigit(point) ? '9' : Character.isLetter(point) ? 'A' : point)
                .forEach(kind -> {
                    if (shape.isEmpty() || shape.charAt(shape.length() - 1) != kind) {
                        shape.appendCodePoint(kind);
                    }
                });
        return shape.toString();
    }

    /** The most frequent of some shapes, and of those the first; empty if there are none. */
    static String usual(Stream<String> shapes) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        shapes.forEach(shape -> counts.merge(shape, 1, Integer::sum));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
    }
}
