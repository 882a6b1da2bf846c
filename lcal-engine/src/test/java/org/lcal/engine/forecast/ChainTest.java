package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.lcal.engine.forecast.Increment.REGION;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.FORECASTER;
import static org.lcal.engine.forecast.Town.JOBS;
import static org.lcal.engine.forecast.Town.PEOPLE;
import static org.lcal.engine.forecast.Town.SOLVED;
import static org.lcal.engine.forecast.Town.calibrated;
import static org.lcal.engine.forecast.Town.chain;
import static org.lcal.engine.forecast.Town.flats;
import static org.lcal.engine.forecast.Town.later;
import static org.lcal.engine.forecast.Town.obstacleTo;
import static org.lcal.engine.forecast.Town.shareAfter;
import static org.lcal.engine.forecast.Town.structure;
import static org.lcal.engine.forecast.Town.twoZones;
import static org.lcal.engine.forecast.Town.variant;
import static org.lcal.engine.forecast.Town.withGrowthAttractors;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.IncrementAttraction;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

class ChainTest {
    private static final Change TENTH_MORE_JOBS = new Change(Change.Kind.GROWTH, JOBS, 0, 0.1, true);

    /** The trip from zone 1, which is 20 in the base year; 0 stands for no costs. */
    private static LaterYear withTrips(String code, String previous, float own, float after) {
        return new LaterYear(
                code,
                previous,
                Optional.empty(),
                structure(0.1, 1),
                Map.of(),
                Policy.NONE,
                Policy.NONE,
                costs(own),
                costs(after));
    }

    private static Optional<Supplier<Map<Integer, Costs>>> costs(float trip) {
        return trip == 0
                ? Optional.empty()
                : Optional.of(() -> Map.of(PEOPLE, new Costs(2, new float[] {10, trip, trip, 10}, new float[4])));
    }

    private static List<double[]> people(Chain chain) {
        Chain.Walk walk = chain.from(calibrated(twoZones()), FORECASTER);
        return chain.steps().stream()
                .map(step ->
                        walk.solve(step).orElseThrow().equilibrium().induced().row(PEOPLE))
                .toList();
    }

    @Test
    void sharesCompoundAlongABranchAndNotAcrossBranches() {
        Chain chain = chain(
                later("A", "base", TENTH_MORE_JOBS),
                later("B", "A", TENTH_MORE_JOBS),
                later("C", "B", TENTH_MORE_JOBS),
                later("D", "base", TENTH_MORE_JOBS));

        assertThat(people(chain).stream().mapToDouble(Vectors::sum).toArray())
                .containsExactly(new double[] {110, 121, 133.1, 110}, SOLVED);
    }

    @Test
    void aScenarioHasItsOwnCostsOrElseTheLatestBeforeIt() {
        Chain chain = chain(
                withTrips("A", "base", 0, 0),
                withTrips("B", "A", 15, 0),
                withTrips("C", "B", 0, 0),
                withTrips("D", "C", 0, 12),
                withTrips("E", "D", 0, 0),
                withTrips("F", "E", 0, 0));

        assertThat(chain.steps())
                .extracting(
                        Chain.Step::costsFrom,
                        step -> step.costs().get().get(PEOPLE).disutility(0, 1))
                .containsExactly(
                        tuple("base", 20f),
                        tuple("B", 15f),
                        tuple("B", 15f),
                        tuple("B", 15f),
                        tuple("D", 12f),
                        tuple("D", 12f));
    }

    @Test
    void aScenarioIsSolvedWithItsCosts() {
        assertThat(people(chain(withTrips("A", "base", 15, 0))).get(0)[0]).isCloseTo(100 * shareAfter(0.1 * 5), SOLVED);
    }

    @Test
    void aChangeWithoutMeaningStopsItsScenarioAndLeavesItsFollowersUnsolved() {
        Chain chain = chain(later("A", "base", new Change(Change.Kind.GROWTH, JOBS, 1, 0.1, true)), later("B", "A"));
        Chain.Walk walk = chain.from(calibrated(twoZones()), FORECASTER);

        assertThat(obstacleTo(() -> walk.solve(chain.step("A").orElseThrow())))
                .isEqualTo(new Obstacle(Obstacle.Kind.NOTHING_TO_GROW, JOBS, 1, List.of(0.1)));
        assertThat(walk.solve(chain.step("B").orElseThrow())).isEmpty();
        assertThat(chain.step("base")).isEmpty();
    }

    @Test
    void aShareOfWhatAnEarlierScenarioSpreadIsUnknown() {
        Scenario town = withGrowthAttractors(twoZones(), new IncrementAttraction(JOBS, JOBS, 1, 1, 1, 0, 0));
        Policy policy = new Policy(
                List.of(Increment.of(Increment.Kind.REGIONAL, JOBS, REGION, 50, 0, 0, 0)), List.of(), List.of());
        LaterYear spread = new LaterYear(
                "A",
                "base",
                Optional.empty(),
                town.structure(),
                Map.of(),
                policy,
                policy,
                Optional.empty(),
                Optional.empty());

        assertThat(chain(spread, later("B", "A", TENTH_MORE_JOBS))
                        .step("B")
                        .orElseThrow()
                        .obstacle())
                .contains(new Obstacle(Obstacle.Kind.SHARE_OF_UNKNOWN, JOBS, 0, List.of()));
    }

    private static boolean lastOnlyBuilds(LaterYear... years) {
        Chain chain = chain(years);
        return chain.onlyBuilds(chain.steps().get(years.length - 1));
    }

    @Test
    void aScenarioOnlyBuildsIfNothingElseSetsItApartFromItsReference() {
        Change built = flats(1, 10);
        LaterYear grown = later("A", "base", TENTH_MORE_JOBS);
        LaterYear builds = later("B", "base", built);
        Policy alsoTaxed =
                new Policy(List.of(Increment.of(Increment.Kind.VALUE_ADDED, FLATS, 0, 1)), List.of(built), List.of());

        assertThat(lastOnlyBuilds(builds)).isTrue();
        assertThat(lastOnlyBuilds(grown, variant("B", "base", grown, builds.policy())))
                .isTrue();
        assertThat(lastOnlyBuilds(grown, later("B", "A", built))).isFalse();
        assertThat(lastOnlyBuilds(later("B", "base"))).isFalse();
        assertThat(lastOnlyBuilds(later("B", "base", built, TENTH_MORE_JOBS))).isFalse();
        assertThat(lastOnlyBuilds(later("B", "base", alsoTaxed))).isFalse();
        assertThat(lastOnlyBuilds(later("B", "base", flats(1, -10)))).isFalse();
        assertThat(lastOnlyBuilds(withTrips("A", "base", 15, 0), variant("B", "base", grown, builds.policy())))
                .isFalse();
    }
}
