package org.lcal.engine.io.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.names.ZoneNames;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tables.CsvTable;
import org.lcal.engine.io.tables.PairTable;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Scenario;

/** Reads one sector's flows from a CSV table, long or square, and says how. */
final class CsvFlows {
    static final List<String> USUAL_COLUMNS = List.of("flow", "flows", "trips", "count", "weight", "value");

    /**
     * Headings that are taken for the consuming and the producing zone, with a warning. Origin and destination are not
     * among them: a census starts a commute at the home, and Tranus at the workplace.
     */
    private static final List<List<String>> LIKELY_ENDS =
            List.of(List.of("from", "to"), List.of("work", "home"), List.of("workplace", "residence"));

    private static final String SECTOR = "sector";
    private static final String COMMUTING = "For commuting, the workplace consumes and the home produces.";

    private final InputFile file;
    private final FlowSource source;
    private final CostSource keys;
    private final ZoneNames zones;
    private final FlowCounts counts;
    private final PairTable pairs;

    CsvFlows(InputFile file, FlowSource source, ZoneNames zones, FlowCounts counts) {
        this.file = file;
        this.source = source;
        this.zones = zones;
        this.counts = counts;
        keys = source.table();
        pairs = new PairTable(file, zones, "Give the flow.");
    }

    /** Returns what it was read as. Stops at the first problem. */
    String read(Scenario scenario, int sector) {
        Optional<List<String>> ends = Stream.concat(
                        Stream.of(keys.ends()), keys.namesEnds() ? Stream.empty() : LIKELY_ENDS.stream())
                .filter(names -> CsvTable.hasColumns(file, names))
                .findFirst();
        if (ends.isPresent()) {
            return readLong(ends.get(), scenario, sector);
        }
        if (!pairs.readSquare(counts)) {
            throw pairs.inNoLayout(
                    keys.ends(),
                    " " + COMMUTING
                            + (source.districts().isEmpty()
                                    ? " If the headings are groups of zones, set districts."
                                    : "")
                            + (source.lookup().isEmpty() ? " " + FlowGaps.LOOKUP : ""));
        }
        keys.warnOfColumnKeys(file.problems());
        return FlowsReader.matrix("a square table", source);
    }

    private String readLong(List<String> ends, Scenario scenario, int sector) {
        List<String> columns = new ArrayList<>(ends);
        List<String> headings = CsvTable.open(file, ends, List.of()).otherColumns();
        List<String> usual = headings.stream()
                .filter(heading -> USUAL_COLUMNS.contains(CsvTable.key(heading)))
                .toList();
        keys.matrix()
                .or(() -> usual.stream().findFirst().filter(only -> usual.size() == 1))
                .ifPresent(columns::add);
        boolean selectsSector =
                source.select().keySet().stream().map(CsvTable::key).anyMatch(SECTOR::equals);
        CsvTable table = CsvTable.open(
                file,
                Stream.concat(columns.stream(), source.select().keySet().stream())
                        .toList(),
                selectsSector ? List.of() : List.of(SECTOR));
        boolean counted = columns.size() > ends.size();
        if (!counted && !table.otherColumns().isEmpty()) {
            throw new BadInput(
                    keys.place(),
                    "It is not clear which column of " + keys.file() + " has the flows: "
                            + Reference.quoted(table.otherColumns()) + ".",
                    "Name it with the key column. In a table with the two zones alone, each row counts as one trip.");
        }
        boolean bySector = !selectsSector && table.has(SECTOR);
        Directory sectors = new Directory(scenario.sectorLabels(), SECTOR);
        Categories categories = new Categories(source, table, zones.count());
        Optional<Place> notes = table.forEachAboveNotes(ends, text -> !text.isEmpty() && zones.knows(text), row -> {
            if (!bySector || isOf(sector, row, sectors, ends)) {
                readRow(row, columns, categories);
            }
        });
        categories.check(file.place(), file.problems());
        String consuming = table.heading(ends.get(keys.transpose() ? 1 : 0));
        String producing = table.heading(ends.get(keys.transpose() ? 0 : 1));
        if (!ends.equals(keys.ends())) {
            warnOfGuess(consuming, producing);
        }
        return "a long table. " + FlowsReader.CONSUMING + " is in the column " + Problems.quote(consuming) + ", and "
                + FlowsReader.PRODUCING + " in " + Problems.quote(producing) + ". "
                + (counted
                        ? "The flow is in " + Problems.quote(table.heading(columns.get(2))) + "."
                        : "Each row is one trip.")
                + (bySector ? " Only the rows of this sector are read." : "") + categories.account()
                + notes.map(first -> " From line " + first.line() + " on, it has notes, which are passed over.")
                        .orElse("");
    }

    /** Beyond the model's zones, a table may have other sectors too. */
    private boolean isOf(int sector, CsvTable.Row row, Directory sectors, List<String> ends) {
        return (sectors.knows(row.text(SECTOR)) || ends.stream().map(row::text).allMatch(zones::knows))
                && row.index(SECTOR, sectors) == sector;
    }

    private void readRow(CsvTable.Row row, List<String> columns, Categories categories) {
        if (!categories.selects(row)) {
            return;
        }
        pairs.readRow(row, columns, (place, from, to, text, number) -> {
            boolean again = from >= 0 && to >= 0 && categories.note(row, from, to);
            if (again && source.limit() > 0 && columns.size() > 2) {
                throw new BadInput(
                        place,
                        "This pair has a row already. With withheldBelow, any of its rows may be withheld, and their sum is not known.",
                        "Use select to take one row for each pair: one category, or the total.");
            }
            counts.add(place, from, to, text, number);
        });
    }

    private void warnOfGuess(String consuming, String producing) {
        file.problems()
                .warn(
                        file.place(),
                        "No keys name the columns of the zones, so " + Problems.quote(consuming)
                                + " was guessed to be the consuming zone and " + Problems.quote(producing)
                                + " the producing one. " + COMMUTING,
                        "Set consuming: " + consuming + " and producing: " + producing
                                + " for this file, or the other way round"
                                + (keys.transpose() ? ", and remove transpose." : "."));
    }
}
