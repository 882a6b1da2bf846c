package org.lcal.engine.estimation.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.numerics.Vectors;

/** Linear models with normal errors, whose posterior is that of ridge regression. */
class PosteriorTest {
    /** Observations of variance 1, with a column of slopes for each unknown. */
    private static final class Line implements Likelihood<double[]> {
        final double[] observed;
        final double[][] columns;
        final List<double[]> tried = new ArrayList<>();
        Predicate<double[]> hasSolution = offsets -> true;
        IntFunction<Evidence> evidence = observation -> Evidence.FLOWS;

        Line(double[] observed, double[]... columns) {
            this.observed = observed;
            this.columns = columns;
        }

        double[] errors(double[] offsets) {
            return MadeUp.array(
                    observed.length, i -> MadeUp.sum(columns.length, k -> columns[k][i] * offsets[k]) - observed[i]);
        }

        @Override
        public Optional<double[]> at(double[] offsets, double[] near) {
            tried.add(offsets);
            return Optional.of(offsets).filter(hasSolution);
        }

        @Override
        public Local<double[]> around(double[] offsets, double[] point, boolean[] free) {
            Score score = new Score(columns.length);
            IntStream.range(0, observed.length)
                    .forEach(i -> score.addErrors(
                            evidence.apply(i),
                            new double[] {errors(point)[i]},
                            Arrays.stream(columns)
                                    .map(column -> new double[] {column[i]})
                                    .toArray(double[][]::new),
                            1));
            return new Local<>(score, other -> -Vectors.dot(errors(other), errors(other)) / 2);
        }

        /** With priors of standard deviation 0.5, whose precision is 4. */
        Posterior<double[]> from(double... start) {
            return Posterior.maximise(this, Collections.nCopies(columns.length, Prior.of(0.5)), start, start);
        }
    }

    private static double[] of(double... values) {
        return values;
    }

    @Test
    void aPriorOfAFactorHoldsNineteenValuesInTwenty() {
        assertThat(Prior.deviation(Math.exp(1.959963984540054 / 4))).isCloseTo(0.25, within(1e-12));
    }

    @Test
    void thePosteriorOfALineIsThatOfTheClosedForm() {
        Posterior<double[]> posterior =
                new Line(of(6, 9, 17), of(10, 20, 30), of(0, 0, 0)).from(0, 0).keepUntold();

        assertThat(posterior.offsets()).containsExactly(of(750.0 / 1404, 0), within(1e-9));
        assertThat(posterior.point()).isEqualTo(posterior.offsets());
        assertThat(posterior.laplace().covariance()[0][0]).isCloseTo(1.0 / 1404, within(1e-12));
        assertThat(List.of(posterior.evidence(0), posterior.evidence(1)))
                .containsExactly(Evidence.FLOWS, Evidence.PRIOR);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void anyRegressionGivesTheRidgeEstimateAndItsCovariance(int seed) {
        Random random = new Random(seed);
        double[][] columns = Stream.generate(() -> random.doubles(8, -9, 9).toArray())
                .limit(3)
                .toArray(double[][]::new);
        double[] observed = random.doubles(8, -2, 2).toArray();
        double[] prior = random.doubles(3, 0.1, 2).toArray();
        RealMatrix design = MatrixUtils.createRealMatrix(columns);
        RealMatrix covariance = MatrixUtils.inverse(design.multiply(design.transpose())
                .add(MatrixUtils.createRealDiagonalMatrix(MadeUp.array(3, k -> 1 / (prior[k] * prior[k])))));

        Posterior<double[]> posterior = Posterior.maximise(
                new Line(observed, columns),
                Arrays.stream(prior).mapToObj(Prior::of).toList(),
                new double[3],
                new double[3]);

        assertThat(posterior.laplace().centre())
                .containsExactly(covariance.operate(design.operate(observed)), within(1e-12));
        assertThat(Vectors.flatten(posterior.laplace().covariance()))
                .containsExactly(Vectors.flatten(covariance.getData()), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.3, 0, 0.2, 0.4, 0.6, 0.9})
    void dataAsSureAsThePriorMeetItHalfWayFromAnyStart(double start) {
        assertThat(new Line(of(1.2), of(2)).from(start).offsets()).containsExactly(of(0.3), within(1e-12));
    }

    @Test
    void noStepMoreThanDoublesAParameter() {
        Line far = new Line(of(26), of(10));

        far.from(0);

        assertThat(Vectors.flatten(far.tried.toArray(double[][]::new)))
                .containsExactly(of(0.7, 1.4, 2.1, 260.0 / 104), within(1e-12));
    }

    @Test
    void theClimbEndsAfterSixtySteps() {
        assertThat(new Line(of(1e4), of(10)).from(0).offsets()).containsExactly(of(60 * 0.7), within(1e-9));
    }

    /** The maximum is at 0, with a standard error of 0.1. */
    @ParameterizedTest
    @CsvSource({"0.0049,0.0049", "0.0051,0"})
    void aStartWithinATwentiethOfAStandardErrorStays(double start, double end) {
        assertThat(new Line(of(0), of(Math.sqrt(96))).from(start).offsets()).containsExactly(of(end), within(1e-12));
    }

    @Test
    void dampedStepsCloseInOnTheEdgeOfWhatHasASolution() {
        Line line = new Line(of(6), of(10));
        line.hasSolution = offsets -> offsets[0] < 0.4;

        assertThat(line.from(0).offsets()[0]).isStrictlyBetween(0.395, 0.4);
    }

    @Test
    void withNoSolutionNearbyTheStartStays() {
        Line line = new Line(of(6), of(10));
        line.hasSolution = offsets -> false;

        assertThat(line.from(0.1).offsets()).containsExactly(0.1);
        assertThat(line.tried).as("one try at each damping").hasSize(7);
    }

    @ParameterizedTest
    @CsvSource({"0.79,FLOWS", "0.81,PRIOR"})
    void aValueStaysAsGivenUnlessTheDataNarrowItsIntervalByAFifth(double narrowed, Evidence evidence) {
        double slope = 2 * Math.sqrt(1 / (narrowed * narrowed) - 1);

        Posterior<double[]> posterior = new Line(of(1), of(slope)).from(0).keepUntold();

        double centre = slope / (slope * slope + 4);
        assertThat(posterior.evidence(0)).isEqualTo(evidence);
        assertThat(posterior.laplace().centre()).containsExactly(of(centre), within(1e-12));
        assertThat(posterior.offsets()).containsExactly(of(evidence == Evidence.PRIOR ? 0 : centre), within(1e-12));
    }

    /** One sum narrows the three to 0.77, 0.82 and 0.86 of their priors, and without the last the others to 0.75 or less. */
    @Test
    void theLeastToldGoesBackFirstAndTheOthersAreFittedWithoutIt() {
        Line sum = new Line(of(50), of(100), of(90), of(80));

        Posterior<double[]> posterior = sum.from(0, 0, 0).keepUntold();

        assertThat(posterior.laplace().centre())
                .containsExactly(Vectors.scaled(of(100, 90, 80), 50.0 / 24504), within(1e-9));
        assertThat(posterior.offsets()).containsExactly(Vectors.scaled(of(100, 90, 0), 50.0 / 18104), within(1e-9));
        assertThat(IntStream.range(0, 3).mapToObj(posterior::evidence))
                .containsExactly(Evidence.FLOWS, Evidence.FLOWS, Evidence.PRIOR);
        assertThat(sum.tried)
                .as("a line needs one solve for each of the two fits")
                .hasSize(2);
    }

    @Test
    void allStayWhereTheyAreIfTheGivenValueHasNoSolution() {
        Line weak = new Line(of(1), of(1));
        weak.hasSolution = offsets -> offsets[0] > 0.1;

        Posterior<double[]> posterior = weak.from(0.5).keepUntold();

        assertThat(posterior.offsets()).containsExactly(of(1 / 5.0), within(1e-12));
        assertThat(posterior.evidence(0)).isEqualTo(Evidence.FLOWS);
    }

    @Test
    void eachUnknownNamesTheEvidenceThatTellsItMost() {
        Line line = new Line(of(1, 1), of(10, 1), of(1, 10));
        line.evidence = observation -> observation == 0 ? Evidence.BASE_YEAR : Evidence.FLOWS;

        Posterior<double[]> posterior = line.from(0, 0).keepUntold();

        assertThat(List.of(posterior.evidence(0), posterior.evidence(1)))
                .containsExactly(Evidence.BASE_YEAR, Evidence.FLOWS);
    }

    /** The prior's standard deviation is 0.5, and the slope of 1 narrows it to 0.89 of that only. */
    @ParameterizedTest
    @CsvSource({"4.8,0", "5,1"})
    void aValueThatTheDataMoveOutOfThePriorsIntervalIsNotPutBack(double observed, double estimate) {
        assertThat(new Line(of(observed), of(1)).from(0).keepUntold().offsets())
                .containsExactly(of(estimate), within(1e-9));
    }
}
