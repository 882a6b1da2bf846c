package org.lcal.engine.io.source;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.io.builders.CellsBuilder;
import org.lcal.engine.io.builders.Ids;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tables.CsvTable;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Cell;
import org.lcal.engine.numerics.Numbers;

/** Reads the tables of cells of a model source. */
record TablesReader(ModelFolder folder, Problems problems) {

    static final List<String> OBSERVATION_COLUMNS =
            List.of("exogenousProduction", "production", "exogenousDemand", "price", "valueAdded", "attractor");

    /** All that can be observed of a cell. */
    static final List<String> QUANTITIES =
            Stream.concat(OBSERVATION_COLUMNS.stream(), Stream.of("vacancy")).toList();

    static final List<String> TRADE_COLUMNS =
            List.of("exports", "minImports", "maxImports", "importPrice", "attractor");
    static final List<String> RESTRICTION_COLUMNS = List.of("minimum", "maximum");
    static final List<String> CELL = List.of("sector", "zone");

    private interface CellRow {
        void read(CsvTable.Row row, int sector, int zone);
    }

    /** Empty dwellings are no production, since nobody demands them. What has no production needs no price. */
    private static Cell observation(Place place, BiFunction<String, Boolean, Optional<Double>> quantity) {
        double exogenous = quantity.apply("exogenousProduction", true).orElse(0.0);
        double stock = quantity.apply("production", true).orElse(0.0);
        double vacancy = quantity.apply("vacancy", stock > 0).orElse(0.0);
        if (!(vacancy >= 0 && vacancy < 1)) {
            throw new BadInput(
                    place,
                    "The vacancy is " + Numbers.amount(vacancy) + ".",
                    "Give the share of the production that stands empty, from 0 to below 1, such as 0.05 for 5%.");
        }
        double weight = quantity.apply("attractor", true).orElse(exogenous + stock > 0 ? 1.0 : 0.0);
        boolean priced = exogenous + stock + weight > 0;
        double valueAdded = quantity.apply("valueAdded", priced).orElse(0.0);
        return new Cell(
                exogenous,
                stock * (1 - vacancy),
                quantity.apply("exogenousDemand", true).orElse(0.0),
                quantity.apply("price", priced).orElse(Math.max(0, valueAdded)),
                valueAdded,
                weight,
                0,
                0);
    }

    /** A quantity comes from the table of observations or from a published one, never from both. */
    private void observe(CellsBuilder cells, PublishedTables published, Optional<CsvTable.Row> row, int n, int z) {
        Place place = row.map(CsvTable.Row::place).orElseGet(() -> published.place(n, z));
        cells.observe(place, n, z, observation(place, (quantity, needed) -> {
            Optional<Double> own =
                    row.filter(cell -> !cell.text(quantity).isEmpty()).map(cell -> cell.number(quantity, 0));
            Optional<Place> mapping = published.mapping(n, quantity);
            if (own.isPresent() && mapping.isPresent()) {
                throw new BadInput(
                        place,
                        "The " + quantity + " of " + cells.describe(n, z) + " is also given at " + mapping.get() + ".",
                        "Keep only one of the two.");
            }
            return own.or(() -> needed && cells.isHost(z)
                    ? published.value(quantity, n, z, () -> cells.describe(n, z))
                    : Optional.empty());
        }));
    }

    void cells(CellsBuilder cells, Ids sectorIds, Ids zoneIds, PublishedTables published) {
        Directory sectors = new Directory(sectorIds.labels(), "sector");
        Directory zones = new Directory(zoneIds.labels(), "zone");
        published.index(zones, cells::isHost, sectors);
        OnceEach failures = new OnceEach(problems);
        Set<List<Integer>> listed = new HashSet<>();
        problems.run(() -> (published.isEmpty()
                        ? Optional.of(folder.require(ModelFolder.OBSERVATIONS))
                        : folder.findTable(ModelFolder.OBSERVATIONS))
                .ifPresent(file -> each(file, QUANTITIES, sectors, zones, (row, n, z) -> {
                    listed.add(List.of(n, z));
                    observe(cells, published, Optional.of(row), n, z);
                })));
        published
                .sectors()
                .forEach(n -> IntStream.range(0, zoneIds.size())
                        .filter(z -> cells.isHost(z) && !listed.contains(List.of(n, z)))
                        .forEach(z -> failures.run(() -> observe(cells, published, Optional.empty(), n, z))));
        published.report(sectorIds::describe);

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

    private void each(InputFile file, List<String> columns, Directory sectors, Directory zones, CellRow reader) {
        CsvTable.open(file, CELL, columns)
                .warnOfOtherColumns(problems)
                .forEach(problems, row -> reader.read(row, row.index("sector", sectors), row.index("zone", zones)));
    }
}
