package org.lcal.engine.io.builders;

import java.util.stream.IntStream;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;

/** Warns of land and floorspace whose rent in the base year is 0 or less, which mostly stands for one that is missing. */
public final class RentChecks {
    private RentChecks() {}

    /** A good with inputs has a price without any value added, so it is passed over. */
    public static void warn(Scenario scenario, Origins origins, Problems problems) {
        scenario.sectorsWhere(scenario::isLocal)
                .filter(n -> scenario.structure().demands().stream().noneMatch(curve -> curve.consumer() == n))
                .forEach(n -> warn(n, scenario, origins, problems));
    }

    private static void warn(int n, Scenario scenario, Origins origins, Problems problems) {
        // A good whose price moves nothing need not have one anywhere.
        boolean expected = scenario.isResponsive(n)
                || IntStream.range(0, scenario.zoneCount())
                        .anyMatch(z -> scenario.cell(n, z).valueAdded() > 0);
        int[] free = IntStream.range(0, scenario.zoneCount())
                .filter(scenario.zoning()::isHost)
                .filter(z -> {
                    Cell cell = scenario.cell(n, z);
                    return cell.valueAdded() < 0
                            || (expected && cell.total() > 0 && cell.valueAdded() == 0 && cell.startPrice() == 0);
                })
                .toArray();
        if (free.length > 0) {
            problems.warn(
                    origins.place(Origins.Input.OBSERVATIONS, n, free[0]),
                    "The rent of " + scenario.describe(n) + " in zone "
                            + scenario.zoning().label(free[0]) + " is "
                            + Numbers.amount(scenario.cell(n, free[0]).valueAdded())
                            + " (zones with a rent of 0 or less: " + free.length
                            + "). Its shadow price then has to stand in for the whole rent.",
                    "Give the rent as the value added. If it is not known, give that of a similar zone.");
        }
    }
}
