package org.lcal.engine.estimation.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcal.engine.estimation.Commuters.BETA;
import static org.lcal.engine.estimation.Commuters.LAMBDA;
import static org.lcal.engine.estimation.Commuters.WORKERS;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.estimation.Commuters;
import org.lcal.engine.estimation.Dwellers;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Likelihood;
import org.lcal.engine.estimation.evidence.Scores;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.LogDeterminant;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

class SectorLikelihoodTest {
    private static final int ZONES = 9;
    private static final Commuters REGION = new Commuters(1, ZONES, 0.1);
    private static final Scenario TRUTH = REGION.scenario();
    private static final double[] GIVEN = {0, 0};
    private static final boolean[] FREE = {true, true};

    /** A likelihood, and its point at the given values. */
    private record Start(SectorLikelihood likelihood, SectorLikelihood.Point point) {
        static Start of(Scenario scenario, LocationData data) {
            PricesAndQuantities state = MadeUp.state(scenario);
            SectorLikelihood likelihood =
                    new SectorLikelihood(SectorUnknowns.of(scenario, WORKERS, false), state, data, Workers.SERIAL);
            return new Start(likelihood, likelihood.start(GIVEN, state).orElseThrow());
        }

        SectorLikelihood.Point at(double... offsets) {
            return likelihood.at(offsets, point).orElseThrow();
        }

        Likelihood.Local<SectorLikelihood.Point> local() {
            return likelihood.around(GIVEN, point, FREE);
        }

        double value() {
            return local().value().applyAsDouble(point);
        }
    }

    /** Values over the prices, less the constant that least squares fits to them. */
    private static double[] ratios(IntToDoubleFunction value) {
        double level = MadeUp.sum(ZONES, z -> value.applyAsDouble(z) / Math.pow(REGION.price(z), 2))
                / MadeUp.sum(ZONES, z -> Math.pow(REGION.price(z), -2));
        return MadeUp.array(ZONES, z -> (value.applyAsDouble(z) - level) / REGION.price(z));
    }

    private static double[] unboxed(List<Double> values) {
        return MadeUp.array(values.size(), values::get);
    }

    @Test
    void theTrueParametersGiveTheHiddenRatiosLessTheirLevel() {
        Start start = Start.of(TRUTH, Given.NOTHING);

        double[] hidden = ratios(REGION::shadowPrice);
        assertThat(unboxed(start.point().ratios())).containsExactly(hidden, within(1e-6));
        assertThat(start.likelihood().levelError(start.point()))
                .isCloseTo(Vectors.norm(hidden) / (ZONES - 1), within(1e-6));
    }

    @Test
    void twiceThePriceScaleHalvesThePerceivedPrices() {
        assertThat(unboxed(Start.of(TRUTH, Given.NOTHING).at(0, Math.log(2)).ratios()))
                .containsExactly(
                        ratios(z -> (REGION.price(z) + REGION.shadowPrice(z)) / 2 - REGION.price(z)), within(1e-6));
    }

    /** The Jacobian is (β λ)^(Z - 1) det′(I - M). Adding 1 / Z throughout turns the eigenvalue 0 into 1. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 2})
    void ratiosAreScaledByTheGeometricMeanOfTheJacobian(double factor) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(IntStream.range(0, ZONES)
                .mapToObj(j -> MadeUp.array(
                        ZONES,
                        k -> (j == k ? 1 : 0)
                                + 1.0 / ZONES
                                - MadeUp.sum(ZONES, i -> REGION.flow(i, j) * REGION.flow(i, k) / REGION.jobs(i))
                                        / REGION.workers(j)))
                .toArray(double[][]::new));
        double scale =
                BETA * LAMBDA * factor * Math.pow(new LUDecomposition(matrix).getDeterminant(), 1.0 / (ZONES - 1));

        SectorLikelihood.Point point = Start.of(TRUTH, Given.NOTHING).at(0, Math.log(factor));

        assertThat(point.errors()).containsExactly(Vectors.scaled(unboxed(point.ratios()), scale), within(1e-7));
    }

    @Test
    void aPriceBelowATwentiethOfTheMeanCountsAsThatHigh() {
        // The prices 0 and 40 count as 1 and 40, so the level that fits the values 1 and 0 is 1600 / 1601.
        Scenario pair = new Commuters(1, 2, 0).scenario();
        Scenario cheap =
                pair.withCells((n, z) -> n == WORKERS ? pair.cell(n, z).withPrices(0, 40 * z) : pair.cell(n, z));
        SectorLikelihood likelihood = new SectorLikelihood(
                SectorUnknowns.of(cheap, WORKERS, false), Dwellers.state(cheap), Given.NOTHING, Workers.SERIAL);

        assertThat(unboxed(likelihood.ratios(new double[] {1, 0})))
                .containsExactly(new double[] {1.0 / 1601, -40.0 / 1601}, within(1e-12));
    }

    @Test
    void theRegressionOnPricesHasTheSlopeOfTheTruePriceScaleOverTheTriedOne() {
        Start start = Start.of(new Commuters(1, ZONES, 0).scenario(), Given.NOTHING);

        assertThat(start.likelihood().regression(start.at(0, Math.log(2))).slope())
                .isCloseTo(0.5, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"7,false", "8,true"})
    void theBaseYearNeedsFiveDegreesOfFreedomBeyondTheLevelAndTheUnknowns(int zones, boolean used) {
        assertThat(Start.of(new Commuters(1, zones, 0.1).scenario(), Given.NOTHING)
                        .likelihood()
                        .usesBaseYear())
                .isEqualTo(used);
    }

    @Test
    void withoutPricesThereAreNoRatiosToGoBy() {
        Scenario free = TRUTH.withCells((n, z) -> TRUTH.cell(n, z).withPrices(0, 0));

        assertThat(new SectorLikelihood(
                                SectorUnknowns.of(free, WORKERS, false),
                                Dwellers.state(free),
                                Given.NOTHING,
                                Workers.SERIAL)
                        .usesBaseYear())
                .isFalse();
    }

    @Test
    void theVarianceIsTheSumOfSquaresOverTheDegreesOfFreedom() {
        assertThat(Start.of(TRUTH, Given.NOTHING).value()).isCloseTo(-(ZONES - 1 - 2) / 2.0, within(1e-9));
    }

    @Test
    void ratiosThatAModelMadeCountAsScatteringByAMillionth() {
        Start start = Start.of(new Commuters(1, ZONES, 0).scenario(), Given.NOTHING);
        SectorLikelihood.Point other = start.at(0, 0.01);

        double spread = 1e-6 * start.point().scale();
        assertThat(start.local().value().applyAsDouble(other))
                .isCloseTo(-Math.pow(Vectors.norm(other.errors()) / spread, 2) / 2, withinPercentage(1e-6));
    }

    @Test
    void aMeanDisutilityHasAnErrorOfOnePercent() {
        Start start = Start.of(TRUTH, Given.mean(REGION.meanDisutility() * Math.exp(0.03)));
        start.likelihood().ignoreBaseYear();

        assertThat(start.value()).isCloseTo(-3 * 3 / 2.0, within(1e-3));
        assertThat(Scores.information(start.local().score())).containsOnlyKeys(Evidence.MEAN_DISUTILITY);
    }

    @Test
    void theScoreOfAllEvidenceIsTheSlopeOfItsLikelihood() {
        Start start = Start.of(
                TRUTH,
                Given.data(
                        Map.of(WORKERS, Given.observed(TRUTH, (i, j) -> REGION.flow(i, j) * (i == j ? 1.5 : 1))),
                        Map.of(WORKERS, 0.99 * REGION.meanDisutility()),
                        Optional.empty()));

        Likelihood.Local<SectorLikelihood.Point> local = start.local();

        double[] slope = MadeUp.gradient(offsets -> local.value().applyAsDouble(start.at(offsets)), GIVEN);
        assertThat(Scores.information(local.score()))
                .containsOnlyKeys(Evidence.FLOWS, Evidence.MEAN_DISUTILITY, Evidence.BASE_YEAR);
        assertThat(Scores.gradient(local.score())).containsExactly(slope, within(1e-3 * Vectors.maxAbs(slope)));
    }

    @Test
    void aCellWithoutAnObservationKeepsTheProductionOfTheCalibration() {
        Scenario open = MadeUp.with(TRUTH, WORKERS, 0, cell -> cell.withProduction(0, 0));

        assertThat(unboxed(Start.of(open, Given.NOTHING).point().ratios()))
                .containsExactly(ratios(REGION::shadowPrice), within(1e-6));
    }

    @Test
    void aCellWithExogenousProductionAloneIsClosed() {
        Scenario moved =
                MadeUp.with(TRUTH, WORKERS, 1, cell -> cell.withProduction(0, REGION.workers(0) + REGION.workers(1)));
        Scenario closed = MadeUp.with(moved, WORKERS, 0, cell -> Cell.EMPTY);
        Scenario settled = MadeUp.with(moved, WORKERS, 0, cell -> cell.withProduction(50, 0));
        PricesAndQuantities state = MadeUp.state(closed);

        SectorLikelihood.Point point = new SectorLikelihood(
                        SectorUnknowns.of(settled, WORKERS, false), state, Given.NOTHING, Workers.SERIAL)
                .start(GIVEN, state)
                .orElseThrow();

        assertThat(point.errors())
                .containsExactly(Start.of(closed, Given.NOTHING).point().errors(), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {50, 1000})
    void theDeterminantFromProductsIsThatOfTheClosedForm(int size) {
        // A circulant matrix with 1 on the diagonal and -0.3 beside it has the eigenvalues 1 - 0.6 cos(2πk / n).
        UnaryOperator<double[]> ring = v -> IntStream.range(0, size)
                .mapToDouble(k -> v[k] - 0.3 * (v[(k + 1) % size] + v[(k + size - 1) % size]))
                .toArray();

        assertThat(LogDeterminant.of(ring, size) / size).isCloseTo(Math.log(0.9), within(size == 50 ? 1e-9 : 0.03));
    }
}
