package org.lcal.engine.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcal.engine.numerics.Partition;

/**
 * The land and floorspace that activities use themselves, as against the land under that floorspace.
 *
 * @param goods those local goods
 * @param occupants the transportable sectors that consume any, and so choose a zone by them. As a rule they are the households.
 */
public record Premises(List<Integer> goods, List<Integer> occupants) implements Serializable {
    public static Premises of(Scenario scenario) {
        return new Premises(
                scenario.sectorsWhere(n -> !scenario.isLocal(n))
                        .flatMap(n -> Arrays.stream(scenario.localInputs(n)))
                        .distinct()
                        .sorted()
                        .boxed()
                        .toList(),
                scenario.sectorsWhere(n -> scenario.isTransportable(n) && scenario.localInputs(n).length > 0)
                        .boxed()
                        .toList());
    }

    /** A sector's local inputs in groups, from each of which it needs one good or another. */
    public static List<List<Integer>> needs(Scenario scenario, int sector) {
        Partition substitutes = scenario.substitutes();
        return List.copyOf(Arrays.stream(scenario.localInputs(sector))
                .boxed()
                .collect(Collectors.groupingBy(substitutes::groupOf, TreeMap::new, Collectors.toList()))
                .values());
    }

    /** Whether any of some local goods can be had in a zone. */
    public static boolean offers(Scenario scenario, List<Integer> goods, int zone) {
        return goods.stream()
                .map(good -> scenario.cell(good, zone))
                .anyMatch(cell -> cell.weight() > 0 && !cell.isClosed());
    }

    /** The zones in which one of a sector's needs could be met before, and no longer can. */
    public static IntStream lost(Scenario before, Scenario after, int sector) {
        List<List<Integer>> needs = needs(after, sector);
        return after.zoning()
                .hosts()
                .filter(z -> needs.stream().anyMatch(need -> offers(before, need, z) && !offers(after, need, z)));
    }
}
