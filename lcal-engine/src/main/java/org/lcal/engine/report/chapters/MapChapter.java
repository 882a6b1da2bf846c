package org.lcal.engine.report.chapters;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lcal.engine.diagnosis.Explained;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.model.Grid;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.charts.Layer;
import org.lcal.engine.report.charts.ZoneMap;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Comparison;
import org.lcal.engine.review.Forecasts;
import org.lcal.engine.review.ModelResults;

/** The report's one map, and all that it can show. */
record MapChapter(BaseYear baseYear, List<Layer> layers) {
    static Chapter of(ModelResults results, ZoneMap map) {
        MapChapter chapter = new MapChapter(results.baseYear(), new ArrayList<>());
        chapter.addBaseYear(results.explained());
        results.forecasts().ifPresent(forecasts -> chapter.addForecasts(results, forecasts));
        return new Chapter("map", "Map", List.of(map.explorer(chapter.layers)));
    }

    private void addBaseYear(Explained explained) {
        List<Integer> priced = baseYear.pricedSectors();
        String ratio = "Shadow price / price";
        layers.add(new Layer(
                ratio,
                "the largest of all sectors",
                Layer.Unit.RATIO,
                z -> BaseYear.worst(
                                priced.stream()
                                        .map(n -> baseYear.cell(n, z))
                                        .filter(cell -> cell.size() > 0)
                                        .toList(),
                                BaseYear.CellResult::ratio)
                        .map(BaseYear.CellResult::signedRatio)
                        .orElse(Double.NaN)));
        add(
                priced,
                ratio,
                Layer.Unit.RATIO,
                (n, z) -> baseYear.cell(n, z).size() > 0 ? baseYear.cell(n, z).signedRatio() : Double.NaN);
        add(
                priced,
                "Error without shadow prices",
                Layer.Unit.PERCENT,
                error(explained.production(), explained.observed()));
        add(
                IntStream.range(0, baseYear.sectors().size()).boxed().toList(),
                "Production",
                Layer.Unit.AMOUNT,
                (n, z) -> baseYear.modelled().at(n, z) > 0 ? baseYear.modelled().at(n, z) : Double.NaN);
        add(
                priced,
                "Price",
                Layer.Unit.AMOUNT,
                (n, z) -> baseYear.cell(n, z).size() > 0 ? baseYear.price().at(n, z) : Double.NaN);
    }

    private void addForecasts(ModelResults results, Forecasts forecasts) {
        List<Integer> priced = baseYear.pricedSectors();
        Hindcast test = forecasts.hindcast();
        if (test != null) {
            add(
                    test.sectors(),
                    "Error in the second year",
                    Layer.Unit.PERCENT,
                    error(test.by(Hindcast.Predictor.MODEL), test.observed()));
        }
        Comparison.all(results).stream().limit(ForecastChapter.MOST_IN_FULL).forEach(change -> {
            String title = change.later().title() + " against " + change.later().reference();
            add(priced, title + ": production", Layer.Unit.CHANGE, (n, z) -> change.growth(List.of(n), List.of(z)));
            add(priced, title + ": price", Layer.Unit.CHANGE, (n, z) -> change.priceChange(List.of(n), List.of(z)));
        });
    }

    private void add(List<Integer> sectors, String measure, Layer.Unit unit, Grid.Source values) {
        sectors.forEach(n -> layers.add(new Layer(measure, baseYear.sectorName(n), unit, z -> values.at(n, z))));
    }

    private static Grid.Source error(Grid modelled, Grid observed) {
        return (n, z) -> observed.at(n, z) > 0 ? modelled.at(n, z) / observed.at(n, z) - 1 : Double.NaN;
    }
}
