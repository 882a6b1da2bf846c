package org.lcal.engine.realism;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.lcal.engine.forecast.Capacity;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.ZoneResponses;

/** The tests that a derivative can make in every cell, from each zone's own block of the forecast's Jacobian. */
final class CellTests {
    private final Year year;
    private final Scenario scenario;
    private final SupplyTies ties;
    private final Premises premises;
    private final Capacity capacity;
    private final List<int[]> localInputs;
    private final List<Found> zones;

    private record Found(int zone, List<Measurement> measurements, boolean spendsLess) {}

    CellTests(Year year, SupplyTies ties, Workers workers) {
        this.year = year;
        this.ties = ties;
        scenario = year.scenario();
        premises = Premises.of(scenario);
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
                        .orElse(new Found(hosts[k], List.of(), false)));
    }

    List<Measurement> measurements() {
        return zones.stream().flatMap(found -> found.measurements().stream()).toList();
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
                z, found, Vectors.sum(premises.occupants(), n -> year.induced().at(n, z) * zone.spendingSlope(n)) < 0);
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
