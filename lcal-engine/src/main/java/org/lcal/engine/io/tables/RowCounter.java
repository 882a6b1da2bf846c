package org.lcal.engine.io.tables;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.io.problems.Problems;

/** Notices a first column that only numbers the rows, where the zones' codes are numbers too. */
final class RowCounter {
    private RowCounter() {}

    /**
     * Warns if the first column rises from row to row, and one that the model does not use has the same codes in other
     * rows. That may also be a rank, so it is no error.
     */
    static void check(
            TableRows rows, List<Area> areas, Collection<String> matched, Collection<Integer> used, Problems problems) {
        List<Area> zones =
                areas.stream().filter(area -> area.kind == Area.Kind.ZONE).toList();
        if (!rows.zoneByDefault || zones.size() < 2 || !rises(zones)) {
            return;
        }
        Set<Integer> lines = zones.stream().map(area -> area.place().line()).collect(Collectors.toSet());
        Map<Integer, Set<String>> others = new TreeMap<>();
        IntStream.range(1, rows.width()).forEach(k -> others.put(k, new HashSet<>()));
        used.forEach(column -> others.remove(rows.position(column)));
        Set<Integer> differing = new HashSet<>();
        rows.csv.firstRow(line -> {
            if (lines.contains(line.place().line())) {
                String own = Codes.key(line.cell(0));
                others.entrySet().removeIf(other -> {
                    String key = Codes.key(line.cell(other.getKey()));
                    if (!key.equals(own)) {
                        differing.add(other.getKey());
                    }
                    return !other.getValue().add(key);
                });
            }
            return others.isEmpty();
        });
        // No zone is numbered 0 where the rows are counted from 0 and the zones from 1.
        List<String> codes =
                matched.stream().map(Codes::key).filter(key -> !key.equals("0")).toList();
        others.entrySet().stream()
                .filter(other -> differing.contains(other.getKey())
                        && !codes.isEmpty()
                        && other.getValue().containsAll(codes))
                .map(Map.Entry::getKey)
                .findFirst()
                .ifPresent(other -> problems.suspect(new Problem(
                        rows.csv.header.place(),
                        "The zones are read from the first column, which may only count the rows. The column "
                                + Problems.quote(rows.heading(other)) + " has the same codes in other rows.",
                        "Say which has the zones under tables in model.yaml, with zone: "
                                + TableRows.yaml(rows.heading(other)) + " or zone: " + TableRows.yaml(rows.heading(0))
                                + ".")));
    }

    private static boolean rises(List<Area> zones) {
        int last = -1;
        for (Area zone : zones) {
            int number = zone.text.equals("0") ? 0 : Codes.id(zone.text).orElse(-1);
            if (number <= last) {
                return false;
            }
            last = number;
        }
        return true;
    }
}
