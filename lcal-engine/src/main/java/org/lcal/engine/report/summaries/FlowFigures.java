package org.lcal.engine.report.summaries;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lcal.engine.estimation.location.FlowComparison;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.wording.DisplayText;

/** One sector's short and long trips, observed and modelled, for the log and the report. */
public record FlowFigures(FlowComparison flows, String sector) {
    public static List<FlowFigures> of(EstimationSummary summary) {
        return Optional.ofNullable(summary.estimates().location()).stream()
                .flatMap(location -> location.flows().stream())
                .map(flows -> new FlowFigures(flows, summary.after().baseYear().sectorName(flows.sector())))
                .toList();
    }

    public Block.Table table() {
        List<List<String>> rows = new ArrayList<>();
        FlowComparison.Measure within = flows.within();
        if (within != null) {
            rows.add(shares("Within a " + flows.area(), within.observed(), within.modelled()));
        }
        rows.add(shares(
                "Long: disutility from " + DisplayText.number(flows.far().disutility()),
                flows.far().observed(),
                flows.far().modelled()));
        rows.add(List.of(
                "Mean disutility, same pairs",
                DisplayText.number(flows.mean().observed()),
                DisplayText.number(flows.mean().modelled())));
        return new Block.Table(List.of("Trips of " + sector, "#Observed", "#Modelled"), rows);
    }

    private static List<String> shares(String name, double observed, double modelled) {
        return List.of(name, DisplayText.share(observed), DisplayText.share(modelled));
    }

    /** What stands for the observed mean disutility, if the table does not have it. */
    public Optional<String> caveat() {
        return flows.coversAllPairs()
                ? Optional.empty()
                : Optional.of("The flows of " + sector
                        + " do not count every pair of zones, so both columns are over the pairs that they have."
                        + " The same proportion over all pairs implies an observed mean disutility of "
                        + DisplayText.number(flows.impliedMean())
                        + ". The estimate is that of a whole table only as far as the model is right about the rest.");
    }
}
