package org.lcal.engine.io.outlines;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.io.layers.Layer;
import org.lcal.engine.io.layers.Layers;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.names.Directory;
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
    private final NavigableMap<String, List<Integer>> columns = new TreeMap<>();

    private final Map<String, List<Integer>> matches = new HashMap<>();

    /**
     * @param property as the file spells it, or empty for the features' own ids
     * @param zones the zone of each feature, or -1
     * @param examples a sentence that shows an id without a zone and a zone without a feature, if there are both
     * @param strangers the id of each feature without a zone, which may be empty
     */
    record Match(String property, List<Integer> zones, String examples, List<String> strangers) {}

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
            List<Integer> found = texts(property)
                    .map(text -> zones.knows(text) ? zones.find(text, file.place()) : -1)
                    .toList();
            return result(property, found.stream().anyMatch(z -> z >= 0) ? found : butForAffix(property, true));
        }
        List<String> all =
                Stream.concat(Stream.of(OWN_ID), columns.keySet().stream()).toList();
        if (all.stream().allMatch(name -> count(name) == 0)) {
            all.forEach(name -> matches.put(name, butForAffix(name, USUAL.contains(name) && name.startsWith("zone"))));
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
        String shown = count(chosen) > 0
                ? chosen
                : USUAL.stream().filter(columns::containsKey).findFirst().orElse(chosen);
        return result(shown, by(shown));
    }

    /**
     * The zone of each feature, where all codes of the model or all of the file have a prefix or suffix that the others
     * lack. A short number might be anything, so it counts only in a property that is meant to hold the zones.
     */
    private List<Integer> butForAffix(String property, boolean isMeant) {
        Predicate<String> telling =
                code -> isMeant || !SMALL_NUMBER.matcher(code).matches();
        Directory ids = new Directory(
                texts(property)
                        .distinct()
                        .filter(Codes::isUsable)
                        .map(text -> new Label(1, "", text))
                        .toList(),
                "feature");
        Map<String, Integer> longer = new HashMap<>();
        for (int z = 0; z < labels.size(); z++) {
            String code = labels.get(z).code();
            if (telling.test(code) && ids.isShortened(code)) {
                longer.put(ids.label(ids.find(code, file.place())).code(), z);
            }
        }
        return texts(property)
                .map(text -> telling.test(text) && zones.isShortened(text)
                        ? zones.find(text, file.place())
                        : longer.getOrDefault(text, -1))
                .toList();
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
        List<String> ids = texts(property).toList();
        IntStream.range(0, ids.size())
                .filter(k -> found.get(k) >= 0 && (!zones.knows(ids.get(k)) || zones.isShortened(ids.get(k))))
                .findFirst()
                .ifPresent(k -> file.problems()
                        .tell(
                                file.place(),
                                "Ids such as " + Problems.quote(ids.get(k)) + " are read as the model's codes, here "
                                        + Problems.quote(
                                                labels.get(found.get(k)).code()) + "."));
        List<String> strangers = IntStream.range(0, ids.size())
                .filter(k -> found.get(k) < 0)
                .mapToObj(ids::get)
                .toList();
        Set<Integer> met = new HashSet<>(found);
        String examples = IntStream.range(0, labels.size())
                        .filter(z -> !met.contains(z))
                        .mapToObj(z -> Problems.quote(labels.get(z).code()))
                        .findFirst()
                        .flatMap(code -> strangers.stream()
                                .filter(text -> !text.isEmpty())
                                .findFirst()
                                .map(stranger -> " The file has ids such as " + Problems.quote(stranger)
                                        + ", and the model such as " + code + "."))
                        .orElse(met.equals(Set.of(-1)) ? " The model has codes such as " + zones.example() + "." : "")
                + (met.equals(Set.of(-1)) && !columns.isEmpty() ? properties() : "");
        List<Integer> own = columns.getOrDefault(property, List.of());
        return new Match(own.isEmpty() ? OWN_ID : layer.columns().get(own.get(0)), found, examples, strangers);
    }

    /** A sentence that shows each property with one of its values. */
    private String properties() {
        return " The properties are "
                + Problems.listed(layer.columns().stream()
                        .map(name -> Problems.quote(name)
                                + texts(name.toLowerCase(Locale.ROOT))
                                        .filter(text -> !text.isEmpty())
                                        .findFirst()
                                        .map(text -> " (such as " + Problems.quote(text) + ")")
                                        .orElse(""))
                        .toList())
                + ".";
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
