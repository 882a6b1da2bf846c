package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.HOUSES;
import static org.lcal.engine.forecast.Town.JOBS;
import static org.lcal.engine.forecast.Town.PEOPLE;
import static org.lcal.engine.forecast.Town.ROUNDING;
import static org.lcal.engine.forecast.Town.calibrated;
import static org.lcal.engine.forecast.Town.edit;
import static org.lcal.engine.forecast.Town.flats;
import static org.lcal.engine.forecast.Town.nested;
import static org.lcal.engine.forecast.Town.row;
import static org.lcal.engine.forecast.Town.structure;
import static org.lcal.engine.forecast.Town.twoZones;
import static org.lcal.engine.forecast.Town.withFreeSupply;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;

/** In the town of two zones, 60 and 40 people attract their like and each takes two units of flats. */
class OccupancyTest {
    private static final SupplyTies IN_PROPORTION = new SupplyTies(Map.of(PEOPLE, 1.0));

    /** The people's weights in the scenario with some changes and in each of two without. */
    private static List<double[]> weights(Scenario town, SupplyTies ties, Change... changes) {
        Plan plan = new Plan(Year.asObserved(town), ties);
        List<double[]> weights = new ArrayList<>();
        for (List<Change> own : List.of(List.of(changes), List.<Change>of(), List.<Change>of())) {
            plan = plan.next(own);
            town = Increment.applyByZone(town, plan.increments());
            weights.add(row(town, PEOPLE, Cell::weight));
        }
        return weights;
    }

    private static Scenario attractedBy(Attraction... rows) {
        return twoZones(structure(0.1, 1).withAttractions(List.of(rows)), 10, 5);
    }

    /** With weights of 1 and 1.5, half of the 100 people are expected in each zone. */
    @Test
    void aSectorThatAttractsItselfGivesAllOfItsWeightBack() {
        List<double[]> weights = weights(twoZones(), IN_PROPORTION, flats(1, 40));

        assertThat(weights.get(0)).containsExactly(new double[] {1, 1.5}, ROUNDING);
        assertThat(weights.get(1)).containsExactly(new double[] {60 / 50.0, 1.5 * 40 / 50}, ROUNDING);
        assertThat(weights.get(2)).isEqualTo(weights.get(1));
    }

    @Test
    void aSectorThatOthersAttractKeepsItsWeight() {
        Scenario town =
                edit(attractedBy(new Attraction(PEOPLE, JOBS, 1, 1)), JOBS, 1, cell -> cell.withProduction(10, 0));

        assertThat(weights(town, IN_PROPORTION, flats(1, 40)).get(1)).containsExactly(new double[] {1, 1.5}, ROUNDING);
    }

    /** Zone 0 has 100 jobs beside its people, and zone 1 none. */
    @Test
    void aMixedAttractorStaysAsItWasInTheYearOfTheChange() {
        Scenario town = attractedBy(new Attraction(PEOPLE, PEOPLE, 1, 1), new Attraction(PEOPLE, JOBS, 1, 1));

        assertThat(weights(town, IN_PROPORTION, flats(0, 120)).get(1))
                .containsExactly(new double[] {2 * 160 / 175.0, 40 / 25.0}, ROUNDING);
    }

    /** Flats that grow fourfold attract four times as much a year later. */
    @ParameterizedTest
    @CsvSource({"0.5, 2, 1", "1, 4, 1", "1.5, 8, 2"})
    void floorspaceThatAttractsByItselfTakesOverNoMoreThanTheWeightGrew(double exponent, double first, double then) {
        List<double[]> weights = weights(
                attractedBy(new Attraction(PEOPLE, FLATS, 1, 1)),
                new SupplyTies(Map.of(PEOPLE, exponent)),
                flats(1, 240));

        assertThat(weights.get(0)).containsExactly(new double[] {1, first}, ROUNDING);
        assertThat(weights.get(1)).containsExactly(new double[] {1, then}, ROUNDING);
    }

    @Test
    void withoutATieNothingIsGivenOrTaken() {
        assertThat(weights(twoZones(), SupplyTies.NONE, flats(1, 40))).containsOnly(new double[] {1, 1});
    }

    @Test
    void theWeightGoesWithTheLastHomeWhateverTheTie() {
        assertThat(weights(twoZones(), SupplyTies.NONE, flats(1, -80))).allMatch(own -> own[1] == 0 && own[0] > 0);
    }

    @Test
    void oneOfTwoSubstitutesIsEnoughButNotOneOfTwoNeeds() {
        Scenario apart = nested().withStructure(nested().structure().withSubstitutions(List.of()));

        assertThat(weights(nested(), SupplyTies.NONE, flats(0, -120)).get(0)[0]).isEqualTo(1);
        assertThat(weights(apart, SupplyTies.NONE, flats(0, -120)).get(0)[0]).isZero();
    }

    @Test
    void aParentClosesWithItsLastSubZone() {
        assertThat(weights(
                                edit(nested(), PEOPLE, 1, cell -> cell.withWeight(1)),
                                SupplyTies.NONE,
                                flats(2, -40),
                                flats(3, -40),
                                new Change(Change.Kind.FLOORSPACE, HOUSES, 3, -20, false))
                        .get(0))
                .containsExactly(1, 0, 0, 0, 0);
    }

    /** 50 units hold 25 people, who with the 100 elsewhere make a share of a fifth. Supply is left free, so rents stay. */
    @Test
    void homesOnEmptyLandDrawTheirShareInEveryScenario() {
        Scenario empty = twoZones()
                .withCells((n, z) -> z == 1
                        ? Cell.EMPTY
                        : twoZones()
                                .cell(n, z)
                                .withProduction(n == JOBS ? 100 : 0, n == PEOPLE ? 100 : n == FLATS ? 200 : 0));
        List<Year> years = withFreeSupply(calibrated(empty), List.of(flats(1, 50)));

        for (Year year : years) {
            assertThat(year.induced().row(PEOPLE)).containsExactly(new double[] {80, 20}, within(1e-4));
            assertThat(year.price().at(FLATS, 1)).isCloseTo(10, ROUNDING);
        }
        assertThat(years.get(2).scenario().cell(PEOPLE, 1).exogenousProduction())
                .isZero();
    }

    @Test
    void aMuchLargerWeightIsReplacedSoThatSinglePrecisionLeavesNoTrace() {
        float weight = 1234567.9f;
        for (Increment row : Increment.reweigh(PEOPLE, 0, 1234567.9, 0.7)) {
            weight = Math.max(0, weight + row.amounts().get(0).floatValue());
        }

        assertThat(weight).isEqualTo(0.7f);
    }

    /** Here the houses stand for the land under the flats. */
    @ParameterizedTest
    @CsvSource({"30, 30", "20, 9e9"})
    void landKeepsItsMinimumOnlyWhileSomethingStandsOnIt(double least, double most) {
        Structure onLand = structure(0.1, 1)
                .withDemands(List.of(
                        new DemandCurve(JOBS, PEOPLE, 1, 1, 0),
                        new DemandCurve(PEOPLE, FLATS, 2, 2, 0),
                        new DemandCurve(FLATS, HOUSES, 1, 1, 0)));
        Scenario town = edit(
                twoZones(onLand, 10, 5),
                HOUSES,
                1,
                cell -> cell.withProduction(0, 30).withWeight(1).withBounds(least, most));
        Plan demolished = new Plan(calibrated(town), SupplyTies.NONE).next(List.of(flats(1, -80)));
        Scenario bare = Increment.applyByZone(town, demolished.increments());

        assertThat(bare.cell(HOUSES, 1)).isEqualTo(town.cell(HOUSES, 1).withBounds(0, most));
        assertThat(Increment.applyByZone(
                                bare, demolished.next(List.of(flats(1, 50))).increments())
                        .cell(HOUSES, 1))
                .isEqualTo(town.cell(HOUSES, 1));
    }

    /**
     * Sub-zone 2 doubles its homes, which house 20 people, beside the 20 + 20 / 3 of sub-zone 3. That makes 10 / 7 as many in its parent. By the two
     * logits, the parent then has 40 of 82 parts of the people, and sub-zone 2 two thirds of those. A year later these numbers attract by themselves.
     */
    @Test
    void aParentAndItsSubZonesEachGiveBackTheirOwnGrowth() {
        List<double[]> weights =
                weights(edit(nested(), PEOPLE, 1, cell -> cell.withWeight(1)), IN_PROPORTION, flats(2, 40));
        double third = 100 * 40 / 82.0 / 3;

        assertThat(weights.get(0)).containsExactly(new double[] {1, 10 / 7.0, 2, 1, 0}, ROUNDING);
        assertThat(weights.get(1))
                .containsExactly(new double[] {82 / 70.0, 82 / 70.0, 2 * 20 / (2 * third), 20 / third, 0}, ROUNDING);
    }
}
