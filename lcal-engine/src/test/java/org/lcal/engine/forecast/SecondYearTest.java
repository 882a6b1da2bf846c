package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.HOUSES;
import static org.lcal.engine.forecast.Town.JOBS;
import static org.lcal.engine.forecast.Town.PEOPLE;
import static org.lcal.engine.forecast.Town.ROUNDING;
import static org.lcal.engine.forecast.Town.edit;
import static org.lcal.engine.forecast.Town.nested;
import static org.lcal.engine.forecast.Town.row;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Scenario;

class SecondYearTest {
    private static final Scenario BASE = nested();

    /** The town as a prediction of the second year has it. */
    private static Scenario known(Scenario base, Scenario second) {
        SecondYear year = new SecondYear(second);
        return Increment.applyByZone(year.start(base), year.increments(Year.asObserved(base), SupplyTies.NONE));
    }

    @Test
    void transportableSectorsAreScoredOrElseLocalOnes() {
        Scenario noHouses = BASE.withCells((n, z) -> n == HOUSES ? Cell.EMPTY : BASE.cell(n, z));

        assertThat(new SecondYear(BASE).scored(BASE)).containsExactly(PEOPLE);
        assertThat(new SecondYear(noHouses).scored(BASE.landOnly())).containsExactly(FLATS);
    }

    @Test
    void aPredictionNeverSeesWhereActivityWentNorRentsOrWeights() {
        Random random = new Random(1);
        double[] people = {10, 0, 55, 35, 0};
        Scenario moved =
                BASE.withCells((n, z) -> n == PEOPLE ? BASE.cell(n, z).withProduction(0, people[z]) : BASE.cell(n, z));
        Scenario second = moved.withCells((n, z) -> moved.cell(n, z)
                .withPrices(random.nextDouble(), random.nextDouble())
                .withWeight(BASE.zoning().isHost(z) ? random.nextDouble() : 0));

        assertThat(new SecondYear(second).increments(Year.asObserved(BASE), SupplyTies.NONE))
                .isEmpty();
    }

    @Test
    void itKnowsExogenousProductionAndDemand() {
        Scenario base = edit(BASE, JOBS, 2, cell -> cell.withExogenousDemand(3));
        Scenario second = edit(BASE, JOBS, 2, cell -> cell.withProduction(42, 0).withExogenousDemand(8));

        assertThat(new SecondYear(second).increments(Year.asObserved(base), SupplyTies.NONE))
                .containsExactlyInAnyOrder(
                        Increment.of(Increment.Kind.EXOGENOUS_PRODUCTION, JOBS, 2, 12),
                        Increment.of(Increment.Kind.EXOGENOUS_DEMAND, JOBS, 2, 5));
    }

    @Test
    void itKnowsTradeAndOpensANewImport() {
        Scenario base = edit(
                BASE,
                PEOPLE,
                4,
                cell -> cell.withExogenousDemand(1).withBounds(2, 3).withWeight(4));
        Scenario second = edit(
                BASE,
                PEOPLE,
                4,
                cell -> cell.withExogenousDemand(10).withBounds(20, 30).withWeight(40));

        assertThat(new SecondYear(second).increments(Year.asObserved(base), SupplyTies.NONE))
                .containsExactlyInAnyOrder(
                        Increment.of(Increment.Kind.EXPORTS, PEOPLE, 4, 9),
                        Increment.of(Increment.Kind.IMPORTS, PEOPLE, 4, 18, 27, 0));
        assertThat(known(BASE, second).cell(PEOPLE, 4).weight()).isEqualTo(1);
    }

    @Test
    void supplyBecomesBoundsAndBoundsOnActivityGo() {
        Scenario base = Supply.fix(edit(BASE, FLATS, 3, cell -> cell.withBounds(1, 99)), n -> n == PEOPLE);

        Scenario known = known(base, edit(BASE, FLATS, 0, cell -> cell.withProduction(0, 150)));

        assertThat(row(known, FLATS, Cell::minimum)).containsExactly(150, 0, 40, 40, 0);
        assertThat(row(known, FLATS, Cell::maximum)).containsExactly(150, Cell.UNBOUNDED, 40, 40, 0);
        assertThat(known.cell(PEOPLE, 0).isBounded()).isFalse();
    }

    @Test
    void aFreeCellKeepsItsOwnBounds() {
        Scenario base = edit(BASE, HOUSES, 2, cell -> cell.withWeight(1).withBounds(0, 9));
        Scenario second = edit(BASE, HOUSES, 2, cell -> cell.withProduction(0, 500));

        assertThat(known(base, second).cell(HOUSES, 2)).isEqualTo(base.cell(HOUSES, 2));
        assertThat(new SecondYear(second).supplyGrowth(base, PEOPLE)).containsOnly(1);
    }

    @Test
    void floorspaceFollowsDemandIfItIsScoredOrIfTheYearHasNone() {
        Scenario noHouses = BASE.withCells((n, z) -> n == HOUSES ? Cell.EMPTY : BASE.cell(n, z));

        assertThat(known(BASE.landOnly(), BASE.landOnly()).cell(FLATS, 0).isBounded())
                .isFalse();
        assertThat(known(BASE, noHouses).cell(HOUSES, 0).isBounded()).isFalse();
        assertThat(new SecondYear(noHouses).supplyGrowth(BASE, PEOPLE)).containsOnly(1);
    }

    @Test
    void supplyGrowsOverAllTheGoodsThatASectorConsumes() {
        assertThat(new SecondYear(edit(BASE, FLATS, 3, cell -> cell.withProduction(0, 70))).supplyGrowth(BASE, PEOPLE))
                .containsExactly(new double[] {1, 130 / 100.0, 1, 90 / 60.0, 1}, ROUNDING);
    }

    @Test
    void scalingLeavesOutParentsAndExternalZones() {
        SecondYear year = new SecondYear(edit(BASE, PEOPLE, 4, cell -> cell.withProduction(0, 77)));

        assertThat(year.scaled(PEOPLE, new double[] {1, 9, 1, 2, 9})).containsExactly(25, 0, 25, 50, 0);
        assertThat(year.scaled(PEOPLE, new double[5])).containsOnly(0);
    }

    /** Flats that follow no rent and a weight that follows them: 50% more in zone 0, and then 20% more in zone 1. */
    @Test
    void aThirdYearCountsTheSecondYearsGrowthOnce() {
        Scenario town = Town.twoZones(Town.structure(0.1, 1), 10, 5);
        Scenario built = edit(
                edit(town, FLATS, 0, cell -> cell.withProduction(0, 180)),
                PEOPLE,
                0,
                cell -> cell.withProduction(0, 90));
        Scenario again = edit(
                edit(built, FLATS, 1, cell -> cell.withProduction(0, 96)),
                PEOPLE,
                1,
                cell -> cell.withProduction(0, 48));
        SecondYear second = new SecondYear(edit(built, JOBS, 0, cell -> cell.withProduction(120, 0)));
        SecondYear third = new SecondYear(edit(again, JOBS, 0, cell -> cell.withProduction(150, 0)));

        Outset first = second.outset(Town.calibrated(town), new SupplyTies(Map.of(PEOPLE, 1.0)));
        Outset next = third.after(
                town, second, first, Year.of(first.solve(Town.FORECASTER).equilibrium()));
        Equilibrium state = next.solve(Town.FORECASTER).equilibrium();

        assertThat(next.factors().get(PEOPLE)).isCloseTo(138 / 150.0, ROUNDING);
        assertThat(row(next.scenario(), JOBS, Cell::exogenousProduction)).containsExactly(150, 0);
        assertThat(state.induced().row(PEOPLE)).containsExactly(new double[] {90, 48}, Town.SOLVED);
        // A weight that was kept would draw half as many again to zone 0, which only its rent could offset.
        assertThat(state.price().row(FLATS)).containsExactly(new double[] {10, 5}, Town.SOLVED);
    }
}
