package org.lcal.engine.estimation.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcal.engine.estimation.Commuters.BETA;
import static org.lcal.engine.estimation.Commuters.PRICE_SCALE;
import static org.lcal.engine.estimation.Commuters.SIZE_EXPONENT;
import static org.lcal.engine.estimation.Commuters.WORKERS;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.Renters;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.evidence.TrialModel;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.realism.Measurement;
import org.lcal.engine.realism.Realism;
import org.lcal.engine.realism.Tolerances;

/** Workers who attract themselves and have no evidence, so that only the published response and the laws can decide. */
class ModelFitTest {
    private static final int DEAR = 3;

    /** Homes shrink by 0.05% for each unit of the rent, so spending falls as a rent above 20 rises. */
    private static Scenario withDearZone(double rent) {
        return Renters.of(Renters.curve(0, 3, 0.05), z -> z == DEAR ? rent : 10);
    }

    private static LocationEstimator.Result estimate(
            Scenario start, Expectations expected, Map<Integer, Double> exponents) {
        return new LocationEstimator(
                        start,
                        new LocationData(
                                List.of(WORKERS),
                                Set.of(),
                                Map.of(),
                                Map.of(),
                                Optional.empty(),
                                Optional.empty(),
                                exponents),
                        Workers.SERIAL,
                        line -> {})
                .estimate(MadeUp::calibrate, SupplyTies.NONE, expected);
    }

    private static LocationEstimator.Result estimate(Scenario start) {
        return estimate(start, Renters.EXPECTED, Map.of());
    }

    private static List<Measurement> broken(Scenario start, LocationEstimator.Result result, Expectations expected) {
        TrialModel model = TrialModel.of(start, SupplyTies.NONE, ParameterEstimate.values(result.estimates()));
        return Realism.of(
                        model.calibrate(Workers.SERIAL).orElseThrow(),
                        model.ties(),
                        expected.homes(),
                        Workers.SERIAL,
                        round -> {})
                .measurements()
                .stream()
                .filter(each -> !expected.tolerances().holds(each))
                .toList();
    }

    @Test
    void whereThePublishedResponseObeysTheLawsItStands() {
        LocationEstimator.Result result = estimate(withDearZone(10));

        assertThat(result.whole()).isEqualTo(ModelFit.Result.NONE);
        assertThat(MadeUp.row(result.estimates(), PRICE_SCALE).evidence()).isEqualTo(Evidence.PUBLISHED);
        assertThat(MadeUp.row(result.estimates(), PRICE_SCALE).estimate())
                .isCloseTo(1 / (BETA * 10 * 3 * Math.exp(-0.5)), withinPercentage(0.1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {35, 45, 60})
    void whereItDoesNotTheLawsDecideAndTheirZoneIsNamed(double rent) {
        Scenario start = withDearZone(rent);
        assertThat(broken(start, estimate(start, Expectations.NONE, Map.of()), Renters.EXPECTED))
                .isNotEmpty();

        LocationEstimator.Result result = estimate(start);

        assertThat(broken(start, result, Renters.EXPECTED)).isEmpty();
        assertThat(result.whole().deciding()).containsExactly(DEAR);
        assertThat(result.whole().lawless()).isEmpty();
        assertThat(MadeUp.row(result.estimates(), SIZE_EXPONENT).estimate()).isStrictlyBetween(0.0, 1.0);
        assertThat(MadeUp.row(result.estimates(), SIZE_EXPONENT).evidence()).isEqualTo(Evidence.LAWS);
    }

    /** With k = β λ a p, a move grows by ε / (ε + k (1 - ε)). A little less, since some workers have nowhere else to go. */
    @Test
    void aZonesMovesGrowNoFasterThanAllowed() {
        Scenario start = withDearZone(60);

        double priceScale = MadeUp.row(
                        estimate(start, Renters.EXPECTED, Map.of(WORKERS, 1.0)).estimates(), PRICE_SCALE)
                .estimate();

        double k = BETA * priceScale * Renters.size(start, DEAR) * 60;
        assertThat(3 / (3 + k * (1 - 3))).isBetween(Expectations.MOST_GROWTH, 1.2 * Expectations.MOST_GROWTH);
    }

    /** A fit ends within a twentieth of a standard error, which is 3.5% of the price scale. */
    @ParameterizedTest
    @ValueSource(doubles = {0.002, 0.125, 2, 50})
    void theGuessOnlyStartsTheSearch(double guess) {
        List<ParameterEstimate> rows = estimate(MadeUp.with(withDearZone(45), Map.of(PRICE_SCALE, guess)))
                .estimates();

        assertThat(estimate(withDearZone(45)).estimates())
                .allSatisfy(row -> assertThat(MadeUp.row(rows, row.parameter()).estimate())
                        .isCloseTo(row.estimate(), withinPercentage(3.5)));
    }

    @Test
    void aStricterRangeForEvenChangesLowersThePriceScale() {
        Expectations strict =
                new Expectations(new Tolerances(new Interval(-3.5, -1), 0.1, 0.05), Renters.EXPECTED.homes());
        Scenario start = withDearZone(3);
        assertThat(broken(start, estimate(start), strict))
                .extracting(Measurement::test)
                .contains(Measurement.Test.EVEN_CHANGE);

        assertThat(broken(start, estimate(start, strict, Map.of()), strict)).isEmpty();
    }

    /** Its moves double at any price scale, and grow faster at a larger one. */
    @Test
    void aZoneInWhichNoValuesObeyTheLawsIsNamed() {
        Scenario start =
                MadeUp.with(withDearZone(45), Map.of(new Parameter(Parameter.Kind.ATTRACTOR_EXPONENT, WORKERS), 2.0));

        assertThat(estimate(start).whole().lawless()).containsExactly(DEAR);
    }

    @Test
    void noPriceScaleIsMadeToMakeUpForAnExponentThatWasSetTooHigh() {
        Scenario start = withDearZone(10);

        assertThat(estimate(start, Renters.EXPECTED, Map.of(WORKERS, 3.0)).estimates())
                .isEqualTo(estimate(start).estimates());
    }

    /** Spending falls in every zone. The derivatives allow moves to grow by half, but a whole chain shows that they do not die away. */
    @Test
    void whereWholeForecastsBreakALawThePriceScaleIsHalvedUntilTheyDoNot() {
        Scenario start = Renters.of(Renters.curve(0, 3, 0.05), z -> 26);
        Expectations expected =
                new Expectations(new Tolerances(new Interval(-3.5, -0.5), 2, 0.05), Renters.EXPECTED.homes());
        Map<Integer, Double> exponent = Map.of(WORKERS, 0.5);
        double published = 1 / (BETA * 26 * Renters.size(start, 0));

        LocationEstimator.Result result = estimate(start, expected, exponent);

        ParameterEstimate row = MadeUp.row(result.estimates(), PRICE_SCALE);
        double halvings = Math.log(published / row.estimate()) / Math.log(2);
        assertThat(halvings).isGreaterThan(0.9).isCloseTo(Math.rint(halvings), within(0.01));
        assertThat(row.evidence()).isEqualTo(Evidence.LAWS);
        assertThat(result.whole().deciding()).isNotEmpty();
        assertThat(result.whole().lawless()).isEmpty();
    }

    /** Each move draws a larger one after it, and rents hardly change what people spend, so no price scale helps. */
    @Test
    void whereNoHalvingHelpsTheFirstFitStandsAndItsZoneIsNamed() {
        Scenario start = MadeUp.with(
                Renters.of(Renters.curve(0, 3, 0.05), z -> 19),
                Map.of(new Parameter(Parameter.Kind.ATTRACTOR_EXPONENT, WORKERS), 1.4));

        LocationEstimator.Result result = estimate(start, Renters.EXPECTED, Map.of(WORKERS, 0.0));

        assertThat(result.whole().lawless()).isNotEmpty();
        assertThat(MadeUp.row(result.estimates(), PRICE_SCALE).estimate())
                .isCloseTo(1 / (BETA * 19 * Renters.size(start, 0)), withinPercentage(1));
    }
}
