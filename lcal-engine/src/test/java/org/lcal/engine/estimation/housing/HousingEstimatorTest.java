package org.lcal.engine.estimation.housing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcal.engine.estimation.Dwellers.FAMILIES;
import static org.lcal.engine.estimation.Dwellers.FLATS;
import static org.lcal.engine.estimation.Dwellers.HOUSES;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.estimation.Dwellers;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.evidence.Uncertainty;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

class HousingEstimatorTest {
    private static final Parameter MINIMUM = new Parameter(Parameter.Kind.MINIMUM, FAMILIES, FLATS);
    private static final Parameter MAXIMUM = new Parameter(Parameter.Kind.MAXIMUM, FAMILIES, FLATS);
    private static final Parameter ELASTICITY = new Parameter(Parameter.Kind.ELASTICITY, FAMILIES, FLATS);
    private static final Parameter SIZE = new Parameter(Parameter.Kind.SIZE_EXPONENT, FLATS);
    private static final HousingEstimator.Options USUAL =
            new HousingEstimator.Options(Optional.of(2.0), Optional.empty());
    private static final Scenario EXACT = Dwellers.of(Dwellers.FLATS_ALONE, 8, 0);

    private static Optional<HousingEstimator.Result> attempt(
            Scenario start, HousingEstimator.Options options, Set<Integer> excused) {
        return new HousingEstimator(
                        start, Dwellers.state(start), options, Expectations.NONE, Workers.SERIAL, line -> {})
                .estimate(excused);
    }

    private static HousingEstimator.Result estimate(Scenario start, HousingEstimator.Options options) {
        return attempt(start, options, Set.of()).orElseThrow();
    }

    private static void assertTheTrueCurve(HousingEstimator.Result result) {
        assertThat(result.estimates())
                .extracting(ParameterEstimate::parameter)
                .containsExactly(MINIMUM, MAXIMUM, ELASTICITY);
        assertThat(Vectors.times(
                        MadeUp.array(3, k -> result.estimates().get(k).estimate()),
                        new double[] {1 / 40.0, 1 / 100.0, 1 / 0.08}))
                .containsExactly(Vectors.filled(3, 1), within(1e-4));
    }

    /** The families of the fourth zone have another floor area each. */
    private static Scenario withOddZone(Scenario region, double size) {
        return MadeUp.with(
                region,
                FLATS,
                3,
                cell -> cell.observedAt(size * region.cell(FAMILIES, 3).total()));
    }

    /** The given weights lack a power of the production that the true ones have. */
    private static Scenario lackingSize(double exponent, double noise) {
        Scenario truth = Dwellers.of(Dwellers.TRUTH, 12, noise);
        return truth.withCells((n, z) -> truth.cell(n, z)
                .withWeight(truth.cell(n, z).weight()
                        / StrictMath.pow(truth.cell(n, z).total(), exponent)));
    }

    @Test
    void aBaseYearWithoutShadowPricesGivesTheTrueCurve() {
        Scenario start = MadeUp.with(EXACT, Map.of(MINIMUM, 30.0, MAXIMUM, 120.0, ELASTICITY, 0.1));

        HousingEstimator.Result result = estimate(start, USUAL);

        assertTheTrueCurve(result);
        assertThat(result.estimates()).extracting(ParameterEstimate::given).containsExactly(30.0, 120.0, 0.1);
        assertThat(result.estimates()).allMatch(row -> row.evidence() == Evidence.BASE_YEAR);
        assertThat(result.applyTo(start).structure().demands().get(0).at(10))
                .isCloseTo(40 + 60 * Math.exp(-0.8), within(1e-3));
        assertThat(result.notes().deciding()).isEmpty();
        assertThat(result.outOfReach()).isEmpty();
    }

    @Test
    void aPriorThatTheDataCannotNarrowKeepsItsValuesAndItsIntervals() {
        HousingEstimator.Result result = estimate(
                Dwellers.of(Dwellers.FLATS_ALONE, 8, 0.3),
                new HousingEstimator.Options(Optional.of(1.001), Optional.empty()));

        double prior = Math.log(1.001) / 1.959964;
        assertThat(result.estimates())
                .allMatch(row -> row.evidence() == Evidence.PRIOR && row.estimate() == row.given());
        assertThat(MadeUp.row(result.estimates(), MINIMUM).high()).isCloseTo(40 * 1.001, within(1e-3));
        assertThat(result.uncertainty().deviation(ELASTICITY)).isCloseTo(prior, withinPercentage(0.1));
        // The maximum is the sum of a minimum of 40 and a range of 60, which err independently.
        assertThat(result.uncertainty().deviation(MAXIMUM))
                .isCloseTo(prior * Math.hypot(0.4, 0.6), withinPercentage(0.1));
    }

    @Test
    void aMinimumOfNothingStaysSoWithoutAnError() {
        Scenario region = Dwellers.of(Parameter.assign(Dwellers.FLATS_ALONE, Map.of(MINIMUM, 0.0)), 8, 0.1);

        assertThat(MadeUp.row(estimate(region, USUAL).estimates(), MINIMUM))
                .isEqualTo(new ParameterEstimate(MINIMUM, 0, 0, 0, 0, Evidence.PRIOR));
    }

    @ParameterizedTest
    @CsvSource({"10,30", "120,300"})
    void curvesThatReachNoZoneAreWidenedUntilTheyDo(double minimum, double maximum) {
        Scenario start = MadeUp.with(EXACT, Map.of(MINIMUM, minimum, MAXIMUM, maximum));

        HousingEstimator.Result result = estimate(start, USUAL);

        assertThat(result.outOfReach()).isEmpty();
        assertThat(MadeUp.calibrate(result.applyTo(start)).errors()).isEmpty();
    }

    /** Curves 20 times as wide reach from 2 to 1,207. */
    @ParameterizedTest
    @ValueSource(doubles = {2.2, 1100})
    void aZoneThatAloneWidensTheCurvesIsNamed(double size) {
        HousingEstimator.Result result = estimate(withOddZone(EXACT, size), USUAL);

        assertThat(result.notes().deciding()).contains(3);
        assertThat(result.widenedFor()).containsExactly(3);
        assertThat(result.outOfReach()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {25, 150})
    void anOddZoneAmongManyStaysWithinReach(double size) {
        Scenario start = withOddZone(Dwellers.of(Dwellers.FLATS_ALONE, 40, 0.1), size);

        assertThat(MadeUp.calibrate(estimate(start, USUAL).applyTo(start)).errors())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.8, 1300})
    void aZoneBeyondCurvesTwentyTimesAsWideIsLeftOut(double size) {
        HousingEstimator.Result result = estimate(withOddZone(EXACT, size), USUAL);

        assertThat(result.outOfReach()).containsExactly(3);
        assertThat(result.notes().deciding()).isEmpty();
        assertTheTrueCurve(result);
    }

    @Test
    void anExcusedZoneCountsForNothing() {
        HousingEstimator.Result result =
                attempt(withOddZone(EXACT, 150), USUAL, Set.of(3)).orElseThrow();

        assertThat(result.notes().deciding()).isEmpty();
        assertTheTrueCurve(result);
    }

    @Test
    void fixedDemandLeavesNothingToEstimate() {
        assertThat(attempt(MadeUp.with(EXACT, Map.of(ELASTICITY, 0.0)), USUAL, Set.of()))
                .isEmpty();
    }

    @Test
    void aSizeTermThatIsAskedForFindsThePowerThatTheWeightsLack() {
        HousingEstimator.Result result =
                estimate(lackingSize(0.5, 0.002), new HousingEstimator.Options(Optional.of(2.0), Optional.of(true)));

        ParameterEstimate row = MadeUp.row(result.estimates(), SIZE);
        double reach = 1.959964 * result.uncertainty().deviation(SIZE);
        assertThat(row.given()).isZero();
        assertThat(row.estimate()).isCloseTo(0.5, within(0.02));
        assertThat(reach).isStrictlyBetween(1e-4, 0.05);
        assertThat(new double[] {row.estimate() - row.low(), row.high() - row.estimate()})
                .containsExactly(new double[] {reach, reach}, within(reach / 2));
    }

    /** The hidden ratios follow a sine, so the roots of their mean squares are 0.42 and 0.28. */
    @Test
    void aSizeTermIsAddedOnlyWhereRatiosScatterTooMuchAndItIsNotRefused() {
        Scenario scattered = lackingSize(0, 0.6);
        Predicate<ParameterEstimate> isSize = row -> row.parameter().equals(SIZE);

        assertThat(estimate(scattered, new HousingEstimator.Options(Optional.of(1.1), Optional.empty()))
                        .estimates())
                .anyMatch(isSize);
        assertThat(estimate(scattered, new HousingEstimator.Options(Optional.of(1.1), Optional.of(false)))
                        .estimates())
                .noneMatch(isSize);
        assertThat(estimate(lackingSize(0, 0.4), new HousingEstimator.Options(Optional.of(1.1), Optional.empty()))
                        .estimates())
                .noneMatch(isSize);
    }

    @Test
    void aSizeTermGoesIntoTheWeightsCutToSevenDigits() {
        Scenario region =
                EXACT.withCells((n, z) -> Cell.EMPTY.withProduction(0, 4).withWeight(1 / 3.0));

        Scenario sized = new HousingEstimator.Result(
                        List.of(ParameterEstimate.withoutInterval(SIZE, 0, 0.5, Evidence.BASE_YEAR)),
                        Uncertainty.NONE,
                        List.of(),
                        List.of(),
                        LawfulFit.Notes.NONE)
                .applyTo(region);

        assertThat(sized.cell(FLATS, 0).weight()).isEqualTo(0.6666667);
        assertThat(sized.cell(HOUSES, 0).weight()).isEqualTo(1 / 3.0);
    }
}
