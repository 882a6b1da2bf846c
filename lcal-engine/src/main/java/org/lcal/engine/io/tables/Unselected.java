package org.lcal.engine.io.tables;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.names.ZoneNames;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.io.problems.Problems;

/**
 * The zones that a file has figures for, but in no selected row. A condition on something that each zone has one of,
 * such as its region, is meant to leave zones out. One on a period, or on anything else that differs among a zone's
 * rows, is not.
 */
final class Unselected {
    private final Selection selection;
    private final Problems problems;
    private final List<Zone> lost;

    /** How a zone's rows fare, by the number of the condition. */
    private static final class Zone {
        final String text;
        final Place place;
        final BitSet met = new BitSet();
        final BitSet failed = new BitSet();
        final BitSet empty = new BitSet();

        Zone(String text, Place place) {
            this.text = text;
            this.place = place;
        }
    }

    Unselected(TableRows rows, List<Area> areas, Collection<Integer> used, Problems problems) {
        this.problems = problems;
        selection = rows.selection;
        Map<String, Zone> zones = new LinkedHashMap<>();
        rows.csv.forEach(line -> {
            String text = rows.zoneOf(line);
            if (rows.isBelowHeadings(line)
                    && !text.isEmpty()
                    && !text.endsWith(":")
                    && used.stream()
                            .anyMatch(column -> Figures.isFigure(rows.keys.plain(line.cell(rows.position(column)))))) {
                note(zones.computeIfAbsent(text, key -> new Zone(text, line.place())), line);
            }
        });
        BitSet ofZones = new BitSet();
        IntStream.range(0, selection.size())
                .filter(k -> selection.column(k) == rows.zoneColumn
                        || (!selection.isOfTime(k)
                                && zones.values().stream().noneMatch(zone -> zone.met.get(k) && zone.failed.get(k))))
                .forEach(ofZones::set);
        Set<String> present = new HashSet<>();
        areas.stream().filter(area -> area.kind != Area.Kind.NOTE).forEach(area -> present.add(key(area.text)));
        lost = zones.values().stream()
                .filter(zone -> !present.contains(key(zone.text))
                        && !ZoneNames.isCalledTotal(zone.text)
                        && !zone.text.equals(rows.heading(rows.zoneColumn))
                        && !zone.failed.intersects(ofZones))
                .toList();
    }

    private static String key(String text) {
        return Codes.key(ZoneCell.of(text).code());
    }

    private void note(Zone zone, CsvFile.Line line) {
        for (int k = 0; k < selection.size(); k++) {
            String cell = line.cell(selection.column(k));
            if (selection.meets(k, cell)) {
                zone.met.set(k);
            } else if (cell.isEmpty()) {
                zone.empty.set(k);
            } else if (!selection.meets(k, Codes.bare(cell))) {
                zone.failed.set(k);
            }
        }
    }

    /** Of those among some zones that have an empty cell where rows are selected. */
    void warnOfEmptyCells(Predicate<String> matters) {
        IntStream.range(0, selection.size())
                .forEach(
                        k -> warn(
                                zone -> zone.empty.get(k) && matters.test(zone.text),
                                ", whose cells in the column " + Problems.quote(selection.heading(k)) + " are empty.",
                                "An empty cell does not repeat the one above it. If these rows should be read, fill in their cells."));
    }

    /** For a model that has only the zones of the selected rows. */
    void warnOfAll() {
        warnOfEmptyCells(text -> true);
        warn(
                zone -> zone.empty.isEmpty(),
                ", so the model lacks zones that the file has.",
                "If they belong to the model, list the values that their rows have under where too. If not, list the model's zones in zones.csv.");
    }

    private void warn(Predicate<Zone> which, String rest, String remedy) {
        List<Zone> zones = lost.stream().filter(which).toList();
        if (!zones.isEmpty()) {
            problems.suspect(new Problem(
                    zones.get(0).place,
                    "No row is selected for "
                            + Reference.quoted(
                                    zones.stream().map(zone -> zone.text).toList()) + rest,
                    remedy));
        }
    }
}
