package org.lcal.engine.io.tables;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.names.ZoneNames;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;

/** A CSV table with a number for pairs of zones. It may cover more zones than the scenario has. */
public final class PairTable {
    /** A square table may have any one of the signs of a long table. */
    private static final int SIGNS_OF_LONG = 2;

    private final InputFile file;
    private final ZoneNames zones;
    private final String ifMissing;

    /** Takes one cell, with what {@link ZoneNames#find} makes of its row and its column. Its number may be refused. */
    public interface Cells {
        void add(Place place, int row, int column, String text, DoubleSupplier number);
    }

    /** The remedy is for a pair without a value. */
    public PairTable(InputFile file, ZoneNames zones, String ifMissing) {
        this.file = file;
        this.zones = zones;
        this.ifMissing = ifMissing;
    }

    /**
     * Reads a matrix with a zone at the head of each column and at the start of each row, and returns false if the file
     * is none. Empty cells are passed over. Stops at the first problem.
     */
    public boolean readSquare(Cells cells) {
        // Whole numbers in a data row look like ids too, so the header is the first line that has most of the zones or
        // is mostly zones.
        CsvFile csv = CsvFile.open(
                        file, line -> 2 * named(line).count() > Math.min(zones.count(), line.size() - 1) ? 1 : 0)
                .filter(found -> !isRowOfLongTable(found))
                .orElse(null);
        if (csv == null) {
            return false;
        }
        int[] columns = csv.header.cells().stream()
                .skip(1)
                .mapToInt(cell -> zones.find(cell, csv.header.place()))
                .toArray();
        csv.forEach(line -> {
            csv.requireFitting(line);
            int row = zones.find(line.cell(0), line.place());
            for (int k = 1; k < line.cells().size(); k++) {
                int column = k;
                String text = line.cell(k);
                if (!text.isEmpty()) {
                    cells.add(
                            line.place(),
                            row,
                            columns[k - 1],
                            text,
                            () -> csv.dialect.number(text, column, line.place(), () -> "A value", ifMissing));
                }
            }
        });
        return true;
    }

    private Stream<String> named(List<String> header) {
        return header.stream().skip(1).filter(zones::knows);
    }

    /**
     * Whether what looks like a header of zones is a row of data. The signs are a zone or an id in its first cell, a line
     * as long above it, a zone twice in it, no more than half of the zones in it, a category at the start of the next
     * row, and rows that start alike.
     */
    private boolean isRowOfLongTable(CsvFile csv) {
        List<String> header = csv.header.cells();
        long distinct = named(header).map(Codes::key).distinct().count();
        long signs = Stream.of(
                        zones.knows(header.get(0)) || Codes.id(header.get(0)).isPresent(),
                        csv.titles().stream().anyMatch(line -> line.cells().size() >= header.size()),
                        distinct < named(header).count(),
                        2 * distinct <= zones.count(),
                        csv.firstRow(PairTable::hasValues)
                                .map(line -> line.cell(0))
                                .filter(start ->
                                        !zones.knows(start) && start.chars().noneMatch(Character::isDigit))
                                .isPresent())
                .filter(sign -> sign)
                .count();
        Set<String> starts = new HashSet<>(List.of(header.get(0)));
        return signs >= SIGNS_OF_LONG
                || (signs == SIGNS_OF_LONG - 1
                        && csv.firstRow(line -> hasValues(line) && !starts.add(line.cell(0)))
                                .isPresent());
    }

    private static boolean hasValues(CsvFile.Line line) {
        return line.cells().size() > 1;
    }

    /**
     * Hands on one row of a table with a row for each pair.
     *
     * @param columns those of the two zones and of the number, without which the row counts as 1
     */
    public void readRow(CsvTable.Row row, List<String> columns, Cells cells) {
        boolean counted = columns.size() > 2;
        for (int end = 0; end < 2; end++) {
            if (row.text(columns.get(end)).isEmpty()) {
                if (zones.isTotal(row.text(columns.get(1 - end)))) {
                    return;
                }
                throw new BadInput(
                        row.place(),
                        "The row has no zone in the column " + Problems.quote(columns.get(end)) + ".",
                        "Give both zones in every row. In a pivot table, choose Repeat All Item Labels, or fill the"
                                + " column down. Remove subtotals and notes from among the rows.");
            }
        }
        cells.add(
                row.place(),
                zones.find(row.text(columns.get(0)), row.place()),
                zones.find(row.text(columns.get(1)), row.place()),
                counted ? row.text(columns.get(2)) : "1",
                () -> counted ? row.number(columns.get(2), ifMissing) : 1);
    }

    /** The failure of a file that is not square and lacks some of the columns of the two zones. */
    public BadInput inNoLayout(List<String> ends, String advice) {
        Optional<CsvFile.Line> header = CsvFile.open(file, cells -> (int) cells.stream()
                        .filter(cell -> cell.chars().anyMatch(Character::isLetter))
                        .count())
                .map(csv -> csv.header);
        List<String> headings = header.map(CsvFile.Line::cells).orElse(List.of());
        List<String> keys = headings.stream().map(CsvTable::key).toList();
        List<String> lacking =
                ends.stream().filter(end -> !keys.contains(CsvTable.key(end))).toList();
        return new BadInput(
                header.map(CsvFile.Line::place).orElse(file.place().at(1)),
                "The table has neither zones as its headings nor the columns " + String.join(" and ", ends) + "."
                        + CsvTable.describe(headings),
                (lacking.size() == 1 ? Reference.suggest(lacking.get(0), headings) : "")
                        + "Give a square table, or name the columns of a long one with the keys consuming, producing and column."
                        + advice);
    }
}
