package org.lcal.engine.io.years;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.lcal.engine.io.builders.CostChecks;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;

/** Totals, rents and costs that have changed by more than a region does, and sectors that have gone empty. */
record UnitChanges(YearComparison years) {
    /**
     * A total or a rent seldom doubles between two surveys: England's rents rose by half in eight years. People for
     * households and acres for hectares are beyond it.
     */
    private static final double UNLIKELY = 2;

    /** Costs change far less than totals, and kilometres for miles are 1.61. */
    private static final double UNLIKELY_FOR_COSTS = 1.5;

    /** No real change is this large nearly everywhere at once. Square feet for square metres are 10.8. */
    private static final double UNMISTAKABLE = 5;

    /** Fares and tolls are set at will, so it takes more of them. Cents for euros are 100. */
    private static final double UNMISTAKABLE_FOR_MONEY = 20;

    /** An exogenous part may change by any factor while the change is below this share of its sector. */
    private static final double MINOR = 0.1;

    /** New roads change some pairs. If half stray this far from the common factor, they are other pairs. */
    private static final double SCRAMBLED = 1.25;

    /** The costs of at most so many zones to so many are compared, which tells a median well enough. */
    private static final int SAMPLED = 200;

    private static final String SAME_UNITS = "Give both years in the same units.";
    private static final String UNLESS_REAL = "Give both years in the same units, unless the change is real.";

    private record Finding(boolean isError, String what, String remedy) {}

    void check() {
        for (int n = 0; n < years.base.sectorCount(); n++) {
            amounts(n, "production", Cell::observed);
            amounts(n, "exogenous production", Cell::exogenousProduction);
            amounts(n, "exogenous demand", Cell::exogenousDemand);
            if (years.base.isLocal(n)) {
                rents(n);
            }
        }
        if (years.base.hasCosts() && years.later.hasCosts()) {
            costs(false);
            costs(true);
        }
    }

    private double[] was(int sector, ToDoubleFunction<Cell> quantity) {
        return Vectors.of(years.order.length, z -> quantity.applyAsDouble(years.base.cell(sector, z)));
    }

    private double[] is(int sector, ToDoubleFunction<Cell> quantity) {
        return Vectors.of(years.order.length, z -> quantity.applyAsDouble(years.laterCell(sector, z)));
    }

    private void note(Place place, Finding finding) {
        if (finding.isError()) {
            years.problems.error(place, finding.what(), finding.remedy());
        } else {
            years.problems.warn(place, finding.what(), finding.remedy());
        }
    }

    private void amounts(int n, String quantity, ToDoubleFunction<Cell> value) {
        double[] was = was(n, value);
        double[] is = is(n, value);
        double before = Vectors.sum(was);
        double after = Vectors.sum(is);
        if (Math.abs(after - before) <= MINOR * Vectors.sum(was(n, Cell::total))
                || !Ratios.isBeyond(after / before, UNLIKELY)) {
            return;
        }
        String subject = "The " + quantity + " of " + years.base.describe(n) + " is " + Numbers.amount(after)
                + " in the " + years.name;
        if (before == 0 || after == 0) {
            years.problems.warn(
                    years.place(n),
                    subject + " and " + Numbers.amount(before) + " in the base year.",
                    "Add the rows or the column that " + (after == 0 ? "the " + years.name : "the base year")
                            + " lacks, unless the change is real.");
            return;
        }
        subject += ", which is " + Ratios.words(after / before) + " the base year's " + Numbers.amount(before) + ".";
        Ratios ratios = new Ratios(was, is);
        if (ratios.areAllBeyond(UNMISTAKABLE)) {
            years.problems.error(
                    years.place(n), subject + " Nearly every zone shows it, so the units differ.", SAME_UNITS);
        } else if (Ratios.isBeyond(ratios.typical(), Math.sqrt(UNLIKELY))) {
            years.problems.warn(years.place(n), subject + " The units may differ.", UNLESS_REAL);
        } else {
            int z = Vectors.argMax(was.length, k -> Math.abs(is[k] - was[k]));
            years.problems.warn(
                    years.place(n, z),
                    subject + " Zone " + years.base.zoning().label(z) + " changes most, from " + Numbers.amount(was[z])
                            + " to " + Numbers.amount(is[z]) + ".",
                    "Check its number and its unit.");
        }
    }

    /** No prediction knows them, so they are never an error, and a year may have none. */
    private void rents(int n) {
        double[] was = was(n, Cell::valueAdded);
        double[] is = is(n, Cell::valueAdded);
        int[] lost = years.base
                .zonesWhere(
                        z -> was[z] > 0 && is[z] == 0 && years.laterCell(n, z).total() > 0)
                .toArray();
        if (lost.length > 0 && Vectors.maxAbs(is) > 0) {
            years.problems.warn(
                    years.place(n, lost[0]),
                    "The " + years.name + " has no rent for " + years.base.describe(n) + " in "
                            + years.zones(Arrays.stream(lost)) + ", where the base year has one.",
                    "Add it. A value that is missing or withheld must not be given as 0.");
        }
        double ratio = new Ratios(was, is).typical();
        if (Ratios.isBeyond(ratio, UNLIKELY)) {
            years.problems.warn(
                    years.place(n),
                    "The rents of " + years.base.describe(n) + " in the " + years.name + " are typically "
                            + Ratios.words(ratio) + " the base year's. The units may differ.",
                    "Give both years in the same money, for the same period and unit of area, unless the change is real.");
        }
    }

    /** Sectors that share their costs share a message. */
    private void costs(boolean money) {
        Map<Finding, List<Integer>> found = new LinkedHashMap<>();
        for (int n : years.base.transportable()) {
            costs(n, money)
                    .ifPresent(finding -> found.computeIfAbsent(finding, key -> new ArrayList<>())
                            .add(n));
        }
        found.forEach((finding, sectors) -> note(
                years.folder,
                new Finding(
                        finding.isError(),
                        "The " + (money ? "money costs" : "disutilities") + " of transport for "
                                + years.sectors(sectors.stream().mapToInt(n -> n)) + " in the " + years.name + " "
                                + finding.what(),
                        finding.remedy())));
    }

    private Optional<Finding> costs(int n, boolean money) {
        int[] hosts = years.base.zoning().hosts().toArray();
        int count = Math.min(SAMPLED, hosts.length);
        double[] was = new double[count * count];
        double[] is = new double[was.length];
        for (int k = 0; k < was.length; k++) {
            int i = hosts[k / count * hosts.length / count];
            int j = hosts[k % count * hosts.length / count];
            float before = cost(years.base, n, money, i, j);
            float after = cost(years.later, n, money, years.order[i], years.order[j]);
            // A huge cost that has stayed the same is a mark for no path, and has no unit.
            if (!Costs.isUnreachable(before)
                    && !Costs.isUnreachable(after)
                    && (before != after || before < CostChecks.LEAST_MARK)) {
                was[k] = before;
                is[k] = after;
            }
        }
        if ((Vectors.maxAbs(was) == 0) != (Vectors.maxAbs(is) == 0)) {
            return Optional.of(new Finding(
                    false,
                    Vectors.maxAbs(is) == 0
                            ? "are 0, and the base year's are not."
                            : "are not 0, as the base year's are.",
                    "Give them in both years, unless the change is real."));
        }
        Ratios ratios = new Ratios(was, is);
        String factor = "are typically " + Ratios.words(ratios.typical()) + " the base year's";
        if (ratios.areAllBeyond(money ? UNMISTAKABLE_FOR_MONEY : UNMISTAKABLE)) {
            return Optional.of(new Finding(true, factor + ", so the units differ.", SAME_UNITS));
        }
        if (Ratios.isBeyond(ratios.typical(), UNLIKELY_FOR_COSTS)) {
            return Optional.of(new Finding(false, factor + ". The units may differ.", UNLESS_REAL));
        }
        return Optional.of(new Finding(
                        false,
                        "have another pattern than the base year's: half the pairs of zones stray from the common change by a factor of "
                                + Numbers.rounded(ratios.scatter(), 2) + " or more.",
                        "Check that the matrix numbers its zones as the base year does."))
                .filter(finding -> ratios.scatter() > SCRAMBLED);
    }

    private static float cost(Scenario year, int sector, boolean money, int consuming, int producing) {
        Costs costs = year.costs(sector);
        return money ? costs.money(consuming, producing) : costs.disutility(consuming, producing);
    }
}
