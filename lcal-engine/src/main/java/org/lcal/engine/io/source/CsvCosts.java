package org.lcal.engine.io.source;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.lcal.engine.io.builders.CostsBuilder;
import org.lcal.engine.io.builders.CostsBuilder.Matrix;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.tables.CsvTable;
import org.lcal.engine.io.tables.PairTable;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Scenario;

/** Reads costs from a CSV table: long, with a row a pair of zones, or square, with the zones as headings. */
final class CsvCosts {
    private CsvCosts() {}

    /** By sector if a long table has a column for it. Stops at the first problem, since they come by the thousand. */
    static Map<Integer, Matrix> read(
            InputFile file,
            CostSource source,
            CostsBuilder.Measure measure,
            Scenario scenario,
            IntFunction<Matrix> fresh) {
        PairTable pairs = new PairTable(
                file,
                new Directory(scenario.zoning().zones(), "zone"),
                "Give the cost, or 999999 where there is no path.");
        Map<Integer, Matrix> matrices = new TreeMap<>();
        if (!CsvTable.hasColumns(file, List.of(source.consuming(), source.producing()))) {
            Matrix matrix = fresh.apply(CostsReader.ANY_SECTOR);
            pairs.readSquare(
                    (place, row, column, value) -> source.set(matrix, place, row, column, value), scenario.zoneCount());
            return Map.of(CostsReader.ANY_SECTOR, matrix);
        }
        String column = source.matrix().orElse(measure.key());
        Directory sectors = new Directory(scenario.sectorLabels(), "sector");
        CsvTable table =
                CsvTable.open(file, List.of(source.consuming(), source.producing(), column), List.of("sector"));
        pairs.readLong(table, List.of(source.consuming(), source.producing(), column), row -> {
            int sector = table.has("sector") ? row.index("sector", sectors) : CostsReader.ANY_SECTOR;
            Matrix matrix = matrices.computeIfAbsent(
                    sector,
                    n -> fresh.apply(
                            n < 0
                                    ? n
                                    : CostsBuilder.transportable(
                                            scenario,
                                            row.place(),
                                            scenario.sector(n).label().id())));
            return (place, consuming, producing, value) -> source.set(matrix, place, consuming, producing, value);
        });
        return matrices;
    }
}
