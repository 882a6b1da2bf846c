package org.lcal.engine.io.source;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.lcal.engine.io.builders.CostsBuilder;
import org.lcal.engine.io.builders.CostsBuilder.Matrix;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.names.ZoneNames;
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
            ZoneNames zones,
            IntFunction<Matrix> fresh) {
        PairTable pairs = new PairTable(file, zones, "Give the cost, or 999999 where there is no path.");
        if (!CsvTable.hasColumns(file, source.ends())) {
            Matrix matrix = fresh.apply(CostsReader.ANY_SECTOR);
            if (!pairs.readSquare(into(() -> matrix, source))) {
                throw pairs.inNoLayout(source.ends(), "");
            }
            source.warnOfColumnKeys(file.problems());
            return Map.of(CostsReader.ANY_SECTOR, matrix);
        }
        Map<Integer, Matrix> matrices = new TreeMap<>();
        List<String> columns =
                List.of(source.consuming(), source.producing(), source.matrix().orElse(measure.key()));
        Directory sectors = new Directory(scenario.sectorLabels(), "sector");
        CsvTable table = CsvTable.open(file, columns, List.of("sector"));
        table.forEachUntilProblem(row -> {
            Supplier<Matrix> matrix = () -> matrices.computeIfAbsent(
                    table.has("sector") ? row.index("sector", sectors) : CostsReader.ANY_SECTOR,
                    n -> fresh.apply(
                            n < 0
                                    ? n
                                    : CostsBuilder.transportable(
                                            scenario,
                                            row.place(),
                                            scenario.sector(n).label().id())));
            pairs.readRow(row, columns, into(matrix, source));
        });
        return matrices;
    }

    private static PairTable.Cells into(Supplier<Matrix> matrix, CostSource source) {
        return (place, row, column, text, number) -> {
            if (row >= 0 && column >= 0) {
                source.set(matrix.get(), place, row, column, number.getAsDouble());
            }
        };
    }
}
