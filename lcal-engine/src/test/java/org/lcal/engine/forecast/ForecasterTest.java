package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcal.engine.forecast.Increment.REGION;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.FORECASTER;
import static org.lcal.engine.forecast.Town.JOBS;
import static org.lcal.engine.forecast.Town.PEOPLE;
import static org.lcal.engine.forecast.Town.SOLVED;
import static org.lcal.engine.forecast.Town.calibrated;
import static org.lcal.engine.forecast.Town.obstacleTo;
import static org.lcal.engine.forecast.Town.shareAfter;
import static org.lcal.engine.forecast.Town.structure;
import static org.lcal.engine.forecast.Town.twoZones;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Structure;

class ForecasterTest {
    /** People stay put, and so ask for 120 and 80 units of flats at any rent. */
    private static Forecaster.Forecast withFlatsBetween(double[] least, double[] most) {
        Scenario land = twoZones().landOnly();
        Scenario bounded =
                land.withCells((n, z) -> n == FLATS ? land.cell(n, z).withBounds(least[z], most[z]) : land.cell(n, z));
        return FORECASTER.project(Year.asObserved(bounded), land.structure(), List.of());
    }

    @Test
    void anyGrowthAndTaxPlacePeopleByTheLogit() {
        Random random = new Random(1);
        for (int k = 0; k < 10; k++) {
            Structure structure = structure(0.01 + 0.2 * random.nextDouble(), 0.5 + random.nextDouble());
            Sector.Level choice = structure.sectors().get(PEOPLE).first();
            double jobs = 50 + 100 * random.nextDouble();
            double tax = 10 * random.nextDouble() - 5;

            Forecaster.Forecast forecast = FORECASTER.project(
                    calibrated(twoZones(structure, 10, 5)),
                    structure,
                    List.of(
                            Increment.of(Increment.Kind.EXOGENOUS_PRODUCTION, JOBS, 0, jobs - 100),
                            Increment.of(Increment.Kind.VALUE_ADDED, FLATS, 0, tax)));

            double share = shareAfter(choice.dispersion() * choice.priceScale() * 2 * tax);
            assertThat(forecast.equilibrium().induced().row(PEOPLE))
                    .containsExactly(new double[] {jobs * share, jobs * (1 - share)}, SOLVED);
            assertThat(forecast.cautions()).isEmpty();
        }
    }

    @Test
    void aBoundThatBindsRaisesTheRentUntilDemandMeetsIt() {
        Equilibrium state = FORECASTER
                .project(
                        calibrated(twoZones()),
                        twoZones().structure(),
                        List.of(Increment.of(Increment.Kind.BOUNDS, FLATS, 0, 0, 100)))
                .equilibrium();

        assertThat(state.induced().row(PEOPLE)).containsExactly(new double[] {50, 50}, SOLVED);
        assertThat(state.price().row(FLATS))
                .containsExactly(new double[] {10 + StrictMath.log(1.5) / (0.1 * 2), 5}, SOLVED);
    }

    @Test
    void aSectorThatCanGoNowhereIsNamedWithItsDemand() {
        List<Increment> closed = List.of(Increment.of(Increment.Kind.WEIGHT, PEOPLE, REGION, -1));

        assertThat(obstacleTo(() ->
                        FORECASTER.project(calibrated(twoZones()), twoZones().structure(), closed)))
                .isEqualTo(new Obstacle(Obstacle.Kind.NO_PRODUCER, PEOPLE, -1, List.of(100.0)));
    }

    @Test
    void tooLittleSupplyIsNamedWhereItsShareIsWorst() {
        assertThat(obstacleTo(() -> withFlatsBetween(new double[2], new double[] {90, 55})))
                .isEqualTo(new Obstacle(Obstacle.Kind.ABOVE_MAXIMUM, FLATS, 1, List.of(80.0, 55.0, 2.0, 200.0, 145.0)));
        assertThat(obstacleTo(() -> withFlatsBetween(new double[2], new double[] {90, 80})))
                .as("a zone that is just full is not over")
                .isEqualTo(new Obstacle(Obstacle.Kind.ABOVE_MAXIMUM, FLATS, 0, List.of(120.0, 90.0, 1.0, 120.0, 90.0)));
    }

    @Test
    void supplyThatNoRentFillsIsACautionWhereMostStandsEmpty() {
        double[] most = {200, 200};

        Forecaster.Forecast forecast = withFlatsBetween(new double[] {130, 100}, most);

        assertThat(forecast.equilibrium().price().row(FLATS)).containsExactly(new double[2], SOLVED);
        assertThat(forecast.cautions())
                .containsExactly(new Obstacle(Obstacle.Kind.VACANT, FLATS, 1, List.of(80.0, 100.0, 2.0)));
        assertThat(withFlatsBetween(new double[] {120, 80}, most).cautions()).isEmpty();
    }
}
