package org.lcal.engine.io.years;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcal.engine.io.builders.OtherYears;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;

/** Zones and sectors that are missing, new, renumbered, renamed or of another kind. */
record LabelChanges(YearComparison years) {
    private static final Pattern SIGNS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]");

    /** Tranus's files cut a name to 32 bytes, or up to three fewer to keep a letter whole. */
    private static final int CUT_NAME = 29;

    void check() {
        Scenario base = years.base;
        Scenario later = years.later;
        if (match("zone", base.zoning().zones(), later.zoning().zones(), z -> years.folder)) {
            checkKinds();
        }
        if (match("sector", base.sectorLabels(), later.sectorLabels(), years::definition)) {
            checkSectors();
        }
    }

    /** Returns whether both years have the same codes. The place goes by the later index. */
    private boolean match(String kind, List<Label> base, List<Label> later, IntFunction<Place> place) {
        int[] order = OtherYears.order(later, base);
        Set<Integer> added = IntStream.range(0, later.size()).boxed().collect(Collectors.toCollection(TreeSet::new));
        IntStream.of(order).forEach(added::remove);
        boolean sameCodes = added.isEmpty() && later.size() == base.size();
        Map<String, List<Integer>> byName =
                IntStream.range(0, later.size()).boxed().collect(Collectors.groupingBy(k -> key(later.get(k))));
        List<String> changes = new ArrayList<>();
        List<String> renamed = new ArrayList<>();
        int firstRenamed = -1;
        for (int k = 0; k < order.length; k++) {
            Label was = base.get(k);
            if (order[k] >= 0 && hasSameName(was, later.get(order[k]))) {
                continue;
            }
            Optional<Label> namesake = Optional.ofNullable(byName.get(key(was)))
                    .filter(found -> found.size() == 1 && !key(was).isEmpty())
                    .filter(found -> base.stream()
                                    .filter(other -> other.name().equals(was.name()))
                                    .count()
                            == 1)
                    .map(found -> later.get(found.get(0)));
            if (order[k] < 0) {
                changes.add(was + " is missing"
                        + namesake.map(is -> " and seems to be renumbered " + is.code())
                                .orElse(""));
            } else if (namesake.isPresent()) {
                changes.add(was + " has the number " + namesake.get().code());
            } else {
                renamed.add(was + " is " + Problems.quote(later.get(order[k]).name()));
                firstRenamed = firstRenamed < 0 ? order[k] : firstRenamed;
            }
        }
        List<String> fresh = added.stream().map(k -> later.get(k) + " is new").toList();
        if (!changes.isEmpty() || !fresh.isEmpty()) {
            years.problems.error(
                    years.folder,
                    "The " + years.name + " has other " + kind + "s than the base year: "
                            + Problems.listed(changes) + (changes.isEmpty() || fresh.isEmpty() ? "" : "; ")
                            + Problems.listed(fresh) + ".",
                    "Give each " + kind + " the same number in both years. Where " + kind
                            + "s were merged or split, add up the parts in the year that has them.");
        }
        if (!renamed.isEmpty()) {
            years.problems.warn(
                    place.apply(firstRenamed),
                    "The " + years.name + " has " + kind + "s under other names: " + Problems.listed(renamed) + ".",
                    "Check that each number still means the same " + kind
                            + ", and then give it one name in both years.");
        }
        return sameCodes;
    }

    /** A name whatever its letter case, spacing and punctuation. */
    private static String key(Label label) {
        return SIGNS.matcher(Codes.normal(label.name())).replaceAll("").toLowerCase(Locale.ROOT);
    }

    private static boolean hasSameName(Label one, Label other) {
        return key(one).equals(key(other)) || standsFor(one, other) || standsFor(other, one);
    }

    /** Whether the first has no name, or the other's cut short. */
    private static boolean standsFor(Label brief, Label full) {
        return key(brief).isEmpty()
                || brief.name().equals(brief.code())
                || (brief.name().getBytes(StandardCharsets.UTF_8).length >= CUT_NAME
                        && key(full).startsWith(key(brief)));
    }

    private void checkKinds() {
        Zoning base = years.base.zoning();
        List<String> changed = new ArrayList<>();
        for (int z = 0; z < base.size(); z++) {
            String was = kind(base, z);
            String is = kind(years.later.zoning(), years.order[z]);
            if (!was.equals(is)) {
                changed.add(base.label(z) + " is " + is + " and not " + was);
            }
        }
        if (!changed.isEmpty()) {
            years.problems.error(
                    years.folder,
                    "The " + years.name + " has zones of another kind than in the base year: "
                            + Problems.listed(changed) + ".",
                    "Give both years the same external zones and sub-zones.");
        }
    }

    private static String kind(Zoning zoning, int zone) {
        return zoning.isExternal(zone)
                ? "external"
                : zoning.isParent(zone) ? "divided into sub-zones" : "an ordinary zone";
    }

    private void checkSectors() {
        Scenario base = years.base;
        Scenario later = years.later;
        int[] order = OtherYears.order(later.sectorLabels(), base.sectorLabels());
        base.sectorsWhere(n -> order[n] != n)
                .findFirst()
                .ifPresent(n -> years.problems.error(
                        years.definition(n),
                        "The " + years.name + " lists " + later.describe(n) + " where the base year has "
                                + base.describe(n) + ".",
                        "List the sectors in the same order."));
        base.sectorsWhere(n -> base.isTransportable(n) != later.isTransportable(order[n]))
                .forEach(n -> years.problems.error(
                        years.definition(order[n]),
                        "In the " + years.name + ", " + base.describe(n)
                                + (base.isTransportable(n)
                                        ? " is no longer transportable."
                                        : " is transportable, which it is not in the base year."),
                        "Give it a location and a consumer in both years, or in neither."));
    }
}
