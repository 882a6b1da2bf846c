package org.lcal.engine.io.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcal.engine.estimation.location.Districts;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.names.ZoneNames;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tables.CsvTable;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Zoning;

/** The areas between which a file counts flows, and how it may name them. */
record DistrictsTable(Districts districts, List<Label> labels) {
    private record Row(Place place, String zone, String district) {}

    static DistrictsTable ofZones(Zoning zoning) {
        return new DistrictsTable(Districts.zones(zoning.size()), zoning.zones());
    }

    /**
     * Reads a table with a row for each zone. A row for a parent serves its sub-zones, an empty district is none, and an
     * external zone needs no row. The table may cover more than the scenario. Stops at the first problem.
     */
    static DistrictsTable read(InputFile file, FlowSource.DistrictSource source, Zoning zoning) {
        ZoneNames zones = new ZoneNames(zoning.zones(), "zone", file.problems());
        Map<Integer, Row> rows = new HashMap<>();
        List<Row> outside = new ArrayList<>();
        CsvTable.open(file, List.of(source.zone(), source.district()), List.of())
                .forEachUntilProblem(line -> {
                    Row row = new Row(line.place(), line.text(source.zone()), line.text(source.district()));
                    int zone = zones.find(row.zone(), row.place());
                    if (zone < 0) {
                        outside.add(row);
                    } else if (!key(rows.computeIfAbsent(zone, z -> row)).equals(key(row))) {
                        throw new BadInput(
                                row.place(),
                                "Zone " + zoning.label(zone) + " is in another district already.",
                                "Give each zone the one district that holds most of it.");
                    }
                });
        int[] ofZone = new int[zoning.size()];
        Arrays.fill(ofZone, Districts.NONE);
        Map<String, Integer> indices = new HashMap<>();
        List<Label> labels = new ArrayList<>();
        List<String> unlisted = new ArrayList<>();
        IntStream.range(0, zoning.size()).filter(z -> !zoning.isParent(z)).forEach(z -> {
            Row row = rows.getOrDefault(z, zoning.isSubZone(z) ? rows.get(zoning.parentOf(z)) : null);
            if (row == null && !zoning.isExternal(z)) {
                unlisted.add(zoning.label(z).toString());
            } else if (row != null && !row.district().isEmpty()) {
                if (indices.putIfAbsent(key(row), labels.size()) == null) {
                    labels.add(ZoneNames.parse(labels.size() + 1, row.district()));
                }
                ofZone[z] = indices.getOrDefault(key(row), Districts.NONE);
            }
        });
        if (!unlisted.isEmpty()) {
            throw new BadInput(
                    file.place(),
                    "The table has no row for zone " + Problems.listed(unlisted) + ".",
                    "Give each zone its district, or an empty one if the flows do not cover it.");
        }
        outside.stream()
                .filter(row -> indices.containsKey(key(row)))
                .findFirst()
                .ifPresent(
                        row -> file.problems()
                                .warn(
                                        row.place(),
                                        "The district " + Problems.quote(row.district()) + " has the zone "
                                                + Problems.quote(row.zone())
                                                + ", which the scenario lacks, so its flows count more than the model's.",
                                        "Leave the district empty for its other zones, or remove this row if the zone hardly counts."));
        return new DistrictsTable(Districts.of(ofZone), labels);
    }

    private static String key(Row row) {
        return Codes.key(row.district());
    }
}
