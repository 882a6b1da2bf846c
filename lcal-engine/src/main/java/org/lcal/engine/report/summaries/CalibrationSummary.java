package org.lcal.engine.report.summaries;

import java.util.List;
import org.lcal.engine.diagnosis.Explained;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.SectorSummary;
import org.lcal.engine.review.Verdict;
import org.lcal.engine.wording.DisplayText;

/** What a calibration came to. */
public final class CalibrationSummary {
    private CalibrationSummary() {}

    /** The calibration in two sentences. */
    public static String of(BaseYear baseYear, Verdict verdict) {
        if (!baseYear.converged()) {
            return "The model does not reproduce the base year.";
        }
        List<BaseYear.CellResult> cells = baseYear.pricedCells().stream()
                .filter(cell -> !verdict.isExempt(cell.sector(), cell.zone()))
                .toList();
        String apart = verdict.exempt().isEmpty()
                ? ""
                : ", apart from " + DisplayText.count(verdict.exempt().size(), "exempt cell") + ",";
        return "The model reproduces the base year"
                + (baseYear.excuses().isEmpty()
                        ? "."
                        : ", apart from " + DisplayText.count(baseYear.excuses().size(), "excused cell") + ".")
                + BaseYear.worst(cells, BaseYear.CellResult::ratio)
                        .map(cell -> " The largest ratio of shadow price to price" + apart + " is "
                                + DisplayText.ratio(cell.ratio()) + ", for " + baseYear.describe(cell) + ".")
                        .orElse("")
                + (verdict.isUnjudged()
                        ? " Shadow prices fit any base year, so set limits under gate in calibration.yaml."
                        : "");
    }

    /** A row for each sector: its fit, its largest ratio and where that is. */
    public static Block.Table bySector(BaseYear baseYear, Explained explained) {
        return Block.Table.of(SectorSummary.of(baseYear))
                .text("Sector", s -> baseYear.sectorName(s.sector()))
                .number("Fit error", s -> DisplayText.error(s.fitError()))
                .number("Misfit at h = 0", s -> DisplayText.share(explained.misfit(List.of(s.sector()))))
                .number("Largest |h|/p", s -> DisplayText.ratio(s.worst().ratio()))
                .text("In zone", s -> baseYear.zoneName(s.worst().zone()))
                .table();
    }
}
