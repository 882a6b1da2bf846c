package org.lcal.engine.io.source;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.io.yaml.Value;

/**
 * Where one sector's observed flows come from, and what the modeller has said of them. What is absent was not said.
 *
 * @param lookup the tables that take its zones to the model's, if it is on others
 * @param select the values that a row must have, by column
 * @param sumsRepeats whether rows of several categories are meant to be added up
 * @param diagonal whether the table counts the flows within a zone
 * @param withheldBelow the least count that the table publishes
 * @param marks what a mark in place of a number means, if not a withheld count
 * @param absentZones what it means that a producing zone has no flow at all
 * @param maxLeftOut the share of the flows that may lie outside the model without a warning
 */
public record FlowSource(
        CostSource table,
        List<LookupStep> lookup,
        Map<String, List<String>> select,
        boolean sumsRepeats,
        Optional<Diagonal> diagonal,
        Optional<Integer> withheldBelow,
        Optional<Gap> marks,
        Optional<Gap> absentZones,
        Optional<DistrictSource> districts,
        Optional<Double> maxLeftOut) {
    /** Statistics offices withhold counts below 3 to 100, and the work grows with the limit. */
    static final int HIGHEST_LIMIT = 1000;

    /** What tells a lookup table's name from that of the zone ids in an OMX file. */
    private static final Pattern TABLE_NAME = Pattern.compile("(?i)\\.(csv|tsv|txt|xlsx|gz|zip|dbf)\\b");

    /** Whether a table has the flows within a zone. */
    public enum Diagonal {
        COUNTED,
        ABSENT
    }

    /** What a gap in a table stands for. */
    public enum Gap {
        ZERO,
        UNKNOWN
    }

    /** A table of the zones' districts, and the headings of its two columns. */
    public record DistrictSource(String file, String zone, String district) {
        static Optional<DistrictSource> read(Value value) {
            if (!value.isMapping()) {
                return value.text().map(file -> new DistrictSource(file, "zone", "district"));
            }
            Mapping keys = value.mapping();
            Optional<String> file = keys.get("file").required().text();
            String zone = keys.get("zone").text().orElse("zone");
            String district = keys.get("district").text().orElse("district");
            return file.map(name -> new DistrictSource(name, zone, district));
        }
    }

    public static Optional<FlowSource> read(Value value) {
        Mapping keys = value.mappingOr("file");
        Map<Boolean, List<Value>> lookups = keys.get("lookup").list().stream()
                .collect(Collectors.partitioningBy(item -> item.isMapping()
                        || item.text().filter(TABLE_NAME.asPredicate()).isPresent()));
        List<Value> ids = lookups.getOrDefault(false, List.of());
        if (ids.size() > 1) {
            ids.get(1).refuse("names the zone ids of an OMX file twice", "Write a lookup table as {file: name}.");
        }
        Optional<CostSource> table = CostSource.read(
                value.place(), keys.narrowed("lookup", ids.stream().findFirst()));
        List<LookupStep> lookup = lookups.getOrDefault(true, List.of()).stream()
                .flatMap(item -> LookupStep.one(item).stream())
                .toList();
        Map<String, List<String>> select = new LinkedHashMap<>();
        keys.get("select").mapping().entries().forEach((column, wanted) -> {
            if (wanted.list().isEmpty()) {
                wanted.refuse("has no value", "Give the value that the rows must have, or a list of them.");
            }
            select.put(
                    column.text(),
                    wanted.list().stream().flatMap(item -> item.text().stream()).toList());
        });
        boolean sumsRepeats = keys.get("sumRepeats").flag().orElse(false);
        Optional<Diagonal> diagonal = keys.get("diagonal").choice(Diagonal.class);
        Optional<Integer> withheldBelow = keys.get("withheldBelow").whole(0, HIGHEST_LIMIT);
        Optional<Gap> marks = keys.get("marks").choice(Gap.class);
        Optional<Gap> absentZones = keys.get("absentZones").choice(Gap.class);
        Optional<DistrictSource> districts = DistrictSource.read(keys.get("districts"));
        Optional<Double> maxLeftOut = keys.get("maxLeftOut").number(Range.SHARE);
        return table.map(own -> new FlowSource(
                own, lookup, select, sumsRepeats, diagonal, withheldBelow, marks, absentZones, districts, maxLeftOut));
    }

    /** That of the flows. */
    public String file() {
        return table.file();
    }

    /** All that are read. */
    public List<String> files() {
        return Stream.of(
                        Stream.of(file()),
                        districts.stream().map(DistrictSource::file),
                        lookup.stream().map(LookupStep::file))
                .flatMap(names -> names)
                .toList();
    }

    /** 0 if nothing is withheld, since a count below 1 is simply none. */
    int limit() {
        return withheldBelow.filter(limit -> limit > 1).orElse(0);
    }
}
