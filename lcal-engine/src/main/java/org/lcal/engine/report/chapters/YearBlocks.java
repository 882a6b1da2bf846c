package org.lcal.engine.report.chapters;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.RentHindcast;
import org.lcal.engine.model.Grid;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.charts.Axis;
import org.lcal.engine.report.charts.Plot;
import org.lcal.engine.report.summaries.YearSummary;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Observed;
import org.lcal.engine.review.YearScore;
import org.lcal.engine.wording.YearWords;

/** The report's section on one later observed year. */
record YearBlocks(Observed year, YearScore.Scores scores, BaseYear baseYear) {
    List<Block> blocks() {
        YearWords words = new YearWords(year.toString(), baseYear.sectors());
        Hindcast test = scores.activity();
        List<Block> blocks = new ArrayList<>(List.of(
                new Block.Heading("The " + year),
                new Block.Text((year == Observed.THIRD
                                ? "No estimate has seen this year. It is predicted from the base year through the predicted second year, and the rivals start from the base year too. "
                                : "")
                        + "The model was given that year's exogenous activity, trade, floorspace, costs and regional totals, but not where anything else went. An error is the size of the gaps by zone relative to the observations, once each sector is scaled to its observed total. The ratio is the model's error over the best rival's. "
                        + words.defeat(test).orElse("No naive rival does better than the model.")),
                YearSummary.activity(test, baseYear.sectors())));
        words.factors(scores.factors()).map(Block.Text::new).ifPresent(blocks::add);
        List<Block.Figure> figures = new ArrayList<>(List.of(
                changes(test, Hindcast.Predictor.NOTHING_CHANGES, "change", "Each dot is a sector in a zone.")));
        RentHindcast rents = scores.rents();
        if (!rents.scores().sectors().isEmpty()) {
            blocks.add(new Block.Text(
                    "Rents are scored on their pattern, scaled to the observed mean of the zones, since the model knows nothing of inflation. The last two columns give the change of that mean since the base year. "
                            + words.defeat(rents).orElse("Changing all rents alike does no better than the model.")));
            blocks.add(YearSummary.rents(rents, baseYear.sectors()));
            figures.add(changes(
                    rents.scores(),
                    Hindcast.Predictor.ALL_GROW_ALIKE,
                    "change of rent",
                    "Each dot is a rent in a zone, less what it would be if all had changed alike."));
        }
        words.copied(rents).map(Block.Text::new).ifPresent(blocks::add);
        blocks.add(new Block.Gallery(figures));
        return blocks;
    }

    /** The predicted against the observed difference from what a rival gives. */
    private Block.Figure changes(Hindcast test, Hindcast.Predictor rival, String what, String caption) {
        Grid from = test.by(rival);
        Function<Grid, double[]> change = grid -> test.sectors().stream()
                .flatMapToDouble(n -> baseYear.cellZones().stream().mapToDouble(z -> grid.at(n, z) - from.at(n, z)))
                .toArray();
        double[] observed = change.apply(test.observed());
        double[] predicted = change.apply(test.by(Hindcast.Predictor.MODEL));
        double[] both = Vectors.flatten(observed, predicted);
        return new Plot(Axis.linear("Observed " + what, both), Axis.linear("Predicted " + what, both))
                .diagonal()
                .points("first", "", observed, predicted)
                .figure(caption);
    }
}
