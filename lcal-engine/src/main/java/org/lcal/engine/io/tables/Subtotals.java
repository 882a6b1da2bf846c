package org.lcal.engine.io.tables;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The rows that look like zones but are the sums of the rows next to them, as regions are among their districts. Among
 * many zones some are such sums by chance, so each finding is weighed against that.
 *
 * @param likely those that may be totals, but not surely enough to leave them out
 */
record Subtotals(List<Area> sure, List<Area> likely) {
    /** Rows are left out where chance would give no more than this share of them. */
    private static final double SURE = 0.001;

    /** Up to this share they are worth a warning. */
    private static final double LIKELY = 0.05;

    /** A fit by chance hides the totals around it, so each search is made again with stricter limits. */
    private static final double[] CHANCES = {1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-8};

    /** Further columns add time and no certainty. */
    private static final int MOST_COLUMNS = 24;

    /** Digits below this share of a figure are a computer's rounding. */
    private static final double FINEST = 1e-12;

    static Subtotals of(List<Area> rows) {
        List<SumRuns> searches = search(rows);
        BitSet sure = best(searches, SURE).map(found -> found.totals).orElseGet(BitSet::new);
        List<Area> totals = new ArrayList<>(sure.stream().mapToObj(rows::get).toList());
        if (!sure.isEmpty()) {
            // The grand total may stand on top where the subtotals stand below their parts.
            List<Area> rest = IntStream.range(0, rows.size())
                    .filter(k -> !sure.get(k))
                    .mapToObj(rows::get)
                    .toList();
            best(search(rest), SURE)
                    .ifPresent(
                            found -> found.totals.stream().mapToObj(rest::get).forEach(totals::add));
        }
        BitSet likely = new BitSet();
        best(searches, LIKELY).ifPresent(found -> {
            likely.or(found.totals);
            likely.or(found.twins);
        });
        return new Subtotals(totals, likely.stream().mapToObj(rows::get).toList());
    }

    private static Optional<SumRuns> best(List<SumRuns> searches, double mostByChance) {
        return searches.stream()
                .filter(found -> found.shareByChance() <= mostByChance)
                .max(Comparator.comparingInt(found -> found.totals.cardinality()));
    }

    private static List<SumRuns> search(List<Area> rows) {
        List<List<?>> columns = rows.stream()
                .flatMap(area -> area.cells.keySet().stream())
                .distinct()
                .limit(MOST_COLUMNS)
                .toList();
        double[][] figures = rows.stream()
                .map(area -> columns.stream()
                        .mapToDouble(column -> Figures.roughly(area.cells.getOrDefault(column, "")))
                        .map(value -> Double.isFinite(value) ? value : Double.NaN)
                        .toArray())
                .toArray(double[][]::new);
        double[] units = IntStream.range(0, columns.size())
                .mapToDouble(k -> unit(figures, k))
                .toArray();
        List<SumRuns> searches = new ArrayList<>();
        for (boolean totalsFirst : List.of(true, false)) {
            int[] order = IntStream.range(0, rows.size())
                    .map(k -> totalsFirst ? rows.size() - 1 - k : k)
                    .toArray();
            for (double chance : CHANCES) {
                SumRuns found = new SumRuns(figures, units, order, chance);
                if (found.totals.isEmpty()) {
                    break;
                }
                searches.add(found);
            }
        }
        return searches;
    }

    /** The power of ten to which nine in ten of a column's figures are rounded. */
    private static double unit(double[][] figures, int column) {
        double[] units = Arrays.stream(figures)
                .mapToDouble(row -> row[column])
                .filter(value -> value > 0)
                .map(value -> Math.max(
                        FINEST * value,
                        BigDecimal.valueOf(value).stripTrailingZeros().ulp().doubleValue()))
                .sorted()
                .toArray();
        return units.length == 0 ? 1 : units[(units.length - 1) / 10];
    }
}
