package org.lcal.engine.review.render;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.pruning.Curve;
import org.lcal.engine.pruning.Curve.Point;
import org.lcal.engine.review.Outcome;

/** The report's chapter on pruning. */
public final class PruningChapter {
    private static final int MOST_POINTS = 300;

    private PruningChapter() {}

    /** The result in a sentence or two. */
    public static String summary(Curve curve) {
        Point chosen = curve.chosen();
        Point fewest = curve.points().get(0);
        String prediction = curve.bestPrediction()
                .map(best -> " The second year is predicted with a misfit of " + Numbers.percent(chosen.prediction())
                        + "; best with " + best.kept() + " kept (" + Numbers.percent(best.prediction()) + ").")
                .orElse("");
        return "Keeping " + chosen.kept() + " of " + curve.observations() + " shadow prices leaves a misfit of "
                + Numbers.percent(chosen.misfit()) + " (with " + (fewest.kept() == 0 ? "none" : fewest.kept()) + ": "
                + Numbers.percent(fewest.misfit()) + ")." + prediction;
    }

    public static Chapter of(Curve curve, List<Integer> sectors, Outcome full, Outcome pruned) {
        List<Point> thinned = thin(curve.points(), MOST_POINTS);
        List<Block> blocks = new ArrayList<>(List.of(new Block.Text(
                summary(curve) + " Misfit is the size of the production errors relative to the observations.")));
        blocks.add(Block.Items.capped(pruned.errors(), 5));
        blocks.add(new Block.Gallery(List.of(misfit(curve, thinned), criteria(curve, thinned)), false));
        blocks.add(CalibrationChapters.beforeAndAfter(full, pruned, sectors, "pruning"));
        List<Point> rows = curve.bestPrediction().isPresent() ? predicted(curve) : thin(curve.points(), 20);
        blocks.add(new Block.Folded(
                "Points of the curve (pruned/curve.csv has all)",
                List.of(Block.Table.of(
                        rows,
                        p -> List.of(
                                Integer.toString(p.kept()),
                                Numbers.percent(p.misfit()),
                                Show.fixed(curve.aic(p), 0),
                                Show.fixed(curve.bic(p), 0),
                                Double.isNaN(p.prediction()) ? "none" : Numbers.percent(p.prediction())),
                        "#Kept",
                        "#Misfit",
                        "#AIC",
                        "#BIC",
                        "#Second year"))));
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

    private static double[] values(List<Point> points, ToDoubleFunction<Point> value) {
        return points.stream().mapToDouble(value).toArray();
    }

    private static Block.Figure misfit(Curve curve, List<Point> points) {
        List<Point> predicted = predicted(curve);
        double[] misfits = values(points, point -> 100 * point.misfit());
        double[] errors = values(predicted, point -> 100 * point.prediction());
        Plot plot = new Plot(
                        keptAxis(curve), Axis.linear("Misfit, %", 0, Vectors.maxAbs(misfits), Vectors.maxAbs(errors)))
                .line("first", "base year", values(points, Point::kept), misfits);
        if (!predicted.isEmpty()) {
            plot.line("second", "second year", values(predicted, Point::kept), errors);
        }
        return plot.points("large third", "chosen", new double[] {curve.chosen().kept()}, new double[] {
                    100 * curve.chosen().misfit()
                })
                .figure(
                        "The misfit left by each number of shadow prices. A count for each zone can lie above the curve, which spends them wherever they help most.");
    }

    private static Block.Figure criteria(Curve curve, List<Point> points) {
        double[] aic = values(points, curve::aic);
        double[] bic = values(points, curve::bic);
        return new Plot(
                        keptAxis(curve),
                        Axis.linear(
                                "Criterion",
                                DoubleStream.concat(Arrays.stream(aic), Arrays.stream(bic))
                                        .toArray()))
                .line("first", "AIC", values(points, Point::kept), aic)
                .line("second", "BIC", values(points, Point::kept), bic)
                .figure(
                        "Lower is better. Both fall without end as the fit nears an exact one, so look for a minimum or a bend before that.");
    }

    private static Axis keptAxis(Curve curve) {
        return Axis.linear("Shadow prices kept", 0, curve.observations());
    }

    /** The text of pruned/curve.csv. A figure that does not exist is left empty. */
    public static String csv(Curve curve) {
        StringBuilder csv = new StringBuilder("kept,misfit,aic,bic,second_year_misfit\n");
        for (Point point : curve.points()) {
            csv.append(point.kept());
            for (double value : new double[] {point.misfit(), curve.aic(point), curve.bic(point), point.prediction()}) {
                csv.append(',').append(Double.isNaN(value) ? "" : Numbers.exact(value));
            }
            csv.append('\n');
        }
        return csv.toString();
    }
}
