package org.lcal.engine.report.chapters;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.Responses;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Trips;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.charts.Axis;
import org.lcal.engine.report.charts.Layer;
import org.lcal.engine.report.charts.Plot;
import org.lcal.engine.report.charts.ZoneMap;
import org.lcal.engine.report.summaries.ForecastSummary;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Comparison;
import org.lcal.engine.review.Forecasts;
import org.lcal.engine.review.ModelResults;
import org.lcal.engine.solver.Projection;
import org.lcal.engine.wording.DisplayText;

/** The report's chapter on later scenarios, the second year, and how the model responds. */
public final class ForecastChapter {
    private ForecastChapter() {}

    public static Chapter of(ModelResults results, Forecasts forecasts, Maps maps) {
        ZoneMap map = maps.zones;
        List<Block> blocks = new ArrayList<>(
                List.of(new Block.Items(Stream.concat(forecasts.failures().stream(), forecasts.cautions().stream())
                        .toList())));
        Hindcast test = forecasts.hindcast();
        if (test != null) {
            blocks.addAll(hindcast(test, results.baseYear()));
        }
        for (Forecasts.Later later : forecasts.solved()) {
            blocks.add(new Block.Heading("Scenario " + later.title() + " against " + later.previous()));
            blocks.addAll(scenario(new Comparison(results, later), map));
        }
        return new Chapter("forecast", "Forecasts", blocks);
    }

    public static Chapter responses(List<Responses> responses) {
        return new Chapter(
                "responses",
                "How the model responds",
                List.of(
                        new Block.Text(
                                "Each row is the base year with one change everywhere. Rents rise with supply following demand, and floorspace grows with its supply fixed. Compare the figures with what is known of the region."),
                        ForecastSummary.responses(responses)));
    }

    private static List<Block> hindcast(Hindcast test, BaseYear baseYear) {
        Grid base = test.by(Hindcast.Predictor.NOTHING_CHANGES);
        Function<Grid, double[]> change = grid -> test.sectors().stream()
                .flatMapToDouble(n -> baseYear.cellZones().stream().mapToDouble(z -> grid.at(n, z) - base.at(n, z)))
                .toArray();
        double[] observed = change.apply(test.observed());
        double[] predicted = change.apply(test.by(Hindcast.Predictor.MODEL));
        double[] both = Vectors.flatten(observed, predicted);
        return List.of(
                new Block.Heading("The second year"),
                new Block.Text(
                        "The model was given that year's exogenous activity, trade, floorspace and costs, but not where anything else went. An error is the size of the gaps by zone relative to the observations, once each sector is scaled to its observed total. "
                                + ForecastSummary.defeat(test, baseYear.sectors())
                                        .orElse("No naive rival does better than the model.")),
                ForecastSummary.hindcast(test, baseYear.sectors()),
                new Block.Gallery(
                        List.of(new Plot(Axis.linear("Observed change", both), Axis.linear("Predicted change", both))
                                .diagonal()
                                .points("first", "", observed, predicted)
                                .figure("Each dot is a sector in a zone."))));
    }

    private static List<Block> scenario(Comparison change, ZoneMap map) {
        BaseYear baseYear = change.baseYear();
        List<Block> blocks = new ArrayList<>();
        blocks.add(Block.Table.of(
                        IntStream.range(0, baseYear.sectors().size()).boxed().toList())
                .text("Sector", baseYear::sectorName)
                .number(
                        "Total",
                        n -> DisplayText.number(
                                Vectors.sum(change.after().total().row(n))))
                .number("Change", n -> DisplayText.change(change.growth(List.of(n))))
                .number("Price", n -> DisplayText.change(change.priceChange(List.of(n))))
                .number("Trip disutility", n -> tripChange(change, n))
                .text("Largest move", n -> largestMove(change, n))
                .table());
        if (change.after().band() != null) {
            blocks.add(
                    new Block.Text(
                            "A figure after ± is half the width of the 95% band that the intervals of the estimated parameters give. The scenario's CSV file has the band of every cell."));
        }
        if (!map.isEmpty()) {
            blocks.add(new Block.Gallery(Stream.of(
                            new Layer(
                                    "Change of all transportable activity",
                                    "",
                                    Layer.Unit.PERCENT,
                                    z -> change.growth(baseYear.sectors(BaseYear.Kind.TRANSPORTABLE), z)),
                            new Layer(
                                    "Change of rents",
                                    "",
                                    Layer.Unit.PERCENT,
                                    z -> change.priceChange(baseYear.sectors(BaseYear.Kind.LOCAL), List.of(z))))
                    .map(map::figure)
                    .toList()));
        }
        return blocks;
    }

    private static String tripChange(Comparison change, int n) {
        return Trips.meanDisutility(change.after().trips(), n)
                .flatMap(now ->
                        Trips.meanDisutility(change.before().trips(), n).map(was -> DisplayText.change(now / was - 1)))
                .orElse("");
    }

    private static String largestMove(Comparison change, int n) {
        double[] before = change.before().total().row(n);
        double[] after = change.after().total().row(n);
        int z = Collections.max(
                change.baseYear().cellZones(), Comparator.comparingDouble(k -> Math.abs(after[k] - before[k])));
        double moved = change.growth(List.of(n), z);
        Grid band = change.after().band();
        String width =
                band == null || !Double.isFinite(moved) ? "" : " ± " + DisplayText.share(band.at(n, z) / before[z]);
        return Math.abs(moved) >= Projection.ACCEPTABLE
                ? DisplayText.change(moved) + width + " in " + change.baseYear().zoneName(z)
                : "";
    }
}
