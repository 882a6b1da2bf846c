package org.lcal.engine.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.estimation.Commuters.BETA;
import static org.lcal.engine.estimation.Commuters.FLOORSPACE;
import static org.lcal.engine.estimation.Commuters.JOBS;
import static org.lcal.engine.estimation.Commuters.LAMBDA;
import static org.lcal.engine.estimation.Commuters.SHOPS;
import static org.lcal.engine.estimation.Commuters.WORKERS;
import static org.lcal.engine.estimation.Dwellers.FAMILIES;
import static org.lcal.engine.estimation.Dwellers.FLATS;
import static org.lcal.engine.estimation.Dwellers.SINGLES;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;

class BalancingTest {
    private static final Scenario BALANCED = new Commuters(1, 3, 0).scenario();

    private static Calibration noCalibrator(Scenario unused) {
        throw new AssertionError("Observed consumers need no calibration");
    }

    private static Scenario needing(double workersAJob) {
        return BALANCED.withStructure(
                BALANCED.structure().withDemands(List.of(new DemandCurve(JOBS, WORKERS, workersAJob, workersAJob, 0))));
    }

    @Test
    void theFactorMakesDemandEqualProduction() {
        Balancing balancing = Balancing.of(needing(1.25), BalancingTest::noCalibrator);

        assertThat(balancing.factors()).containsOnlyKeys(WORKERS);
        assertThat(balancing.factors().get(WORKERS)).isCloseTo(0.8, within(1e-12));
        assertThat(balancing.applyTo(needing(1.25)).structure()).isEqualTo(BALANCED.structure());
    }

    @Test
    void aGapAsSmallAsRoundingIsLeft() {
        assertThat(Balancing.of(needing(1 + 5e-7), BalancingTest::noCalibrator)).isEqualTo(Balancing.NONE);
        assertThat(Balancing.of(needing(1 + 2e-6), BalancingTest::noCalibrator).factors())
                .containsOnlyKeys(WORKERS);
    }

    @Test
    void elasticDemandIsLeftToItsPrices() {
        Scenario housed = MadeUp.with(
                new Commuters(1, 3, 0).housed(), FLOORSPACE, 0, cell -> cell.observedAt(1.1 * cell.observed()));

        assertThat(Balancing.of(housed, BalancingTest::noCalibrator)).isEqualTo(Balancing.NONE);
    }

    @Test
    void aFactorMovesOnlyTheAmountsOfItsGood() {
        Scenario region = Dwellers.of(Dwellers.TRUTH, 1, 0);

        assertThat(new Balancing(Map.of(FLATS, 1 / 3.0)).applyTo(region).structure())
                .isEqualTo(Dwellers.TRUTH.withDemands(List.of(
                        new DemandCurve(FAMILIES, FLATS, 13.33333, 33.33333, 0.08),
                        Dwellers.TRUTH.demands().get(1),
                        new DemandCurve(SINGLES, FLATS, 6.666667, 20, 0.12),
                        Dwellers.TRUTH.demands().get(3))));
    }

    /** Jobs need workers, who need shops, so the model decides how many workers need the 50 shops. */
    @Test
    void consumersWithoutObservationsCountAsTheModelPlacesThem() {
        Scenario region = new Scenario(
                MadeUp.zoning(2),
                Commuters.structure()
                        .withSectors(List.of(
                                MadeUp.sector(JOBS, "Jobs", Sector.Level.NONE),
                                MadeUp.sector(WORKERS, "Workers", Sector.Level.NONE),
                                MadeUp.sector(FLOORSPACE, "Floorspace", Sector.Level.NONE),
                                MadeUp.sector(SHOPS, "Shops", new Sector.Level(BETA, LAMBDA))))
                        .withDemands(List.of(
                                new DemandCurve(JOBS, WORKERS, 2, 2, 0), new DemandCurve(WORKERS, SHOPS, 0.1, 0.1, 0)))
                        .withAttractions(List.of(new Attraction(SHOPS, JOBS, 1, 1))),
                (n, z) -> switch (n) {
                    case JOBS -> Cell.EMPTY.withProduction(100, 0).withWeight(1);
                    case WORKERS ->
                        Cell.EMPTY.withProduction(0, z == 0 ? 200 : 0).withWeight(1);
                    case SHOPS ->
                        Cell.EMPTY.withProduction(0, 25).withPrices(0, 10).withWeight(1);
                    default -> Cell.EMPTY;
                },
                Map.of(SHOPS, MadeUp.costs(2, (i, j) -> 1)));
        List<Scenario> calibrated = new ArrayList<>();

        Balancing balancing = Balancing.of(region, scenario -> {
            calibrated.add(scenario);
            return MadeUp.calibrate(scenario);
        });

        assertThat(balancing.factors()).containsOnlyKeys(SHOPS);
        assertThat(balancing.factors().get(SHOPS)).isCloseTo(50 / (0.1 * 400), within(1e-6));
        assertThat(calibrated)
                .as("one pass to find the factor, and one to see it hold")
                .hasSize(2);
    }
}
