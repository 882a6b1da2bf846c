package org.lcal.engine.report.chapters;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.lcal.engine.model.Grid;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.charts.Axis;
import org.lcal.engine.report.charts.Plot;
import org.lcal.engine.report.summaries.SelfTestSummary;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.synthesis.NoiseStudy;
import org.lcal.engine.synthesis.SelfTest;
import org.lcal.engine.synthesis.SynthesisOptions;
import org.lcal.engine.wording.DisplayText;

/** The report's chapter on the synthetic twin. */
public final class SelfTestChapter {
    private SelfTestChapter() {}

    public static Chapter of(List<Block> blocks) {
        return new Chapter("twin", "Self-test on a synthetic twin", blocks);
    }

    public static List<Block> blocks(SelfTest test, BaseYear baseYear) {
        List<Block> blocks = new ArrayList<>();
        blocks.add(new Block.Text(
                "The twin is this scenario with observations that the model itself made at known shadow prices. "
                        + SelfTestSummary.of(test, baseYear.sectors(), baseYear.zones())));
        SelfTestSummary.ambiguity(test, baseYear.sectors(), baseYear.zones())
                .ifPresent(text -> blocks.add(new Block.Text(text)));
        List<BaseYear.CellResult> cells = baseYear.pricedCells().stream()
                .filter(cell -> test.price().at(cell.sector(), cell.zone()) > 0)
                .toList();
        BiFunction<List<BaseYear.CellResult>, Grid, double[]> ratios = (some, grid) -> Vectors.of(
                some, cell -> grid.at(cell.sector(), cell.zone()) / test.price().at(cell.sector(), cell.zone()));
        if (test.truth() == SynthesisOptions.Truth.RANDOM) {
            double[] truth = ratios.apply(cells, test.trueShadowPrice());
            Plot plot = new Plot(Axis.linear("True ratio", truth), Axis.linear("Recovered ratio", truth))
                    .diagonal()
                    .points("first", "", truth, ratios.apply(cells, test.foundShadowPrice()));
            blocks.add(
                    new Block.Gallery(List.of(plot.figure("Recovered against true ratios of shadow price to price."))));
        }
        NoiseStudy noise = test.noise();
        if (noise != null) {
            blocks.add(new Block.Heading("Observation noise"));
            blocks.add(new Block.Text("Of " + noise.draws() + " copies of the twin with errors of "
                    + Numbers.percent(noise.noise()) + " in the observations, "
                    + noise.failed()
                    + " could not be fitted. Ratios no larger than the half-widths below can come from such errors alone."
                    + " The 95% interval of each shadow price is in synthetic/intervals.csv."));
            List<List<String>> rows = new ArrayList<>();
            for (int n : noise.failed() < noise.draws() ? baseYear.pricedSectors() : List.<Integer>of()) {
                List<BaseYear.CellResult> own =
                        cells.stream().filter(cell -> cell.sector() == n).toList();
                double[] widths = Vectors.plus(ratios.apply(own, noise.high()), -1, ratios.apply(own, noise.low()));
                rows.add(List.of(
                        baseYear.sectorName(n),
                        DisplayText.ratio(Statistics.percentile(widths, 50) / 2),
                        DisplayText.ratio(Vectors.maxAbs(widths) / 2)));
            }
            blocks.add(
                    new Block.Table(List.of("Sector", "#Median half-width of the ratio", "#Largest half-width"), rows));
        }
        if (!test.starts().isEmpty()) {
            blocks.add(new Block.Heading("Random starts"));
            blocks.add(new Block.Text("How many of " + test.starts().get(0).starts()
                    + " starts lead back to the truth, when they are drawn within a share of the largest price."));
            blocks.add(SelfTestSummary.starts(test.starts()));
        }
        return blocks;
    }
}
