package org.lcal.engine.review;

import java.util.Comparator;
import java.util.List;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.review.BaseYear.CellResult;
import org.lcal.engine.wording.Remark;
import org.lcal.engine.wording.StepsTaken;
import org.lcal.engine.wording.StepsTaken.Step;

/** A cell that a reviewer should look at first, with a guess at the cause from the pattern around it. */
public record Attention(CellResult cell, String likelyCause) {
    private static final int COUNT = 5;

    /** A ratio below this needs nobody's attention. */
    private static final double NEGLIGIBLE = 1e-3;

    /** Cells that do not fit come first, then the largest ratios that are not exempt. */
    public static List<Attention> of(BaseYear baseYear, Verdict verdict, StepsTaken steps) {
        return baseYear.pricedCells().stream()
                .filter(cell -> misfits(baseYear, cell)
                        || (cell.ratio() > NEGLIGIBLE && !verdict.isExempt(cell.sector(), cell.zone())))
                .sorted(Comparator.<CellResult>comparingDouble(cell -> misfits(baseYear, cell) ? cell.fitError() : 0)
                        .thenComparingDouble(CellResult::ratio)
                        .reversed())
                .limit(COUNT)
                .map(cell -> new Attention(cell, cause(baseYear, cell, steps)))
                .toList();
    }

    private static boolean misfits(BaseYear baseYear, CellResult cell) {
        return !(cell.fitError() <= 1e-4) && !baseYear.converged();
    }

    private static String cause(BaseYear baseYear, CellResult cell, StepsTaken steps) {
        if (misfits(baseYear, cell)) {
            return "Not reproduced: the model gives " + Numbers.amount(cell.modelled()) + " against "
                    + Numbers.amount(cell.observed()) + " observed. See the failure above.";
        }
        if (cell.price() == 0) {
            return "The price is 0. Put the rent in the value-added column.";
        }
        boolean tooMuch = cell.shadowPrice() > 0;
        String direction = tooMuch
                ? "Without it the model would put more here than observed. "
                : "Without it the model would put less here than observed. ";
        List<CellResult> sector = baseYear.cells(cell.sector());
        if (cell.size() < 0.05 * Statistics.mean(Vectors.of(sector, CellResult::size))) {
            return "The cell is tiny, so a small error in the data gives a large ratio."
                    + (steps.has(Step.MIN_SIZE) ? "" : " Consider gate.minSize.");
        }
        if (baseYear.remarks().stream()
                .map(Remark::finding)
                .anyMatch(f -> f.cause() == Finding.Cause.LEVEL_RAISED && f.sector() == cell.sector())) {
            return "The whole sector's shadow prices had to be raised."
                    + (steps.hasSettled(cell.sector()) ? "" : " Estimate or tune its dispersion and price scale.");
        }
        boolean local = baseYear.kinds().get(cell.sector()) == BaseYear.Kind.LOCAL;
        if (local && sector.size() > 3 && leanTogether(sector, cell, 0.8)) {
            return "Most zones of the sector lean the same way"
                    + (steps.has(Step.HOUSING)
                            ? ", although its demand curves are estimated. Check its observations and its rents."
                            : ", so its demand curves or penalties are the likely cause.");
        }
        List<CellResult> neighbours = baseYear.sectors(baseYear.kinds().get(cell.sector())).stream()
                .map(n -> baseYear.cell(n, cell.zone()))
                .filter(other -> other.size() > 0)
                .toList();
        if (neighbours.size() > 1 && leanTogether(neighbours, cell, 0.75)) {
            return direction
                    + (local
                            ? "The zone's other floorspace leans the same way: check its rents, and its area against its occupants."
                            : "The zone's other sectors lean the same way: check its transport costs.");
        }
        return direction
                + (local
                        ? "Its rent may be too " + (tooMuch ? "low" : "high") + ", or its attractor weight too "
                                + (tooMuch ? "high." : "low.")
                        : "Its attractor weight may be too " + (tooMuch ? "high." : "low."));
    }

    /** Whether a share of the cells have the given one's sign and a good part of its size. */
    private static boolean leanTogether(List<CellResult> cells, CellResult lead, double share) {
        return cells.stream()
                        .filter(other -> other.signedRatio() / lead.signedRatio() > 0.25)
                        .count()
                >= share * cells.size();
    }
}
