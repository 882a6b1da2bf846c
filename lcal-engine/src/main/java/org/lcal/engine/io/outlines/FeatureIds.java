package org.lcal.engine.io.outlines;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.io.layers.Layer;
import org.lcal.engine.io.layers.Layers;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Label;

/**
 * Decides what in a layer says which zone a feature is. GIS programs number their rows too, so nothing is taken on
 * trust that another property contradicts.
 */
final class FeatureIds {
    /** Stands for a feature's own id among its properties. */
    private static final String OWN_ID = "";

    private static final List<String> USUAL = List.of("zone", "zoneid", "zone_id", "id");

    /** The properties in which GIS programs keep their row numbers. */
    private static final Pattern ROW_NUMBER = Pattern.compile("|objectid.*|fid|ogc_fid|gid|oid|index");

    /** Codes that a rank, a class or a count could equal in every zone by chance. */
    private static final Pattern SMALL_NUMBER = Pattern.compile("\\d{1,4}");

    private final Layer layer;
    private final List<Label> labels;
    private final Directory zones;
    private final InputFile file;
    private final String key;

    /** The columns that each name stands for in lower case, of which a feature usually has one. */
    private final SortedMap<String, List<Integer>> columns = new TreeMap<>();

    private final Map<String, List<Integer>> matches = new HashMap<>();

    /**
     * @param property as the file spells it, or empty for the features' own ids
     * @param zones the zone of each feature, or -1
     * @param examples a sentence that shows an id without a zone and a zone without a feature, if there are both
     */
    record Match(String property, List<Integer> zones, String examples) {}

    FeatureIds(Layer layer, List<Label> labels, InputFile file, String key) {
        this.layer = layer;
        this.labels = labels;
        this.file = file;
        this.key = key;
        zones = new Directory(labels, "zone");
        for (int k = 0; k < layer.columns().size(); k++) {
            columns.computeIfAbsent(layer.columns().get(k).toLowerCase(Locale.ROOT), name -> new ArrayList<>())
                    .add(k);
        }
        columns.remove(OWN_ID);
    }

    Match match(Optional<String> named) {
        if (named.isPresent()) {
            String property = named.get().toLowerCase(Locale.ROOT);
            if (property.equals("id") && !columns.containsKey(property) && count(OWN_ID) > 0) {
                return result(OWN_ID, by(OWN_ID));
            }
            if (!columns.containsKey(property)) {
                throw new BadInput(
                        file.place(),
                        "No feature has a property " + Problems.quote(named.get()) + ".",
                        "Set " + key + " to one of " + Problems.listed(List.copyOf(columns.keySet())) + ".");
            }
            return result(
                    property,
                    texts(property)
                            .map(text -> zones.knows(text) ? zones.find(text, file.place()) : -1)
                            .toList());
        }
        String chosen = USUAL.stream()
                .filter(name -> count(name) > 0)
                .max(Comparator.comparingLong(this::count))
                .orElse(OWN_ID);
        List<String> rivals = columns.keySet().stream()
                .filter(name -> !ROW_NUMBER.matcher(name).matches()
                        && count(name) >= Math.max(1, count(chosen))
                        && !by(name).equals(by(chosen)))
                .toList();
        if (!chosen.startsWith("zone") && !rivals.isEmpty()) {
            return beyondDoubt(chosen, rivals)
                    .orElseThrow(() -> new BadInput(
                            file.place(),
                            "No feature has its zone's id in a property named zone, zoneID or zone_id, and "
                                    + Problems.listed(
                                            rivals.stream().map(Problems::quote).toList()) + " could hold it"
                                    + (count(chosen) > 0
                                            ? " as well as the features' id, which may be a row number."
                                            : "."),
                            "Name the property that holds the zones' ids with " + key + "."));
        }
        if (chosen.equals(OWN_ID) && count(chosen) > 0 && !hasTellingCodes()) {
            file.problems()
                    .warn(
                            file.place(),
                            "No property holds the zones' ids, so the features' own ids were used. If those are row numbers, the zones are in the wrong places.",
                            "Give each feature its zone's id in a property named zone.");
        }
        return result(chosen, by(chosen));
    }

    /** The one property that names most of the zones, by codes that nothing else would equal by chance. */
    private Optional<Match> beyondDoubt(String usual, List<String> rivals) {
        List<String> full =
                rivals.stream().filter(name -> 2 * count(name) > labels.size()).toList();
        return count(usual) == 0
                        && hasTellingCodes()
                        && full.stream().map(this::by).distinct().count() == 1
                ? Optional.of(result(full.get(0), by(full.get(0))))
                : Optional.empty();
    }

    private boolean hasTellingCodes() {
        return labels.stream()
                .noneMatch(zone -> SMALL_NUMBER.matcher(zone.code()).matches());
    }

    private Match result(String property, List<Integer> found) {
        Set<Integer> met = new HashSet<>(found);
        String examples = texts(property)
                .filter(text -> !text.isEmpty() && !zones.knows(text))
                .findFirst()
                .flatMap(stranger -> IntStream.range(0, labels.size())
                        .filter(z -> !met.contains(z))
                        .mapToObj(z ->
                                " The file has ids such as " + Problems.quote(stranger) + ", and the model such as "
                                        + Problems.quote(labels.get(z).code()) + ".")
                        .findFirst())
                .orElse(met.equals(Set.of(-1)) ? " The properties are " + Reference.quoted(layer.columns()) + "." : "");
        List<Integer> own = columns.getOrDefault(property, List.of());
        return new Match(own.isEmpty() ? OWN_ID : layer.columns().get(own.get(0)), found, examples);
    }

    private Stream<String> texts(String property) {
        List<Integer> own = columns.getOrDefault(property, List.of());
        return layer.features().stream()
                .map(feature -> property.equals(OWN_ID)
                        ? Layers.text(feature.id())
                        : own.stream()
                                .map(column -> Layers.text(feature.value(column)))
                                .filter(text -> !text.isEmpty())
                                .findFirst()
                                .orElse(""));
    }

    private List<Integer> by(String property) {
        return matches.computeIfAbsent(
                property,
                name -> texts(name).map(text -> zones.withCode(text).orElse(-1)).toList());
    }

    /** How many different zones a property names. */
    private long count(String property) {
        return by(property).stream().filter(z -> z >= 0).distinct().count();
    }
}
