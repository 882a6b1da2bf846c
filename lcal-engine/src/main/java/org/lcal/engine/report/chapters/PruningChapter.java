package org.lcal.engine.report.chapters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.pruning.Curve;
import org.lcal.engine.pruning.Curve.Point;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.charts.Axis;
import org.lcal.engine.report.charts.Plot;
import org.lcal.engine.report.summaries.PruningSummary;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.wording.DisplayText;

/** The report's chapter on pruning. */
public final class PruningChapter {
    private static final int MOST_POINTS = 300;

    private PruningChapter() {}

    public static Chapter of(
            Curve curve, Optional<String> caution, List<Integer> sectors, BaseYear full, BaseYear pruned) {
        List<Point> thinned = thin(curve.points(), MOST_POINTS);
        List<Block> blocks = new ArrayList<>(List.of(new Block.Text(PruningSummary.of(curve)
                + " Misfit is the size of the production errors relative to the observations.")));
        blocks.add(new Block.Items(Stream.concat(caution.stream(), PruningSummary.betterChoice(curve).stream())
                .toList()));
        blocks.add(Block.Items.capped(pruned.errors(), 5));
        blocks.add(new Block.Gallery(List.of(misfit(curve, thinned), criteria(curve, thinned))));
        blocks.add(CalibrationChapters.beforeAndAfter(full, pruned, sectors, "pruning"));
        List<Point> rows = curve.bestPrediction().isPresent() ? predicted(curve) : thin(curve.points(), 20);
        blocks.add(new Block.Folded(
                "Points of the curve (pruned/curve.csv has all)",
                List.of(Block.Table.of(rows)
                        .number("Kept", p -> Integer.toString(p.kept()))
                        .number("Misfit", p -> Numbers.percent(p.misfit()))
                        .number("AIC", p -> DisplayText.fixed(curve.aic(p), 0))
                        .number("BIC", p -> DisplayText.fixed(curve.bic(p), 0))
                        .number(
                                "Second year",
                                p -> Double.isNaN(p.prediction()) ? "none" : Numbers.percent(p.prediction()))
                        .table())));
        return new Chapter("pruning", "Pruning", blocks);
    }

    private static List<Point> predicted(Curve curve) {
        return curve.points().stream()
                .filter(point -> !Double.isNaN(point.prediction()))
                .toList();
    }

    private static List<Point> thin(List<Point> points, int most) {
        return IntStream.rangeClosed(0, most)
                .map(k -> (int) ((long) k * (points.size() - 1) / most))
                .distinct()
                .mapToObj(points::get)
                .toList();
    }

    private static Block.Figure misfit(Curve curve, List<Point> points) {
        List<Point> predicted = predicted(curve);
        double[] misfits = Vectors.of(points, point -> 100 * point.misfit());
        double[] errors = Vectors.of(predicted, point -> 100 * point.prediction());
        Plot plot = new Plot(
                        keptAxis(curve), Axis.linear("Misfit, %", 0, Vectors.maxAbs(misfits), Vectors.maxAbs(errors)))
                .line("first", "base year", Vectors.of(points, Point::kept), misfits);
        if (!predicted.isEmpty()) {
            plot.line("second", "second year", Vectors.of(predicted, Point::kept), errors);
        }
        return plot.points("large third", "chosen", List.of(curve.chosen()), Point::kept, point -> 100 * point.misfit())
                .figure(
                        "The misfit left by each number of shadow prices. A count for each zone can lie above the curve, which spends them wherever they help most.");
    }

    private static Block.Figure criteria(Curve curve, List<Point> points) {
        double[] aic = Vectors.of(points, curve::aic);
        double[] bic = Vectors.of(points, curve::bic);
        return new Plot(
                        keptAxis(curve),
                        Axis.linear(
                                "Criterion",
                                DoubleStream.concat(Arrays.stream(aic), Arrays.stream(bic))
                                        .toArray()))
                .line("first", "AIC", Vectors.of(points, Point::kept), aic)
                .line("second", "BIC", Vectors.of(points, Point::kept), bic)
                .figure(
                        "Lower is better. Both fall without end as the fit nears an exact one, so look for a minimum or a bend before that.");
    }

    private static Axis keptAxis(Curve curve) {
        return Axis.linear("Shadow prices kept", 0, curve.observations());
    }
}
