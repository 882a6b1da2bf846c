package org.lcal.engine.io.outlines;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;

/**
 * Decides what in a feature collection says which zone a feature is. GIS programs number their rows too, so nothing is
 * taken on trust that another property contradicts.
 *
 * @param features the properties of each, by their names in lower case
 */
record FeatureIds(List<Map<String, String>> features, Directory zones, InputFile file) {
    /** Stands for a feature's own id among its properties. */
    static final String OWN_ID = "";

    private static final List<String> USUAL = List.of("zone", "zoneid", "zone_id", "id");

    /** The properties in which GIS programs keep their row numbers. */
    private static final Pattern ROW_NUMBER = Pattern.compile("|objectid.*|fid|ogc_fid|gid|oid|index");

    private static final String REMEDY =
            "Name the property that holds the zones' ids with outlines.property in calibration.yaml.";

    /** The zone of each feature, or -1. */
    List<Integer> match(Optional<String> named) {
        if (named.isPresent()) {
            String property = named.get().toLowerCase(Locale.ROOT);
            if (features.stream().noneMatch(feature -> feature.containsKey(property))) {
                throw new BadInput(
                        file.place(),
                        "No feature has a property " + Problems.quote(named.get()) + ".",
                        "Set outlines.property to one of "
                                + Problems.listed(properties().toList()) + ".");
            }
            return features.stream()
                    .map(feature -> feature.getOrDefault(property, ""))
                    .map(text -> zones.knows(text) ? zones.find(text, file.place()) : -1)
                    .toList();
        }
        String chosen = USUAL.stream()
                .filter(name -> count(name) > 0)
                .max(Comparator.comparingLong(this::count))
                .orElse(OWN_ID);
        List<Integer> ids = by(chosen);
        List<String> rivals = properties()
                .filter(name -> !ROW_NUMBER.matcher(name).matches()
                        && count(name) >= Math.max(1, count(chosen))
                        && !by(name).equals(ids))
                .map(Problems::quote)
                .toList();
        if (!chosen.startsWith("zone") && !rivals.isEmpty()) {
            throw new BadInput(
                    file.place(),
                    "No feature has its zone's id in a property named zone, zoneID or zone_id, and "
                            + Problems.listed(rivals) + " could hold it"
                            + (count(chosen) > 0 ? " as well as the features' id, which may be a row number." : "."),
                    REMEDY);
        }
        if (chosen.equals(OWN_ID) && count(chosen) > 0) {
            file.problems()
                    .warn(
                            file.place(),
                            "No property holds the zones' ids, so the features' own ids were used. If those are row numbers, the map is wrong.",
                            "Give each feature its zone's id in a property named zone.");
        }
        return ids;
    }

    private Stream<String> properties() {
        return features.stream()
                .flatMap(feature -> feature.keySet().stream())
                .filter(name -> !name.equals(OWN_ID))
                .distinct()
                .sorted();
    }

    private List<Integer> by(String property) {
        return features.stream()
                .map(feature ->
                        zones.withCode(feature.getOrDefault(property, "")).orElse(-1))
                .toList();
    }

    /** How many different zones a property names. */
    private long count(String property) {
        return by(property).stream().filter(z -> z >= 0).distinct().count();
    }
}
