package org.lcal.engine.io.tables;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.io.names.Codes;

/**
 * The names of a table's columns. Under several heading rows, a column goes by its cell in each of them, and by those
 * cells together.
 */
public final class Headings {
    /** A longer text is a title, and a copy of it for each column would take time with the square of the line. */
    private static final int LONGEST_SPANNING = 200;

    /** How well a name fits a heading, best first. */
    public enum Match {
        EXACT,
        SPELT_OTHERWISE,
        IN_ANOTHER_ROW,
        WITHOUT_ITS_UNIT
    }

    /** The columns that a name fits best. */
    record Found(Match match, List<Integer> columns) {}

    private final List<List<String>> rows;
    private final int main;
    private final List<String> full = new ArrayList<>();
    private final Map<Match, Map<String, List<Integer>>> indices = new EnumMap<>(Match.class);

    /** The main row is the one that most of the model's names were found in. */
    Headings(List<List<String>> rows, int main) {
        this.rows = rows;
        this.main = main;
        int width = rows.stream().mapToInt(List::size).max().orElse(0);
        String[] spanning = new String[rows.size()];
        for (int k = 0; k < width; k++) {
            List<String> path = new ArrayList<>();
            for (int r = 0; r < rows.size(); r++) {
                String cell = cell(r, k);
                if (r == main) {
                    add(Match.EXACT, Codes.normal(cell), k);
                    add(Match.SPELT_OTHERWISE, HeadingKey.of(cell), k);
                } else if (Codes.id(cell).isEmpty() || Figures.isYear(cell)) {
                    add(Match.IN_ANOTHER_ROW, HeadingKey.of(cell), k);
                }
                // A merged cell is saved in its first column alone.
                spanning[r] = cell.isEmpty() && k > 1 && r < rows.size() - 1 && spanning[r].length() <= LONGEST_SPANNING
                        ? spanning[r]
                        : cell;
                if (!spanning[r].isEmpty()) {
                    path.add(spanning[r]);
                }
            }
            full.add(String.join(" ", path));
            add(Match.IN_ANOTHER_ROW, HeadingKey.of(full.get(k)), k);
        }
    }

    private String cell(int row, int column) {
        return column < rows.get(row).size() ? rows.get(row).get(column) : "";
    }

    private void add(Match match, String key, int column) {
        if (!key.isEmpty()) {
            List<Integer> columns = indices.computeIfAbsent(match, own -> new HashMap<>())
                    .computeIfAbsent(key, own -> new ArrayList<>());
            if (columns.isEmpty() || columns.get(columns.size() - 1) != column) {
                columns.add(column);
            }
        }
    }

    int width() {
        return full.size();
    }

    boolean hasSeveralRows() {
        return rows.size() > 1;
    }

    /** A column's name for messages. */
    String name(int column) {
        return cell(main, column).isEmpty() ? fullName(column) : cell(main, column);
    }

    /** Its cells in all the heading rows. */
    String fullName(int column) {
        return column < width() ? full.get(column) : "";
    }

    /** Every name of every column. */
    List<String> all() {
        return IntStream.range(0, width())
                .boxed()
                .flatMap(this::names)
                .distinct()
                .toList();
    }

    Stream<String> names(int column) {
        return IntStream.rangeClosed(0, rows.size())
                .mapToObj(r -> r < rows.size() ? cell(r, column) : fullName(column))
                .filter(name -> !name.isEmpty());
    }

    /** The further columns over which a column's cell in the main row stands, but for those of percentages. */
    List<Integer> spanned(int column) {
        List<Integer> spanned = new ArrayList<>();
        boolean hasRowBelow = main < rows.size() - 1;
        for (int k = column + 1; hasRowBelow && k < width() && cell(main, k).isEmpty(); k++) {
            String below = cell(rows.size() - 1, k);
            if (!below.isEmpty() && !below.contains("%")) {
                spanned.add(k);
            }
        }
        return spanned;
    }

    /** The unit is a sign that the heading may have although the name lacks it. */
    Optional<Found> find(String name, IntPredicate unit) {
        String key = HeadingKey.of(name);
        for (Match match : indices.keySet()) {
            List<Integer> columns =
                    indices.getOrDefault(match, Map.of()).get(match == Match.EXACT ? Codes.normal(name) : key);
            if (columns != null) {
                return Optional.of(new Found(match, columns));
            }
        }
        List<Integer> withUnit = indices.getOrDefault(Match.SPELT_OTHERWISE, Map.of()).entrySet().stream()
                .filter(heading -> !key.isEmpty()
                        && HeadingKey.without(heading.getKey(), unit).equals(key))
                .flatMap(heading -> heading.getValue().stream())
                .sorted()
                .toList();
        return withUnit.isEmpty() ? Optional.empty() : Optional.of(new Found(Match.WITHOUT_ITS_UNIT, withUnit));
    }
}
