package org.lcal.engine.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Vectors;

/**
 * How the sectors that occupy land and floorspace follow a change of its supply, by their attractor weights. A weight goes
 * with the last of a zone's homes, grows with them by its {@link SupplyTies tie}, and is made anew for homes on empty land.
 *
 * <p>A weight that grows stands for people who have not yet arrived. In the year after, they are part of the production
 * that attracts, so the weight is given back as far as that production has taken it over. If people arrive as expected,
 * each attractor is then the same in both years.
 */
final class Occupancy {
    private final Scenario before;
    private final Scenario built;
    private final Zoning zoning;
    private final Grid sizes;
    private final Openings openings;

    /** For each sector that has to follow, its weights in the year of the change. */
    private final Map<Integer, double[]> weights = new TreeMap<>();

    private final double[][] expected;

    /**
     * What a year hands to the next.
     *
     * @param expected the induced production once all have moved who are expected to, at the base year's regional totals
     * @param increments those with which the next year begins
     */
    record Aftermath(Grid expected, List<Increment> increments) {}

    /**
     * Follows a change of supply.
     *
     * @param before the year without the change
     * @param built the year with it
     * @param sizes the induced production that is expected without it
     */
    Occupancy(Year base, Scenario before, Scenario built, Grid sizes, SupplyTies ties, Capacity capacity) {
        this.before = before;
        this.built = built;
        this.sizes = sizes;
        zoning = built.zoning();
        openings = new Openings(base, before, built, sizes);
        expected = Grid.of(
                        built,
                        (n, z) ->
                                built.cell(n, z).maximum() == before.cell(n, z).maximum()
                                        ? sizes.at(n, z)
                                        : Math.max(
                                                0,
                                                built.cell(n, z).maximum()
                                                        - built.cell(n, z).exogenousProduction()))
                .toArray();
        Premises.of(built).occupants().forEach(n -> follow(n, ties.of(n), capacity.of(n)));
    }

    private void follow(int n, double exponent, Grid.Source dwellings) {
        double[] factors = Supply.growth(before, n, (good, z) -> Supply.of(built.cell(good, z)), dwellings);
        Arrays.setAll(factors, z -> factors[z] > 0 ? StrictMath.pow(factors[z], exponent) : 1);
        Premises.lost(before, built, n).forEach(z -> factors[z] = 0);
        double[] arrivals = openings.arrivals(n);
        if (Arrays.stream(factors).allMatch(factor -> factor == 1) && Vectors.sum(arrivals) == 0) {
            return;
        }
        double[] was = zoning.withSums(sizes.row(n));
        double[] is = Vectors.plus(Vectors.times(sizes.row(n), factors), 1, arrivals);
        for (Zoning.Nest nest : zoning.nests()) {
            int parent = nest.parent();
            double within = Vectors.sum(Arrays.copyOfRange(is, nest.from(), nest.to()));
            if (was[parent] > 0 && (within == 0 || zoning.withSubZones(parent).anyMatch(z -> arrivals[z] > 0))) {
                factors[parent] = within / was[parent];
            } else if (was[parent] > 0) {
                IntStream.range(nest.from(), nest.to()).forEach(z -> is[z] *= factors[parent] * was[parent] / within);
            }
        }
        // People who move to one zone leave the others.
        double total = Vectors.sum(is);
        expected[n] = Vectors.scaled(is, total > 0 ? Vectors.sum(sizes.row(n)) / total : 0);
        double[] own =
                Vectors.of(zoning.size(), z -> factors[z] * built.cell(n, z).weight());
        weights.put(n, openings.weigh(n, own, expected[n]));
    }

    /** Those of the year of the change. */
    List<Increment> increments() {
        List<Increment> increments = new ArrayList<>(openings.increments());
        weights.forEach((n, own) -> IntStream.range(0, zoning.internal())
                .forEach(z -> increments.addAll(
                        Increment.reweigh(n, z, built.cell(n, z).weight(), own[z]))));
        return increments;
    }

    Aftermath aftermath() {
        Grid after = new Grid(expected);
        List<Increment> increments = new ArrayList<>(openings.harvest());
        weights.forEach((n, own) -> {
            double[] now = pull(openings.seeded(), n, sizes::at);
            double[] withPeople = pull(built, n, (m, z) -> (built.isLocal(m) ? sizes : after).at(m, z));
            double[] withAll = pull(built, n, after::at);
            for (int z = 0; z < zoning.internal(); z++) {
                if (own[z] > 0 && now[z] > 0 && withAll[z] > 0) {
                    double kept = own[z] * now[z] / withAll[z];
                    // Floorspace that attracts by itself can take over what is left of the growth, and no more.
                    double left = own[z] * now[z] / withPeople[z];
                    double old = built.cell(n, z).weight();
                    increments.addAll(Increment.reweigh(
                            n,
                            z,
                            own[z],
                            openings.opens(n, z) || withPeople[z] == 0
                                    ? kept
                                    : Vectors.clamp(kept, Math.min(old, left), Math.max(old, left))));
                }
            }
        });
        return new Aftermath(after, increments);
    }

    /** The attractor that a weight of 1 gives a sector in each internal zone, after a year with some induced production. */
    static double[] pull(Scenario year, int sector, Grid.Source induced) {
        Zoning zoning = year.zoning();
        double[] sums = Attractors.weightedSum(
                year,
                sector,
                n -> zoning.withSums(
                        Vectors.of(zoning.size(), z -> year.cell(n, z).exogenousProduction() + induced.at(n, z))));
        return Vectors.of(
                sums.length,
                z -> StrictMath.pow(Math.max(0, sums[z]), year.sector(sector).attractorExponent()));
    }
}
