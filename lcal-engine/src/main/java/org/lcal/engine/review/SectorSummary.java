package org.lcal.engine.review;

import java.util.List;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.review.BaseYear.CellResult;

/**
 * The figures by which a sector's calibration is judged.
 *
 * @param worst the cell with the largest ratio
 * @param variance of the signed ratios h / p
 */
public record SectorSummary(
        int sector, int cells, CellResult worst, double meanRatio, double variance, double fitError) {
    /** One summary for each sector that has cells with shadow prices. */
    public static List<SectorSummary> of(BaseYear baseYear) {
        return baseYear.pricedSectors().stream()
                .map(baseYear::cells)
                .filter(cells -> !cells.isEmpty())
                .map(SectorSummary::of)
                .toList();
    }

    /** Of cells of one sector, at least one. */
    static SectorSummary of(List<CellResult> cells) {
        CellResult worst = BaseYear.worst(cells, CellResult::ratio).orElseThrow();
        return new SectorSummary(
                worst.sector(),
                cells.size(),
                worst,
                Statistics.mean(Vectors.of(cells, CellResult::ratio)),
                Statistics.variance(Vectors.of(cells, CellResult::signedRatio)),
                Vectors.maxAbs(Vectors.of(cells, CellResult::fitError)));
    }
}
