package org.lcal.engine.diagnosis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Substitution;

/**
 * Compares the least and the most that consumers can demand, at any price, with what may be produced: for the region
 * if a good is transportable, else in each zone. Substitutes are judged together, then each alone.
 */
final class DemandBounds {
    private final Scenario scenario;
    private final Consumption consumption;
    private final Map<Integer, List<DemandCurve>> curvesByGood;

    private DemandBounds(Scenario scenario) {
        this.scenario = scenario;
        consumption = new Consumption(scenario);
        curvesByGood = scenario.structure().demands().stream().collect(Collectors.groupingBy(DemandCurve::good));
    }

    /** What one consumer wants of the goods under study, through one curve or one substitution set. */
    private record Want(int consumer, List<DemandCurve> curves, List<Integer> alternatives) {}

    static List<Finding> check(Scenario scenario) {
        DemandBounds bounds = new DemandBounds(scenario);
        IntStream consumed = scenario.sectorsWhere(scenario::isConsumed);
        List<Finding> findings = new ArrayList<>();
        for (List<Integer> goods : scenario.substitutes().split(consumed)) {
            List<Finding> together = bounds.check(goods);
            findings.addAll(together);
            for (int good : goods.size() > 1 ? goods : List.<Integer>of()) {
                bounds.check(List.of(good)).stream()
                        .filter(alone -> together.stream().noneMatch(found -> found.zone() == alone.zone()))
                        .forEach(findings::add);
            }
        }
        return findings;
    }

    private List<Finding> check(List<Integer> goods) {
        List<Want> wants = wants(goods);
        boolean regional = goods.stream().anyMatch(scenario::isTransportable);
        List<Finding> findings = new ArrayList<>();
        Totals region = new Totals();
        for (int z = 0; z < scenario.zoneCount(); z++) {
            if (regional ? !scenario.zoning().isParent(z) : scenario.zoning().isHost(z)) {
                Totals totals = regional ? region : new Totals();
                totals.add(goods, wants, z);
                if (!regional) {
                    totals.judge(goods, z).ifPresent(findings::add);
                }
            }
        }
        return regional ? region.judge(goods, Finding.ALL).stream().toList() : findings;
    }

    private List<Want> wants(List<Integer> goods) {
        Map<Object, Want> wants = new LinkedHashMap<>();
        for (int good : goods) {
            for (DemandCurve curve : curvesByGood.getOrDefault(good, List.of())) {
                Substitution set = scenario.structure().governing(curve).orElse(null);
                List<Integer> alternatives = new ArrayList<>(set == null ? List.of() : set.goods());
                Want want = wants.computeIfAbsent(
                        set == null ? curve : set, key -> new Want(curve.consumer(), new ArrayList<>(), alternatives));
                want.curves().add(curve);
                want.alternatives().remove(Integer.valueOf(good));
            }
        }
        return List.copyOf(wants.values());
    }

    /** Sums over one zone or the region. */
    private final class Totals {
        private double leastDemand;
        private double mostDemand;
        private double leastSupply;
        private double mostSupply;
        private double exports;

        void add(List<Integer> goods, List<Want> wants, int zone) {
            for (int good : goods) {
                Cell cell = scenario.cell(good, zone);
                if (consumption.offer(good, zone) > 0) {
                    leastDemand += cell.exogenousDemand();
                    mostDemand += cell.exogenousDemand();
                    exports += scenario.zoning().isExternal(zone) ? cell.exogenousDemand() : 0;
                    leastSupply += cell.floor() - cell.exogenousProduction();
                    mostSupply += cell.ceiling() - cell.exogenousProduction();
                }
            }
            if (!scenario.zoning().isExternal(zone)) {
                wants.forEach(want -> add(want, zone));
            }
        }

        private void add(Want want, int zone) {
            double least = Double.POSITIVE_INFINITY;
            double most = 0;
            for (DemandCurve curve : want.curves()) {
                if (consumption.offer(curve.good(), zone) > 0) {
                    least = Math.min(least, curve.least());
                    most = Math.max(most, curve.maximum());
                }
            }
            for (int other : want.alternatives()) {
                least = consumption.offer(other, zone) > 0 ? 0 : least;
            }
            Cell consumer = scenario.cell(want.consumer(), zone);
            boolean induced = scenario.isConsumed(want.consumer());
            if (most > 0) {
                leastDemand += least * (induced ? consumer.floor() : consumer.exogenousProduction());
                mostDemand += most * (induced ? consumer.ceiling() : consumer.total() + consumer.exogenousDemand());
            }
        }

        Optional<Finding> judge(List<Integer> goods, int zone) {
            boolean scarce = leastDemand > mostSupply * (1 + Fit.MISMATCH_LIMIT);
            if (!scarce && mostDemand >= leastSupply * (1 - Fit.MISMATCH_LIMIT)) {
                return Optional.empty();
            }
            Facts facts = new Facts.Imbalance(
                    List.copyOf(goods),
                    scarce ? leastDemand : mostDemand,
                    leastDemand == mostDemand,
                    exports,
                    scarce ? mostSupply : leastSupply);
            Finding.Cause cause = scarce ? Finding.Cause.TOO_LITTLE_SUPPLY : Finding.Cause.TOO_LITTLE_DEMAND;
            return Optional.of(new Finding(cause, goods.get(0), zone, facts));
        }
    }
}
