package org.lcal.engine.report.summaries;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.Responses;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Label;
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
        List<Integer> activity = results.baseYear().sectors(BaseYear.Kind.TRANSPORTABLE);
        List<Integer> local = results.baseYear().sectors(BaseYear.Kind.LOCAL);
        Function<Forecasts.Later, Comparison> change = later -> new Comparison(results, later);
        return Optional.of(Block.Table.of(forecasts.solved())
                        .text("Scenario", Forecasts.Later::title)
                        .text("After", Forecasts.Later::previous)
                        .number("Activity", change.andThen(own -> DisplayText.change(own.growth(activity))))
                        .number("Rents", change.andThen(own -> DisplayText.change(own.priceChange(local))))
                        .number("Trip disutility", change.andThen(own -> DisplayText.change(own.tripChange())))
                        .table())
                .filter(table -> !table.rows().isEmpty());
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
        return Block.Table.of(List.copyOf(groups.entrySet()))
                .text("Sector", Map.Entry::getKey)
                .number("Model", group -> error(test, Hindcast.Predictor.MODEL, group.getValue()))
                .number("No change", group -> error(test, Hindcast.Predictor.NOTHING_CHANGES, group.getValue()))
                .number("All alike", group -> error(test, Hindcast.Predictor.ALL_GROW_ALIKE, group.getValue()))
                .number("By floorspace", group -> error(test, Hindcast.Predictor.FOLLOWS_FLOORSPACE, group.getValue()))
                .number("Model's total", group -> DisplayText.change(test.totalError(group.getValue())))
                .table();
    }

    private static String error(Hindcast test, Hindcast.Predictor by, List<Integer> sectors) {
        return DisplayText.share(test.error(by, sectors));
    }

    /** A sentence on the sectors that a naive rival predicts better, if there are any. */
    public static Optional<String> defeat(Hindcast test, List<Label> sectors) {
        List<String> lost = new ArrayList<>();
        for (int n : test.sectors()) {
            String own = error(test, Hindcast.Predictor.MODEL, List.of(n));
            test.betterRival(List.of(n)).ifPresent(rival -> {
                String other = error(test, rival, List.of(n));
                if (!own.equals(other)) {
                    lost.add(sectors.get(n) + " (" + own + " against " + other + " if " + assumption(rival) + ")");
                }
            });
        }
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
        return Block.Table.of(responses)
                .text(
                        "Change",
                        each -> "10% more "
                                + each.shock().name().toLowerCase(Locale.ROOT).replace('_', ' '))
                .number("Rents", each -> DisplayText.change(each.rent()))
                .number("Floorspace in use", each -> DisplayText.change(each.floorspace()))
                .number("Trip disutility", each -> DisplayText.change(each.tripDisutility()))
                .number("Activity that moves", each -> DisplayText.share(each.moved()))
                .table();
    }
}
