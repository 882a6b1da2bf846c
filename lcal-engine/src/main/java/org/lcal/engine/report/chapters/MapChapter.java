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
import org.lcal.engine.review.Comparison;
import org.lcal.engine.review.Dossier;
import org.lcal.engine.review.Outcome;
import org.lcal.engine.wording.DisplayText;

/** The report's one map, and all that it can show. */
final class MapChapter {
    private MapChapter() {}

    static Chapter of(Dossier dossier, ZoneMap map) {
        Outcome outcome = dossier.outcome();
        List<Integer> priced = outcome.pricedSectors();
        List<Layer> layers = new ArrayList<>();
        String ratio = "Shadow price / price";
        layers.add(new Layer(
                ratio,
                "the largest of all sectors",
                Layer.Unit.RATIO,
                z -> Outcome.worst(
                                priced.stream()
                                        .map(n -> outcome.cell(n, z))
                                        .filter(cell -> cell.size() > 0)
                                        .toList(),
                                Outcome.CellResult::ratio)
                        .map(Outcome.CellResult::signedRatio)
                        .orElse(Double.NaN)));
        Explained explained = dossier.explained();
        add(
                layers,
                outcome,
                priced,
                ratio,
                Layer.Unit.RATIO,
                (n, z) -> outcome.cell(n, z).size() > 0 ? outcome.cell(n, z).signedRatio() : Double.NaN);
        add(
                layers,
                outcome,
                priced,
                "Error without shadow prices",
                Layer.Unit.PERCENT,
                (n, z) -> explained.observed().at(n, z) > 0
                        ? explained.production().at(n, z) / explained.observed().at(n, z) - 1
                        : Double.NaN);
        add(
                layers,
                outcome,
                IntStream.range(0, outcome.sectors().size()).boxed().toList(),
                "Production",
                Layer.Unit.AMOUNT,
                (n, z) -> outcome.modelled().at(n, z) > 0 ? outcome.modelled().at(n, z) : Double.NaN);
        add(
                layers,
                outcome,
                priced,
                "Price",
                Layer.Unit.AMOUNT,
                (n, z) -> outcome.cell(n, z).size() > 0 ? outcome.price().at(n, z) : Double.NaN);
        dossier.outlook().ifPresent(outlook -> {
            Hindcast test = outlook.hindcast();
            if (test != null) {
                add(
                        layers,
                        outcome,
                        test.sectors(),
                        "Error in the second year",
                        Layer.Unit.PERCENT,
                        (n, z) -> test.observed().at(n, z) > 0
                                ? test.by(Hindcast.Predictor.MODEL).at(n, z)
                                                / test.observed().at(n, z)
                                        - 1
                                : Double.NaN);
            }
            outlook.scenarios().stream()
                    .filter(later -> later.figures() != null)
                    .forEach(later -> {
                        Comparison change = new Comparison(dossier, later);
                        add(
                                layers,
                                outcome,
                                priced,
                                later.title() + ": change of production",
                                Layer.Unit.PERCENT,
                                (n, z) -> change.growth(List.of(n), z));
                        add(
                                layers,
                                outcome,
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
            Outcome outcome,
            List<Integer> sectors,
            String measure,
            Layer.Unit unit,
            Grid.Source values) {
        sectors.forEach(n ->
                layers.add(new Layer(measure, DisplayText.name(outcome.sectors().get(n)), unit, z -> values.at(n, z))));
    }
}
