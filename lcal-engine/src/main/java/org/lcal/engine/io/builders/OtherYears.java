package org.lcal.engine.io.builders;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;

/** Makes sure that another observed year describes the same region as the base year. */
public final class OtherYears {
    private OtherYears() {}

    /** The year with its zones, which may come in any order, in that of the base year. */
    public static Scenario arranged(Scenario year, Scenario base, Place place) {

        Directory zones = new Directory(year.zoning().zones(), "zone");
        int[] order = base.zoning().zones().stream()
                .mapToInt(zone -> zones.withCode(zone.code()).orElse(-1))
                .toArray();
        Function<Scenario, List<Integer>> sectors =
                scenario -> scenario.sectorLabels().stream().map(Label::id).toList();
        if (year.zoneCount() != order.length
                || IntStream.range(0, order.length)
                        .anyMatch(z -> order[z] < 0
                                || year.zoning().isHost(order[z])
                                        != base.zoning().isHost(z)
                                || year.zoning().isExternal(order[z])
                                        != base.zoning().isExternal(z))
                || !sectors.apply(year).equals(sectors.apply(base))
                || !Arrays.equals(year.transportable(), base.transportable())) {
            throw new BadInput(
                    place,
                    "The second year has other zones, sectors or transportable sectors than the scenario.",
                    "Give both the same zones, and the same sectors in the same order.");
        }
        boolean sorted = IntStream.range(0, order.length).allMatch(z -> order[z] == z);
        return sorted
                ? year
                : new Scenario(
                        base.zoning(),
                        year.structure(),
                        (n, z) -> year.cell(n, order[z]),
                        year.costs().entrySet().stream()
                                .collect(Collectors.toMap(
                                        Map.Entry::getKey,
                                        costs -> costs.getValue().arranged(order))));
    }
}
