package org.lcal.engine.estimation.location;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.estimation.evidence.Likelihood;
import org.lcal.engine.estimation.evidence.Prior;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.realism.CellTests;
import org.lcal.engine.realism.Measurement;

/** The laws that a derivative can test, as an excess for each test and zone. */
final class CellLimits {
    /** In percent for a change of 1%: a tenth of the usual tolerance. */
    private static final double UNIT = 0.005;

    /** The same for the moves of law 2, as a share of their tolerance, since derivatives only estimate them. */
    private static final double EVEN_UNIT = 0.05;

    /** A fit aims so many units within each law, so one that passes its aim by more has broken the law. */
    static final double BROKEN = 3;

    /** The excess of a test that a zone does not have. */
    private static final double ABSENT = -1e4;

    private final Expectations expected;
    private final List<Integer> goods;
    private final List<Integer> occupants;
    private final int zones;

    CellLimits(Scenario scenario, Expectations expected) {
        this.expected = expected;
        goods = expected.applyTo(scenario) ? Premises.of(scenario).goods() : List.of();
        occupants = Premises.of(scenario).occupants();
        zones = scenario.zoneCount();
    }

    /**
     * A row of zones for the growth of moves and for each good's slope of demand, which no size exponent alters, and then
     * rows for the other tests.
     */
    double[] excess(Year base, SupplyTies ties, Workers workers) {
        if (goods.isEmpty()) {
            return new double[0];
        }
        CellTests tests = new CellTests(base, inRange(ties), expected.homes(), workers);
        double[] excess = Vectors.filled((2 + 3 * goods.size() + occupants.size()) * zones, ABSENT);
        // The inverse of the growth stays finite where demand turns to slope up.
        tests.growth().forEach((z, growth) -> excess[z] = (1 / Expectations.MOST_GROWTH - 1 / growth) / UNIT);
        for (Measurement each : tests.measurements()) {
            int good = 1 + goods.indexOf(each.sector());
            int row = switch (each.test()) {
                case DEMAND_SLOPE -> good;
                case OWN_RENT -> goods.size() + good;
                case OWN_OCCUPANTS -> 2 * goods.size() + good;
                default -> 3 * goods.size() + 1;
            };
            excess[row * zones + each.zone()] = expected.tolerances().excess(each) / UNIT + BROKEN;
        }
        for (Measurement each : tests.evenChange()) {
            excess[(2 + 3 * goods.size() + occupants.indexOf(each.sector())) * zones + each.zone()] =
                    expected.tolerances().excess(each)
                                    / Math.max(
                                            UNIT,
                                            EVEN_UNIT * expected.tolerances().evenChange())
                            + BROKEN;
        }
        Arrays.setAll(excess, k -> excess[k] > ABSENT && Double.isFinite(excess[k]) ? excess[k] : ABSENT);
        return excess;
    }

    /**
     * An exponent that the modeller has set outside 0 to 1 breaks the first law by itself, and the forecast goal says so. Only
     * an absurd price scale could make up for it, so a fit takes the nearest in range.
     */
    static SupplyTies inRange(SupplyTies ties) {
        Map<Integer, Double> exponents = new TreeMap<>(ties.exponents());
        Interval range = Prior.SIZE_EXPONENT.range();
        // A slope is taken a step beyond the end.
        exponents.replaceAll(
                (n, own) -> Vectors.clamp(own, range.lowest(), range.highest() + 2 * Likelihood.SLOPE_STEP));
        return new SupplyTies(exponents);
    }

    /** Those of some excesses that no size exponent alters. */
    double[] ofPriceScales(double[] excess) {
        return Arrays.copyOf(excess, Math.min(excess.length, (1 + goods.size()) * zones));
    }

    double[] without(Set<Integer> ignored, double[] excess) {
        return Vectors.of(excess.length, k -> ignored.contains(k % zones) ? ABSENT : excess[k]);
    }

    /** The slopes over a slope's step. A test that comes or goes has none. */
    static double[] slope(double[] before, double[] after) {
        return Likelihood.slope(
                before,
                Vectors.of(after.length, k -> before[k] == ABSENT || after[k] == ABSENT ? before[k] : after[k]));
    }

    /** The zones with an excess above so much, the furthest first. */
    List<Integer> beyond(double[] excess, double least) {
        return IntStream.range(0, excess.length)
                .filter(k -> excess[k] > least)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -excess[k]))
                .map(k -> k % zones)
                .distinct()
                .toList();
    }
}
