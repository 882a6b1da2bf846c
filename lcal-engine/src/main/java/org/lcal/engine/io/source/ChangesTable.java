package org.lcal.engine.io.source;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.lcal.engine.forecast.Change;
import org.lcal.engine.forecast.Increment;
import org.lcal.engine.io.builders.IncrementChecks;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.tables.CsvTable;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;

/**
 * A scenario's changes as a CSV table, which can say all that an L2E can. A row without a zone is for the whole region.
 */
record ChangesTable(Scenario base, List<Increment> increments, BiConsumer<Change, Place> changes) {
    private static final String FLOORSPACE = "floorspace";

    /** The columns of each kind of increment, in the order of its amounts. */
    private static final Map<Increment.Kind, List<String>> COLUMNS = new EnumMap<>(Map.of(
            Increment.Kind.REGIONAL, List.of("exogenousProduction", "exogenousDemand", "minimum", "maximum"),
            Increment.Kind.EXOGENOUS_PRODUCTION, List.of("exogenousProduction"),
            Increment.Kind.EXOGENOUS_DEMAND, List.of("exogenousDemand"),
            Increment.Kind.EXPORTS, List.of("exports"),
            Increment.Kind.IMPORTS, List.of("minImports", "maxImports", "importAttractor"),
            Increment.Kind.WEIGHT, List.of("attractor"),
            Increment.Kind.BOUNDS, List.of("minimum", "maximum"),
            Increment.Kind.VALUE_ADDED, List.of("valueAdded")));

    private static List<String> columns(Increment.Kind kind) {
        return Objects.requireNonNull(COLUMNS.get(kind));
    }

    void read(InputFile file, Problems problems) {
        Directory sectors = new Directory(base.sectorLabels(), "sector");
        Directory zones = new Directory(base.zoning().zones(), "zone");
        CsvTable.open(
                        file,
                        TablesReader.CELL,
                        Stream.concat(
                                        COLUMNS.values().stream()
                                                .flatMap(List::stream)
                                                .distinct(),
                                        Stream.of(FLOORSPACE))
                                .toList())
                .warnOfOtherColumns(problems)
                .forEach(
                        problems,
                        row -> add(
                                row,
                                row.index("sector", sectors),
                                row.text("zone").isEmpty() ? Increment.REGION : row.index("zone", zones)));
    }

    private void add(CsvTable.Row row, int sector, int zone) {
        boolean regional = zone == Increment.REGION;
        for (Increment.Kind kind : Increment.Kind.values()) {
            List<String> given = columns(kind).stream()
                    .filter(column -> !row.text(column).isEmpty())
                    .toList();
            boolean spread = kind != Increment.Kind.REGIONAL
                    && columns(Increment.Kind.REGIONAL).containsAll(columns(kind));
            if (given.isEmpty() || (regional ? spread : kind == Increment.Kind.REGIONAL)) {
                continue;
            }
            if (regional && kind != Increment.Kind.REGIONAL && kind != Increment.Kind.VALUE_ADDED) {
                throw new BadInput(
                        row.place(), "The " + given.get(0) + " cannot be given for the whole region.", "Name a zone.");
            }
            if (kind == Increment.Kind.BOUNDS && given.size() == 1) {
                throw new BadInput(
                        row.place(),
                        "The row has only one of minimum and maximum.",
                        "Give both. The maximum replaces an unlimited one, so write 9e9 to leave it unlimited.");
            }
            double[] amounts = Vectors.of(
                    columns(kind), column -> Range.ANY.require(row.number(column, 0), row.place(), "The " + column));
            // Without growth attractors, production for the region is spread as growth is.
            if (kind == Increment.Kind.REGIONAL
                    && amounts[0] != 0
                    && !base.structure().hasGrowthAttractors(sector)) {
                changes.accept(new Change(Change.Kind.GROWTH, sector, zone, amounts[0], false), row.place());
                amounts[0] = 0;
                if (Vectors.maxAbs(amounts) == 0) {
                    continue;
                }
            }
            increments.add(
                    IncrementChecks.require(Increment.of(kind, sector, zone, amounts), base.zoning(), row.place()));
        }
        if (!row.text(FLOORSPACE).isEmpty()) {
            if (!base.isLocal(sector)) {
                throw new BadInput(
                        row.place(),
                        "The " + base.describe(sector) + " is no land or floorspace.",
                        "Name another sector.");
            }
            changes.accept(
                    new Change(
                            Change.Kind.FLOORSPACE,
                            sector,
                            regional ? zone : IncrementChecks.requireHost(base.zoning(), zone, row.place()),
                            row.number(FLOORSPACE, Range.ANY),
                            false),
                    row.place());
        }
    }

    /** The header and a row for each increment. */
    static List<List<String>> rows(Scenario base, List<Increment> increments) {
        List<String> used = increments.stream()
                .flatMap(each -> columns(each.kind()).stream())
                .distinct()
                .toList();
        return Stream.concat(
                        Stream.of(Stream.concat(TablesReader.CELL.stream(), used.stream())
                                .toList()),
                        increments.stream()
                                .map(each -> Stream.concat(
                                                Stream.of(
                                                        base.sector(each.sector())
                                                                .label()
                                                                .code(),
                                                        each.zone() == Increment.REGION
                                                                ? ""
                                                                : base.zoning()
                                                                        .label(each.zone())
                                                                        .code()),
                                                used.stream()
                                                        .map(columns(each.kind())::indexOf)
                                                        .map(k -> k < 0
                                                                ? ""
                                                                : CsvTable.unambiguous(Numbers.plain(each.amounts()
                                                                        .get(k)))))
                                        .toList()))
                .toList();
    }
}
