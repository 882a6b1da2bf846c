package org.lcal.engine.report.summaries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.Responses;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Trips;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Comparison;
import org.lcal.engine.review.Forecasts;
import org.lcal.engine.review.ModelResults;
import org.lcal.engine.wording.DisplayText;

/** What the forecasts and the test against a second year came to. */
public final class ForecastSummary {
    private ForecastSummary() {}

    /** A row for each solved scenario, if there is any. */
    public static Optional<Block.Table> scenarios(ModelResults results, Forecasts forecasts) {
        List<List<String>> rows = new ArrayList<>();
        for (Forecasts.Later later : forecasts.scenarios()) {
            forecasts
                    .figures(later.code())
                    .map(figures -> new Comparison(results, later))
                    .ifPresent(change -> rows.add(List.of(
                            later.title(),
                            later.previous(),
                            DisplayText.change(change.growth(change.of(BaseYear.Kind.TRANSPORTABLE))),
                            DisplayText.change(change.priceChange(change.of(BaseYear.Kind.LOCAL))),
                            DisplayText.change(
                                    Trips.meanDisutility(change.after().trips())
                                                    / Trips.meanDisutility(
                                                            change.before().trips())
                                            - 1))));
        }
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Block.Table(List.of("Scenario", "After", "#Activity", "#Rents", "#Trip disutility"), rows));
    }

    /** The errors by sector, then for those that consume floorspace, then for all. */
    public static Block.Table hindcast(Hindcast test, List<Label> sectors) {
        Map<String, List<Integer>> groups = new LinkedHashMap<>();
        test.sectors().forEach(n -> groups.put(DisplayText.name(sectors.get(n)), List.of(n)));
        if (test.housed().size() > 1 && test.housed().size() < test.sectors().size()) {
            groups.put("All that use floorspace", test.housed());
        }
        if (test.sectors().size() > 1) {
            groups.put("All", test.sectors());
        }
        return Block.Table.of(
                List.copyOf(groups.entrySet()),
                group -> Stream.of(
                                Stream.of(group.getKey()),
                                Arrays.stream(Hindcast.Predictor.values())
                                        .map(each -> DisplayText.share(test.error(each, group.getValue()))),
                                Stream.of(DisplayText.change(test.totalError(group.getValue()))))
                        .flatMap(cells -> cells)
                        .toList(),
                "Sector",
                "#Model",
                "#No change",
                "#All alike",
                "#By floorspace",
                "#Model's total");
    }

    /** A sentence on the sectors that a naive rival predicts better, if there are any. */
    public static Optional<String> defeat(Hindcast test, List<Label> sectors) {
        List<String> lost = test.sectors().stream()
                .flatMap(n -> test
                        .betterRival(List.of(n))
                        .map(rival -> sectors.get(n) + " ("
                                + DisplayText.share(test.error(Hindcast.Predictor.MODEL, List.of(n))) + " against "
                                + DisplayText.share(test.error(rival, List.of(n))) + " if " + assumption(rival) + ")")
                        .filter(text -> !DisplayText.share(test.error(Hindcast.Predictor.MODEL, List.of(n)))
                                .equals(DisplayText.share(
                                        test.error(test.betterRival(List.of(n)).orElseThrow(), List.of(n)))))
                        .stream())
                .toList();
        return lost.isEmpty()
                ? Optional.empty()
                : Optional.of("A naive rival predicts the second year better than the model does for "
                        + Problems.listed(lost) + ".");
    }

    private static String assumption(Hindcast.Predictor rival) {
        return rival == Hindcast.Predictor.NOTHING_CHANGES
                ? "nothing changes"
                : rival == Hindcast.Predictor.ALL_GROW_ALIKE ? "all zones grow alike" : "it follows floorspace";
    }

    public static Block.Table responses(List<Responses> responses) {
        return Block.Table.of(
                responses,
                each -> List.of(
                        "10% more "
                                + each.shock().name().toLowerCase(Locale.ROOT).replace('_', ' '),
                        DisplayText.change(each.rent()),
                        DisplayText.change(each.floorspace()),
                        DisplayText.change(each.tripDisutility()),
                        DisplayText.share(each.moved())),
                "Change",
                "#Rents",
                "#Floorspace in use",
                "#Trip disutility",
                "#Activity that moves");
    }
}
