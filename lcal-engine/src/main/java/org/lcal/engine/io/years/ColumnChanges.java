package org.lcal.engine.io.years;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.lcal.engine.numerics.Vectors;

/** Sectors whose column is the wrong one: another sector's, or the base year's over again. */
final class ColumnChanges {
    /** Two sectors may be swapped if each is this many times as near to the other's base year as to its own. */
    private static final double NEARER = 2;

    /** At this many times, they are. */
    private static final double FAR_NEARER = 4;

    /** Patterns that differ in less than this share of their totals are the same one. */
    private static final double ALIKE = 0.01;

    private final YearComparison years;
    private final int[] sectors;

    /** By index among the sectors, and then among the zones. */
    private final double[][] was;

    private final double[][] is;

    ColumnChanges(YearComparison years, int[] zones, int[] sectors) {
        this.years = years;
        this.sectors = sectors;
        was = Arrays.stream(sectors)
                .mapToObj(n -> Vectors.of(zones, z -> years.base.cell(n, z).total()))
                .toArray(double[][]::new);
        is = Arrays.stream(sectors)
                .mapToObj(n -> Vectors.of(zones, z -> years.laterCell(n, z).total()))
                .toArray(double[][]::new);
    }

    /** Returns the sectors that it has named. */
    Set<Integer> check() {
        Set<Integer> named = new HashSet<>();
        for (int k = 0; k < sectors.length; k++) {
            for (int other = k + 1; other < sectors.length; other++) {
                double nearer = Math.min(nearer(k, other), nearer(other, k));
                if (nearer > NEARER && hasPattern(k) && hasPattern(other)) {
                    swapped(sectors[k], sectors[other], nearer > FAR_NEARER);
                    named.add(sectors[k]);
                    named.add(sectors[other]);
                }
            }
        }
        int[] stale = IntStream.range(0, sectors.length)
                .filter(k -> hasPattern(k) && Arrays.equals(was[k], is[k]) && !isLand(sectors[k]))
                .map(k -> sectors[k])
                .toArray();
        if (stale.length > 0 && IntStream.range(0, sectors.length).anyMatch(this::hasMostlyChanged)) {
            years.problems.warn(
                    years.place(stale[0]),
                    "The production of " + years.sectors(Arrays.stream(stale)) + " in the " + years.name
                            + " is the base year's in every zone, while other sectors have changed.",
                    "Check that the " + years.name + " reads its own column, unless there was really no change.");
            Arrays.stream(stale).forEach(named::add);
        }
        return named;
    }

    /** A local good that no transportable sector consumes, such as the land under floorspace, may well stay as it is. */
    private boolean isLand(int sector) {
        return years.base.isLocal(sector)
                && Arrays.stream(years.base.transportable())
                        .flatMap(n -> Arrays.stream(years.base.localInputs(n)))
                        .noneMatch(good -> good == sector);
    }

    private boolean hasPattern(int k) {
        return Arrays.stream(was[k]).filter(value -> value > 0).count() >= Ratios.FEWEST_FOR_PATTERN;
    }

    private boolean hasMostlyChanged(int k) {
        return 2
                        * IntStream.range(0, was[k].length)
                                .filter(z -> was[k][z] != is[k][z])
                                .count()
                > was[k].length;
    }

    private double nearer(int k, int other) {
        return distance(is[k], was[k]) / Math.max(ALIKE, distance(is[k], was[other]));
    }

    /** The share of one total that would have to move to give the other's pattern. */
    private static double distance(double[] one, double[] other) {
        double first = Vectors.sum(one);
        double second = Vectors.sum(other);
        return Vectors.sum(Vectors.of(one.length, z -> Math.abs(one[z] / first - other[z] / second))) / 2;
    }

    private void swapped(int one, int other, boolean certain) {
        String what = "In the " + years.name + ", " + years.base.describe(one) + " and " + years.base.describe(other)
                + (certain ? " are" : " seem to be") + " swapped: each lies where the other does in the base year.";
        String remedy = "Give each sector its own column or rows in both years.";
        if (certain) {
            years.problems.error(years.place(one), what, remedy);
        } else {
            years.problems.warn(years.place(one), what, remedy);
        }
    }
}
