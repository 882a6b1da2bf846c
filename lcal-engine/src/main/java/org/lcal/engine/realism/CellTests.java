package org.lcal.engine.realism;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.lcal.engine.forecast.Capacity;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.ZoneResponses;

/** The tests that a derivative can make in every cell, from each zone's own block of the forecast's Jacobian. */
public final class CellTests {
    private final Year year;
    private final Scenario scenario;
    private final SupplyTies ties;
    private final Premises premises;
    private final Capacity capacity;
    private final List<Integer> homes;
    private final EvenResponse even;
    private final List<int[]> localInputs;
    private final List<Found> zones;

    private record Found(
            int zone,
            List<Measurement> measurements,
            boolean spendsLess,
            double growth,
            Optional<EvenResponse.Zone> even) {}

    /** The homes are those of {@link #evenChange}, and none if that is not wanted. */
    public CellTests(Year year, SupplyTies ties, List<Integer> homes, Workers workers) {
        this.homes = homes;
        this.year = year;
        this.ties = ties;
        scenario = year.scenario();
        premises = Premises.of(scenario);
        even = new EvenResponse(year, premises.occupants());
        capacity = new Capacity(year, ties);
        localInputs =
                scenario.sectorsWhere(n -> true).mapToObj(scenario::localInputs).toList();
        ZoneResponses responses = new ZoneResponses(
                scenario,
                year.induced(),
                year.price(),
                year.shadowPrice(),
                workers,
                premises.goods().stream().filter(good -> ties.of(good) != 0).toList());
        int[] hosts = scenario.zoning().hosts().toArray();
        zones = workers.map(
                hosts.length,
                k -> responses
                        .of(hosts[k])
                        .map(own -> test(hosts[k], own))
                        .orElse(new Found(hosts[k], List.of(), false, 0, Optional.empty())));
    }

    /**
     * For each zone whose occupants attract themselves, by what factor a move of theirs grows from one scenario to the
     * next.
     */
    public Map<Integer, Double> growth() {
        Map<Integer, Double> growth = new TreeMap<>();
        zones.stream().filter(found -> found.growth() != 0).forEach(found -> growth.put(found.zone(), found.growth()));
        return growth;
    }

    public List<Measurement> measurements() {
        return zones.stream().flatMap(found -> found.measurements().stream()).toList();
    }

    /** An estimate of what the whole forecast of law 2 would find. */
    public List<Measurement> evenChange() {
        return even.measurements(
                zones.stream().flatMap(found -> found.even().stream()).toList());
    }

    /** The zones whose occupants spend less on their premises when the rents rise. */
    List<Integer> spendingLess() {
        return zones.stream().filter(Found::spendsLess).map(Found::zone).toList();
    }

    private Found test(int z, ZoneResponses.Zone zone) {
        List<Measurement> found = new ArrayList<>();
        List<Integer> goods = premises.goods().stream().filter(zone::isFixed).toList();
        boolean occupied = Vectors.sum(premises.occupants(), n -> year.induced().at(n, z)) > 0;
        double[] none = new double[scenario.sectorCount()];
        for (int good : goods) {
            double[] supply = Vectors.of(none.length, n -> n == good ? 1 : 0);
            found.add(new Measurement(
                    Measurement.Test.DEMAND_SLOPE,
                    good,
                    z,
                    1 / zone.to(supply, none).price(good)));
            ZoneResponses.Response built = zone.to(supply, Vectors.of(none.length, n -> ties.of(n) * part(good, n, z)));
            found.add(new Measurement(Measurement.Test.OWN_RENT, good, z, rent(built, goods, z)));
            if (occupied) {
                found.add(new Measurement(Measurement.Test.OWN_OCCUPANTS, good, z, occupants(built, z)));
            }
        }
        if (occupied && !goods.isEmpty()) {
            ZoneResponses.Response nearer =
                    zone.to(none, Vectors.of(none.length, n -> scenario.isTransportable(n) ? 1 : 0));
            found.add(new Measurement(
                    Measurement.Test.ACCESS,
                    Measurement.ALL,
                    z,
                    Math.max(rent(nearer, goods, z), occupants(nearer, z))));
        }
        return new Found(
                z,
                found,
                Vectors.sum(premises.occupants(), n -> year.induced().at(n, z) * zone.spendingSlope(n)) < 0,
                occupied && !goods.isEmpty()
                        ? occupants(zone.to(none, Vectors.of(none.length, n -> ownPull(n, z))), z)
                        : 0,
                Optional.of(homes.stream().filter(zone::isFixed).toList())
                        .filter(own -> occupied && !homes.isEmpty())
                        .map(own -> even.of(
                                z,
                                zone,
                                Vectors.of(none.length, n -> own.contains(n) ? 1 : 0),
                                Vectors.of(
                                        none.length, n -> ties.of(n) * Vectors.sum(own, good -> part(good, n, z))))));
    }

    /** The response of a sector's attractor to the zone's occupants, if it is among them. */
    private double ownPull(int sector, int z) {
        List<Attraction> rows = scenario.structure().attractions().stream()
                .filter(row -> row.sector() == sector && premises.occupants().contains(sector))
                .toList();
        ToDoubleFunction<Attraction> weight = row -> scenario.zoning().isSubZone(z) ? row.second() : row.first();
        double all = Vectors.sum(rows, row -> weight.applyAsDouble(row) * year.total(row.attracting(), z));
        double own = Vectors.sum(
                rows,
                row -> premises.occupants().contains(row.attracting())
                        ? weight.applyAsDouble(row) * year.induced().at(row.attracting(), z)
                        : 0);
        return all > 0 ? scenario.sector(sector).attractorExponent() * own / all : 0;
    }

    /** A good's share of the supply that a sector's weight follows. */
    private double part(int good, int sector, int z) {
        if (!scenario.isTransportable(sector)) {
            return sector == good ? 1 : 0;
        }
        int[] inputs = localInputs.get(sector);
        IntToDoubleFunction dwellings = input -> capacity.of(sector).at(input, z) * year.total(input, z);
        return Arrays.stream(inputs).anyMatch(input -> input == good) && dwellings.applyAsDouble(good) > 0
                ? dwellings.applyAsDouble(good) / Vectors.sum(Vectors.of(inputs, dwellings))
                : 0;
    }

    private double rent(ZoneResponses.Response response, List<Integer> goods, int z) {
        return mean(goods, n -> year.induced().at(n, z) * year.price().at(n, z), response::price);
    }

    private double occupants(ZoneResponses.Response response, int z) {
        return mean(premises.occupants(), n -> year.induced().at(n, z), response::production);
    }

    private static double mean(
            List<Integer> sectors, ToDoubleFunction<Integer> weight, ToDoubleFunction<Integer> value) {
        return Vectors.sum(sectors, n -> weight.applyAsDouble(n) * value.applyAsDouble(n))
                / Vectors.sum(sectors, weight);
    }
}
