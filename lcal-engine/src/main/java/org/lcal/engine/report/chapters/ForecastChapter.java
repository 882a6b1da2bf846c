package org.lcal.engine.report.chapters;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.summaries.ForecastSummary;
import org.lcal.engine.review.Comparison;
import org.lcal.engine.review.Forecasts;
import org.lcal.engine.review.ModelResults;
import org.lcal.engine.review.YearScore;
import org.lcal.engine.wording.DisplayText;

/** The report's chapter on later scenarios and later observed years. */
public final class ForecastChapter {
    /** Beyond this many, a scenario has only its row in the overview. */
    static final int MOST_IN_FULL = 24;

    private ForecastChapter() {}

    public static Chapter of(ModelResults results, Forecasts forecasts, Maps maps) {
        List<Block> blocks = new ArrayList<>(List.of(Block.Items.capped(
                Stream.concat(forecasts.failures().stream(), forecasts.cautions().stream())
                        .toList(),
                MOST_IN_FULL)));
        List<Comparison> changes = Comparison.all(results);
        if (!changes.isEmpty()) {
            blocks.add(ForecastSummary.scenarios(changes));
            blocks.add(new Block.Folded("How to read these figures", List.of(new Block.Items(terms(changes)))));
            blocks.addAll(new ChainCharts(changes, results.base().amounts()).blocks());
            changes.stream()
                    .limit(MOST_IN_FULL)
                    .forEach(change -> blocks.addAll(new ScenarioBlocks(change, maps.zones).blocks()));
        }
        if (changes.size() > MOST_IN_FULL) {
            blocks.add(new Block.Text("The other scenarios are in the overview above, and in their CSV files."));
        }
        for (YearScore year : forecasts.years()) {
            YearScore.Scores scores = year.scores();
            if (scores != null) {
                blocks.addAll(new YearBlocks(year.year(), scores, results.baseYear()).blocks());
            }
        }
        return new Chapter("forecast", "Forecasts", blocks);
    }

    private static List<String> terms(List<Comparison> changes) {
        Comparison any = changes.get(0);
        Function<List<Integer>, String> names = sectors -> sectors.isEmpty()
                ? "no sector"
                : DisplayText.enumerate(
                        sectors.stream().map(any.baseYear()::sectorName).toList());
        List<String> terms = new ArrayList<>(List.of(
                "People are the units of " + names.apply(any.people()) + ". Floorspace is what is in use of "
                        + names.apply(any.premises().goods())
                        + ", and rent is its mean price. A change of rent is that of the same floorspace.",
                "A variant is compared with the same year without its policy. Any other scenario is compared with the one before it, and so also shows what that one has set in motion.",
                "Housing cost is what one unit of a sector pays for floorspace, on average. It can rise while rents fall, if people take more space.",
                "Trip cost is the mean disutility of a trip. Composite cost is Tranus's measure of the whole choice of a zone, with trips, prices and shadow prices, in the unit of the trip cost; a fall is a gain.",
                "A faster link works both ways. It can lower the rent at the end with the jobs, since people can now reach them from elsewhere.",
                "Where the supply is fixed, a tax falls on the landlords and moves nobody.",
                "All maps of change have one scale, on which less than half a percent is white."));
        if (changes.stream().anyMatch(change -> change.after().band() != null)) {
            terms.add(
                    "A range in brackets is the 95% band that the intervals of the estimated parameters give. It leaves out that the model itself may be wrong.");
        }
        return terms;
    }
}
