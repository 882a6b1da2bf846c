package org.lcal.engine.io.years;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;

/**
 * Single numbers whose change is far out of line with the other zones'. Every rival shares the error that such a number
 * makes, so it would hide how well the model does. Changes are taken over the sector's median change.
 */
final class CellChanges {
    /** A cell below this share of its sector's mean in both years may change by any factor. */
    private static final double SIZEABLE = 0.25;

    /** A slip of one digit is beyond this, and Helsinki's induced production, which changes by up to 4, is not. */
    private static final double JUMP = 8;

    /** A slip of two digits is beyond this. One office that moves changes Helsinki's exogenous jobs by up to 36. */
    private static final double ABSURD = 50;

    /** Floorspace or occupants within this factor cannot go with an absurd change of the other. */
    private static final double STEADY = 1.5;

    /** Floorspace per occupant may change by this factor in a zone of any size. */
    private static final double CROWDING = 1.2;

    /** In a zone of the mean size, so many times the median deviation is out of line. England's reach 14. */
    private static final double DEVIATIONS = 22;

    /** England's median deviation, which is taken where data are smoother still. */
    private static final double LEAST_DEVIATION = 0.013;

    private final YearComparison years;
    private final Scenario base;
    private final int[] zones;
    private final int[] sectors;
    private final Set<Integer> named = new HashSet<>();

    /** Of the zones and sectors in which nothing else was found. */
    CellChanges(YearComparison years, int[] zones, int[] sectors) {
        this.years = years;
        this.zones = zones;
        this.sectors = sectors;
        base = years.base;
    }

    private double[] was(int sector) {
        return Vectors.of(zones, z -> base.cell(sector, z).total());
    }

    private double[] is(int sector) {
        return Vectors.of(zones, z -> years.laterCell(sector, z).total());
    }

    void check() {
        Arrays.stream(sectors).forEach(this::jumps);
        if (zones.length >= Ratios.FEWEST_FOR_PATTERN) {
            Arrays.stream(sectors)
                    .mapToObj(n -> Arrays.stream(base.localInputs(n)).boxed().toList())
                    .filter(goods -> !goods.isEmpty())
                    .distinct()
                    .forEach(this::occupancy);
        }
    }

    private boolean occupies(int consumer, int good) {
        return Arrays.stream(base.localInputs(consumer)).anyMatch(own -> own == good);
    }

    /** The change of some sectors together, each as a multiple of its mean; NaN in a zone that had none. */
    private double[] together(int[] some) {
        double[] before = new double[zones.length];
        double[] after = new double[zones.length];
        for (int n : some) {
            double total = Vectors.sum(was(n));
            if (total > 0) {
                Vectors.addScaled(before, 1 / total, was(n));
                Vectors.addScaled(after, 1 / total, is(n));
            }
        }
        return Ratios.againstTypical(before, after);
    }

    private void jumps(int n) {
        double[] was = was(n);
        double[] is = is(n);
        double[] change = Ratios.againstTypical(was, is);
        double least = SIZEABLE * Vectors.sum(was) / zones.length;
        int[] partners =
                base.sectorsWhere(m -> occupies(n, m) || occupies(m, n)).toArray();
        double[] beside = together(
                partners.length > 0 ? partners : base.sectorsWhere(m -> m != n).toArray());
        List<Integer> certain = new ArrayList<>();
        List<Integer> unlikely = new ArrayList<>();
        for (int k = 0; k < zones.length; k++) {
            boolean absurd = Ratios.isBeyond(change[k], ABSURD);
            boolean induced = base.cell(n, zones[k]).observed() > 0;
            boolean steady = beside[k] > 0 && !Ratios.isBeyond(beside[k], STEADY);
            if (absurd && induced && was[k] >= least && partners.length > 0 && steady) {
                certain.add(k);
            } else if (was[k] * Math.max(1, change[k]) >= least
                    && (absurd
                            || (induced
                                    && Ratios.isBeyond(change[k], JUMP)
                                    && Ratios.isBeyond(change[k] / beside[k], JUMP / STEADY)))) {
                unlikely.add(k);
            }
        }
        if (!certain.isEmpty()) {
            years.problems.error(
                    years.place(n, zones[certain.get(0)]),
                    jump(n, certain) + " No real change does that while " + years.sectors(Arrays.stream(partners))
                            + (partners.length == 1 ? " changes" : " change") + " so little there.",
                    "Correct the number or its unit in the year that has it wrong.");
        }
        if (!unlikely.isEmpty()) {
            years.problems.warn(
                    years.place(n, zones[unlikely.get(0)]),
                    jump(n, unlikely),
                    "Check the number and its unit in both years. " + YearComparison.HIDES);
        }
        named.addAll(certain);
        named.addAll(unlikely);
    }

    private String jump(int n, List<Integer> found) {
        double[] was = was(n);
        double[] is = is(n);
        return "In the " + years.name + ", the production of " + base.describe(n)
                + " changes out of all proportion in zone "
                + Problems.listed(found.stream()
                        .map(k -> base.zoning().label(zones[k]) + " (from " + Numbers.amount(was[k]) + " to "
                                + Numbers.amount(is[k]) + ")")
                        .toList())
                + ".";
    }

    /** What the occupants of some goods would take of them at the base year's rents. */
    private double need(List<Integer> goods, int zone, IntToDoubleFunction occupants) {
        return Vectors.sum(
                base.structure().demands(),
                curve -> goods.contains(curve.good())
                        ? curve.at(base.cell(curve.good(), zone).valueAdded())
                                * occupants.applyAsDouble(curve.consumer())
                        : 0);
    }

    /** The changes of a large zone average out, so its deviation counts by the root of its size. */
    private void occupancy(List<Integer> goods) {
        int[] occupants = base.sectorsWhere(n -> goods.stream().anyMatch(good -> occupies(n, good)))
                .toArray();
        if (!IntStream.concat(Arrays.stream(occupants), goods.stream().mapToInt(n -> n))
                .allMatch(n -> Arrays.stream(sectors).anyMatch(own -> own == n))) {
            return;
        }
        double[] before =
                Vectors.of(zones, z -> need(goods, z, n -> base.cell(n, z).total()));
        double[] after =
                Vectors.of(zones, z -> need(goods, z, n -> years.laterCell(n, z).total()));
        double[] space =
                Vectors.of(zones, z -> Vectors.sum(goods, n -> base.cell(n, z).total()));
        double[] was = Vectors.of(zones.length, k -> before[k] > 0 ? space[k] / before[k] : 0);
        double[] is = Vectors.of(
                zones.length,
                k -> after[k] > 0
                        ? Vectors.sum(goods, n -> years.laterCell(n, zones[k]).total()) / after[k]
                        : 0);
        double[] change = Ratios.againstTypical(was, is);
        double scatter = new Ratios(was, is).scatter();
        double limit = DEVIATIONS * Math.max(LEAST_DEVIATION, StrictMath.log(scatter));
        double mean = Vectors.sum(space) / zones.length;
        IntToDoubleFunction deviation = k -> Math.abs(StrictMath.log(change[k])) * Math.sqrt(space[k] / mean);
        List<Integer> odd = IntStream.range(0, zones.length)
                .filter(k -> !named.contains(k)
                        && Ratios.isBeyond(change[k], CROWDING)
                        && deviation.applyAsDouble(k) > limit)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -deviation.applyAsDouble(k)))
                .toList();
        if (!odd.isEmpty()) {
            years.problems.warn(
                    years.place(goods.get(0), zones[odd.get(0)]),
                    "In the " + years.name + ", the amount of "
                            + years.sectors(goods.stream().mapToInt(n -> n))
                            + " for each occupant is far out of line in zone "
                            + Problems.listed(odd.stream()
                                    .map(k -> base.zoning().label(zones[k]) + " (" + Ratios.words(change[k])
                                            + " what the other zones' change would give)")
                                    .toList())
                            + ". Half of the zones are within " + Numbers.percent(scatter - 1) + " of that.",
                    "Check it and " + years.sectors(Arrays.stream(occupants)) + " there, in both years. "
                            + YearComparison.HIDES);
            named.addAll(odd);
        }
    }
}
