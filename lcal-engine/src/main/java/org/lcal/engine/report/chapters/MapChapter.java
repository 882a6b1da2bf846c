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
import org.lcal.engine.review.ModelResults;
import org.lcal.engine.wording.DisplayText;

/** The report's one map, and all that it can show. */
final class MapChapter {
    private MapChapter() {}

    static Chapter of(ModelResults results, ZoneMap map) {
        BaseYear baseYear = results.baseYear();
        List<Integer> priced = baseYear.pricedSectors();
        List<Layer> layers = new ArrayList<>();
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
        Explained explained = results.explained();
        add(
                layers,
                baseYear,
                priced,
                ratio,
                Layer.Unit.RATIO,
                (n, z) -> baseYear.cell(n, z).size() > 0 ? baseYear.cell(n, z).signedRatio() : Double.NaN);
        add(
                layers,
                baseYear,
                priced,
                "Error without shadow prices",
                Layer.Unit.PERCENT,
                (n, z) -> explained.observed().at(n, z) > 0
                        ? explained.production().at(n, z) / explained.observed().at(n, z) - 1
                        : Double.NaN);
        add(
                layers,
                baseYear,
                IntStream.range(0, baseYear.sectors().size()).boxed().toList(),
                "Production",
                Layer.Unit.AMOUNT,
                (n, z) -> baseYear.modelled().at(n, z) > 0 ? baseYear.modelled().at(n, z) : Double.NaN);
        add(
                layers,
                baseYear,
                priced,
                "Price",
                Layer.Unit.AMOUNT,
                (n, z) -> baseYear.cell(n, z).size() > 0 ? baseYear.price().at(n, z) : Double.NaN);
        results.forecasts().ifPresent(forecasts -> {
            Hindcast test = forecasts.hindcast();
            if (test != null) {
                add(
                        layers,
                        baseYear,
                        test.sectors(),
                        "Error in the second year",
                        Layer.Unit.PERCENT,
                        (n, z) -> test.observed().at(n, z) > 0
                                ? test.by(Hindcast.Predictor.MODEL).at(n, z)
                                                / test.observed().at(n, z)
                                        - 1
                                : Double.NaN);
            }
            forecasts.scenarios().stream()
                    .filter(later -> later.figures() != null)
                    .forEach(later -> {
                        Comparison change = new Comparison(results, later);
                        add(
                                layers,
                                baseYear,
                                priced,
                                later.title() + ": change of production",
                                Layer.Unit.PERCENT,
                                (n, z) -> change.growth(List.of(n), z));
                        add(
                                layers,
                                baseYear,
                                priced,
                                later.title() + ": change of price",
                                Layer.Unit.PERCENT,
                                (n, z) -> change.priceChange(List.of(n), List.of(z)));
                    });
        });
        return new Chapter("map", "Map", List.of(map.explorer(layers)));
    }

    private static void add(
            List<Layer> layers,
            BaseYear baseYear,
            List<Integer> sectors,
            String measure,
            Layer.Unit unit,
            Grid.Source values) {
        sectors.forEach(n -> layers.add(
                new Layer(measure, DisplayText.name(baseYear.sectors().get(n)), unit, z -> values.at(n, z))));
    }
}
