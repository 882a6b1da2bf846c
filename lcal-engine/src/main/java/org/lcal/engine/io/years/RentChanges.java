package org.lcal.engine.io.years;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lcal.engine.numerics.Vectors;

/** Rents that lie in other zones than before, or of which a few have changed as no rent does. */
record RentChanges(YearComparison years) {
    /** Rents of which half are within this factor of their median have no pattern to lose. */
    private static final double FLAT = 1.1;

    /** Against the median change, England's rents stray by a factor of 1.5 at most in eight years. */
    private static final double JUMP = 5;

    void check() {
        years.base.sectorsWhere(years.base::isLocal).forEach(this::check);
    }

    private void check(int n) {
        int[] zones = years.base
                .zoning()
                .hosts()
                .filter(z -> years.base.cell(n, z).valueAdded() > 0
                        && years.laterCell(n, z).valueAdded() > 0
                        && years.laterCell(n, z).total() > 0)
                .toArray();
        double[] was = Vectors.of(zones, z -> years.base.cell(n, z).valueAdded());
        double[] is = Vectors.of(zones, z -> years.laterCell(n, z).valueAdded());
        String subject = "The rents of " + years.base.describe(n) + " in the " + years.name;
        if (new Ratios(Vectors.filled(was.length, 1), was).scatter() > FLAT && Ratios.areUnrelated(was, is)) {
            years.problems.warn(
                    years.place(n),
                    subject
                            + " are high and low in other zones than in the base year, as if they were in another order.",
                    "Check that each rent is in its own zone's row, and that the column was not sorted.");
            return;
        }
        double[] change = Ratios.againstTypical(was, is);
        int[] odd = IntStream.range(0, zones.length)
                .filter(k -> Ratios.isBeyond(change[k], JUMP))
                .map(k -> zones[k])
                .toArray();
        if (odd.length > 0) {
            years.problems.warn(
                    years.place(n, odd[0]),
                    subject + " change out of all proportion in " + years.zones(Arrays.stream(odd)) + ".",
                    "Check the number and its unit in both years.");
        }
    }
}
