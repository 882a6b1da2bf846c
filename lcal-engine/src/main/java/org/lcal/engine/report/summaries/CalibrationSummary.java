package org.lcal.engine.report.summaries;

import java.util.List;
import org.lcal.engine.diagnosis.Explained;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.SectorSummary;
import org.lcal.engine.wording.DisplayText;

/** What a calibration came to. */
public final class CalibrationSummary {
    private CalibrationSummary() {}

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
