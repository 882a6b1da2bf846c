package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.FORECASTER;
import static org.lcal.engine.forecast.Town.HOUSES;
import static org.lcal.engine.forecast.Town.PEOPLE;
import static org.lcal.engine.forecast.Town.SOLVED;
import static org.lcal.engine.forecast.Town.calibrated;
import static org.lcal.engine.forecast.Town.edit;
import static org.lcal.engine.forecast.Town.nested;
import static org.lcal.engine.forecast.Town.shareAfter;
import static org.lcal.engine.forecast.Town.twoZones;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;

/** 60 people pay a rent of 10 and 40 one of 5, each for two units. Their choice costs 50 in either zone. */
class AccountsTest {
    private static Accounts after(Scenario town, Change... changes) {
        Year base = calibrated(town);
        Plan plan = new Plan(base, SupplyTies.NONE).next(List.of(changes));
        Equilibrium state =
                FORECASTER.project(base, town.structure(), plan.increments()).equilibrium();
        return Accounts.of(state.scenario(), PricesAndQuantities.of(state), plan.tax());
    }

    @Test
    void withoutATaxTheLandlordsGetWhatPeoplePay() {
        Accounts accounts = after(twoZones());

        assertThat(accounts.housingCost().get(PEOPLE)).isCloseTo(0.6 * 20 + 0.4 * 10, SOLVED);
        assertThat(accounts.rent()).isCloseTo(1600, SOLVED);
        assertThat(accounts.tax()).isZero();
        assertThat(accounts.compositeCost().get(PEOPLE))
                .isCloseTo(-StrictMath.log(1 - StrictMath.pow(1 - StrictMath.exp(-5), 2)) / 0.1, SOLVED);
    }

    @Test
    void whereSupplyFollowsDemandATaxFallsOnThePeople() {
        double share = shareAfter(0.1 * 4);

        Accounts accounts = after(twoZones(), new Change(Change.Kind.TAX, FLATS, 0, 2, false));

        assertThat(accounts.tax()).isCloseTo(2 * 200 * share, SOLVED);
        assertThat(accounts.housingCost().get(PEOPLE)).isCloseTo(24 * share + 10 * (1 - share), SOLVED);
        assertThat(accounts.rent()).isCloseTo(200 * (10 * share + 5 * (1 - share)), SOLVED);
    }

    @Test
    void whereItIsFixedItFallsOnTheLandlords() {
        Accounts accounts = after(
                edit(twoZones(), FLATS, 0, cell -> cell.withBounds(120, 120)),
                new Change(Change.Kind.TAX, FLATS, 0, 2, false));

        assertThat(accounts.tax()).isCloseTo(240, SOLVED);
        assertThat(accounts.rent()).isCloseTo(1600 - 240, within(1e-5));
    }

    /** The houses elsewhere let for 17 on average, before the tax. */
    @Test
    void theRentOfNewFloorspaceIsNoTaxAndNoTaxIsItsRent() {
        Change built = new Change(Change.Kind.FLOORSPACE, HOUSES, 2, 10, false);
        Plan start = new Plan(Year.asObserved(nested()), SupplyTies.NONE);
        Plan taxed = start.next(List.of(new Change(Change.Kind.TAX, HOUSES, Increment.REGION, 2, false)))
                .next(List.of(built));
        Plan let = start.next(
                nested().structure(), List.of(Increment.of(Increment.Kind.VALUE_ADDED, HOUSES, 2, 9)), List.of(built));

        assertThat(taxed.tax().at(HOUSES, 2)).isEqualTo(2);
        assertThat(taxed.increments()).contains(Increment.of(Increment.Kind.VALUE_ADDED, HOUSES, 2, 17));
        assertThat(let.tax().row(HOUSES)).containsOnly(0);
        assertThat(Increment.applyByZone(nested(), let.increments())
                        .cell(HOUSES, 2)
                        .valueAdded())
                .isEqualTo(9);
    }

    @Test
    void theTaxThatMostExceedsItsPriceIsFound() {
        Year year = calibrated(twoZones());
        Function<double[], Optional<Obstacle>> overtaxed =
                tax -> Accounts.overtaxed(year, Grid.of(year.scenario(), (n, z) -> n == FLATS ? tax[z] : 99));

        assertThat(overtaxed.apply(new double[] {10, 5})).isEmpty();
        assertThat(overtaxed.apply(new double[] {11, 7}))
                .contains(Obstacle.of(Obstacle.Kind.OVERTAXED, FLATS, 1, 7, 5));
        assertThat(overtaxed.apply(new double[] {13, 7}))
                .contains(Obstacle.of(Obstacle.Kind.OVERTAXED, FLATS, 0, 13, 10));
    }
}
