package org.lcal.engine.io.tables;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;

/** The rows that a table's key {@code where} selects. A year stands for the dates in it, unless rows have the year itself. */
final class Selection {
    /** With the year first or last, as offices and spreadsheets write them. */
    private static final Pattern DATE = Pattern.compile("(\\d{4})[-/]\\d\\d[-/]\\d\\d(?:[T /].*+)?"
            + "|(?:\\d{1,2}[./-]\\d{1,2}[./-]|\\d{1,2}[ -]\\p{L}{3,9}[ -]|\\p{L}{3,9} \\d{1,2}, )(\\d{4})");

    /** A year, or a period that starts with one, as 2011/12 and 2011-Q1 do. */
    private static final Pattern PERIOD = Pattern.compile("(?:19|20)\\d\\d(?:\\D.{0,10})?");

    /** A column with more values than this is no category, and its first values serve as well in a message. */
    private static final int MOST_REMEMBERED = 10_000;

    /** Enough for a generation of years. */
    private static final int MOST_LISTED = 30;

    private final List<Condition> conditions = new ArrayList<>();

    private static final class Condition {
        final Reference heading;
        final int column;
        final List<String> values;
        final Set<String> keys = new LinkedHashSet<>();

        /** What the rows have that meet the conditions before this one, each with its key. */
        final Map<String, String> seen = new LinkedHashMap<>();

        final Set<String> exact = new LinkedHashSet<>();
        final Set<String> years = new LinkedHashSet<>();

        Condition(Reference heading, int column, List<String> values) {
            this.heading = heading;
            this.column = column;
            this.values = values;
            values.forEach(value -> keys.add(key(value)));
        }

        boolean admits(String cell) {
            String key = keyOf(cell);
            if (keys.contains(key)) {
                exact.add(key);
                return true;
            }
            String year = yearOf(cell);
            if (!year.isEmpty() && keys.contains(year)) {
                years.add(year);
                return true;
            }
            return false;
        }

        String keyOf(String cell) {
            return seen.size() < MOST_REMEMBERED || seen.containsKey(cell)
                    ? seen.computeIfAbsent(cell, Selection::key)
                    : key(cell);
        }
    }

    Selection(Map<Reference, List<String>> where, ToIntFunction<Reference> column) {
        where.forEach((heading, values) -> conditions.add(new Condition(heading, column.applyAsInt(heading), values)));
    }

    /** In any letter case, and 2011.0 as 2011. Padding counts, since 01 and 001 may be two classes. */
    private static String key(String value) {
        String text = Codes.normal(value).toLowerCase(Locale.ROOT);
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    /** Empty for a cell that is no date. */
    private static String yearOf(String cell) {
        Matcher date = DATE.matcher(cell);
        return date.matches() ? date.group(date.start(1) >= 0 ? 1 : 2) : "";
    }

    boolean selectsBy(int column) {
        return conditions.stream().anyMatch(condition -> condition.column == column);
    }

    /** The number of conditions. */
    int size() {
        return conditions.size();
    }

    int column(int condition) {
        return conditions.get(condition).column;
    }

    String heading(int condition) {
        return conditions.get(condition).heading.text();
    }

    /** Whether a condition names a year or a date. */
    boolean isOfTime(int condition) {
        return conditions.get(condition).keys.stream()
                .anyMatch(key -> PERIOD.matcher(key).matches() || !yearOf(key).isEmpty());
    }

    boolean meets(int condition, String cell) {
        Set<String> keys = conditions.get(condition).keys;
        return keys.contains(key(cell)) || (!yearOf(cell).isEmpty() && keys.contains(yearOf(cell)));
    }

    /** Whether a row may be selected. */
    boolean admits(CsvFile.Line line) {
        for (Condition condition : conditions) {
            if (!condition.admits(line.cell(condition.column))) {
                return false;
            }
        }
        return true;
    }

    /** Of the admitted rows, without those of dates where others of their group have the year itself. */
    List<CsvFile.Line> narrow(List<CsvFile.Line> lines, Function<CsvFile.Line, String> group) {
        List<CsvFile.Line> kept = lines;
        for (Condition condition : conditions) {
            if (!condition.years.isEmpty()) {
                Set<List<String>> exact = kept.stream()
                        .map(line -> List.of(group.apply(line), condition.keyOf(line.cell(condition.column))))
                        .collect(Collectors.toSet());
                kept = kept.stream()
                        .filter(line -> {
                            String cell = line.cell(condition.column);
                            return condition.keys.contains(condition.keyOf(cell))
                                    || !exact.contains(List.of(group.apply(line), yearOf(cell)));
                        })
                        .toList();
            }
        }
        return kept;
    }

    /** Fails at the first value that no row has. */
    void requireRows(String file) {
        List<String> before = new ArrayList<>();
        for (Condition condition : conditions) {
            for (String value : condition.values) {
                if (!condition.exact.contains(key(value)) && !condition.years.contains(key(value))) {
                    List<String> seen = condition.seen.keySet().stream()
                            .filter(cell -> !cell.isEmpty())
                            .sorted()
                            .toList();
                    throw new BadInput(
                            condition.heading.place(),
                            file + " has no row with " + Problems.quote(value) + " in the column "
                                    + Problems.quote(condition.heading.text())
                                    + (before.isEmpty()
                                            ? ""
                                            : " among those selected by " + String.join(" and ", before))
                                    + ". "
                                    + (seen.isEmpty()
                                            ? "The column is empty."
                                            : "The values there are " + listed(seen) + "."),
                            (Figures.isFigure(value) ? "" : Reference.suggest(value, seen)) + "Select one of them.");
                }
            }
            before.add(condition.heading.text());
        }
    }

    /** Of too many values, the first ones and the last. */
    static String listed(List<String> values) {
        List<String> quoted = values.stream().map(Problems::quote).toList();
        return quoted.size() <= MOST_LISTED
                ? String.join(", ", quoted)
                : String.join(", ", quoted.subList(0, MOST_LISTED - 1)) + " and " + (quoted.size() - MOST_LISTED + 1)
                        + " more, up to " + quoted.get(quoted.size() - 1);
    }
}
