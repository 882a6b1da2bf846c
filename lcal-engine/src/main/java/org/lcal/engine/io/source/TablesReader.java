package org.lcal.engine.io.source;

import java.util.List;
import org.lcal.engine.io.builders.CellsBuilder;
import org.lcal.engine.io.builders.Ids;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tables.CsvTable;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Cell;

/** Reads the tables of cells of a model source. */
final class TablesReader {

    static final List<String> OBSERVATION_COLUMNS =
            List.of("exogenousProduction", "production", "exogenousDemand", "price", "valueAdded", "attractor");
    static final List<String> TRADE_COLUMNS =
            List.of("exports", "minImports", "maxImports", "importPrice", "attractor");
    static final List<String> RESTRICTION_COLUMNS = List.of("minimum", "maximum");
    static final List<String> CELL = List.of("sector", "zone");

    private final ModelFolder folder;
    private final Problems problems;

    private interface CellRow {
        void read(CsvTable.Row row, int sector, int zone);
    }

    TablesReader(ModelFolder folder, Problems problems) {
        this.folder = folder;
        this.problems = problems;
    }

    void cells(CellsBuilder cells, Ids sectors, Ids zones) {
        problems.run(() ->
                each(folder.require(ModelFolder.OBSERVATIONS), OBSERVATION_COLUMNS, sectors, zones, (row, n, z) -> {
                    double exogenous = row.number("exogenousProduction", 0);
                    double observed = row.number("production", 0);
                    double valueAdded = row.number("valueAdded", 0);
                    cells.observe(
                            row.place(),
                            n,
                            z,
                            new Cell(
                                    exogenous,
                                    observed,
                                    row.number("exogenousDemand", 0),
                                    row.number("price", Math.max(0, valueAdded)),
                                    valueAdded,
                                    row.number("attractor", exogenous + observed > 0 ? 1 : 0),
                                    0,
                                    0));
                }));
        folder.findTable(ModelFolder.TRADE)
                .ifPresent(file -> problems.run(() -> each(file, TRADE_COLUMNS, sectors, zones, (row, n, z) -> {
                    double least = row.number("minImports", 0);
                    double most = row.number("maxImports", least);
                    cells.export(row.place(), n, z, row.number("exports", 0));
                    cells.importing(
                            row.place(),
                            n,
                            z,
                            least,
                            most,
                            row.number("importPrice", 0),
                            row.number("attractor", most > 0 ? 1 : 0));
                })));
        folder.findTable(ModelFolder.RESTRICTIONS)
                .ifPresent(file -> problems.run(() -> each(
                        file,
                        RESTRICTION_COLUMNS,
                        sectors,
                        zones,
                        (row, n, z) -> cells.restrict(
                                row.place(), n, z, row.number("minimum", 0), row.number("maximum", Cell.UNBOUNDED)))));
    }

    private void each(InputFile file, List<String> columns, Ids sectorIds, Ids zoneIds, CellRow reader) {
        Directory sectors = new Directory(sectorIds.labels(), "sector");
        Directory zones = new Directory(zoneIds.labels(), "zone");
        CsvTable.open(file, CELL, columns)
                .warnOfOtherColumns(problems)
                .forEach(problems, row -> reader.read(row, row.index("sector", sectors), row.index("zone", zones)));
    }
}
