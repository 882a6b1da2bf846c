package org.lcal.engine.io.tables;

import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.text.InputFile;

/** A CSV matrix with a zone at the head of each column and at the start of each row. */
public final class SquareTable {
    private SquareTable() {}

    /** Takes one number, with the indices of its row's and its column's zones. */
    public interface Entries {
        void add(Place place, int row, int column, double value);
    }

    /** Empty cells are passed over. Stops at the first problem. */
    public static void read(InputFile file, Directory zones, Entries entries) {
        // Whole numbers in a data row look like ids too, so the header is the first line that is mostly zones.
        CsvFile csv = CsvFile.open(
                        file,
                        cells -> 2 * cells.stream().skip(1).filter(zones::knows).count() > cells.size() - 1 ? 1 : 0)
                .orElseThrow(
                        () -> new BadInput(
                                file.place().at(1),
                                "The table has neither zones as its headings nor the columns consuming and producing.",
                                "Give a square table, or name the columns of a long one with the keys consuming, producing and column."));
        int[] columns = csv.header.cells().stream()
                .skip(1)
                .mapToInt(cell -> zones.find(cell, csv.header.place()))
                .toArray();
        csv.forEach(line -> {
            csv.requireFitting(line);
            int row = zones.find(line.cell(0), line.place());
            for (int k = 1; k < line.cells().size(); k++) {
                if (!line.cell(k).isEmpty()) {
                    entries.add(
                            line.place(),
                            row,
                            columns[k - 1],
                            csv.dialect.number(line.cell(k), line.place(), () -> "A cost"));
                }
            }
        });
    }
}
