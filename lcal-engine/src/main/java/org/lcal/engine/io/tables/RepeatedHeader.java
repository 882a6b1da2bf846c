package org.lcal.engine.io.tables;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;

/** Watches for a header among the rows, as where two tables were joined, under which the columns are other ones. */
final class RepeatedHeader {
    private final Headings headings;
    private final BitSet needed;
    private final int zoneColumn;
    private final TableKeys table;
    private final Problems problems;
    private final Set<String> names;
    private final Set<String> keys;

    /** It matters only once figures follow, since a footnote may list the headings too. */
    private CsvFile.@Nullable Line pending;

    RepeatedHeader(Headings headings, BitSet needed, int zoneColumn, TableKeys table, Problems problems) {
        this.headings = headings;
        this.needed = needed;
        this.zoneColumn = zoneColumn;
        this.table = table;
        this.problems = problems;
        names = new HashSet<>(headings.all());
        keys = names.stream().map(HeadingKey::of).filter(key -> !key.isEmpty()).collect(Collectors.toSet());
    }

    /** Takes each line in turn, and says whether it is a header. */
    boolean isHeader(CsvFile.Line line) {
        if (repeats(line)) {
            pending = pending == null && differs(line) ? line : pending;
            return true;
        }
        if (pending != null
                && !line.cell(zoneColumn).endsWith(":")
                && needed.stream()
                        .anyMatch(k -> k != zoneColumn && !Double.isNaN(Figures.roughly(table.plain(line.cell(k)))))) {
            report(pending);
            pending = null;
        }
        return false;
    }

    private boolean repeats(CsvFile.Line line) {
        for (String cell : line.cells()) {
            if (!names.contains(cell) && Figures.isFigure(cell)) {
                return false;
            }
        }
        List<String> found = line.cells().stream()
                .filter(cell -> keys.contains(HeadingKey.of(cell)))
                .distinct()
                .toList();
        return found.size() > 1
                && (line.cell(zoneColumn).isEmpty() || !found.stream().allMatch(Figures::isFigure));
    }

    private boolean differs(CsvFile.Line line) {
        return needed.stream().anyMatch(k -> isMoved(line, k) || isRenamed(line, k));
    }

    private boolean isNameOf(int column, String cell) {
        return headings.names(column).map(HeadingKey::of).anyMatch(HeadingKey.of(cell)::equals);
    }

    private boolean isMoved(CsvFile.Line line, int column) {
        String own = HeadingKey.of(headings.name(column));
        return !isNameOf(column, line.cell(column))
                && (keys.contains(HeadingKey.of(line.cell(column)))
                        || (line.cells().stream().map(HeadingKey::of).anyMatch(own::equals)
                                && !own.isEmpty()
                                && !(line.cell(column).isEmpty() && headings.hasSeveralRows())));
    }

    /** The title of a section may stand above its zones. */
    private boolean isRenamed(CsvFile.Line line, int column) {
        return column != zoneColumn && !line.cell(column).isEmpty() && !isNameOf(column, line.cell(column));
    }

    private void report(CsvFile.Line header) {
        needed.stream().filter(k -> isMoved(header, k)).findFirst().ifPresent(k -> {
            throw new BadInput(
                    header.place(),
                    "The header is repeated with its columns in another order: " + change(header, k),
                    "Give all parts of the table the same order of columns.");
        });
        needed.stream()
                .filter(k -> isRenamed(header, k))
                .findFirst()
                .ifPresent(k -> problems.warn(
                        header.place(),
                        "The header is repeated, but " + change(header, k) + " The two are read as one column.",
                        "If they are one, give them the same heading. If not, put the parts in separate files."));
    }

    private String change(CsvFile.Line header, int column) {
        return "it has " + Problems.quote(header.cell(column)) + " where the first has "
                + Problems.quote(headings.name(column)) + ".";
    }
}
