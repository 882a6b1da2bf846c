package org.lcal.engine.report.chapters;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.forecast.Accounts;
import org.lcal.engine.forecast.Amounts;
import org.lcal.engine.model.Trips;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.charts.Layer;
import org.lcal.engine.report.charts.ZoneMap;
import org.lcal.engine.report.summaries.ForecastSummary;
import org.lcal.engine.review.Band;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Comparison;
import org.lcal.engine.review.Forecasts;
import org.lcal.engine.solver.Projection;
import org.lcal.engine.wording.DisplayText;

/** One later scenario against its reference: what happens where it acts, who gains and who pays, and its maps. */
record ScenarioBlocks(Comparison change, ZoneMap map) {

    List<Block> blocks() {
        Forecasts.Later later = change.later();
        List<Block> blocks = new ArrayList<>(
                List.of(new Block.Heading("Scenario " + later.title() + " against " + later.reference()), areas()));
        if (!change.premises().occupants().isEmpty()) {
            blocks.add(occupants());
        }
        if (!change.premises().goods().isEmpty() || change.after().accounts().tax() != 0) {
            blocks.add(revenues());
        }
        if (!map.isEmpty()) {
            blocks.add(new Block.Gallery(Stream.of(
                            new Layer(
                                    later.code() + " against " + later.reference(),
                                    "people",
                                    Layer.Unit.CHANGE,
                                    z -> change.growth(change.people(), List.of(z))),
                            new Layer(
                                    later.code() + " against " + later.reference(),
                                    "rent",
                                    Layer.Unit.CHANGE,
                                    z -> change.priceChange(change.premises().goods(), List.of(z))))
                    .map(map::figure)
                    .toList()));
        }
        blocks.add(new Block.Folded("Every sector of " + later.code(), List.of(sectors())));
        return blocks;
    }

    private Block.Table areas() {
        Amounts after = change.after().amounts();
        List<Integer> goods = change.premises().goods();
        return Block.Table.of(change.areas())
                .text("Where it acts", zones -> ForecastSummary.area(change, zones))
                .number("People", zones -> DisplayText.large(after.sum(change.people(), zones)))
                .number(
                        "Change",
                        zones -> banded(
                                change.growth(change.people(), zones),
                                effect(zones).map(Band.Effect::people)))
                .number(
                        "Rent",
                        zones -> after.sum(goods, zones) > 0
                                ? DisplayText.number(after.meanPrice(goods, zones))
                                : "none")
                .number(
                        "Change",
                        zones -> banded(
                                change.priceChange(goods, zones), effect(zones).map(Band.Effect::rent)))
                .number("Floorspace in use", zones -> DisplayText.large(after.sum(goods, zones)))
                .number("Change", zones -> DisplayText.change(change.growth(goods, zones)))
                .table();
    }

    private Optional<Band.Effect> effect(List<Integer> zones) {
        return Optional.ofNullable(change.after().band())
                .map(band -> band.areas().get(zones));
    }

    /** A relative change, with the ends of its band unless they round to the same. */
    private static String banded(double change, Optional<Double> halfWidth) {
        String middle = DisplayText.change(change);
        return middle
                + halfWidth
                        .filter(width -> Double.isFinite(change))
                        .map(width -> {
                            String low = DisplayText.change(Band.low(1 + change, width) - 1);
                            String high = DisplayText.change(Band.high(1 + change, width) - 1);
                            return Band.isTooWide(width, 1 + change)
                                    ? " (band too wide to use)"
                                    : low.equals(high) ? "" : " (" + low + " to " + high + ")";
                        })
                        .orElse("");
    }

    private Block.Table occupants() {
        Block.Columns<Integer> columns =
                Block.Table.of(change.premises().occupants()).text("Who pays", change.baseYear()::sectorName);
        add(columns, "Housing cost", (year, n) -> year.accounts().housingCost().getOrDefault(n, Double.NaN));
        add(
                columns,
                "Trip cost",
                (year, n) -> Trips.meanDisutility(year.trips(), n).orElse(Double.NaN));
        add(
                columns,
                "Trip's money cost",
                (year, n) -> Trips.of(year.trips(), n).map(Trips::meanMoney).orElse(Double.NaN));
        // Its level is arbitrary, as that of the shadow prices is, so a percentage would mean nothing.
        ToDoubleBiFunction<Forecasts.Figures, Integer> composite =
                (year, n) -> year.accounts().compositeCost().getOrDefault(n, Double.NaN);
        columns.number(
                "Change of composite cost",
                n -> ForecastSummary.difference(
                        composite.applyAsDouble(change.before(), n), composite.applyAsDouble(change.after(), n)));
        return columns.table();
    }

    private void add(
            Block.Columns<Integer> columns, String heading, ToDoubleBiFunction<Forecasts.Figures, Integer> value) {
        columns.number(heading, n -> DisplayText.number(value.applyAsDouble(change.after(), n)))
                .number(
                        "Change",
                        n -> difference(
                                value.applyAsDouble(change.before(), n), value.applyAsDouble(change.after(), n)));
    }

    private Block.Table revenues() {
        List<Map.Entry<String, ToDoubleFunction<Accounts>>> rows = List.of(
                Map.entry("Landlords' rent, after tax", Accounts::rent), Map.entry("Tax revenue", Accounts::tax));
        return Block.Table.of(rows)
                .text("Who receives", Map.Entry::getKey)
                .number(
                        change.later().reference(),
                        row -> DisplayText.large(
                                row.getValue().applyAsDouble(change.before().accounts())))
                .number(
                        change.later().code(),
                        row -> DisplayText.large(
                                row.getValue().applyAsDouble(change.after().accounts())))
                .number(
                        "Change",
                        row -> difference(
                                row.getValue().applyAsDouble(change.before().accounts()),
                                row.getValue().applyAsDouble(change.after().accounts())))
                .table();
    }

    /** As an amount and as a share. */
    private static String difference(double before, double after) {
        String amount = ForecastSummary.difference(before, after);
        return amount.equals("0") || before <= 0
                ? amount
                : amount + " (" + DisplayText.change(after / before - 1) + ")";
    }

    private Block.Table sectors() {
        BaseYear baseYear = change.baseYear();
        return Block.Table.of(
                        IntStream.range(0, baseYear.sectors().size()).boxed().toList())
                .text("Sector", baseYear::sectorName)
                .number("Total", n -> DisplayText.large(change.after().amounts().sum(List.of(n), change.region())))
                .number("Change", n -> DisplayText.change(change.growth(List.of(n), change.region())))
                .number("Price", n -> DisplayText.change(change.priceChange(List.of(n), change.region())))
                .number("Trip cost", this::tripChange)
                .text("Zone that gains or loses most", this::largestMove)
                .table();
    }

    private String tripChange(int n) {
        return Trips.meanDisutility(change.after().trips(), n)
                .flatMap(now ->
                        Trips.meanDisutility(change.before().trips(), n).map(was -> DisplayText.change(now / was - 1)))
                .orElse("");
    }

    private String largestMove(int n) {
        int z = Collections.max(
                change.region(),
                Comparator.comparingDouble(k -> Math.abs(change.after().total().at(n, k)
                        - change.before().total().at(n, k))));
        double moved = change.growth(List.of(n), List.of(z));
        return Math.abs(moved) >= Projection.ACCEPTABLE
                ? banded(
                                moved,
                                Optional.ofNullable(change.after().band())
                                        .map(band -> band.growth().at(n, z))) + " in "
                        + change.baseYear().zoneName(z)
                : "";
    }
}
