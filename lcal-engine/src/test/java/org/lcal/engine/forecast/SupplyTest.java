package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.HOUSES;
import static org.lcal.engine.forecast.Town.PEOPLE;
import static org.lcal.engine.forecast.Town.ROUNDING;
import static org.lcal.engine.forecast.Town.edit;
import static org.lcal.engine.forecast.Town.nested;
import static org.lcal.engine.forecast.Town.obstacleTo;
import static org.lcal.engine.forecast.Town.row;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Scenario;

/**
 * The hosts of {@link Town#nested()} have 120, 40 and 40 flats of weight 1, 2 and 1. They have 80, 0 and 20 houses of
 * weight 3, 0 and 2, at rents of 20, 0 and 5.
 */
class SupplyTest {
    private static final Scenario TOWN = nested();

    private static Scenario add(Scenario town, Map<Integer, Double> ties, int good, int zone, double amount) {
        return Increment.applyByZone(
                town,
                new Plan(Year.asObserved(town), new SupplyTies(ties))
                        .next(List.of(new Change(Change.Kind.FLOORSPACE, good, zone, amount, false)))
                        .increments());
    }

    @Test
    void fixingHoldsObservedCellsThatHaveNoBoundsOfTheirOwn() {
        Scenario town = edit(TOWN, HOUSES, 3, cell -> cell.withBounds(5, 25));

        Scenario fixed = Supply.fix(town, n -> n == HOUSES);

        assertThat(row(fixed, HOUSES, Cell::minimum)).containsExactly(80, 0, 0, 5, 0);
        assertThat(row(fixed, HOUSES, Cell::maximum)).containsExactly(80, Cell.UNBOUNDED, Cell.UNBOUNDED, 25, 0);
        assertThat(fixed.cell(FLATS, 0)).isEqualTo(town.cell(FLATS, 0));
    }

    @Test
    void aGoodIsUnboundedIfItIsObservedAndNoOpenCellHasABound() {
        assertThat(Supply.unbounded(TOWN)).containsExactly(FLATS, HOUSES);
        assertThat(Supply.unbounded(edit(TOWN, HOUSES, 3, cell -> cell.withBounds(0, 25))))
                .containsExactly(FLATS);
        assertThat(Supply.unbounded(edit(TOWN, HOUSES, 2, cell -> cell.withBounds(0, 25))))
                .containsExactly(FLATS, HOUSES);
        assertThat(Supply.unbounded(TOWN.withCells((n, z) -> n == FLATS ? Cell.EMPTY : TOWN.cell(n, z))))
                .containsExactly(HOUSES);
    }

    @ParameterizedTest
    @CsvSource({
        // Without a maximum, the supply is the 120 observed, and becomes fixed.
        "  0, 9e9,  30, 150, 150",
        " 20, 9e9, -30,  90,  90",
        // Fixed supply stays fixed.
        "130, 130,  30, 160, 160",
        // A range keeps its minimum for as long as it can.
        "100, 130,  30, 100, 160",
        "100, 130, -50,  80,  80"
    })
    void moreOrLessSupplyMovesTheBoundsAlone(
            double least, double most, double amount, double newLeast, double newMost) {
        Scenario town = edit(TOWN, FLATS, 0, cell -> cell.withBounds(least, most));

        assertThat(add(town, Map.of(), FLATS, 0, amount)
                        .hasSameCells(edit(TOWN, FLATS, 0, cell -> cell.withBounds(newLeast, newMost))))
                .isTrue();
    }

    @Test
    void aGoodThatIsAllRemovedLosesItsWeight() {
        assertThat(add(TOWN, Map.of(), HOUSES, 0, -80).cell(HOUSES, 0))
                .isEqualTo(TOWN.cell(HOUSES, 0).withBounds(0, 0).withWeight(0));
    }

    @Test
    void nothingCanBeAddedToASupplyThatIsNeitherObservedNorBounded() {
        assertThat(obstacleTo(() -> add(edit(TOWN, HOUSES, 2, cell -> cell.withWeight(1)), Map.of(), HOUSES, 2, 10)))
                .isEqualTo(new Obstacle(Obstacle.Kind.SUPPLY_UNKNOWN, HOUSES, 2, List.of()));
    }

    @Test
    void aNewGoodGetsItsSubstitutesWeightForItsSizeAndTheMeanRentOfItsType() {
        Cell houses = add(TOWN, Map.of(), HOUSES, 2, 10).cell(HOUSES, 2);

        assertThat(houses.weight()).isCloseTo(10 * 2 / 40.0, ROUNDING);
        assertThat(houses.valueAdded()).isCloseTo((80 * 20 + 20 * 5) / 100.0, ROUNDING);
        assertThat(houses.maximum()).isEqualTo(10);
    }

    @Test
    void theMeanRentLeavesOutZonesWhereTheGoodCannotBeHad() {
        Scenario town = edit(TOWN, HOUSES, 3, cell -> cell.withWeight(0));

        assertThat(add(town, Map.of(), HOUSES, 2, 10).cell(HOUSES, 2).valueAdded())
                .isCloseTo(20, ROUNDING);
    }

    @Test
    void aNewGoodKeepsAGivenRentButNotAGivenWeight() {
        Scenario town = edit(
                TOWN, HOUSES, 2, cell -> cell.withPrices(0, 7).withWeight(4).withBounds(0, 0));

        Cell houses = add(town, Map.of(), HOUSES, 2, 10).cell(HOUSES, 2);

        assertThat(houses.valueAdded()).isEqualTo(7);
        assertThat(houses.weight()).isCloseTo(0.5, ROUNDING);
    }

    @Test
    void aNewGoodWithNoSubstituteInItsZoneGetsAWeightOfOne() {
        Scenario apart = TOWN.withStructure(TOWN.structure().withSubstitutions(List.of()));
        Scenario noFlats = edit(TOWN, FLATS, 2, cell -> cell.withBounds(0, 0));
        Scenario closedFlats = edit(TOWN, FLATS, 2, cell -> cell.withWeight(0));

        assertThat(List.of(apart, noFlats, closedFlats))
                .extracting(town ->
                        add(town, Map.of(), HOUSES, 2, 10).cell(HOUSES, 2).weight())
                .containsOnly(1.0);
    }

    @Test
    void whereWeightsFollowSizeANewGoodGetsWhatItsSizeEarnsElsewhere() {
        double perRoot = 0.8 * 3 / Math.sqrt(80) + 0.2 * 2 / Math.sqrt(20);

        assertThat(add(TOWN, Map.of(HOUSES, 0.5), HOUSES, 2, 9).cell(HOUSES, 2).weight())
                .isCloseTo(3 * perRoot, ROUNDING);
    }

    @Test
    void theFirstOfItsKindInTheRegionGoesByItsSubstitutes() {
        Scenario none = TOWN.withCells((n, z) -> n == HOUSES ? Cell.EMPTY : TOWN.cell(n, z));

        assertThat(add(none, Map.of(HOUSES, 0.5), HOUSES, 2, 10).cell(HOUSES, 2).weight())
                .isCloseTo(0.5, ROUNDING);
    }

    @Test
    void aTiedWeightGrowsByThePowerOfItsSupply() {
        assertThat(row(add(TOWN, Map.of(HOUSES, 0.5), HOUSES, 0, 240), HOUSES, Cell::weight))
                .containsExactly(new double[] {3 * 2, 0, 0, 2, 0}, ROUNDING);
    }

    /**
     * The flats of the last sub-zone grow by 4.5 times their number, and by the logit 1 in 1 + 2e of its people live in
     * flats. It has 80 / 3 dwellings, and its parent 140 / 3.
     */
    @Test
    void aTiedSectorFollowsAllItsFloorspaceInTheSubZoneAndTheParent() {
        Scenario town =
                TOWN.withCells((n, z) -> n == PEOPLE && z < 4 ? TOWN.cell(n, z).withWeight(3) : TOWN.cell(n, z));

        double more = 4.5 / (1 + 2 * Math.E);

        assertThat(row(add(town, Map.of(PEOPLE, 0.5), FLATS, 3, 180), PEOPLE, Cell::weight))
                .containsExactly(
                        new double[] {3, 3 * Math.sqrt(1 + more * 80 / 140), 3, 3 * Math.sqrt(1 + more), 0}, ROUNDING);
    }

    @Test
    void aTiedSectorLosesItsWeightWithItsLastFloorspace() {
        Scenario town = edit(TOWN, PEOPLE, 2, cell -> cell.withWeight(3));

        assertThat(add(town, Map.of(PEOPLE, 0.5), FLATS, 2, -40).cell(PEOPLE, 2).weight())
                .isZero();
    }

    /** Sub-zone 2 has 20 dwellings, all flats. A house takes 3 units. */
    @Test
    void aKindOfHomeThatIsNewInAZoneCountsByItsUsualSize() {
        assertThat(add(TOWN, Map.of(PEOPLE, 1.0), HOUSES, 2, 30).cell(PEOPLE, 2).weight())
                .isCloseTo((20 + 30 / 3.0) / 20, ROUNDING);
    }
}
