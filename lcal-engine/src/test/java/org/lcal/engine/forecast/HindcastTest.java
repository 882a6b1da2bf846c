package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.FORECASTER;
import static org.lcal.engine.forecast.Town.JOBS;
import static org.lcal.engine.forecast.Town.PEOPLE;
import static org.lcal.engine.forecast.Town.ROUNDING;
import static org.lcal.engine.forecast.Town.SOLVED;
import static org.lcal.engine.forecast.Town.calibrated;
import static org.lcal.engine.forecast.Town.twoZones;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.lcal.engine.forecast.Hindcast.Predictor;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;

/** In the second year, jobs have grown from 100 to 140, flats from (120, 80) to (180, 100), and people to (80, 60). */
class HindcastTest {
    private static final Scenario BASE = twoZones();
    private static final List<Integer> SCORED = List.of(PEOPLE);
    private static final SecondYear YEAR = secondYear(180, 100);

    private static SecondYear secondYear(double... flats) {
        return new SecondYear(BASE.withCells((n, z) -> switch (n) {
            case JOBS -> BASE.cell(n, z).withProduction(z == 0 ? 140 : 0, 0);
            case PEOPLE -> BASE.cell(n, z).withProduction(0, z == 0 ? 80 : 60);
            case FLATS -> BASE.cell(n, z).withProduction(0, flats[z]);
            default -> BASE.cell(n, z);
        }));
    }

    private static Grid people(double... byZone) {
        return Grid.of(BASE, (n, z) -> n == PEOPLE ? byZone[z] : 0);
    }

    @Test
    void theModelStandsBesideThreeRivals() {
        Hindcast test = Hindcast.of(BASE, YEAR, people(77, 63));

        assertThat(test.sectors()).isEqualTo(SCORED);
        assertThat(test.observed().row(PEOPLE)).containsExactly(80, 60);
        assertThat(test.observed().row(FLATS)).containsOnly(0);
        assertThat(test.by(Predictor.MODEL).row(PEOPLE)).containsExactly(77, 63);
        assertThat(test.by(Predictor.NOTHING_CHANGES).row(PEOPLE)).containsExactly(60, 40);
        assertThat(test.by(Predictor.ALL_GROW_ALIKE).row(PEOPLE)).containsExactly(new double[] {84, 56}, ROUNDING);
        assertThat(test.by(Predictor.FOLLOWS_FLOORSPACE).row(PEOPLE)).containsExactly(new double[] {90, 50}, ROUNDING);
    }

    @Test
    void theErrorIsTheDistanceOverTheSizeOfWhatWasObserved() {
        Hindcast test = Hindcast.of(BASE, YEAR, people(77, 63));

        assertThat(test.error(Predictor.MODEL, SCORED)).isCloseTo(3 * Math.sqrt(2) / 100, ROUNDING);
        assertThat(test.error(Predictor.NOTHING_CHANGES, SCORED)).isCloseTo(20 * Math.sqrt(2) / 100, ROUNDING);
    }

    @Test
    void theErrorOfTheTotalIsGivenApart() {
        assertThat(new Hindcast(SCORED, SCORED, people(80, 60), people(100, 75), Map.of()).totalError(SCORED))
                .isCloseTo(0.25, ROUNDING);
    }

    @Test
    void aRivalIsBetterOnlyByMoreThanRounding() {
        assertThat(Hindcast.of(BASE, YEAR, people(75, 65)).betterRival(SCORED)).contains(Predictor.ALL_GROW_ALIKE);
        assertThat(Hindcast.of(BASE, YEAR, people(84.00001, 55.99999)).betterRival(SCORED))
                .isEmpty();
        assertThat(Hindcast.of(BASE, YEAR, people(77, 63)).betterRival(SCORED)).isEmpty();
    }

    @Test
    void onlySectorsThatConsumeFloorspaceAreHoused() {
        Scenario homeless = BASE.withStructure(
                BASE.structure().withDemands(BASE.structure().demands().subList(0, 1)));

        assertThat(Hindcast.of(BASE, YEAR, people(77, 63)).housed()).containsExactly(PEOPLE);
        assertThat(Hindcast.of(homeless, YEAR, people(77, 63)).housed()).isEmpty();
    }

    @Test
    void zonesThatAFitLeftOutGiveThePatternAndTheWholeFitTheTotal() {
        Hindcast test = Hindcast.ofLeftOut(BASE, YEAR, people(70, 70), people(50, 20));

        assertThat(test.raw().row(PEOPLE)).containsExactly(new double[] {100, 40}, ROUNDING);
    }

    @Test
    void peopleWhoNeedTwoUnitsEachFillTheSecondYearsFlats() {
        assertThat(Hindcast.attempt(calibrated(BASE), YEAR, SupplyTies.NONE, FORECASTER)
                        .orElseThrow()
                        .by(Predictor.MODEL)
                        .row(PEOPLE))
                .containsExactly(new double[] {90, 50}, SOLVED);
    }

    @Test
    void aYearWithTooFewFlatsAtAnyRentHasNoPrediction() {
        Structure elastic = BASE.structure()
                .withDemands(
                        List.of(new DemandCurve(JOBS, PEOPLE, 1, 1, 0), new DemandCurve(PEOPLE, FLATS, 1, 3, 0.1)));

        assertThat(Hindcast.attempt(
                        calibrated(twoZones(elastic, 10, 5)), secondYear(50, 50), SupplyTies.NONE, FORECASTER))
                .isEmpty();
    }

    @Test
    void theRatioIsOverTheBestRivalEvenIfTheModelBeatsIt() {
        assertThat(Hindcast.of(BASE, YEAR, people(77, 63)).ratio(SCORED)).isCloseTo(3 / 4.0, ROUNDING);
        assertThat(Hindcast.of(BASE, YEAR, people(70, 70)).ratio(SCORED)).isCloseTo(10 / 4.0, ROUNDING);
        assertThat(Hindcast.of(BASE, YEAR, people(84.00001, 55.99999)).ratio(SCORED))
                .isEqualTo(1);
    }

    @Test
    void aRivalWithoutErrorLeavesARatioOfOneOrInfinity() {
        SecondYear followed = secondYear(160, 120);

        assertThat(Hindcast.of(BASE, followed, people(80, 60)).ratio(SCORED)).isEqualTo(1);
        assertThat(Hindcast.of(BASE, followed, people(79, 61)).ratio(SCORED)).isInfinite();
    }
}
