package org.lcal.engine.report.chapters;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.summaries.RealismSummary;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Laws;
import org.lcal.engine.wording.DisplayText;
import org.lcal.engine.wording.RealismWords;

/** The report's chapter on the six laws, and on how the model responds. */
public final class RealismChapter {
    private RealismChapter() {}

    public static Chapter of(Laws laws, BaseYear baseYear) {
        List<Block> blocks = new ArrayList<>(List.of(
                new Block.Text(
                        RealismSummary.of(laws)
                                + " A forecast can solve every equation and still be absurd, so the model is tested with the supply of floorspace fixed at the base year's. forecast/realism.csv has every cell."),
                new Block.Items(laws.messages()),
                RealismSummary.tests(laws, baseYear),
                new Block.Folded(
                        "The six laws",
                        List.of(new Block.Items(IntStream.range(0, RealismWords.LAWS.size())
                                .mapToObj(k -> "Law " + (k + 1) + ". " + RealismWords.LAWS.get(k))
                                .toList())))));
        List<Integer> doubtful = laws.realism().spendingLess();
        if (!doubtful.isEmpty()) {
            blocks.add(new Block.Text("In " + DisplayText.count(doubtful.size(), "zone")
                    + ", people spend less on floorspace when its rent rises: "
                    + Problems.listed(doubtful.stream().map(baseYear::zoneName).toList())
                    + ". Over a long chain of scenarios such zones drift, so read their forecasts with care."));
        }
        blocks.add(new Block.Heading("How the model responds"));
        blocks.add(
                new Block.Text(
                        "Each row is the base year with one change everywhere. Floorspace is fixed, except where the rent is raised. Compare the figures with what is known of the region."));
        blocks.add(RealismSummary.responses(laws.realism().responses()));
        return new Chapter("responses", "Do the answers make sense?", blocks);
    }
}
