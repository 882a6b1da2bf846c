package org.lcal.engine.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EgoTest {
    private int evaluations;

    private static final double[][] HARTMANN_A = {{3, 10, 30}, {0.1, 10, 35}, {3, 10, 30}, {0.1, 10, 35}};
    private static final double[][] HARTMANN_P = {
        {0.3689, 0.117, 0.2673}, {0.4699, 0.4387, 0.747}, {0.1091, 0.8732, 0.5547}, {0.03815, 0.5743, 0.8828}
    };
    private static final double[] HARTMANN_C = {1, 1.2, 3, 3.2};

    private static Ego.Result minimise(ToDoubleFunction<double[]> function, int inputs, int seed) {
        return new Ego(1e-5, 200).minimise(function, inputs, List.of(), Seeds.stream(seed, "test", 0));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void branin(int seed) {
        Ego.Result result = minimise(
                u -> {
                    double x = 15 * u[0] - 5;
                    return Math.pow(15 * u[1] - 5.1 * x * x / (4 * Math.PI * Math.PI) + 5 * x / Math.PI - 6, 2)
                            + 10 * (1 - 1 / (8 * Math.PI)) * Math.cos(x)
                            + 10;
                },
                2,
                seed);

        assertThat(result.value()).isCloseTo(0.397887, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void hartmann3(int seed) {
        Ego.Result result = minimise(
                counted(u -> -IntStream.range(0, 4)
                        .mapToDouble(i -> HARTMANN_C[i]
                                * Math.exp(-IntStream.range(0, 3)
                                        .mapToDouble(j -> HARTMANN_A[i][j] * Math.pow(u[j] - HARTMANN_P[i][j], 2))
                                        .sum()))
                        .sum()),
                3,
                seed);

        assertThat(result.value()).isCloseTo(-3.86278, withinPercentage(1));
        assertThat(evaluations).isLessThan(230);
    }

    @Test
    void nearDuplicatePointsInOneDimension() {
        Ego.Result result = new Ego(-1, 120)
                .minimise(
                        counted(u -> Math.pow(u[0] - 0.3, 2)),
                        1,
                        List.of(new double[] {0.3}, new double[] {0.3}),
                        Seeds.stream(1, "test", 0));

        assertThat(evaluations).isEqualTo(132);
        assertThat(result.value()).isZero();
    }

    @Test
    void pointsWithoutAValueAreAvoided() {
        assertThat(minimise(u -> u[0] < 0.4 ? Double.NaN : Math.pow(u[0] - 0.6, 2), 1, 1)
                        .point()[0])
                .isCloseTo(0.6, within(0.01));
        assertThat(minimise(u -> Double.NaN, 1, 1).value()).isInfinite();
    }

    /** Two points at correlation r predict their mean between them, with a deviation known in closed form. */
    @Test
    void krigingBetweenTwoPoints() {
        DoubleUnaryOperator matern = d -> (1 + Math.sqrt(5) * d + 5 * d * d / 3) * Math.exp(-Math.sqrt(5) * d);
        double r = matern.applyAsDouble(1);

        Kriging.Prediction middle = new Kriging(
                        List.of(new double[] {0}, new double[] {1}), new double[] {1, 3}, new double[] {1})
                .predict(new double[] {0.5});

        assertThat(middle.mean()).isCloseTo(2, within(1e-9));
        assertThat(middle.deviation())
                .isCloseTo(Math.sqrt((1.5 + r / 2 - 2 * matern.applyAsDouble(0.5)) / (1 - r)), within(1e-7));
        assertThat(Ego.improvement(new Kriging.Prediction(1, 2), 1))
                .isCloseTo(2 / Math.sqrt(2 * Math.PI), within(1e-12));
    }

    private ToDoubleFunction<double[]> counted(ToDoubleFunction<double[]> function) {
        return point -> {
            evaluations++;
            return function.applyAsDouble(point);
        };
    }
}
