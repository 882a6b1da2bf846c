package org.lcal.engine.estimation.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcal.engine.estimation.Commuters.BETA;
import static org.lcal.engine.estimation.Commuters.DISPERSION;
import static org.lcal.engine.estimation.Commuters.FLOORSPACE;
import static org.lcal.engine.estimation.Commuters.LAMBDA;
import static org.lcal.engine.estimation.Commuters.PRICE_SCALE;
import static org.lcal.engine.estimation.Commuters.SIZE_EXPONENT;
import static org.lcal.engine.estimation.Commuters.WORKERS;

import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.estimation.Commuters;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.forecast.SecondYear;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;

/** The workers attract themselves, so only the second year can tell their λ, which starts too high by half. */
class SecondYearEstimatesTest {
    private static final double EXPONENT = 0.6;

    private static Scenario truth(int zones) {
        return new Commuters(1, zones, 0).housed();
    }

    private static LocationEstimator.Result estimate(Scenario truth, Scenario year) {
        return Given.estimate(MadeUp.with(truth, Map.of(PRICE_SCALE, 1.5 * LAMBDA)), Given.secondYear(year));
    }

    /** A later year in which some workers were counted in the first zone instead of the fifth. Both are in fold 0. */
    private static Scenario miscounted(Scenario year, double workers) {
        return MadeUp.with(
                MadeUp.with(year, WORKERS, 0, cell -> cell.observedAt(cell.observed() + workers)),
                WORKERS,
                4,
                cell -> cell.observedAt(cell.observed() - workers));
    }

    @Test
    void anExactSecondYearGivesTheTruePriceScaleAndSizeExponent() {
        LocationEstimator.Result result = estimate(truth(8), Commuters.later(truth(8), EXPONENT));

        assertThat(result.whole().secondYearFailed()).isFalse();
        assertThat(result.estimates())
                .extracting(ParameterEstimate::parameter, ParameterEstimate::given, ParameterEstimate::evidence)
                .containsExactly(
                        tuple(DISPERSION, BETA, Evidence.PRIOR),
                        tuple(PRICE_SCALE, 1.5 * LAMBDA, Evidence.SECOND_YEAR),
                        tuple(SIZE_EXPONENT, 0.0, Evidence.SECOND_YEAR));
        assertThat(result.estimates().stream()
                        .mapToDouble(ParameterEstimate::estimate)
                        .toArray())
                .containsExactly(new double[] {BETA, LAMBDA, EXPONENT}, within(1e-4));
    }

    @Test
    void aFoldIsFittedWithoutTheZonesThatItScores() {
        Scenario exact = Commuters.later(truth(8), EXPONENT);
        LocationEstimator.Result result = estimate(truth(8), miscounted(exact, 2));
        Map<Parameter, Double> values = ParameterEstimate.values(result.estimates());
        Scenario whole = Commuters.later(MadeUp.with(truth(8), values), values.get(SIZE_EXPONENT));

        Grid leftOut = result.whole()
                .folds()
                .predict(whole, Grid.of(whole, (n, z) -> whole.cell(n, z).observed()))
                .orElseThrow();

        // The fold that never saw the miscount finds the truth, but for what its straight line leaves out.
        for (int z : new int[] {0, 4}) {
            double misled =
                    whole.cell(WORKERS, z).observed() - exact.cell(WORKERS, z).observed();
            assertThat(Math.abs(misled)).isGreaterThan(0.05);
            assertThat(leftOut.at(WORKERS, z))
                    .isCloseTo(exact.cell(WORKERS, z).observed(), within(Math.abs(misled) / 10));
        }
    }

    @ParameterizedTest
    @CsvSource({"-2,0", "1.5,1"})
    void aSizeExponentAndItsIntervalStayBetweenZeroAndOne(double shown, double estimate) {
        ParameterEstimate row =
                MadeUp.row(estimate(truth(8), Commuters.later(truth(8), shown)).estimates(), SIZE_EXPONENT);

        assertThat(row.estimate()).isEqualTo(estimate);
        assertThat(new double[] {row.low(), row.high()}).contains(estimate);
        assertThat(row.high() - row.low()).isBetween(1e-3, 1.0);
    }

    @Test
    void theIntervalsAreThoseOfRegressionOnTheForecastsSlopes() {
        Scenario truth = truth(8);
        Scenario year = miscounted(Commuters.later(truth, EXPONENT), 2);
        double least = Statistics.mean(new SecondYear(year).observed(WORKERS)) / 4;
        UnaryOperator<double[]> errors = at -> {
            Scenario predicted = Commuters.later(MadeUp.with(truth, Map.of(PRICE_SCALE, Math.exp(at[0]))), at[1]);
            return MadeUp.array(
                    8,
                    z -> (predicted.cell(WORKERS, z).observed()
                                    - year.cell(WORKERS, z).observed())
                            / Math.sqrt(truth.cell(WORKERS, z).observed() + least));
        };

        LocationEstimator.Result result = estimate(truth, year);

        ParameterEstimate exponent = MadeUp.row(result.estimates(), SIZE_EXPONENT);
        double[] found = {Math.log(MadeUp.row(result.estimates(), PRICE_SCALE).estimate()), exponent.estimate()};
        RealMatrix slopes =
                MadeUp.jacobian(errors, found).scalarMultiply(Math.sqrt(8 - 2) / Vectors.norm(errors.apply(found)));
        RealMatrix covariance = MatrixUtils.inverse(slopes.transpose()
                .multiply(slopes)
                .add(MatrixUtils.createRealDiagonalMatrix(new double[] {Math.pow(Given.PRIOR, -2), 1})));
        double deviation = Math.sqrt(covariance.getEntry(1, 1));
        assertThat(result.uncertainty().deviation(PRICE_SCALE))
                .isCloseTo(Math.sqrt(covariance.getEntry(0, 0)), withinPercentage(1));
        assertThat(result.uncertainty().deviation(SIZE_EXPONENT)).isCloseTo(deviation, withinPercentage(1));
        assertThat(exponent.high() - exponent.estimate()).isCloseTo(1.96 * deviation, withinPercentage(1));
        assertThat(exponent.estimate() - exponent.low()).isCloseTo(1.96 * deviation, withinPercentage(1));
    }

    @Test
    void aYearThatTellsNothingLeavesThePriceScaleAndNeedsNoFolds() {
        LocationEstimator.Result result = estimate(truth(8), miscounted(truth(8), 2));

        assertThat(result.whole().secondYearFailed()).isFalse();
        assertThat(result.whole().folds()).isEqualTo(Folds.NONE);
        assertThat(result.estimates())
                .extracting(ParameterEstimate::estimate, ParameterEstimate::evidence)
                .containsExactly(tuple(BETA, Evidence.PRIOR), tuple(1.5 * LAMBDA, Evidence.PRIOR));
    }

    @Test
    void sevenZonesAreTooFewForASecondYear() {
        assertThat(estimate(truth(7), Commuters.later(truth(7), EXPONENT)).whole())
                .returns(true, ModelFit.Result::secondYearFailed)
                .returns(Folds.NONE, ModelFit.Result::folds);
    }

    @Test
    void aYearThatCannotBePredictedIsReported() {
        Scenario truth = truth(8);
        Scenario crowded = truth.withCells((n, z) ->
                n == FLOORSPACE ? truth.cell(n, z).observedAt(truth.cell(n, z).observed() / 10) : truth.cell(n, z));

        assertThat(estimate(truth, crowded).whole().secondYearFailed()).isTrue();
    }
}
