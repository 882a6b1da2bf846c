package org.lcal.engine.io.tables;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.lcal.engine.estimation.papers.HousingTables;
import org.lcal.engine.estimation.papers.HousingTables.Table;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Duplicates;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Scenario;

/** Reads the tables of the estimate goal. */
public final class EstimationTables {
    private static final String HOUSEHOLD = "household";
    private static final String ZONE = "zone";
    private static final String TYPE = "type";

    private final Scenario scenario;
    private final Problems problems;
    private final Directory sectors;
    private final Directory zones;

    private EstimationTables(Scenario scenario, Problems problems) {
        this.scenario = scenario;
        this.problems = problems;
        sectors = new Directory(scenario.sectorLabels(), "sector");
        zones = new Directory(scenario.zoning().zones(), ZONE);
    }

    /** Notes every problem; the caller decides when to stop. */
    public static HousingTables read(Map<Table, InputFile> files, Scenario scenario, Problems problems) {
        EstimationTables reader = new EstimationTables(scenario, problems);
        Map<Table, List<HousingTables.Row>> tables = new EnumMap<>(Table.class);
        files.forEach((table, file) -> problems.run(() -> tables.put(table, reader.read(table, file))));
        return new HousingTables(tables);
    }

    /** The columns that name things, then the one with the amount. */
    private static List<String> columns(Table table) {
        return switch (table) {
            case SALES -> List.of(ZONE, TYPE, "price", "size");
            case SIZES -> List.of(ZONE, TYPE, "size");
            case EXPENDITURE -> List.of(HOUSEHOLD, "expenditure");
            case SURVEY -> List.of(HOUSEHOLD, ZONE, TYPE);
            case HOUSEHOLDS -> List.of(HOUSEHOLD, TYPE, "count");
            case CONSUMPTION -> List.of(HOUSEHOLD, TYPE, "consumption");
            case SUBSTITUTES, SCENARIO -> throw new IllegalArgumentException("The scenario is no table");
        };
    }

    private List<HousingTables.Row> read(Table table, InputFile file) {
        List<String> columns = columns(table);
        List<HousingTables.Row> rows = new ArrayList<>();
        Duplicates duplicates = new Duplicates();
        int before = problems.errorCount();
        CsvTable.open(file, columns, table == Table.SURVEY ? List.of("weight") : List.of())
                .forEach(problems, row -> {
                    int household = columns.contains(HOUSEHOLD) ? row.index(HOUSEHOLD, sectors) : -1;
                    int zone = columns.contains(ZONE) ? row.index(ZONE, zones) : -1;
                    int type = columns.contains(TYPE) ? row.index(TYPE, sectors) : -1;
                    check(row.place(), household, zone, type);
                    if (table != Table.SALES && table != Table.SURVEY) {
                        duplicates.refuse(row.place(), List.of(household, zone, type), () -> "such a row");
                    }
                    boolean mayBeZero = table == Table.SALES || table == Table.HOUSEHOLDS || table == Table.CONSUMPTION;
                    double amount = table == Table.SURVEY
                            ? Range.POSITIVE.require(row.number("weight", 1), row.place(), "The weight")
                            : row.number(
                                    columns.get(columns.size() - 1), mayBeZero ? Range.NOT_NEGATIVE : Range.POSITIVE);
                    rows.add(new HousingTables.Row(
                            row.place().line(),
                            household,
                            zone,
                            type,
                            amount,
                            table == Table.SALES ? row.number("price", Range.POSITIVE) : 0));
                });
        if (rows.isEmpty() && problems.errorCount() == before) {
            throw new BadInput(
                    file.place(), "The table has no rows.", "Add some, or remove the table from calibration.yaml.");
        }
        return rows;
    }

    private void check(Place place, int household, int zone, int type) {
        if (type >= 0 && !scenario.isLocal(type)) {
            throw new BadInput(
                    place,
                    "The type, " + scenario.describe(type) + ", is no housing or land.",
                    "Name a sector that is consumed and not transportable.");
        }
        if (zone >= 0 && !scenario.zoning().isHost(zone)) {
            throw new BadInput(
                    place,
                    "Zone " + scenario.zoning().label(zone) + " is external or has sub-zones, and so has no housing.",
                    "Name the zone or sub-zone of the dwelling.");
        }
        if (household >= 0
                && scenario.structure().demands().stream()
                        .noneMatch(c -> c.consumer() == household && scenario.isLocal(c.good()))) {
            throw new BadInput(
                    place,
                    "The household, " + scenario.describe(household) + ", consumes no housing.",
                    "Name a sector that does.");
        }
    }
}
