package org.lcal.engine.report.summaries;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.model.Label;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Sobol;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.tuning.Sensitivity;
import org.lcal.engine.tuning.Tuning;
import org.lcal.engine.wording.DisplayText;

/** What sensitivity analysis and tuning found. */
public final class SearchSummary {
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
        return Block.Table.of(
                tuning.sectors(),
                change -> List.of(
                        DisplayText.name(sectors.get(change.sector())),
                        Numbers.rounded(change.before().variance(), 3),
                        Numbers.rounded(change.after().variance(), 3),
                        Numbers.rounded(change.before().maximum(), 3),
                        Numbers.rounded(change.after().maximum(), 3),
                        DisplayText.fixed(100 * tuning.gain(change), 1) + "%"),
                "Sector",
                "#Variance",
                "#tuned",
                "#Maximum",
                "#tuned",
                "#Gain");
    }
}
