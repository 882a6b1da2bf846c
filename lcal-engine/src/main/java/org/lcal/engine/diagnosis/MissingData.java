package org.lcal.engine.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

/**
 * Finds the traces of lost rows. The model takes what is not given as not there, so such data often fit without a
 * complaint.
 */
final class MissingData {
    private final Scenario scenario;
    private final Consumption consumption;
    private final List<Finding> findings = new ArrayList<>();

    /**
     * One need of a consumer: a good, or any of a set of substitutes.
     *
     * @param least what it needs at any price
     */
    private record Need(int consumer, List<Integer> goods, double least) {}

    private MissingData(Scenario scenario) {
        this.scenario = scenario;
        consumption = new Consumption(scenario);
    }

    static List<Finding> check(Scenario scenario) {
        MissingData check = new MissingData(scenario);
        List<Need> needs = check.needs();
        scenario.sectorsWhere(check::isAbsent).forEach(n -> check.absent(n, needs));
        needs.stream()
                .filter(need -> !need.goods().stream().allMatch(check::isAbsent))
                .forEach(check::unsupplied);
        return check.findings;
    }

    private List<Need> needs() {
        Map<List<Object>, Need> needs = new LinkedHashMap<>();
        for (DemandCurve curve : scenario.structure().demands()) {
            List<Integer> goods = scenario.structure()
                    .governing(curve)
                    .map(set -> set.goods().stream().sorted().toList())
                    .orElse(List.of(curve.good()));
            if (curve.maximum() > 0) {
                needs.merge(
                        List.of(curve.consumer(), goods),
                        new Need(curve.consumer(), goods, curve.least()),
                        (a, b) -> a.least() <= b.least() ? a : b);
            }
        }
        return List.copyOf(needs.values());
    }

    private boolean isAbsent(int sector) {
        return IntStream.range(0, scenario.zoneCount())
                .allMatch(z -> scenario.cell(sector, z).total() == 0
                        && (scenario.isConsumed(sector)
                                ? scenario.cell(sector, z).ceiling() == 0
                                : scenario.cell(sector, z).exogenousDemand() == 0));
    }

    /** A sector may be absent because it only comes in a later year, but not while consumers depend on it. */
    private void absent(int sector, List<Need> needs) {
        double demand = 0;
        boolean needed = false;
        for (Need need : needs) {
            double consumers = amount(need.consumer(), scenario.zoning().hosts());
            if (need.goods().contains(sector)
                    && consumers > 0
                    && need.goods().stream().allMatch(this::isAbsent)) {
                needed = true;
                demand += need.least() * consumers;
            }
        }
        findings.add(new Finding(
                needed ? Finding.Cause.NO_PRODUCTION : Finding.Cause.EMPTY_SECTOR,
                sector,
                Finding.ALL,
                new Facts.Absent(demand)));
    }

    private void unsupplied(Need need) {
        int[] zones = scenario.zonesWhere(z -> scenario.zoning().isHost(z)
                        && scenario.cell(need.consumer(), z).floor() > 0
                        && lacksAll(need.goods(), z))
                .toArray();
        if (zones.length > 0) {
            findings.add(new Finding(
                    Finding.Cause.NOTHING_TO_CONSUME,
                    need.consumer(),
                    zones.length == 1 ? zones[0] : Finding.ALL,
                    new Facts.Unsupplied(
                            need.goods(),
                            Arrays.stream(zones).boxed().toList(),
                            amount(need.consumer(), Arrays.stream(zones)))));
        }
    }

    private boolean lacksAll(List<Integer> goods, int zone) {
        for (int n : goods) {
            if (consumption.offer(n, zone) != 0 || scenario.cell(n, zone).total() != 0) {
                return false;
            }
        }
        return true;
    }

    private double amount(int sector, IntStream zones) {
        return Vectors.sum(
                zones.mapToDouble(z -> scenario.cell(sector, z).floor()).toArray());
    }
}
