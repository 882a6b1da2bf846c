package org.lcal.engine.wording;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.diagnosis.Facts;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Partition;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.wording.StepsTaken.Step;

/** Words many findings of one cause as one. */
record PatternWords(Scenario scenario, SourceWords source, StepsTaken steps) {
    /** So many findings of one kind are still named one by one. */
    private static final int NAMED = 3;

    /** What is wrong in this share of the zones is wrong with the model, not with the zones. */
    private static final double WIDESPREAD = 0.25;

    /** Demand and production that are this many times apart are more likely in other units than miscounted. */
    private static final double OTHER_UNIT = 3;

    /** The findings in their order, with those of a zone gathered by cause and by group of substitutes. */
    List<List<Finding>> group(List<Finding> findings) {
        Partition substitutes = scenario.substitutes();
        Map<Object, List<Finding>> groups = new LinkedHashMap<>();
        findings.forEach(finding -> groups.computeIfAbsent(
                        finding.zone() == Finding.ALL || finding.sector() == Finding.ALL
                                ? finding
                                : List.of(finding.cause(), substitutes.groupOf(finding.sector())),
                        key -> new ArrayList<>())
                .add(finding));
        return groups.values().stream()
                .flatMap(group ->
                        group.size() > NAMED ? Stream.of(group) : group.stream().map(List::of))
                .toList();
    }

    Remark of(List<Finding> group, Function<Finding, String> single) {
        Finding worst = group.stream()
                .max(Comparator.comparingDouble(PatternWords::gap))
                .orElseThrow();
        List<Integer> zones = group.stream().map(Finding::zone).distinct().toList();
        long all = scenario.zoning().hosts().count();
        String goods = group.stream()
                .flatMap(finding -> finding.facts() instanceof Facts.Imbalance facts
                        ? facts.goods().stream()
                        : Stream.of(finding.sector()))
                .distinct()
                .sorted()
                .map(scenario::describe)
                .collect(Collectors.joining(" and "));
        double typical = Statistics.percentile(Vectors.of(group, PatternWords::gap), 50);
        String pattern = switch (worst.cause()) {
            case TOO_LITTLE_SUPPLY ->
                "the least demand for " + goods + " is above the production, typically " + Numbers.rounded(typical, 3)
                        + " times it";
            case TOO_LITTLE_DEMAND ->
                "the production of " + goods + " is above the most that can be demanded, typically "
                        + Numbers.rounded(typical, 3) + " times it";
            case PRICE_AT_FLOOR -> "even the lowest price draws too little demand to " + goods;
            case NOT_FITTED -> "no price reproduces " + goods;
            default -> goods + " has the same finding";
        };
        String cause = zones.size() < WIDESPREAD * all || !worst.isError() || !scenario.isLocal(worst.sector())
                ? ""
                : typical > OTHER_UNIT && worst.facts() instanceof Facts.Imbalance
                        ? " So large a gap in so many zones means different units, such as dwellings against floor area. Give the production (%s) and the demand curves (%s) in the same unit."
                                .formatted(
                                        source.observations(worst.sector(), Origins.ANY),
                                        source.demandFor(worst.sector()))
                        : " So many zones point to the demand curves (%s) and not to the zones' data. Widen the curves%s."
                                .formatted(
                                        source.demandFor(worst.sector()),
                                        isForHousing(worst) ? ", or have estimate.housing fit them" : "");
        return new Remark(
                new Finding(worst.cause(), worst.sector(), Finding.ALL, worst.facts()),
                "In " + zones.size() + " of " + all + " zones " + pattern + "." + cause
                        + " The calibrate goal lists them all in findings.csv, and this is the worst. "
                        + single.apply(worst));
    }

    /** Whether the housing estimates are yet to be tried, and could bring the demand within reach. */
    private boolean isForHousing(Finding finding) {
        boolean beyondCurves = finding.facts() instanceof Facts.Obstructed
                || (finding.facts() instanceof Facts.Imbalance imbalance && imbalance.fixed());
        return !beyondCurves && !steps.has(Step.HOUSING) && !steps.has(Step.HOUSING_FAILED);
    }

    /** By what factor the two amounts of a finding differ. */
    private static double gap(Finding finding) {
        Facts facts = finding.facts() instanceof Facts.AtFloor cell ? cell.miss() : finding.facts();
        double ratio = facts instanceof Facts.Imbalance totals
                ? totals.demand() / totals.production()
                : facts instanceof Facts.Miss miss ? miss.modelled() / miss.aim() : 1;
        return Math.min(Double.MAX_VALUE, Math.max(ratio, 1 / ratio));
    }
}
