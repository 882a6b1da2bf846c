package org.lcal.engine.realism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.forecast.Town.FORECASTER;
import static org.lcal.engine.forecast.Town.chain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lcal.engine.forecast.Amounts;
import org.lcal.engine.forecast.Change;
import org.lcal.engine.forecast.Plan;
import org.lcal.engine.forecast.Supply;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Region;

/** The laws as properties of whole forecasts, on made-up regions whose rents are low enough to allow them. */
class LawsOnRegionsTest {
    private static final int YEARS = 5;

    private Random random;
    private Year base;
    private SupplyTies ties;
    private List<Integer> goods;
    private List<Integer> people;
    private List<Integer> hosts;
    private List<Integer> zone;

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("regions", 10));
    }

    private void make(int seed) {
        random = new Random(31L * seed);
        Set<Region.Feature> features =
                EnumSet.of(Region.Feature.SCALED, Region.Feature.SUB_ZONES, Region.Feature.TRADE, Region.Feature.LAND);
        features.removeIf(feature -> random.nextDouble() < 0.6);
        Scenario region = Region.of(seed, 8 + random.nextInt(12), 0.05, features);
        goods = Premises.of(region).goods();
        people = Premises.of(region).occupants();
        hosts = region.zoning().hosts().boxed().toList();
        base = Year.of(Cases.calibrate(Supply.fix(region, goods::contains)).equilibrium());
        double exponent = List.of(0.0, 0.5, 1.0).get(seed % 3);
        ties = new SupplyTies(people.stream().collect(Collectors.toMap(n -> n, n -> exponent)));
        zone = List.of(hosts.get(random.nextInt(hosts.size())));
    }

    private List<Change> homes(List<Integer> zones, double factor) {
        return goods.stream()
                .flatMap(n -> zones.stream()
                        .map(z -> new Change(Change.Kind.FLOORSPACE, n, z, factor * base.total(n, z), false)))
                .toList();
    }

    /** The base year, a year for each list of changes, and more without any. */
    private List<Amounts> chain(List<List<Change>> changes) {
        List<Amounts> years = new ArrayList<>(List.of(Amounts.of(base)));
        Plan plan = new Plan(base, ties);
        Year year = base;
        for (int k = 0; k < YEARS; k++) {
            plan = plan.next(k < changes.size() ? changes.get(k) : List.of());
            year = Year.of(FORECASTER
                    .project(year, base.scenario().structure(), plan.increments())
                    .equilibrium());
            years.add(Amounts.of(year));
        }
        return years;
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void moreHomesBringPeopleAtNoHigherRentAndTheMovesDieAway(int seed) {
        make(seed);

        List<Amounts> years = chain(List.of(homes(zone, 0.1 + 0.5 * random.nextDouble())));

        for (int k = 1; k <= YEARS; k++) {
            assertThat(years.get(k).priceChange(years.get(0), goods, zone))
                    .as("rent in year %d", k)
                    .isNegative();
            assertThat(years.get(k).growth(years.get(0), people, zone))
                    .as("people in year %d", k)
                    .isPositive();
        }
        assertThat(IntStream.rangeClosed(1, YEARS).mapToObj(k -> years.get(k).moved(years.get(k - 1), people)))
                .isSortedAccordingTo(Comparator.reverseOrder());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anEvenChangeMovesEveryZoneALittleAndRentsAsPublished(int seed) {
        make(seed);

        List<Amounts> years = chain(List.of(homes(hosts, 0.01)));

        assertThat(hosts)
                .allSatisfy(z -> assertThat(years.get(1).growth(years.get(0), people, List.of(z)))
                        .isBetween(-0.02, 0.02));
        assertThat(years.get(1).priceChange(years.get(0), goods, hosts)).isBetween(-0.035, -0.01);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aZoneEmptiesWithItsHomesAndFillsWithNewOnes(int seed) {
        make(seed);
        zone = List.of(Collections.min(
                hosts, Comparator.comparingDouble(z -> Amounts.of(base).sum(people, List.of(z)))));

        List<Amounts> years = chain(List.of(homes(zone, -1), List.of(), homes(zone, 1)));

        assertThat(years.subList(1, 3))
                .allSatisfy(year -> assertThat(year.sum(people, zone)).isZero());
        assertThat(years.subList(3, YEARS + 1)).allSatisfy(year -> {
            assertThat(year.growth(years.get(0), goods, zone)).isCloseTo(0, within(1e-6));
            assertThat(year.growth(years.get(0), people, zone)).isBetween(-0.2, 0.2);
        });
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void cheaperAccessRaisesAZonesRentOrItsPeople(int seed) {
        make(seed);
        Scenario region = base.scenario();
        Year nearer =
                base.with(Cases.withCosts(region, (i, j, cost) -> j == zone.get(0) ? Math.max(0, cost - 20) : cost));

        Amounts after = Amounts.of(Year.of(
                FORECASTER.project(nearer, region.structure(), List.of()).equilibrium()));

        assertThat(Math.max(
                        after.priceChange(Amounts.of(base), goods, zone), after.growth(Amounts.of(base), people, zone)))
                .isPositive();
    }
}
