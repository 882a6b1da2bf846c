package org.lcal.engine.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Location;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/**
 * Homes on empty land. Their zone has no shadow price and, for a sector that attracts itself, no attractor. Its weight
 * stands in for both: it is the one at which the base year's demand would fill the homes at their rent.
 *
 * <p>No weight helps while the production that attracts is 0. So for one scenario the zone also gets a seed, a trace of
 * exogenous production, which Tranus counts at once.
 */
final class Openings {
    /** A seed is about two to this power, or a millionth, of the production that is to come. */
    private static final int SEED_POWER = -20;

    /** Each round follows prices one link along a chain of inputs, or corrects weights for what the others have moved. */
    private static final int ROUNDS = 6;

    private final Year base;
    private final Scenario before;
    private final Scenario built;
    private final Zoning zoning;
    private final Grid sizes;

    /** The zones that open to each sector, without their parents. */
    private final Map<Integer, List<Integer>> zones = new TreeMap<>();

    private final List<Increment> seeds = new ArrayList<>();
    private final double[][] arrivals;
    private final double[][] price;

    /** The weights of the local goods. */
    private final double[][] offers;

    private Grid demand;

    /** The arguments are those of {@link Occupancy}. */
    Openings(Year base, Scenario before, Scenario built, Grid sizes) {
        this.base = base;
        this.before = before;
        this.built = built;
        this.sizes = sizes;
        zoning = built.zoning();
        demand = Grid.zeros(built);
        arrivals = demand.toArray();
        price = base.price().toArray();
        offers = Grid.of(built, (n, z) -> built.cell(n, z).weight()).toArray();
        // A model of land alone has no costs, and nobody in it chooses a zone.
        if (before != built && built.hasCosts()) {
            findZones();
        }
        if (!zones.isEmpty()) {
            findArrivals();
            zones.forEach((n, own) -> own.forEach(z -> sow(n, z)));
        }
    }

    /** A zone opens to a sector with a new supply that nobody can come for, if it meets all the sector's needs. */
    private void findZones() {
        List<Integer> occupants = Premises.of(built).occupants();
        boolean[][] wanted = new boolean[built.sectorCount()][zoning.size()];
        for (int n : occupants) {
            double[] pull = Occupancy.pull(built, n, sizes::at);
            int[] goods = built.localInputs(n);
            zoning.hosts()
                    .filter(z -> built.cell(n, z).weight() * pull[z] > 0)
                    .forEach(z -> Arrays.stream(goods).forEach(good -> wanted[good][z] = true));
        }
        for (int n : occupants) {
            List<List<Integer>> needs = Premises.needs(built, n).stream()
                    .filter(need -> zoning.hosts().anyMatch(z -> Premises.offers(built, need, z)))
                    .toList();
            int[] goods = built.localInputs(n);
            double[] pull = Occupancy.pull(built, n, sizes::at);
            zoning.hosts()
                    .filter(z -> built.cell(n, z).weight() * pull[z] == 0 && Vectors.sum(sizes.row(n)) > 0)
                    .filter(z -> Arrays.stream(goods).anyMatch(good -> added(good, z) > 0 && !wanted[good][z]))
                    .filter(z -> needs.stream().allMatch(need -> Premises.offers(built, need, z)))
                    .forEach(z ->
                            zones.computeIfAbsent(n, key -> new ArrayList<>()).add(z));
        }
    }

    private double added(int good, int zone) {
        return Math.max(0, Supply.of(built.cell(good, zone)) - Supply.of(before.cell(good, zone)));
    }

    /** As many come as the new supply holds at its rent, in the mix of the whole region, and each new good gets its share of them. */
    private void findArrivals() {
        int[] all = zones.values().stream()
                .flatMap(List::stream)
                .mapToInt(z -> z)
                .distinct()
                .toArray();
        double[][] crowded = sizes.toArray();
        zones.forEach((n, own) -> own.forEach(z -> crowded[n][z] = Vectors.sum(sizes.row(n))));
        for (int round = 0; round < ROUNDS; round++) {
            Economy economy = new Economy(
                    base.scenario()
                            .withStructure(built.structure())
                            .withCells((n, z) -> built.isLocal(n)
                                    ? built.cell(n, z).withWeight(offers[n][z])
                                    : base.scenario().cell(n, z)),
                    Workers.SERIAL);
            economy.moveTo(perceived().toArray());
            double[][] cost = economy.productionCost(economy.consumptionCost(price));
            IntStream.range(0, price.length).forEach(n -> Vectors.put(price[n], all, Vectors.pick(cost[n], all)));
            demand = new Grid(economy.demand(sizes.toArray()));
            double[][] more = economy.demand(crowded);
            Grid needed = Grid.of(built, (good, z) -> more[good][z] - demand.at(good, z));
            zones.forEach((n, own) -> own.forEach(z -> arrivals[n][z] = crowded[n][z]
                    * room(Arrays.stream(built.localInputs(n)).boxed().toList(), z, needed)));
            zones.entrySet().stream()
                    .flatMap(opened -> Premises.needs(built, opened.getKey()).stream()
                            .flatMap(need -> opened.getValue().stream().map(z -> Map.entry(need, z))))
                    .distinct()
                    .forEach(choice -> share(choice.getKey(), choice.getValue(), needed));
        }
    }

    /** The new supply of some goods over what is needed of them. */
    private double room(List<Integer> goods, int zone, Grid needed) {
        double need = Vectors.sum(goods, good -> added(good, zone) > 0 ? needed.at(good, zone) : 0);
        return need > 0 ? Vectors.sum(goods, good -> added(good, zone)) / need : 0;
    }

    /** Moves the weights of new substitutes so that the demand for each is in proportion to its supply. Their sum stays. */
    private void share(List<Integer> substitutes, int zone, Grid needed) {
        List<Integer> goods = substitutes.stream()
                .filter(good -> room(List.of(good), zone, needed) > 0)
                .toList();
        double factor = Vectors.sum(goods, good -> offers[good][zone])
                / Vectors.sum(goods, good -> offers[good][zone] * room(List.of(good), zone, needed));
        goods.forEach(good -> offers[good][zone] *= factor * room(List.of(good), zone, needed));
    }

    private Grid perceived() {
        return Grid.of(built, (n, z) -> price[n][z] + base.shadowPrice().at(n, z));
    }

    /** A seed is a power of two, so that single precision takes all of it away again. It is of something that will come. */
    private void sow(int sector, int zone) {
        if (Occupancy.pull(built, sector, sizes::at)[zone] == 0) {
            built.structure().attractions().stream()
                    .filter(row -> row.sector() == sector && (zoning.isSubZone(zone) ? row.second() : row.first()) > 0)
                    .map(Attraction::attracting)
                    .filter(n -> arrivals[n][zone] + added(n, zone) > 0)
                    .findFirst()
                    .ifPresent(n -> seeds.add(Increment.of(
                            Increment.Kind.EXOGENOUS_PRODUCTION,
                            n,
                            zone,
                            Math.scalb(1.0, SEED_POWER + Math.getExponent(arrivals[n][zone] + added(n, zone))))));
        }
    }

    /** How many of a sector the new homes of each zone hold. */
    double[] arrivals(int sector) {
        return arrivals[sector];
    }

    /** Whether the zone, which may be a parent, gets its first production of a sector. */
    boolean opens(int sector, int zone) {
        return zones.containsKey(sector)
                && zoning.withSubZones(zone).anyMatch(z -> arrivals[sector][z] > 0)
                && zoning.withSubZones(zone).allMatch(z -> sizes.at(sector, z) == 0);
    }

    /** Those of the year in which the zones open: the seeds, and the weights of the new goods. */
    List<Increment> increments() {
        List<Increment> increments = new ArrayList<>(seeds);
        built.sectorsWhere(built::isLocal)
                .forEach(n -> zones.values().stream()
                        .flatMap(List::stream)
                        .distinct()
                        .forEach(z -> increments.addAll(
                                Increment.reweigh(n, z, built.cell(n, z).weight(), offers[n][z]))));
        return increments;
    }

    /** The increments that take the seeds out again. */
    List<Increment> harvest() {
        return seeds.stream()
                .map(seed -> Increment.of(
                        seed.kind(), seed.sector(), seed.zone(), -seed.amounts().get(0)))
                .toList();
    }

    Scenario seeded() {
        return Increment.applyByZone(built, seeds);
    }

    /** Gives the zones that open the weights with which they get their expected share, and returns all weights. */
    double[] weigh(int sector, double[] weights, double[] expected) {
        if (!zones.containsKey(sector)) {
            return weights;
        }
        double[] pull = Occupancy.pull(seeded(), sector, sizes::at);
        int[] opened = built.zonesWhere(z -> opens(sector, z) && pull[z] > 0).toArray();
        double[] given = Attractors.of(base.scenario(), sector);
        double[] attractors = Vectors.of(zoning.size(), z -> zoning.isExternal(z) ? given[z] : weights[z] * pull[z]);
        double[] wanted = shares(expected);
        double total = Vectors.sum(attractors);
        Vectors.put(attractors, opened, Vectors.of(opened, z -> total * wanted[z]));
        for (int round = 0; round < ROUNDS; round++) {
            Location location =
                    new Location(built.withAttractors(Grid.of(built, (n, z) -> attractors[z])), sector, Workers.SERIAL);
            location.moveTo(perceived().row(sector));
            double[] reached = shares(location.production(demand.row(sector)));
            // A zone that the base year's costs do not reach keeps the attractor that its size earns elsewhere.
            Arrays.stream(opened)
                    .filter(z -> reached[z] > 0 && reached[z] < 1 && wanted[z] < 1)
                    .forEach(z -> attractors[z] *= wanted[z] / (1 - wanted[z]) * (1 - reached[z]) / reached[z]);
        }
        return Vectors.put(weights, opened, Vectors.of(opened, z -> attractors[z] / pull[z]));
    }

    /** Each zone's share of the region or, for a sub-zone, of its parent. */
    private double[] shares(double[] production) {
        double total = Vectors.sum(production);
        double[] sums = zoning.withSums(production.clone());
        return Vectors.of(sums.length, z -> sums[z] / (zoning.isSubZone(z) ? sums[zoning.parentOf(z)] : total));
    }
}
