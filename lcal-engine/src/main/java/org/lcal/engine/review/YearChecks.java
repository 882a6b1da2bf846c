package org.lcal.engine.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.Hindcast.Predictor;
import org.lcal.engine.io.settings.GateSettings.Measure;
import org.lcal.engine.model.Label;
import org.lcal.engine.review.SectorFigures.Figure;
import org.lcal.engine.review.Verdict.Check;
import org.lcal.engine.review.Verdict.Status;
import org.lcal.engine.wording.DisplayText;
import org.lcal.engine.wording.YearWords;

/**
 * One limit on the predictions of the later observed years. Each year must have a prediction, and meet it.
 *
 * @param general the limit for all sectors
 * @param own those that replace it for some
 */
record YearChecks(
        Measure measure,
        String rule,
        Status ifBroken,
        Optional<Double> general,
        Map<Integer, Double> own,
        List<Label> sectors) {
    List<Check> of(List<YearScore> years) {
        if (general.isEmpty() && own.isEmpty()) {
            return List.of();
        }
        if (years.isEmpty()) {
            return List.of(Gate.matchesNothing(
                    rule, "any sector", "no second year was predicted, which takes secondYear and the forecast goal"));
        }
        return years.stream()
                .flatMap(score -> score
                        .activity()
                        .map(test -> of(score.year(), test))
                        .orElse(List.of(Gate.matchesNothing(
                                rule, "the " + score.year(), "there is no prediction of it; the warnings say why")))
                        .stream())
                .toList();
    }

    private List<Check> of(Observed year, Hindcast test) {
        List<Check> checks = new ArrayList<>();
        own.keySet().stream()
                .filter(n -> !test.sectors().contains(n))
                .forEach(n -> checks.add(Gate.matchesNothing(
                        rule, "sector " + sectors.get(n), "there is no prediction of a " + year + " for it")));
        for (int n : test.sectors()) {
            Optional<Double> special = Optional.ofNullable(own.get(n));
            (measure == Measure.MAX_HINDCAST_ERROR
                            ? special.or(this::general).map(limit -> error(year, test, n, limit))
                            : special.map(limit -> ratio(year, test, List.of(n), limit, ifBroken)))
                    .ifPresent(checks::add);
        }
        if (measure == Measure.MAX_HINDCAST_RATIO) {
            general.ifPresent(limit -> checks.addAll(ratios(year, test, limit)));
        }
        return checks.isEmpty()
                ? List.of(Gate.matchesNothing(rule, "the " + year, "it has no observed production"))
                : checks;
    }

    private Check error(Observed year, Hindcast test, int n, double limit) {
        String sector = "sector " + sectors.get(n);
        String where = sector + " in the " + year;
        Figure figure = new Figure(test.error(Predictor.MODEL, List.of(n)), "The error of " + where);
        return LimitCheck.ofFigure(measure, rule, year == Observed.SECOND ? sector : where, figure, limit, ifBroken);
    }

    /**
     * The general limit on the ratio is on the sectors that use floorspace together, since supply and rents place those,
     * and one small sector wins or loses by chance. Of the other sectors it only warns, unless they are all there is.
     */
    private List<Check> ratios(Observed year, Hindcast test, double limit) {
        List<Check> checks = new ArrayList<>();
        for (boolean housed : List.of(true, false)) {
            List<Integer> group = test.sectors().stream()
                    .filter(n -> !own.containsKey(n) && test.housed().contains(n) == housed)
                    .toList();
            if (!group.isEmpty()) {
                checks.add(
                        ratio(year, test, group, limit, housed || test.housed().isEmpty() ? ifBroken : Status.WARN));
            }
        }
        return checks;
    }

    private Check ratio(Observed year, Hindcast test, List<Integer> group, double limit, Status status) {
        int first = group.get(0);
        String subject = (group.size() == 1
                        ? "sector " + sectors.get(first)
                        : "the sectors that use " + (test.housed().contains(first) ? "floorspace" : "no floorspace"))
                + " in the " + year;
        if (status == ifBroken && test.isTrivial(group)) {
            return Gate.matchesNothing(rule, subject, "nothing has changed since the base year");
        }
        Predictor rival = test.bestRival(group);
        String text = "The model's error for %s is %s, against %s if %s. Their ratio"
                .formatted(
                        subject,
                        DisplayText.share(test.error(Predictor.MODEL, group)),
                        DisplayText.share(test.error(rival, group)),
                        YearWords.assumption(rival));
        return LimitCheck.ofFigure(measure, rule, subject, new Figure(test.ratio(group), text), limit, status);
    }
}
