package org.lcal.engine.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolversTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 7, 150})
    void gmresAgreesWithLuDecomposition(int size) {
        Random random = new Random(size);
        RealMatrix matrix = new Array2DRowRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            matrix.setRow(i, random.doubles(size, -1, 1).toArray());
            matrix.addToEntry(i, i, 8);
        }
        double[] b = random.doubles(size).toArray();
        double[] x = new double[size];

        assertThat(Gmres.solve(matrix::operate, b, x, 1e-12, 1000)).isTrue();

        assertThat(x)
                .containsExactly(
                        new LUDecomposition(matrix)
                                .getSolver()
                                .solve(new ArrayRealVector(b))
                                .toArray(),
                        within(1e-10));
    }

    @Test
    void gmresSaysWhenThereIsNoSolution() {
        assertThat(Gmres.solve(v -> new double[] {v[0], 0}, new double[] {1, 1}, new double[2], 1e-9, 50))
                .isFalse();
    }

    @Test
    void andersonSolvesAnIterationThatDivergesByItself() {
        Anderson mixer = new Anderson(new double[] {1, 1});
        double[] x = {0, 0};

        for (int round = 0; round < 8; round++) {
            x = mixer.next(x, new double[] {8 - 3 * x[0], 0.99 * x[1] + 0.05});
        }

        assertThat(x).containsExactly(new double[] {2, 5}, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"2,1,1", "0.5,0.5,0.25"})
    void leastSquaresFindsTheRosenbrockMinimumWithinBounds(double bound, double x, double y) {
        BoundedLeastSquares.Residuals rosenbrock = BoundedLeastSquares.differenced(
                p -> new double[] {10 * (p[1] - p[0] * p[0]), 1 - p[0]}, new double[] {1e-8, 1e-8});

        double[] best = new BoundedLeastSquares(1e-12, 200)
                .minimise(
                        rosenbrock,
                        new double[] {-1.2, 1},
                        new double[] {-2, -2},
                        new double[] {bound, 2},
                        new double[] {1, 1})
                .point();

        assertThat(best).containsExactly(new double[] {x, y}, within(1e-6));
    }

    @Test
    void theExponentialIsWithinTwoUnitsOfStrictMaths() {
        new Random(1).doubles(200_000, -1, 1).map(x -> 707 * x * x * x).forEach(x -> {
            double expected = StrictMath.exp(x);
            assertThat(Math.abs(Exponential.of(x) - expected)).isLessThanOrEqualTo(2 * Math.ulp(expected));
        });
        assertThat(DoubleStream.of(0, -9e9, 9e9, Double.NaN)
                        .map(Exponential::of)
                        .boxed())
                .containsExactly(1.0, 0.0, Double.POSITIVE_INFINITY, Double.NaN);
    }

    @Test
    void workersRethrowTheFirstFailure() {
        try (Workers workers = new Workers(4)) {
            assertThatThrownBy(() -> workers.forEach(
                            20,
                            k -> workers.forEach(3, inner -> {
                                if (k >= 7) {
                                    throw new IllegalStateException("task " + k);
                                }
                            })))
                    .hasMessage("task 7");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1234567.8,3,1234568",
        "0.123456,3,0.123",
        "2.5e-7,2,2.5e-7",
        "-0.0,3,0",
        "1e15,3,1e15",
        "Infinity,3,infinite"
    })
    void roundsForPeople(double value, int digits, String expected) {
        assertThat(Numbers.rounded(value, digits)).isEqualTo(expected);
    }

    @Test
    void exactTextIsTheShortestEvenWhereJdk17IsNot() {
        assertThat(Numbers.exact(Double.parseDouble("2e23"))).isEqualTo("2.0E23");
        assertThat(Numbers.exact(5)).isEqualTo("5");
    }

    @Test
    void aPolynomialReproducesItsOwnKindAndHoldsStillBeyondItsData() {
        Random random = new Random(1);
        List<double[]> inputs =
                Stream.generate(() -> random.doubles(2).toArray()).limit(60).toList();
        Polynomial fit = new Polynomial(
                inputs,
                inputs.stream()
                        .mapToDouble(x -> 1 + 2 * x[0] * x[1] - x[1] * x[1])
                        .toArray(),
                2);

        assertThat(fit.at(new double[] {0.3, 0.6})).isCloseTo(1, within(1e-5));
        assertThat(fit.at(new double[] {50, 0.5})).isEqualTo(fit.at(new double[] {2, 0.5}));
    }

    @Test
    void aCountdownSaysHowLongIsLeftOnceItCanTell() {
        assertThat(Countdown.describe("work", 0, 10, 5)).isEqualTo("work, 0 of 10 done");
        assertThat(Countdown.describe("work", 2, 10, 5)).isEqualTo("work, 2 of 10 done, about 20 s left");
        assertThat(Countdown.describe("work", 1, 11, 60)).endsWith("about 10 min left");
    }
}
