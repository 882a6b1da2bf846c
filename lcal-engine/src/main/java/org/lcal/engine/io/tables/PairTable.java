package org.lcal.engine.io.tables;

import java.util.List;
import java.util.function.Function;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.names.Strangers;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.text.InputFile;

/** A CSV table with a number for pairs of zones. It may cover more zones than the scenario has. */
public final class PairTable {
    private static final int STRANGER = -1;

    private final InputFile file;
    private final Directory zones;
    private final String ifMissing;
    private final Strangers strangers = new Strangers();

    /** Takes one number, with the indices of its row's and its column's zones. */
    public interface Entries {
        void add(Place place, int row, int column, double value);
    }

    /** The remedy is for a pair without a value. */
    public PairTable(InputFile file, Directory zones, String ifMissing) {
        this.file = file;
        this.zones = zones;
        this.ifMissing = ifMissing;
    }

    private int zone(String text, Place place) {
        if (zones.knows(text) || text.isEmpty()) {
            return zones.find(text, place);
        }
        strangers.add(text, place);
        return STRANGER;
    }

    /**
     * A matrix with a zone at the head of each column and at the start of each row. Empty cells are passed over. Stops
     * at the first problem.
     */
    public void readSquare(Entries entries, int zoneCount) {
        // Whole numbers in a data row look like ids too, so the header is the first line that has most of the zones or
        // is mostly zones.
        CsvFile csv = CsvFile.open(
                        file,
                        cells -> 2 * cells.stream().skip(1).filter(zones::knows).count()
                                        > Math.min(zoneCount, cells.size() - 1)
                                ? 1
                                : 0)
                .orElseThrow(
                        () -> new BadInput(
                                file.place().at(1),
                                "The table has neither zones as its headings nor the columns consuming and producing.",
                                "Give a square table, or name the columns of a long one with the keys consuming, producing and column."));
        int[] columns = csv.header.cells().stream()
                .skip(1)
                .mapToInt(cell -> zone(cell, csv.header.place()))
                .toArray();
        csv.forEach(line -> {
            csv.requireFitting(line);
            int row = zone(line.cell(0), line.place());
            for (int k = 1; row != STRANGER && k < line.cells().size(); k++) {
                if (!line.cell(k).isEmpty() && columns[k - 1] != STRANGER) {
                    entries.add(
                            line.place(),
                            row,
                            columns[k - 1],
                            csv.dialect.number(line.cell(k), k, line.place(), () -> "A value", ifMissing));
                }
            }
        });
        strangers.warn(file.problems());
    }

    /**
     * A table with a row for each pair. Stops at the first problem.
     *
     * @param columns those of the two zones and of the number, without which each row counts as 1
     * @param entries what takes the number of a row
     */
    public void readLong(CsvTable table, List<String> columns, Function<CsvTable.Row, Entries> entries) {
        table.forEachUntilProblem(row -> {
            int from = zone(row.text(columns.get(0)), row.place());
            int to = zone(row.text(columns.get(1)), row.place());
            if (from != STRANGER && to != STRANGER) {
                entries.apply(row)
                        .add(row.place(), from, to, columns.size() > 2 ? row.number(columns.get(2), ifMissing) : 1);
            }
        });
        strangers.warn(file.problems());
    }
}
