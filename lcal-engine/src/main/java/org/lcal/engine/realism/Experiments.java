package org.lcal.engine.realism;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.forecast.Amounts;
import org.lcal.engine.forecast.Change;
import org.lcal.engine.forecast.Forecaster;
import org.lcal.engine.forecast.Obstacle;
import org.lcal.engine.forecast.Plan;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Trips;
import org.lcal.engine.numerics.Vectors;

/** The tests that take whole forecasts. They start from the base year with every zone's premises fixed at what is in use. */
final class Experiments {
    /** The size of an even change, for which the published responses are given. */
    private static final double SMALL = 0.01;

    /** The homes that one zone gains: few enough to find tenants, and enough to stand out from the solver's error. */
    private static final double PROJECT = 0.1;

    /** That scenario and two without changes, which show whether the moves die away. */
    private static final int YEARS = 3;

    /** A share of a sector this small moves by the solver's error alone. */
    private static final double STILL = 1e-6;

    /**
     * Once a move is below this share of the first, it has died away. What is left are sectors that follow each other a
     * scenario late, and whose moves can cancel in one scenario and not in the next.
     */
    private static final double DIED_AWAY = 0.05;

    /** Within this, a year is the one before it to the accuracy of a calibration. */
    private static final double STEADY = 1e-8;

    private final Year fixed;
    private final SupplyTies ties;
    private final Forecaster forecaster;
    private final Premises premises;
    private final List<Integer> homes;
    private final List<Integer> hosts;
    private final List<Outcome> unchanged;
    private final Optional<Outcome> even;

    /** Whether a year without change gives the base year back, as it does unless some cells are free or do not fit. */
    private final boolean steady;

    /** The mean trip takes a pass over all flows, and is wanted of a first year alone. */
    private record Outcome(Amounts amounts, double tripDisutility) {}

    /** The homes are the premises of which there is to be more. */
    Experiments(Year base, SupplyTies ties, List<Integer> homes, Forecaster forecaster) {
        this.ties = ties;
        this.homes = homes;
        this.forecaster = forecaster;
        premises = Premises.of(base.scenario());
        hosts = base.scenario().zoning().hosts().boxed().toList();
        fixed = bounded(base, premises.goods());
        List<Outcome> first = run(fixed, List.of(), 1);
        steady = !first.isEmpty() && first.get(0).amounts().moved(Amounts.of(fixed), transportable()) < STEADY;
        unchanged = steady ? Collections.nCopies(YEARS, first.get(0)) : run(fixed, List.of(), YEARS);
        even = run(fixed, moreHomes(hosts, SMALL), 1).stream().findFirst();
    }

    /** The year with some goods held at their production, and no other bounds within the region. */
    private static Year bounded(Year year, List<Integer> goods) {
        Scenario given = year.scenario();
        return year.with(given.withCells((n, z) -> {
            Cell cell = given.cell(n, z);
            double total = year.total(n, z);
            return !given.zoning().isHost(z) || total == 0
                    ? cell
                    : goods.contains(n) ? cell.withBounds(total, total) : cell.withBounds(0, Cell.UNBOUNDED);
        }));
    }

    private List<Change> inUse(List<Integer> goods, List<Integer> zones, BiFunction<Integer, Integer, Change> change) {
        return goods.stream()
                .flatMap(n -> zones.stream().filter(z -> fixed.total(n, z) > 0).map(z -> change.apply(n, z)))
                .toList();
    }

    private List<Change> moreHomes(List<Integer> zones, double share) {
        return inUse(homes, zones, (n, z) -> new Change(Change.Kind.FLOORSPACE, n, z, share, true));
    }

    /** A scenario with some changes and then others without, for as long as they have a solution. */
    private List<Outcome> run(Year start, List<Change> changes, int years) {
        List<Outcome> outcomes = new ArrayList<>();
        Plan plan = new Plan(start, ties);
        Year year = start;
        try {
            while (outcomes.size() < years) {
                plan = plan.next(outcomes.isEmpty() ? changes : List.of());
                Equilibrium state = forecaster
                        .project(year, start.scenario().structure(), plan.increments())
                        .equilibrium();
                year = Year.of(state);
                outcomes.add(new Outcome(
                        Amounts.of(year),
                        outcomes.isEmpty() ? Trips.meanDisutility(Trips.of(state, forecaster.workers())) : Double.NaN));
            }
        } catch (Obstacle.Met e) {
            // What is missing counts as a broken law.
        }
        return outcomes;
    }

    List<Measurement> measurements() {
        return Stream.concat(evenChange().stream(), project().stream()).toList();
    }

    /** Laws 2 and 6. */
    private List<Measurement> evenChange() {
        if (even.isEmpty() || unchanged.isEmpty()) {
            return List.of(
                    new Measurement(Measurement.Test.EVEN_CHANGE, Measurement.ALL, Measurement.ALL, Double.NaN),
                    new Measurement(Measurement.Test.REGIONAL_RENT, Measurement.ALL, Measurement.ALL, Double.NaN));
        }
        Amounts before = unchanged.get(0).amounts();
        Amounts after = even.get().amounts();
        List<Measurement> found = new ArrayList<>();
        premises.occupants()
                .forEach(n -> hosts.stream()
                        .filter(z -> before.total().at(n, z) > 0)
                        .forEach(z -> found.add(new Measurement(
                                Measurement.Test.EVEN_CHANGE,
                                n,
                                z,
                                after.growth(before, List.of(n), List.of(z)) / SMALL))));
        found.add(new Measurement(
                Measurement.Test.REGIONAL_RENT,
                Measurement.ALL,
                Measurement.ALL,
                after.priceChange(before, homes, hosts) / SMALL));
        return found;
    }

    /** Laws 1 and 4 over several scenarios, in the zone of middle size. */
    private List<Measurement> project() {
        List<Integer> occupants = premises.occupants();
        Amounts base = Amounts.of(fixed);
        List<Integer> bySize = hosts.stream()
                .filter(z -> base.sum(homes, List.of(z)) > 0 && base.sum(occupants, List.of(z)) > 0)
                .sorted(Comparator.<Integer>comparingDouble(z -> base.sum(occupants, List.of(z)))
                        .thenComparing(z -> fixed.scenario().zoning().label(z).code()))
                .toList();
        if (bySize.size() < 2) {
            return List.of();
        }
        int zone = bySize.get(bySize.size() / 2);
        List<Outcome> built = run(fixed, moreHomes(List.of(zone), PROJECT), YEARS);
        double rent = Double.NaN;
        double settling = Double.NaN;
        int restless = zone;
        if (built.size() == YEARS && unchanged.size() == YEARS) {
            double[] moves =
                    Vectors.of(YEARS, k -> Arrays.stream(moves(built, k)).sum() / 2);
            double[] last = moves(built, YEARS - 1);
            restless = hosts.get(Vectors.argMax(last.length, k -> last[k]));
            rent = IntStream.range(1, YEARS)
                    .mapToDouble(k ->
                            built.get(k).amounts().priceChange(unchanged.get(k).amounts(), homes, List.of(zone))
                                    / PROJECT)
                    .max()
                    .orElseThrow();
            settling = IntStream.range(1, YEARS)
                    .mapToDouble(k -> moves[k] > STILL ? moves[k] / Math.max(moves[k - 1], DIED_AWAY * moves[0]) : 0)
                    .max()
                    .orElseThrow();
        }
        return List.of(
                new Measurement(Measurement.Test.LATER_RENT, Measurement.ALL, zone, rent),
                new Measurement(Measurement.Test.SETTLING, Measurement.ALL, restless, settling));
    }

    /** The share of the occupants that a change moves to or from each zone in one year of its chain, beyond those who would move anyway. */
    private double[] moves(List<Outcome> changed, int year) {
        IntFunction<double[]> effect = k -> Vectors.of(
                hosts,
                z -> k < 0
                        ? 0
                        : changed.get(k).amounts().sum(premises.occupants(), List.of(z))
                                - unchanged.get(k).amounts().sum(premises.occupants(), List.of(z)));
        double total = unchanged.get(year).amounts().sum(premises.occupants(), hosts);
        return Arrays.stream(Vectors.plus(effect.apply(year), -1, effect.apply(year - 1)))
                .map(move -> Math.abs(move) / total)
                .toArray();
    }

    List<ShockResponse> responses() {
        Scenario scenario = fixed.scenario();
        Year free = bounded(fixed, List.of());
        Map<Integer, Costs> costs = new TreeMap<>(scenario.costs());
        costs.replaceAll((n, own) -> own.times(1 + SMALL));
        Year dearer = fixed.with(scenario.withCosts(costs));
        List<Change> rents = inUse(
                homes,
                hosts,
                (n, z) ->
                        new Change(Change.Kind.TAX, n, z, SMALL * fixed.price().at(n, z), false));
        return List.of(
                response(
                        ShockResponse.Shock.FLOORSPACE, unchanged, even.stream().toList()),
                response(ShockResponse.Shock.RENT, steady ? unchanged : run(free, List.of(), 1), run(free, rents, 1)),
                response(ShockResponse.Shock.TRANSPORT_COST, unchanged, run(dearer, List.of(), 1)));
    }

    private ShockResponse response(ShockResponse.Shock shock, List<Outcome> without, List<Outcome> with) {
        if (without.isEmpty() || with.isEmpty()) {
            return new ShockResponse(shock, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
        Amounts before = without.get(0).amounts();
        Amounts after = with.get(0).amounts();
        return new ShockResponse(
                shock,
                after.priceChange(before, homes, hosts),
                after.growth(before, homes, hosts),
                with.get(0).tripDisutility() / without.get(0).tripDisutility() - 1,
                after.moved(before, transportable()));
    }

    private List<Integer> transportable() {
        return Arrays.stream(fixed.scenario().transportable()).boxed().toList();
    }
}
