package org.lcal.engine.io.years;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;

/**
 * Zones that have gone empty, were merged, or hold another zone's data. Production is taken as a multiple of its
 * sector's mean, so that neither growth nor units matter.
 */
final class ZoneChanges {
    /** A cell below this share of its sector's mean may vanish, as a handful of houses does. */
    private static final double SLIGHT = 0.1;

    /** The distance between a zone's two years if all of it changes by 35% against the region. Few real zones do. */
    private static final double ODD = 0.15;

    /** Another reading of a zone's data is believed if it is this many times as near. */
    private static final double NEARER = 3;

    private final YearComparison years;
    private final int[] hosts;

    /** The sectors that have production in both years. */
    private final int[] sectors;

    /** By zone, and by index among those sectors. */
    private final double[][] was;

    private final double[][] is;

    ZoneChanges(YearComparison years) {
        this.years = years;
        hosts = years.base.zoning().hosts().toArray();
        sectors = years.base
                .sectorsWhere(n -> mean(z -> years.base.cell(n, z).total()) > 0
                        && mean(z -> years.laterCell(n, z).total()) > 0)
                .toArray();
        was = new double[years.order.length][sectors.length];
        is = new double[years.order.length][sectors.length];
        for (int k = 0; k < sectors.length; k++) {
            int n = sectors[k];
            fill(was, k, z -> years.base.cell(n, z).total());
            fill(is, k, z -> years.laterCell(n, z).total());
        }
    }

    private double mean(IntToDoubleFunction value) {
        return Vectors.sum(Vectors.of(hosts, value)) / hosts.length;
    }

    private void fill(double[][] sizes, int column, IntToDoubleFunction production) {
        double mean = mean(production);
        Arrays.stream(hosts).forEach(z -> sizes[z][column] = production.applyAsDouble(z) / mean);
    }

    /** From 0 for the same production to nearly 1 for none in common. Slight zones are near each other. */
    private static double distance(double[] one, double[] other) {
        double apart = 0;
        double size = 0;
        for (int k = 0; k < one.length; k++) {
            apart += Math.abs(one[k] - other[k]);
            size += one[k] + other[k] + SLIGHT;
        }
        return apart / size;
    }

    void check() {
        List<Integer> gone = Arrays.stream(hosts)
                .filter(z -> Vectors.sum(was[z]) > 0 && (Vectors.sum(is[z]) == 0 || hasNoRow(z)))
                .boxed()
                .toList();
        warnOfGone(gone.stream().filter(this::hasNoRow).toList(), "has no row for ");
        warnOfGone(gone.stream().filter(z -> !hasNoRow(z)).toList(), "has nothing in ");
        Map<Integer, Integer> twins = twins();
        int[] present = Arrays.stream(hosts).filter(z -> !gone.contains(z)).toArray();
        Set<Integer> misread = new ColumnChanges(years, present, sectors).check();
        int[] scrambled = IntStream.range(0, sectors.length)
                .filter(k -> !misread.contains(sectors[k]))
                .filter(k -> hasLostPattern(
                        Vectors.of(present, z -> was[twins.getOrDefault(z, z)][k]), Vectors.of(present, z -> is[z][k])))
                .map(k -> sectors[k])
                .toArray();
        // Among many shuffled zones, some are twins by chance and some cells empty, and neither is worth naming.
        if (scrambled.length > 0) {
            warnOfPattern(scrambled);
        } else if (!twins.isEmpty()) {
            warnOfTwins(twins);
        }
        int[] own = Arrays.stream(present).filter(z -> !twins.containsKey(z)).toArray();
        int[] sound = IntStream.range(0, sectors.length)
                .filter(k -> !misread.contains(sectors[k])
                        && Arrays.stream(scrambled).noneMatch(n -> n == sectors[k]))
                .toArray();
        Arrays.stream(sound).forEach(k -> checkCells(k, Arrays.stream(own)));
        new CellChanges(years, own, Arrays.stream(sound).map(k -> sectors[k]).toArray()).check();
        if (scrambled.length == 0 || sound.length > 0) {
            new RentChanges(years).check();
        }
    }

    private IntStream sectorsIn(int zone) {
        return IntStream.range(0, sectors.length).filter(k -> was[zone][k] > 0).map(k -> sectors[k]);
    }

    private boolean hasNoRow(int zone) {
        return sectorsIn(zone).allMatch(n -> years.lostRow(n, zone));
    }

    private void warnOfGone(List<Integer> zones, String how) {
        if (zones.isEmpty()) {
            return;
        }
        int first = zones.get(0);
        int sector = sectorsIn(first).findFirst().orElseThrow();
        List<String> mergers = zones.stream()
                .flatMap(
                        z -> heir(z)
                                .map(heir -> years.base.zoning().label(z) + " into "
                                        + years.base.zoning().label(heir))
                                .stream())
                .toList();
        boolean zero = zones.stream().allMatch(z -> Vectors.sum(is[z]) == 0);
        years.problems.warn(
                years.place(sector, first),
                "The " + years.name + " " + how + years.zones(zones.stream().mapToInt(z -> z))
                        + ", where the base year has activity."
                        + (!hasNoRow(first)
                                ? ""
                                : zero
                                        ? " What is missing was filled with 0."
                                        : " What is missing was filled with the table's value for that.")
                        + (mergers.isEmpty()
                                ? ""
                                : " The data look like a merger of " + Problems.listed(mergers) + "."),
                "Add the data. Where zones were merged, merge them in the base year too.");
    }

    /** The zone whose later year is its own base year and that of a zone which has gone, if there is one. */
    private Optional<Integer> heir(int gone) {
        IntToDoubleFunction merged = z -> distance(is[z], Vectors.plus(was[z], 1, was[gone]));
        return Vectors.argMax(
                        Arrays.stream(hosts)
                                .filter(z -> z != gone && NEARER * merged.applyAsDouble(z) < distance(is[z], was[z])),
                        z -> distance(is[z], was[z]) - merged.applyAsDouble(z))
                .stream()
                .boxed()
                .findFirst();
    }

    /** For each zone that holds another's data, that other zone, which in turn does not hold its own. */
    private Map<Integer, Integer> twins() {
        int[] odd =
                Arrays.stream(hosts).filter(z -> distance(is[z], was[z]) > ODD).toArray();
        Map<Integer, Integer> twins = new TreeMap<>();
        for (int z : odd) {
            int twin = Vectors.argMax(Arrays.stream(odd), other -> -distance(is[z], was[other]))
                    .orElseThrow();
            if (NEARER * distance(is[z], was[twin]) < distance(is[z], was[z])) {
                twins.put(z, twin);
            }
        }
        // Zones that have merely grown resemble larger ones, but such a chain ends, and a renumbering comes round.
        boolean dropped = true;
        while (dropped) {
            dropped = twins.values().removeIf(twin -> !twins.containsKey(twin));
        }
        return twins;
    }

    /** If two zones have the same twin, the pairs are in doubt and are not named. */
    private void warnOfTwins(Map<Integer, Integer> twins) {
        String which = Set.copyOf(twins.values()).equals(twins.keySet())
                ? Problems.listed(twins.entrySet().stream()
                        .map(own -> years.base.zoning().label(own.getKey()) + " looks like the base year's "
                                + years.base.zoning().label(own.getValue()))
                        .toList())
                : years.zones(twins.keySet().stream().mapToInt(z -> z)) + " look like other zones of the base year";
        years.problems.warn(
                years.place(sectors[0], twins.keySet().iterator().next()),
                "The zones of the " + years.name + " seem to be renumbered: " + which + ".",
                "Check that each number means the same zone in both years.");
    }

    private void checkCells(int k, IntStream zones) {
        int[] emptied = zones.filter(z -> was[z][k] >= SLIGHT && (is[z][k] == 0 || years.lostRow(sectors[k], z)))
                .toArray();
        if (emptied.length > 0) {
            boolean rowless = Arrays.stream(emptied).allMatch(z -> years.lostRow(sectors[k], z));
            years.problems.warn(
                    years.place(sectors[k], emptied[0]),
                    "The " + years.name + " has no " + (rowless ? "row for " : "production of ")
                            + years.base.describe(sectors[k]) + " in " + years.zones(Arrays.stream(emptied))
                            + ", where the base year has "
                            + Numbers.amount(Vectors.sum(Vectors.of(
                                    emptied, z -> years.base.cell(sectors[k], z).total())))
                            + ".",
                    "Add the data, unless it has really gone. A value that is missing or withheld must not be given as 0.");
        }
    }

    /** Zones of nearly one size have no pattern to lose. */
    private static boolean hasLostPattern(double[] before, double[] after) {
        return distance(before, after) > ODD && Ratios.areUnrelated(before, after);
    }

    private void warnOfPattern(int[] scrambled) {
        years.problems.warn(
                years.place(scrambled[0]),
                "The production of " + years.sectors(Arrays.stream(scrambled)) + " lies in other zones in the "
                        + years.name + " than in the base year, as if the zones were renumbered.",
                "Check that each number means the same zone in both years, and that the columns are the right ones and were not sorted.");
    }
}
