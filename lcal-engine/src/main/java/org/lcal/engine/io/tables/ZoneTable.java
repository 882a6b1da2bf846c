package org.lcal.engine.io.tables;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.names.Strangers;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Label;

/**
 * A table as a statistics office publishes it, seen as a row a zone and a column a quantity. With a column named sector,
 * it has a row for each sector and zone. The model first says which columns it uses, and then has the rows indexed.
 */
public final class ZoneTable {
    private final TableRows rows;
    private final TableKeys keys;
    private final Optional<String> alias;
    private final Problems problems;
    private final Map<Integer, Column> used = new TreeMap<>();
    private final Map<Integer, Gaps.Fill> fills = new HashMap<>();
    private @Nullable List<Area> areas;

    /** A zone of the table's own, as its first row has it. */
    public record Zone(Place place, String code, String name) {
        public Label label() {
            return Codes.zone(place, code, name);
        }
    }

    public ZoneTable(InputFile file, TableKeys keys, Optional<String> alias, Wanted wanted) {
        this.keys = keys;
        this.alias = alias;
        problems = file.problems();
        rows = new TableRows(file, keys, wanted);
        keys.gaps().byColumn().forEach((name, fill) -> problems.run(() -> fills.put(named(name), fill)));
    }

    public String file() {
        return keys.file();
    }

    Optional<String> alias() {
        return alias;
    }

    Headings headings() {
        return rows.headings;
    }

    /** The number of a column that one of the table's keys names. */
    public int named(Reference name) {
        return single(
                name.text(),
                headings()
                        .find(name.text(), sign -> false)
                        .orElseThrow(() -> new BadInput(
                                name.place(),
                                file() + " has no column " + Problems.quote(name.text()) + "." + describeColumns(),
                                Reference.suggest(name.text(), headings().all()) + "Name it as the table does.")));
    }

    private int single(String name, Headings.Found found) {
        List<String> full =
                found.columns().stream().map(headings()::fullName).distinct().toList();
        if (found.columns().size() > 1) {
            throw new BadInput(
                    rows.csv.header.place(),
                    "There are two columns " + Problems.quote(name) + ".",
                    full.size() == 1 ? "Rename one." : "Name one of them in full: " + Reference.quoted(full) + ".");
        }
        return found.columns().get(0);
    }

    /** The column that a name was found to mean. */
    Column use(String name, Headings.Found found, Place named) {
        int index = single(name, found);
        if (!keys.isLong() && index == rows.zoneColumn && keys.zone().isEmpty()) {
            throw noZones("");
        }
        List<Integer> spanned = found.match() == Headings.Match.IN_ANOTHER_ROW
                ? List.of()
                : headings().spanned(index);
        if (found.match() == Headings.Match.WITHOUT_ITS_UNIT || !spanned.isEmpty()) {
            String full = Problems.quote(headings().fullName(index));
            problems.warn(
                    named,
                    Problems.quote(name) + " is read as the column " + full + " of " + file()
                            + (spanned.isEmpty()
                                    ? "."
                                    : ", though it also stands over "
                                            + Problems.quote(headings().fullName(spanned.get(0))) + "."),
                    "If that is meant, write " + full
                            + (found.match() == Headings.Match.WITHOUT_ITS_UNIT && full.contains("%")
                                    ? ". Percentages need \"/ 100\" behind the column."
                                    : "."));
        }
        return used.computeIfAbsent(
                index,
                key -> new Column(
                        this, rows, index, Optional.ofNullable(fills.get(index)).or(keys.gaps()::others)));
    }

    public boolean isUsed() {
        return !used.isEmpty();
    }

    /** A sentence after a blank, for a table whose headings cannot be seen in its header. */
    String describeColumns() {
        return keys.isLong()
                ? " The rows selected from " + file() + " give the columns "
                        + Selection.listed(headings().all()) + "."
                : "";
    }

    Optional<BadInput> refusalAsLong(String name, Place named) {
        return rows.refusalAsLong(name, named);
    }

    private List<Area> areas() {
        if (areas == null) {
            areas = rows.areas(used.keySet());
            Surroundings.sort(areas, keys.gaps()::isMark);
        }
        return areas;
    }

    /** For a model that lists its zones nowhere else. The test says which codes the table's lookup has. */
    public List<Zone> zones(Predicate<String> isListed) {
        List<Zone> zones = new OwnZones(rows, areas(), problems).read(isListed);
        if (!keys.where().isEmpty() || areas().stream().anyMatch(area -> area.lines.isEmpty())) {
            new Unselected(rows, areas(), used.keySet(), problems).warnOfAll();
        }
        return zones;
    }

    /**
     * Files each row under one of the model's zones, and names the others, which are left out.
     *
     * @param isHost whether a zone can have observations
     * @param listed whether the modeller has listed the zones, and so means to leave others out
     */
    public void index(Directory zones, IntPredicate isHost, boolean listed, Directory sectors) {
        Map<Area, String> codes = new LinkedHashMap<>();
        BitSet withRow = new BitSet();
        match(zones, code -> false, Optional.empty())
                .forEach((area, code) -> problems.run(() -> {
                    int zone = zones.find(code, area.place());
                    codes.put(area, zones.label(zone).code());
                    if (!area.lines.isEmpty()) {
                        withRow.set(zone);
                    }
                }));
        Strangers strangers = new Strangers(zones.example());
        others(codes.keySet()).forEach(area -> strangers.add(area.text, area.place()));
        boolean complete = IntStream.range(0, zones.size()).filter(isHost).allMatch(withRow::get);
        if (listed && complete) {
            strangers.tell(problems);
        } else {
            strangers.warn(problems);
        }
        if (!complete && !keys.where().isEmpty()) {
            new Unselected(rows, areas(), used.keySet(), problems)
                    .warnOfEmptyCells(text -> zones.knows(ZoneCell.of(text).code()));
        }
        file(codes, sectors);
    }

    /**
     * Files each row under its own code, for a table on other zones than the model's.
     *
     * @param example one of the codes that the lookup has
     * @return whether the lookup has any of the rows
     */
    public boolean index(Directory zones, Predicate<String> isListed, Optional<String> example, Directory sectors) {
        Map<Area, String> codes = new LinkedHashMap<>(match(zones, isListed, example));
        others(codes.keySet())
                .forEach(area -> codes.put(area, ZoneCell.of(area.text).code().isEmpty() ? "(empty)" : area.text));
        file(codes, sectors);
        return codes.values().stream().anyMatch(isListed);
    }

    private Map<Area, String> match(Directory zones, Predicate<String> isListed, Optional<String> listedExample) {
        ZoneMatch match = ZoneMatch.of(areas(), zones, isListed);
        if (match.codes().isEmpty()) {
            throw noZones(areas().stream()
                    .filter(area -> area.kind == Area.Kind.ZONE)
                    .findFirst()
                    .map(area -> " It has " + Problems.quote(area.text) + " where the model has codes such as "
                            + zones.example()
                            + listedExample
                                    .map(code -> ". The lookup matches no row either: it has codes such as "
                                            + Problems.quote(code))
                                    .orElse("")
                            + ".")
                    .orElse(" It has no rows of figures."));
        }
        match.dropped()
                .ifPresent(affix -> problems.tell(
                        rows.csv.file.place(),
                        "The zones' codes match the " + (listedExample.isPresent() ? "lookup's" : "model's")
                                + " only without " + affix + ", and are read so."));
        Set<String> withData = new HashSet<>();
        match.codes().forEach((area, code) -> {
            if (area.kind != Area.Kind.NOTE) {
                withData.add(Codes.key(code));
            }
        });
        Map<Area, String> codes = new LinkedHashMap<>(match.codes());
        codes.entrySet()
                .removeIf(own -> own.getKey().kind == Area.Kind.NOTE && withData.contains(Codes.key(own.getValue())));
        RowCounter.check(rows, areas(), codes.values(), used.keySet(), problems);
        return codes;
    }

    /** The zones among the rows that are not the model's. The log has the totals among them. */
    private List<Area> others(Set<Area> known) {
        List<Area> totals = areas().stream()
                .filter(area -> !known.contains(area) && area.kind == Area.Kind.TOTAL)
                .toList();
        for (boolean adds : List.of(true, false)) {
            List<Area> own = totals.stream().filter(area -> area.adds == adds).toList();
            own.stream()
                    .findFirst()
                    .ifPresent(first -> problems.tell(
                            first.place(),
                            "Left out as " + (adds ? "the sum of other rows" : "a total") + ": "
                                    + Reference.quoted(
                                            own.stream().map(area -> area.text).toList()) + "."));
        }
        return areas().stream()
                .filter(area -> !known.contains(area) && area.kind == Area.Kind.ZONE && !area.lines.isEmpty())
                .toList();
    }

    /** Stops at the first cell that has two rows, since a table with one such has them by the thousand. */
    private void file(Map<Area, String> codes, Directory sectors) {
        codes.forEach((area, code) -> {
            for (CsvFile.Line line : area.lines) {
                Optional<Integer> sector = problems.attempt(() -> {
                    rows.requireFitting(line);
                    return rows.sectorColumn.isPresent()
                            ? sectors.find(line.cell(rows.sectorColumn.getAsInt()), line.place())
                            : Column.ANY_SECTOR;
                });
                for (int index : sector.isPresent() ? rows.columnsOf(line, used.keySet()) : List.<Integer>of()) {
                    Column column = Objects.requireNonNull(used.get(index));
                    column.put(sector.get(), code, line).ifPresent(earlier -> {
                        throw rows.twice(
                                earlier,
                                line.place(),
                                (keys.isLong() ? Problems.quote(column.heading()) + " in " : "") + "zone " + code,
                                used.keySet());
                    });
                }
            }
        });
    }

    /** Says which cells were filled, once all have been read. */
    public void report() {
        used.values().forEach(column -> column.report(problems));
    }

    private BadInput noZones(String examples) {
        return new BadInput(
                rows.csv.header.place(),
                "The column " + Problems.quote(rows.heading(rows.zoneColumn)) + " does not hold the model's zones."
                        + examples,
                "Name the one that does under tables in model.yaml, as in {file: " + file() + ", zone: Area code}."
                        + (rows.csv.header.cells().contains("") ? TableRows.BY_PLACE : "")
                        + (examples.isEmpty()
                                ? ""
                                : " If the codes have an addition, give it as prefix or suffix there. If the zones are others, give a lookup."));
    }
}
