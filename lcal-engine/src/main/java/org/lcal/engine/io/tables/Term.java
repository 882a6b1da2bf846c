package org.lcal.engine.io.tables;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lcal.engine.io.problems.Place;

/** What a modeller wrote for a quantity, or one item of a list of such. It may be a heading, a number or a formula. */
public record Term(String text, Place place) {
    /** What may stand beside the columns. Other functions of the library depend on the clock or on chance. */
    private static final Pattern ARITHMETIC =
            Pattern.compile("(?i)(?:[\\d\\s.,()+*/<>=-]|\\b(?:if|min|max)\\b|(?<=[\\d.])e(?=[+-]?\\d))*+");

    /** Headings of classes and of periods, as 15-64, 65+ and <5 are. Nobody writes a constant so. */
    private static final Pattern CLASS =
            Pattern.compile("[\\d.]++ ?(?:- ?[\\d.]++|[+-])|[<>]=? ?[\\d.]++|\\d{4}-\\d\\d-\\d\\d");

    private static final Pattern SEASON = Pattern.compile("(\\d{4})/(?:\\d\\d)?(\\d\\d)");
    private static final Pattern DIFFERENCE = Pattern.compile("([\\d.]++) - ([\\d.]++)");
    private static final Pattern WHOLE = Pattern.compile("\\d++");

    /** A formula taken apart: its columns, and the text before, between and behind them. */
    record Parts(List<String> columns, List<String> between) {
        boolean isArithmetic() {
            return between.stream().allMatch(text -> ARITHMETIC.matcher(text).matches());
        }
    }

    /**
     * A column ends at the bracket that closes its own, unless one of the headings stands there.
     *
     * @param headings those with brackets in them, which need not come in pairs
     */
    Parts parts(Collection<String> headings) {
        List<String> columns = new ArrayList<>();
        List<String> between = new ArrayList<>();
        int from = 0;
        for (int open = text.indexOf('['); open >= 0; open = text.indexOf('[', from)) {
            int start = open + 1;
            int close = headings.stream()
                    .filter(heading -> text.regionMatches(true, start, heading, 0, heading.length())
                            && text.startsWith("]", start + heading.length()))
                    .max(Comparator.comparingInt(String::length))
                    .map(heading -> start + heading.length())
                    .orElseGet(() -> closing(start));
            if (close <= start) {
                break;
            }
            between.add(text.substring(from, open));
            columns.add(text.substring(start, close).strip());
            from = close + 1;
        }
        between.add(text.substring(from));
        return new Parts(columns, between);
    }

    private int closing(int start) {
        int depth = 1;
        for (int k = start; k < text.length(); k++) {
            depth += text.charAt(k) == '[' ? 1 : text.charAt(k) == ']' ? -1 : 0;
            if (depth == 0) {
                return k;
            }
        }
        return -1;
    }

    /** Whether it is worked out if it is no heading. */
    boolean isFormula(Parts parts) {
        return parts.isArithmetic()
                && (!parts.columns().isEmpty() || (text.chars().anyMatch(Character::isDigit) && !isClass()));
    }

    private boolean isClass() {
        Matcher difference = DIFFERENCE.matcher(text);
        if (difference.matches()) {
            return Figures.roughly(difference.group(1)) < Figures.roughly(difference.group(2));
        }
        Matcher season = SEASON.matcher(text);
        return CLASS.matcher(text).matches()
                || (season.matches()
                        && (Integer.parseInt(season.group(1)) + 1) % 100 == Integer.parseInt(season.group(2)));
    }

    boolean isWhole() {
        return WHOLE.matcher(text).matches();
    }
}
