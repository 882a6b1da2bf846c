package org.lcal.engine.io.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lcal.engine.io.builders.Ids;
import org.lcal.engine.io.builders.ZoningBuilder;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Duplicates;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tables.CsvTable;
import org.lcal.engine.io.tables.SpreadsheetText;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.text.MissingValue;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Numbers;

/** Reads zones.csv. */
final class ZonesTable {
    static final String ORDER = "tranusOrder";
    static final List<String> COLUMNS = List.of("zone", "name", "parent", "external", ORDER);

    private static final String NUMBER = "tranusId";

    private final List<Entry> entries = new ArrayList<>();
    private final Ids all = Ids.zones();
    private final Duplicates duplicates = new Duplicates();
    private final InputFile file;
    private final Problems problems;
    private boolean ordered;

    private record Entry(Place place, Label zone, String parent, boolean external, double order) {}

    ZonesTable(InputFile file, Problems problems) {
        this.file = file;
        this.problems = problems;
    }

    /** Whether the table says in which order Tranus has the zones, so that the order of its rows does not. */
    boolean isOrdered() {
        return ordered;
    }

    /**
     * Puts the zones in Tranus's order: first level, sub-zones by parent, external. Zones with codes of their own go by
     * code.
     */
    Zoning read(ZoningBuilder builder) {
        int before = problems.errorCount();
        CsvTable table = CsvTable.open(
                file,
                COLUMNS.subList(0, 1),
                Stream.concat(COLUMNS.stream().skip(1), Stream.of(NUMBER)).toList());
        table.forEach(problems, this::add);
        if (entries.isEmpty() && problems.errorCount() > before) {
            return new Zoning(List.of(), 0, 0, List.of());
        }
        ordered = entries.stream().anyMatch(entry -> entry.order() < Double.MAX_VALUE);
        boolean coded =
                entries.stream().anyMatch(entry -> Codes.id(entry.zone().code()).isEmpty());
        entries.sort(Comparator.comparingDouble(Entry::order)
                .thenComparing(
                        entry -> coded || ordered ? Codes.key(entry.zone().code()) : ""));
        Directory zones = new Directory(all.labels(), "zone");
        Map<Integer, List<Map.Entry<Place, Label>>> byParent = new LinkedHashMap<>();
        for (Entry entry : entries) {
            if (!entry.parent().isEmpty()) {
                problems.run(() -> byParent.computeIfAbsent(
                                all.labels()
                                        .get(zones.find(entry.parent(), entry.place()))
                                        .id(),
                                key -> new ArrayList<>())
                        .add(Map.entry(entry.place(), entry.zone())));
            } else if (!entry.external()) {
                builder.addFirstLevel(entry.place(), entry.zone());
            }
        }
        byParent.forEach((parent, subZones) ->
                problems.run(() -> builder.addSubZones(subZones.get(0).getKey(), parent, subZones)));
        entries.stream().filter(Entry::external).forEach(entry -> builder.addExternal(entry.place(), entry.zone()));
        return builder.build(file.place());
    }

    private void add(CsvTable.Row row) {
        Label zone = Codes.zone(row.place(), row.text("zone"), SpreadsheetText.unguard(row.text("name")));
        Label numbered = row.text(NUMBER).isEmpty() ? zone : new Label(row.whole(NUMBER), zone.name(), zone.code());
        all.add(row.place(), numbered);
        duplicates.refuse(row.place(), Codes.key(zone.code()), () -> "a zone " + zone.code());
        double order = row.number(ORDER, Double.MAX_VALUE);
        if (order < Double.MAX_VALUE) {
            duplicates.refuse(row.place(), order, () -> "a zone with " + ORDER + " " + Numbers.amount(order));
        }
        boolean external = row.flag("external");
        String parent = MissingValue.is(row.text("parent")) ? "" : row.text("parent");
        if (external && !parent.isEmpty()) {
            throw new BadInput(
                    row.place(), "Zone " + zone + " is external and has a parent.", "Remove one of the two.");
        }
        entries.add(new Entry(row.place(), numbered, parent, external, order));
    }
}
