package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.FORECASTER;
import static org.lcal.engine.forecast.Town.JOBS;
import static org.lcal.engine.forecast.Town.PEOPLE;
import static org.lcal.engine.forecast.Town.ROUNDING;
import static org.lcal.engine.forecast.Town.calibrated;
import static org.lcal.engine.forecast.Town.shareAfter;
import static org.lcal.engine.forecast.Town.structure;
import static org.lcal.engine.forecast.Town.twoZones;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lcal.engine.forecast.Responses.Shock;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Scenario;

class ResponsesTest {
    private static final double ELASTICITY = 0.05;

    /** At a rent r, each person takes 4 exp(-0.05 r) of floorspace. */
    private static Scenario elastic(double... rents) {
        return twoZones(
                structure(0.1, 1)
                        .withDemands(List.of(
                                new DemandCurve(JOBS, PEOPLE, 1, 1, 0),
                                new DemandCurve(PEOPLE, FLATS, 0, 4, ELASTICITY))),
                rents);
    }

    private static double home(double rent) {
        return 4 * StrictMath.exp(-ELASTICITY * rent);
    }

    private static Responses to(Shock shock, Scenario town) {
        return Responses.of(shock, calibrated(town), SupplyTies.NONE, FORECASTER);
    }

    private static void assertFigures(Responses found, double rent, double floorspace, double trips, double moved) {
        assertThat(found.rent()).as("rent").isCloseTo(rent, ROUNDING);
        assertThat(found.floorspace()).as("floorspace").isCloseTo(floorspace, ROUNDING);
        assertThat(found.tripDisutility()).as("trips").isCloseTo(trips, ROUNDING);
        assertThat(found.moved()).as("moved").isCloseTo(moved, ROUNDING);
    }

    @Test
    void aTenthMoreRentShrinksHomesAndSendsPeopleToTheCheaperZone() {
        double share = shareAfter(0.1 * ((11 * home(11) - 10 * home(10)) - (2.2 * home(2.2) - 2 * home(2))));

        assertFigures(
                to(Shock.RENT, elastic(10, 2)),
                0.1,
                (share * home(11) + (1 - share) * home(2.2)) / (0.6 * home(10) + 0.4 * home(2)) - 1,
                (10 * share + 20 * (1 - share)) / 14 - 1,
                0.6 - share);
    }

    @Test
    void rentsRiseEvenWhereSupplyIsFixed() {
        double share = shareAfter(0.1 * (2 - 1));

        assertFigures(
                to(Shock.RENT, Supply.fix(twoZones(), n -> n == FLATS)),
                0.1,
                0,
                (10 * share + 20 * (1 - share)) / 14 - 1,
                0.6 - share);
    }

    @Test
    void dearerTransportDrawsPeopleToTheirJobs() {
        double share = shareAfter(0.1 * (1 - 2));

        assertFigures(
                to(Shock.TRANSPORT_COST, twoZones()), 0, 0, (11 * share + 22 * (1 - share)) / 14 - 1, share - 0.6);
    }

    @Test
    void aTenthMoreFloorspaceLowersRentsUntilHomesAreATenthLarger() {
        assertFigures(to(Shock.FLOORSPACE, elastic(10, 10)), -StrictMath.log(1.1) / ELASTICITY / 10, 0.1, 0, 0);
    }

    @Test
    void aShockWithoutASolutionHasNoFiguresAndTheOthersKeepTheirs() {
        Scenario town = twoZones();
        Scenario crowded = town.withCells((n, z) -> n == FLATS ? town.cell(n, z).withBounds(0, 50) : town.cell(n, z));

        List<Responses> all = Responses.of(calibrated(crowded), SupplyTies.NONE, FORECASTER);

        assertThat(all)
                .extracting(Responses::shock)
                .containsExactly(Shock.RENT, Shock.TRANSPORT_COST, Shock.FLOORSPACE);
        assertThat(all.get(0).rent()).isCloseTo(0.1, ROUNDING);
        assertThat(all.get(1))
                .isEqualTo(new Responses(Shock.TRANSPORT_COST, Double.NaN, Double.NaN, Double.NaN, Double.NaN));
    }
}
