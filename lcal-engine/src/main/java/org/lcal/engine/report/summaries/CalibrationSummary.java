package org.lcal.engine.report.summaries;

import java.util.List;
import org.lcal.engine.diagnosis.Explained;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.review.Outcome;
import org.lcal.engine.review.SectorSummary;
import org.lcal.engine.review.Verdict;
import org.lcal.engine.wording.DisplayText;

/** What a calibration came to. */
public final class CalibrationSummary {
    private CalibrationSummary() {}

    /** The calibration in two sentences. */
    public static String of(Outcome outcome, Verdict verdict) {
        if (!outcome.converged()) {
            return "The model does not reproduce the base year.";
        }
        List<Outcome.CellResult> cells = outcome.pricedCells().stream()
                .filter(cell -> !verdict.isExempt(cell.sector(), cell.zone()))
                .toList();
        String apart = verdict.exempt().isEmpty()
                ? ""
                : ", apart from " + DisplayText.count(verdict.exempt().size(), "exempt cell") + ",";
        return "The model reproduces the base year"
                + (outcome.excuses().isEmpty()
                        ? "."
                        : ", apart from " + DisplayText.count(outcome.excuses().size(), "excused cell") + ".")
                + Outcome.worst(cells, Outcome.CellResult::ratio)
                        .map(cell -> " The largest ratio of shadow price to price" + apart + " is "
                                + DisplayText.ratio(cell.ratio()) + ", for " + outcome.describe(cell) + ".")
                        .orElse("")
                + (verdict.isUnjudged()
                        ? " Shadow prices fit any base year, so set limits under gate in calibration.yaml."
                        : "");
    }

    /** A row for each sector: its fit, its largest ratio and where that is. */
    public static Block.Table bySector(Outcome outcome, Explained explained) {
        return Block.Table.of(
                SectorSummary.of(outcome),
                s -> List.of(
                        DisplayText.name(outcome.sectors().get(s.sector())),
                        DisplayText.error(s.fitError()),
                        DisplayText.share(explained.misfit(List.of(s.sector()))),
                        DisplayText.ratio(s.worst().ratio()),
                        DisplayText.name(outcome.zones().get(s.worst().zone()))),
                "Sector",
                "#Fit error",
                "#Misfit at h = 0",
                "#Largest |h|/p",
                "In zone");
    }
}
