package org.lcal.engine.io.tranus;

import org.lcal.engine.io.builders.CellsBuilder;
import org.lcal.engine.io.builders.Ids;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Cell;

/** Reads an L0E file. */
final class ObservationsReader {
    private final Document document;
    private final Ids sectors;
    private final Ids zones;
    private final Problems problems;

    private interface CellRow {
        void read(Row row, int sector, int zone);
    }

    ObservationsReader(Document document, Ids sectors, Ids zones, Problems problems) {
        this.document = document;
        this.sectors = sectors;
        this.zones = zones;
        this.problems = problems;
    }

    void readInto(CellsBuilder cells) {
        each(
                Section.OBSERVATIONS,
                (row, n, z) -> cells.observe(
                        row.place(),
                        n,
                        z,
                        new Cell(
                                row.number(2),
                                row.number(3),
                                row.number(4),
                                row.number(5),
                                row.number(6),
                                row.number(7),
                                0,
                                0)));
        each(Section.EXPORTS, (row, n, z) -> cells.export(row.place(), n, z, row.number(2)));
        each(
                Section.IMPORTS,
                (row, n, z) ->
                        cells.importing(row.place(), n, z, row.number(2), row.number(3), row.number(4), row.number(5)));
        each(Section.RESTRICTIONS, (row, n, z) -> cells.restrict(row.place(), n, z, row.number(2), row.number(3)));
    }

    private void each(Section section, CellRow reader) {
        document.eachInFull(
                section,
                problems,
                row -> reader.read(
                        row, sectors.indexOf(row.place(), row.whole(0)), zones.indexOf(row.place(), row.whole(1))));
    }
}
