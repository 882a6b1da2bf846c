package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.FORECASTER;
import static org.lcal.engine.forecast.Town.JOBS;
import static org.lcal.engine.forecast.Town.PEOPLE;
import static org.lcal.engine.forecast.Town.SOLVED;
import static org.lcal.engine.forecast.Town.calibrated;
import static org.lcal.engine.forecast.Town.edit;
import static org.lcal.engine.forecast.Town.structure;
import static org.lcal.engine.forecast.Town.twoZones;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.lcal.engine.forecast.Hindcast.Predictor;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;

/** Rents are 10 and 5, and a person rents 4 exp(-rent / 10) units. Trips are free, and no price moves anybody. */
class RentHindcastTest {
    private static final Scenario BASE = twoZones(
                    structure(0.1, 1e-12)
                            .withDemands(List.of(
                                    new DemandCurve(JOBS, PEOPLE, 1, 1, 0), new DemandCurve(PEOPLE, FLATS, 0, 4, 0.1))),
                    10,
                    5)
            .withCosts(Map.of(PEOPLE, new Costs(2, new float[4], new float[4])));

    /** The first zone has so many more flats that its rent falls to 7. */
    private static Scenario built(double... rents) {
        Scenario more = edit(BASE, FLATS, 0, cell -> cell.withProduction(0, cell.observed() * StrictMath.exp(0.3)));
        return more.withCells((n, z) -> n == FLATS ? more.cell(n, z).withPrices(0, rents[z]) : more.cell(n, z));
    }

    private static RentHindcast score(Scenario later, Scenario... earlier) {
        SecondYear year = new SecondYear(later);
        Year solved = calibrated(BASE);
        Year base = new Year(BASE, solved.induced(), solved.price(), Grid.zeros(BASE));
        return RentHindcast.of(
                BASE,
                Arrays.stream(earlier).map(SecondYear::new).toList(),
                year,
                year.predict(base, SupplyTies.NONE, FORECASTER).equilibrium());
    }

    @Test
    void rentsAreScoredOnTheirPatternAgainstAllAlike() {
        Hindcast test = score(built(12, 12)).scores();

        assertThat(test.sectors()).containsExactly(FLATS);
        assertThat(test.raw().row(FLATS)).containsExactly(new double[] {7, 5}, SOLVED);
        assertThat(test.by(Predictor.MODEL).row(FLATS)).containsExactly(new double[] {14, 10}, SOLVED);
        assertThat(test.error(Predictor.MODEL, List.of(FLATS))).isCloseTo(2 / 12.0, SOLVED);
        assertThat(test.error(Predictor.ALL_GROW_ALIKE, List.of(FLATS))).isCloseTo(4 / 12.0, SOLVED);
        assertThat(test.growth(test.observed(), List.of(FLATS))).isCloseTo(24 / 15.0 - 1, SOLVED);
    }

    @Test
    void rentsThatAreTakenOverOrOnlyIndexedAreNoTest() {
        for (RentHindcast test : List.of(score(built(10, 5)), score(built(13, 6.5)), score(built(8, 9), built(8, 9)))) {
            assertThat(test.copied()).containsExactly(FLATS);
            assertThat(test.scores().sectors()).isEmpty();
        }
    }

    @Test
    void aYearWithoutRentsHasNoneToScore() {
        RentHindcast test = score(built(0, 0));

        assertThat(test.copied()).isEmpty();
        assertThat(test.scores().sectors()).isEmpty();
    }
}
