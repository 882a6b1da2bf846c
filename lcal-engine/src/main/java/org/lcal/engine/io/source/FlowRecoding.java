package org.lcal.engine.io.source;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.names.ZoneNames;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Label;
import org.lcal.engine.numerics.Numbers;

/** The zones of a file of flows that is on another zoning, and the areas of the model to which each goes. */
final class FlowRecoding {
    /** The file's zones that reach the model, by their codes alone, since an old zone may have a new one's name. */
    final ZoneNames zones;

    private final ZoneLookup lookup;
    private final ZoneNames areas;
    private final Set<String> skipped;
    private final Place file;

    /** Of the zones that the file has had so far, by their index. */
    private final SortedMap<Integer, List<Share>> met = new TreeMap<>();

    private double ofSplitZones;

    /** A part of one of the file's zones. Its area is one of the model's, {@link ZoneNames#STRANGER} or {@link ZoneNames#TOTAL}. */
    record Share(int area, double share) {}

    /** The skipped codes are passed over as totals are. */
    FlowRecoding(ZoneLookup lookup, ZoneNames areas, String noun, Set<String> skipped, InputFile file) {
        this.lookup = lookup;
        this.areas = areas;
        this.skipped = skipped;
        this.file = file.place();
        List<String> codes = Stream.concat(
                        lookup.sources().stream(),
                        IntStream.range(0, areas.count())
                                .mapToObj(k -> areas.label(k).code())
                                .filter(code -> !lookup.lists(code)))
                .toList();
        zones = new ZoneNames(
                IntStream.range(0, codes.size())
                        .mapToObj(k -> new Label(k + 1, "", codes.get(k)))
                        .toList(),
                noun,
                file.problems());
    }

    /** Takes what {@link #zones} has made of a row or a column. */
    List<Share> shares(int zone, Place place) {
        if (zone < 0) {
            return List.of(new Share(zone, 1));
        }
        return met.computeIfAbsent(zone, index -> {
            String code = zones.label(index).code();
            return skipped.contains(code)
                    ? List.of(new Share(ZoneNames.TOTAL, 1))
                    : lookup.parts(code).stream()
                            .map(part -> new Share(area(code, part, place), part.share()))
                            .toList();
        });
    }

    private int area(String code, ZoneLookup.Part part, Place place) {
        if (areas.knows(part.zone())) {
            return areas.find(part.zone(), place);
        }
        zones.strangers().add(part.zone().isEmpty() ? "a part of " + code : part.zone(), place);
        return ZoneNames.STRANGER;
    }

    void noteSplit(double flow) {
        ofSplitZones += flow;
    }

    boolean hasSplits() {
        return ofSplitZones > 0;
    }

    /** The shares of each zone that the file has. */
    Collection<List<Share>> met() {
        return met.values();
    }

    /** Once the file is read: the codes to skip, because it has the zones that they went into as well. */
    Set<String> superseded() {
        return lookup.superseded(
                met.keySet().stream().map(zone -> zones.label(zone).code()).toList(), file);
    }

    /** How many of the model's areas are not just one of the file's zones. */
    private long changed() {
        return met().stream()
                .flatMap(List::stream)
                .filter(part -> part.area() >= 0)
                .collect(Collectors.groupingBy(Share::area))
                .values()
                .stream()
                .filter(parts -> parts.size() > 1 || parts.get(0).share() < 1)
                .count();
    }

    /** The likelihood knows a limit for a pair of the model's areas, and not for each term of its sum. */
    void warnOfWithheld(int limit, Problems problems) {
        if (limit > 0 && changed() > 0) {
            problems.warn(
                    file,
                    "Counts below " + limit + " are withheld, and the lookup merges or splits the zones of " + changed()
                            + " of the model's " + areas.count()
                            + ". Their sums lack what is withheld, which makes the dispersion too high.",
                    "If those are many, use a table on the model's own zones, or one from which less is withheld.");
        }
    }

    /** In sentences that each start with a blank. The total is that of all flows in the file. */
    String account(double total) {
        return " Its zones were recoded by " + lookup.account() + ". Its flows sum to " + Numbers.rounded(total, 9)
                + " before that."
                + (skipped.isEmpty()
                        ? ""
                        : " Passed over, since it has the zones that they went into: " + Reference.quoted(skipped)
                                + ".")
                + (hasSplits()
                        ? " Of the flows, " + Numbers.percent(ofSplitZones / total)
                                + " have an end in a split zone. They are divided by its shares, wherever their other end is."
                        : "");
    }
}
