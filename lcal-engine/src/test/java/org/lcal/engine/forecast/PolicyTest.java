package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.FORECASTER;
import static org.lcal.engine.forecast.Town.JOBS;
import static org.lcal.engine.forecast.Town.PEOPLE;
import static org.lcal.engine.forecast.Town.ROUNDING;
import static org.lcal.engine.forecast.Town.calibrated;
import static org.lcal.engine.forecast.Town.chain;
import static org.lcal.engine.forecast.Town.flats;
import static org.lcal.engine.forecast.Town.later;
import static org.lcal.engine.forecast.Town.nested;
import static org.lcal.engine.forecast.Town.obstacleTo;
import static org.lcal.engine.forecast.Town.row;
import static org.lcal.engine.forecast.Town.twoZones;
import static org.lcal.engine.forecast.Town.variant;
import static org.lcal.engine.forecast.Town.withGrowthAttractors;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.IncrementAttraction;
import org.lcal.engine.model.Scenario;

class PolicyTest {
    private static final float NO_PATH = Costs.NO_PATH;

    private static Policy scaled(Set<Integer> between, Set<Integer> and, double factor) {
        return new Policy(List.of(), List.of(), List.of(new CostScaling(between, and, Set.of(PEOPLE), factor, 1)));
    }

    @Test
    void costsChangeOnceInEachDirectionAndOnlyForTheNamedSectors() {
        Costs given =
                new Costs(3, new float[] {1, 2, 3, 4, 5, NO_PATH, 7, 8, 9}, new float[] {1, 1, 1, 1, 1, 1, 1, 1, 1});

        Map<Integer, Costs> costs =
                new CostScaling(Set.of(1), Set.of(1, 2), Set.of(0), 10, 2).applyTo(Map.of(0, given, 1, given));

        assertThat(costs.get(0).allDisutility()).containsExactly(1, 2, 3, 4, 50, NO_PATH, 7, 80, 9);
        assertThat(costs.get(0).allMoney()).containsExactly(1, 1, 1, 1, 2, 2, 1, 2, 1);
        assertThat(costs.get(1)).isSameAs(given);
        assertThat(given.disutility(1, 1)).isEqualTo(5);
    }

    @Test
    void scaledCostsLastAndCompound() {
        Chain chain = chain(
                later("A", "base", scaled(Set.of(0), Set.of(1), 0.5)),
                later("B", "A"),
                later("C", "B", scaled(Set.of(1), Set.of(0), 0.8)));

        assertThat(chain.steps())
                .extracting(step -> step.costs().get().get(PEOPLE).disutility(0, 1))
                .containsExactly(10f, 10f, 8f);
        assertThat(chain.steps()).extracting(chain::changesNothing).containsExactly(false, true, false);
    }

    @Test
    void aScenarioActsWhereItDiffersFromItsReference() {
        LaterYear trend = later("A", "base", new Change(Change.Kind.GROWTH, JOBS, 0, 5, false));
        LaterYear then = later("C", "A", new Change(Change.Kind.GROWTH, JOBS, Increment.REGION, 5, false));
        Policy flats = new Policy(List.of(), List.of(flats(1, 5)), List.of());

        assertThat(chain(
                                trend,
                                variant("B", "base", trend, flats),
                                then,
                                variant("D", "B", then, Policy.NONE),
                                later("E", "B"),
                                variant("F", "A", then, Policy.NONE))
                        .steps())
                .extracting(Chain.Step::zones)
                .containsExactly(List.of(0), List.of(1), List.of(), List.of(1), List.of(1), List.of());
    }

    @Test
    void aParentStandsForItsSubZonesAndAllZonesForNone() {
        assertThat(scaled(Set.of(1), Set.of(0, 1, 2, 3, 4), 2).zones(nested().zoning()))
                .containsExactly(2, 3);
    }

    @Test
    void twoRegionalIncrementsOfOneSectorBecomeOneRow() {
        Scenario town = withGrowthAttractors(twoZones(), new IncrementAttraction(JOBS, JOBS, 1, 1, 1, 0, 0));

        assertThat(new Plan(calibrated(town), SupplyTies.NONE)
                        .next(
                                town.structure(),
                                List.of(Increment.of(Increment.Kind.REGIONAL, JOBS, Increment.REGION, 5, 1, 0, 0)),
                                List.of(new Change(Change.Kind.GROWTH, JOBS, Increment.REGION, 7, false)))
                        .increments())
                .containsExactly(Increment.of(Increment.Kind.REGIONAL, JOBS, Increment.REGION, 12, 1, 0, 0));
    }

    @ParameterizedTest
    @CsvSource({
        "GROWTH, 0, -1, -1.5, true, 150, 100",
        "GROWTH, 0, 0, -101, false, 101, 100",
        "FLOORSPACE, 2, 1, -81, false, 81, 80",
        "FLOORSPACE, 2, -1, -201, false, 201, 200",
        "TAX, 2, 1, -6, false, 6, 5"
    })
    void aDeclineBeyondWhatExistsHasNoMeaning(
            Change.Kind kind, int sector, int zone, double amount, boolean isShare, double decline, double present) {
        assertThat(obstacleTo(() -> new Plan(calibrated(twoZones()), SupplyTies.NONE)
                        .next(List.of(new Change(kind, sector, zone, amount, isShare)))))
                .isEqualTo(new Obstacle(Obstacle.Kind.BEYOND_WHAT_EXISTS, sector, zone, List.of(decline, present)));
    }

    @Test
    void declinesCountTogetherAndARoundedOneRemovesAll() {
        Plan start = new Plan(calibrated(twoZones()), SupplyTies.NONE);
        Change most = new Change(Change.Kind.FLOORSPACE, FLATS, 1, -0.6, true);

        assertThat(obstacleTo(() -> start.next(List.of(most, most))).amounts()).containsExactly(96.0, 80.0);
        assertThat(Increment.applyByZone(
                                twoZones(),
                                start.next(List.of(flats(1, -80.01))).increments())
                        .cell(FLATS, 1)
                        .maximum())
                .isZero();
    }

    private static Forecaster.Forecast inTranusTerms(Scenario town, Increment... increments) {
        return FORECASTER.project(calibrated(town), town.structure(), List.of(increments));
    }

    @Test
    void incrementsInTranusTermsThatGoTooFarAreNamed() {
        assertThat(obstacleTo(() -> inTranusTerms(
                                twoZones(), Increment.of(Increment.Kind.EXOGENOUS_PRODUCTION, JOBS, 0, -150)))
                        .kind())
                .isEqualTo(Obstacle.Kind.NO_ACTIVITY);
        assertThat(inTranusTerms(twoZones(), Increment.of(Increment.Kind.EXOGENOUS_PRODUCTION, JOBS, 1, -5))
                        .cautions())
                .containsExactly(new Obstacle(Obstacle.Kind.CUT_OFF, JOBS, 1, List.of(-5.0, 0.0)));
        assertThat(obstacleTo(() -> inTranusTerms(twoZones(), Increment.of(Increment.Kind.BOUNDS, FLATS, 1, 0, 0))))
                .extracting(Obstacle::kind, Obstacle::sector, Obstacle::zone)
                .containsExactly(Obstacle.Kind.UNHOUSED, PEOPLE, 1);
    }

    @Test
    void toRemoveAllIsToRemoveWhatWasAddedBeforeAndNotAfter() {
        Change more = new Change(Change.Kind.FLOORSPACE, FLATS, Increment.REGION, 0.1, true);
        Change none = new Change(Change.Kind.FLOORSPACE, FLATS, 1, -1, true);
        Function<List<Change>, double[]> supply = changes -> row(
                Increment.applyByZone(
                        twoZones(),
                        new Plan(calibrated(twoZones()), SupplyTies.NONE)
                                .next(changes)
                                .increments()),
                FLATS,
                Cell::maximum);

        assertThat(supply.apply(List.of(more, none))).containsExactly(new double[] {132, 0}, ROUNDING);
        assertThat(supply.apply(List.of(none, more))).containsExactly(new double[] {132, 8}, ROUNDING);
    }
}
