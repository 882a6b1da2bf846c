package org.lcal.engine.io.builders;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;

/** Puts another observed year in the order of the base year. */
public final class OtherYears {
    private OtherYears() {}

    /** For each of the base year's zones or sectors, the index of the later one with its code, or -1. */
    public static int[] order(List<Label> later, List<Label> base) {
        Directory directory = new Directory(later, "zone");
        return base.stream()
                .mapToInt(label -> directory.withCode(label.code()).orElse(-1))
                .toArray();
    }

    /** The year with its zones, which may come in any order, in that of the base year. Validation names what would not fit. */
    public static Scenario arranged(Scenario year, Scenario base, Place place) {
        int[] order = order(year.zoning().zones(), base.zoning().zones());
        if (year.zoneCount() != order.length
                || IntStream.of(order).anyMatch(z -> z < 0)
                || !base.hasSectorsOf(year.structure())) {
            throw new BadInput(
                    place,
                    "This year has other zones or sectors than the base year.",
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
