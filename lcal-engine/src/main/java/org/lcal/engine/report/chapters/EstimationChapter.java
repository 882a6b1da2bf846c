package org.lcal.engine.report.chapters;

import java.util.ArrayList;
import java.util.List;
import org.lcal.engine.estimation.EstimatedModel;
import org.lcal.engine.estimation.location.FlowComparison;
import org.lcal.engine.estimation.papers.PaperResults;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.charts.Axis;
import org.lcal.engine.report.charts.Plot;
import org.lcal.engine.report.summaries.EstimationSummary;
import org.lcal.engine.report.summaries.FlowFigures;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.wording.DisplayText;

/** The report's chapter on the estimated parameters, and on the flows that they give. */
public final class EstimationChapter {
    private EstimationChapter() {}

    /** The sentences say how the tables of flows were read. */
    public static Chapter of(EstimationSummary summary, List<String> flowsRead) {
        EstimatedModel estimates = summary.estimates();
        BaseYear after = summary.after().baseYear();
        List<Block> blocks = new ArrayList<>(
                List.of(new Block.Text(String.join(" ", summary.steps())), new Block.Items(summary.cautions())));
        summary.location().ifPresent(blocks::add);
        blocks.add(new Block.Items(summary.advice()));
        if (!estimates.rows().isEmpty()) {
            blocks.add(new Block.Folded(
                    "All " + DisplayText.count(estimates.rows().size(), "parameter") + " (estimate/parameters.csv)",
                    List.of(summary.table(estimates.rows()))));
        }
        if (!flowsRead.isEmpty()) {
            blocks.add(new Block.Folded("How the flows were read", List.of(new Block.Items(flowsRead))));
        }
        for (FlowFigures figures : FlowFigures.of(summary)) {
            blocks.add(new Block.Heading("Flows of " + figures.sector()));
            blocks.add(figures.table());
            figures.caveat().map(Block.Text::new).ifPresent(blocks::add);
            blocks.add(new Block.Gallery(List.of(pairs(figures.flows()), distribution(figures.flows()))));
        }
        PaperResults papers = estimates.papers();
        if (papers != null || estimates.housing() != null) {
            blocks.add(new Block.Heading("Land and floorspace"));
            blocks.add(CalibrationChapters.beforeAndAfter(
                    summary.before().baseYear(), after, after.sectors(BaseYear.Kind.LOCAL), "estimation"));
        }
        if (papers != null) {
            blocks.addAll(PaperEstimatesBlocks.of(papers, after));
        }
        return new Chapter("estimation", "Estimation", blocks);
    }

    private static Block.Figure pairs(FlowComparison flows) {
        double[] observed = Vectors.of(flows.pairs(), FlowComparison.Point::observed);
        return new Plot(Axis.logarithmic("Observed flow", observed), Axis.logarithmic("Modelled flow", observed))
                .diagonal()
                .points("fine first", "", observed, Vectors.of(flows.pairs(), FlowComparison.Point::modelled))
                .figure("The " + observed.length
                        + " largest flows between two " + flows.area() + "s. The model's are scaled to each consuming "
                        + flows.area() + "'s observed total.");
    }

    private static Block.Figure distribution(FlowComparison flows) {
        double[] limits = Vectors.of(flows.bins(), FlowComparison.Point::disutility);
        double[] middles = Vectors.plus(limits, -limits[0] / 2, Vectors.filled(limits.length, 1));
        double[] observed = Vectors.of(flows.bins(), bin -> 100 * bin.observed());
        double[] modelled = Vectors.of(flows.bins(), bin -> 100 * bin.modelled());
        return new Plot(
                        Axis.linear("Disutility of a trip", 0, Vectors.maxAbs(limits)),
                        Axis.linear("Share of the flows, %", 0, Vectors.maxAbs(observed), Vectors.maxAbs(modelled)))
                .line("first", "observed", middles, observed)
                .line("second", "modelled", middles, modelled)
                .figure("The distribution of trip costs. The last class takes in all longer trips.");
    }
}
