package org.lcal.engine.estimation.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.estimation.Commuters.BETA;
import static org.lcal.engine.estimation.Commuters.DISPERSION;
import static org.lcal.engine.estimation.Commuters.FLOORSPACE;
import static org.lcal.engine.estimation.Commuters.LAMBDA;
import static org.lcal.engine.estimation.Commuters.PRICE_SCALE;
import static org.lcal.engine.estimation.Commuters.SIZE_EXPONENT;
import static org.lcal.engine.estimation.Commuters.WORKERS;
import static org.lcal.engine.estimation.Dwellers.FLATS;
import static org.lcal.engine.estimation.Dwellers.HOUSES;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.lcal.engine.estimation.Commuters;
import org.lcal.engine.estimation.Dwellers;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.forecast.Bands;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.numerics.Workers;

class TrialModelTest {
    private static final Commuters REGION = new Commuters(1, 4, 0.1);
    private static final Parameter OWN_SIZE = new Parameter(Parameter.Kind.SIZE_EXPONENT, FLOORSPACE);

    @Test
    void valuesGoToTheStructureAndSizeExponentsToTheTies() {
        TrialModel model = TrialModel.of(
                REGION.scenario(),
                new SupplyTies(Map.of(WORKERS, 1.0, FLOORSPACE, 0.3)),
                Map.of(DISPERSION, 0.7, SIZE_EXPONENT, 0.6));

        assertThat(model.scenario().sector(WORKERS).first()).isEqualTo(new Sector.Level(0.7, LAMBDA));
        assertThat(model.ties().exponents()).isEqualTo(Map.of(WORKERS, 0.6, FLOORSPACE, 0.3));
    }

    @Test
    void aSizeTermMultipliesTheWeightsOfObservedCellsByAPowerOfTheirProduction() {
        Scenario region = Dwellers.of(Dwellers.TRUTH, 2, 0)
                .withCells((n, z) -> Cell.EMPTY.withProduction(9 * z, 16 * z).withWeight(3));

        Scenario sized = TrialModel.withSizeTerm(region, n -> n == FLATS ? 0.5 : 0);

        assertThat(sized.cell(FLATS, 1).weight()).isEqualTo(3 * 5);
        assertThat(sized.cell(FLATS, 0).weight()).isEqualTo(3);
        assertThat(sized.cell(HOUSES, 1).weight()).isEqualTo(3);
    }

    @Test
    void aWayMovesParametersByFactorsAndSizeExponentsByAmounts() {
        Scenario housed = REGION.housed();

        TrialModel moved = new TrialModel(housed, new SupplyTies(Map.of(WORKERS, 1.0)))
                .along(Map.of(DISPERSION, Math.log(9), SIZE_EXPONENT, 0.5, OWN_SIZE, 2.0), 0.5);

        assertThat(moved.scenario().sector(WORKERS).first().dispersion()).isCloseTo(3 * BETA, within(1e-12));
        assertThat(moved.scenario().sector(WORKERS).first().priceScale()).isEqualTo(LAMBDA);
        assertThat(moved.ties().exponents()).isEqualTo(Map.of(WORKERS, 1.25, FLOORSPACE, 1.0));
        assertThat(moved.scenario().cell(FLOORSPACE, 0).weight())
                .isEqualTo(housed.cell(FLOORSPACE, 0).total());
        assertThat(moved.scenario().cell(WORKERS, 0).weight()).isEqualTo(1);
    }

    @Test
    void eachWayOfTheBandsStartsFromItsOwnCalibration() {
        List<Bands.Way> ways = new TrialModel(REGION.scenario(), SupplyTies.NONE)
                .ways(new Uncertainty(List.of(Map.of(PRICE_SCALE, 0.2, SIZE_EXPONENT, 0.1))));

        assertThat(ways).hasSize(1);
        Bands.Start start = ways.get(0).at(2, Workers.SERIAL).orElseThrow();
        double factor = start.year().scenario().sector(WORKERS).first().priceScale() / LAMBDA;
        assertThat(Math.abs(Math.log(factor))).isCloseTo(0.4, within(1e-12));
        assertThat(start.ties().of(WORKERS)).isCloseTo(Math.log(factor) / 2, within(1e-12));
        // The data fix λ times the differences of the perceived prices.
        IntToDoubleFunction perceived =
                z -> REGION.price(z) + start.year().shadowPrice().at(WORKERS, z);
        assertThat(factor * (perceived.applyAsDouble(1) - perceived.applyAsDouble(0)))
                .isCloseTo(
                        REGION.price(1) + REGION.shadowPrice(1) - REGION.price(0) - REGION.shadowPrice(0),
                        within(1e-5));
    }

    @Test
    void anotherPriceScaleTakesNoSolveAndGivesTheDifferencesOfACalibration() {
        Year near = new TrialModel(REGION.scenario(), SupplyTies.NONE)
                .calibrate(Workers.SERIAL)
                .orElseThrow();
        TrialModel model = TrialModel.of(REGION.scenario(), SupplyTies.NONE, Map.of(PRICE_SCALE, LAMBDA / 3));

        Year year = model.calibrateNear(near, Workers.SERIAL).orElseThrow();

        assertThat(year.induced()).isSameAs(near.induced());
        assertSameDifferences(year, model);
    }

    @Test
    void anotherDispersionIsCalibratedAnew() {
        Year near = new TrialModel(REGION.scenario(), SupplyTies.NONE)
                .calibrate(Workers.SERIAL)
                .orElseThrow();
        TrialModel model = TrialModel.of(REGION.scenario(), SupplyTies.NONE, Map.of(DISPERSION, 2 * BETA));

        assertSameDifferences(model.calibrateNear(near, Workers.SERIAL).orElseThrow(), model);
    }

    private static void assertSameDifferences(Year year, TrialModel model) {
        double[] solved =
                model.calibrate(Workers.SERIAL).orElseThrow().shadowPrice().row(WORKERS);
        double lowest = Arrays.stream(solved).min().orElseThrow();
        assertThat(year.shadowPrice().row(WORKERS))
                .containsExactly(MadeUp.array(4, z -> solved[z] - lowest), within(1e-6));
    }

    @Test
    void aModelThatDoesNotCalibrateHasNoBaseYear() {
        TrialModel model = new TrialModel(Commuters.unreachable(REGION.scenario()), SupplyTies.NONE);

        assertThat(model.calibrate(Workers.SERIAL)).isEmpty();
    }
}
