package org.lcal.engine.io.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One search for the rows that are the sums of the rows just before them. A row that is found takes the place of its
 * parts, so that totals of totals are found too. The search from a row ends where the sums pass its figures, so a row
 * is met again only from one about twice as large, and the time is nearly linear.
 */
final class SumRuns {
    private static final double ROOT_OF_TWO_PI = StrictMath.sqrt(2 * StrictMath.PI);

    /** The rows that are the sums of several others, or that repeat another one inside such a sum. */
    final BitSet totals = new BitSet();

    /** The other rows that repeat the one before, as a region with one district does. */
    final BitSet twins = new BitSet();

    private final double[][] figures;
    private final double[] units;
    private final List<Part> open = new ArrayList<>();
    private final List<Integer> sums = new ArrayList<>();
    private double weakest;

    /** A row that is in no total yet, with those that repeat it. */
    @SuppressWarnings("ArrayRecordComponent") // Parts are never compared.
    private record Part(double[] figures, List<Integer> twins) {}

    /** So many of the last open rows, and the chance that a zone fits their sum as well as this row does. */
    private record Run(int length, double chance) {}

    /**
     * @param figures by row and column, NaN where there is none
     * @param units to what each column is rounded
     * @param order the rows, parts before their totals
     * @param mostChance the weakest fit that counts
     */
    SumRuns(double[][] figures, double[] units, int[] order, double mostChance) {
        this.figures = figures;
        this.units = units;
        for (int row : order) {
            double[] own = figures[row];
            if (!open.isEmpty()
                    && Arrays.equals(own, back(1))
                    && Arrays.stream(own).anyMatch(value -> value > 0)) {
                open.get(open.size() - 1).twins().add(row);
                continue;
            }
            bestRun(own).filter(run -> run.chance() <= mostChance).ifPresent(run -> close(row, run));
            open.add(new Part(own, new ArrayList<>()));
        }
        open.forEach(part -> part.twins().forEach(twins::set));
    }

    /** The share of the totals that chance alone would give, as in Benjamini and Hochberg's false discovery rate. */
    double shareByChance() {
        long distinct = sums.stream()
                .map(row -> Arrays.toString(figures[row]))
                .distinct()
                .count();
        return distinct == 0 ? 1 : figures.length * weakest / distinct;
    }

    private double[] back(int steps) {
        return open.get(open.size() - steps).figures();
    }

    private void close(int row, Run run) {
        List<Part> parts = open.subList(open.size() - run.length(), open.size());
        parts.forEach(part -> part.twins().forEach(totals::set));
        parts.clear();
        totals.set(row);
        sums.add(row);
        weakest = Math.max(weakest, run.chance());
    }

    private Optional<Run> bestRun(double[] row) {
        Tally[] columns = IntStream.range(0, row.length)
                .mapToObj(k -> new Tally(k, row[k], units[k]))
                .toArray(Tally[]::new);
        Run best = null;
        boolean goOn = true;
        for (int length = 1; goOn && length <= open.size(); length++) {
            goOn = false;
            boolean fits = true;
            boolean closer = false;
            for (Tally column : columns) {
                double before = column.miss();
                column.add(back(length)[column.index]);
                goOn |= column.isShort();
                fits &= column.isSum() || column.mayBeMean();
                closer |= column.isSum() && column.miss() < before;
            }
            if (fits && closer) {
                double chance = chance(columns, length);
                best = best == null || chance < best.chance() ? new Run(length, chance) : best;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Each column that adds up lowers it, unless that follows from another, as homes do from households. */
    private double chance(Tally[] columns, int length) {
        List<Tally> adding = Arrays.stream(columns).filter(Tally::isSum).toList();
        double chance = 1.0 + columns.length - adding.size();
        for (int k = 0; k < adding.size(); k++) {
            Tally column = adding.get(k);
            double spread = column.sum / length;
            for (Tally other : adding.subList(0, k)) {
                spread = Math.min(spread, spreadGiven(other, column, length));
            }
            chance *= Math.min(1, (column.unit + 2 * column.miss()) / spread);
        }
        return chance;
    }

    /** The width over which a zone's figure would scatter, once another of its figures is known. */
    private double spreadGiven(Tally known, Tally column, int length) {
        double squares = 0;
        for (int k = 1; k <= length; k++) {
            double rest = back(k)[column.index] - back(k)[known.index] * column.sum / known.sum;
            squares += rest * rest;
        }
        return ROOT_OF_TWO_PI * StrictMath.sqrt(squares);
    }

    /** One column of a run, beside the figure of the row that may be its total. */
    private static final class Tally {
        final int index;
        final double unit;
        double sum;

        private final double value;
        private double least = Double.POSITIVE_INFINITY;
        private double most = Double.NEGATIVE_INFINITY;

        Tally(int index, double value, double unit) {
            this.index = index;
            this.value = value;
            this.unit = unit;
        }

        void add(double part) {
            sum += part;
            least = Math.min(least, part);
            most = Math.max(most, part);
        }

        double miss() {
            return Math.abs(value - sum);
        }

        boolean isShort() {
            return least >= 0 && sum < value;
        }

        boolean isSum() {
            return value > most && sum > most && miss() <= Math.max(Surroundings.BLUR * value, 2 * unit);
        }

        /** Also if a figure is missing. */
        boolean mayBeMean() {
            return !(value < least || value > most);
        }
    }
}
