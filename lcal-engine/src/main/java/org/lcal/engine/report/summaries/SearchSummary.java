package org.lcal.engine.report.summaries;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Label;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Sobol;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.tuning.Sensitivity;
import org.lcal.engine.tuning.Tuning;
import org.lcal.engine.wording.DisplayText;

/** What sensitivity analysis and tuning found. */
public final class SearchSummary {
    /** The heading of the table of behaviour. */
    public static final String BEHAVIOUR =
            "What that does to the mean disutility of a trip, and to the largest zone if its price alone rises by 10%:";

    /** A response that has grown by a quarter changes a policy's effect more than most policies differ. */
    private static final double KEENER = 1.25;

    private SearchSummary() {}

    public static String listed(Stream<String> names) {
        String text = names.collect(Collectors.joining(", "));
        return text.isEmpty() ? "none" : text;
    }

    /** The parameters selected for a sector, or why it has no indices. */
    public static String selection(Sensitivity study, List<Label> sectors) {
        Sobol.Result indices = study.indices();
        String failed = indices.failed() == 0
                ? ""
                : " (" + indices.failed() + " of " + indices.evaluations()
                        + " samples have no solution and are left out)";
        if (indices.firstOrder().isEmpty()) {
            return (indices.constant()
                            ? "no indices: the ratios are the same for all parameters"
                            : "no indices: too few samples have a solution")
                    + failed;
        }
        return listed(study.selected().stream().map(parameter -> parameter.describe(sectors))) + failed;
    }

    /** The objective of each sector before and after. */
    public static Block.Table gains(Tuning tuning, List<Label> sectors) {
        return Block.Table.of(tuning.sectors())
                .text("Sector", change -> DisplayText.name(sectors.get(change.sector())))
                .number("Variance", change -> Numbers.rounded(change.before().variance(), 3))
                .number("tuned", change -> Numbers.rounded(change.after().variance(), 3))
                .number("Maximum", change -> Numbers.rounded(change.before().maximum(), 3))
                .number("tuned", change -> Numbers.rounded(change.after().maximum(), 3))
                .number("Gain", change -> DisplayText.fixed(100 * tuning.gain(change), 1) + "%")
                .table();
    }

    /** What tuning did to each sector's trips and to its response to prices. */
    public static Block.Table behaviour(Tuning tuning, List<Label> sectors) {
        return Block.Table.of(tuning.sectors())
                .text("Sector", change -> DisplayText.name(sectors.get(change.sector())))
                .number(
                        "Mean disutility",
                        change -> DisplayText.number(change.given().meanDisutility()))
                .number("tuned", change -> DisplayText.number(change.tuned().meanDisutility()))
                .number(
                        "Response to price",
                        change -> DisplayText.change(change.given().priceResponse()))
                .number("tuned", change -> DisplayText.change(change.tuned().priceResponse()))
                .table();
    }

    /** What a modeller must know before trusting tuned values. */
    public static List<String> cautions(Tuning tuning, List<Label> sectors) {
        List<String> lines = new ArrayList<>();
        if (!tuning.onBounds().isEmpty()) {
            lines.add("These values ended on a bound of their range, so the range decided them and not the data: "
                    + tuning.onBounds().stream()
                            .map(own -> own.describe(sectors) + " of " + sectors.get(own.sector()))
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        List<String> keener = tuning.sectors().stream()
                .filter(change ->
                        change.tuned().priceResponse() < KEENER * change.given().priceResponse())
                .map(change -> sectors.get(change.sector()).toString())
                .toList();
        if (!keener.isEmpty()) {
            lines.add(
                    "Tuning has made " + Problems.listed(keener)
                            + " respond more to prices. That shrinks ratios whatever the truth is, and can spoil forecasts; estimate.location has no such bias.");
        }
        return lines;
    }
}
