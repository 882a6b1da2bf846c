package org.lcal.engine.io.source;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.lcal.engine.io.builders.CostsBuilder;
import org.lcal.engine.io.builders.CostsBuilder.Matrix;
import org.lcal.engine.io.tables.CsvTable;
import org.lcal.engine.io.tables.Directory;
import org.lcal.engine.io.tables.SquareTable;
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
        Directory zones = new Directory(scenario.zoning().zones(), "zone");
        Map<Integer, Matrix> matrices = new TreeMap<>();
        if (!CsvTable.hasColumns(file, List.of(source.consuming(), source.producing()))) {
            Matrix matrix = fresh.apply(CostsReader.ANY_SECTOR);
            SquareTable.read(file, zones, (place, row, column, value) -> source.set(matrix, place, row, column, value));
            return Map.of(CostsReader.ANY_SECTOR, matrix);
        }
        String column = source.matrix().orElse(measure.key());
        Directory sectors = new Directory(scenario.sectorLabels(), "sector");
        CsvTable table =
                CsvTable.open(file, List.of(source.consuming(), source.producing(), column), List.of("sector"));
        table.forEachUntilProblem(row -> {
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
            source.set(
                    matrix,
                    row.place(),
                    row.index(source.consuming(), zones),
                    row.index(source.producing(), zones),
                    row.number(column));
        });
        return matrices;
    }
}
