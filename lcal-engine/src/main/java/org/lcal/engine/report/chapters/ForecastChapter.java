package org.lcal.engine.report.chapters;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
        double[] both = Vectors.flatten(new double[][] {observed, predicted});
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
        Grid band = change.after().band();
        List<String> columns =
                new ArrayList<>(List.of("Sector", "#Total", "#Change", "#Price", "#Trip disutility", "Largest move"));
        List<List<String>> rows = IntStream.range(0, baseYear.sectors().size())
                .mapToObj(n -> {
                    int z = baseYear.cellZones().stream()
                            .max(Comparator.comparingDouble(
                                    each -> Math.abs(change.after().total().at(n, each)
                                            - change.before().total().at(n, each))))
                            .orElseThrow();
                    double moved = change.growth(List.of(n), z);
                    return List.of(
                            DisplayText.name(baseYear.sectors().get(n)),
                            DisplayText.number(
                                    Vectors.sum(change.after().total().row(n))),
                            DisplayText.change(change.growth(List.of(n))),
                            DisplayText.change(change.priceChange(List.of(n))),
                            trips(change.after(), n)
                                    .flatMap(now ->
                                            trips(change.before(), n).map(was -> DisplayText.change(now / was - 1)))
                                    .orElse(""),
                            Math.abs(moved) >= Projection.ACCEPTABLE
                                    ? DisplayText.change(moved)
                                            + (band == null || !Double.isFinite(moved)
                                                    ? ""
                                                    : " ± "
                                                            + DisplayText.share(band.at(n, z)
                                                                    / change.before()
                                                                            .total()
                                                                            .at(n, z)))
                                            + " in "
                                            + DisplayText.name(baseYear.zones().get(z))
                                    : "");
                })
                .toList();
        List<Block> blocks = new ArrayList<>(List.of(new Block.Table(columns, rows)));
        if (band != null) {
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
                                    z -> change.growth(change.of(BaseYear.Kind.TRANSPORTABLE), z)),
                            new Layer(
                                    "Change of rents",
                                    "",
                                    Layer.Unit.PERCENT,
                                    z -> change.priceChange(change.of(BaseYear.Kind.LOCAL), List.of(z))))
                    .map(map::figure)
                    .toList()));
        }
        return blocks;
    }

    private static Optional<Double> trips(Forecasts.Figures figures, int sector) {
        return figures.trips().stream()
                .filter(own -> own.sector() == sector)
                .map(Trips::meanDisutility)
                .findFirst();
    }
}
