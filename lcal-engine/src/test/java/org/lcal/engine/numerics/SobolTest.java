package org.lcal.engine.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SobolTest {
    private static Sobol.Result analyse(Function<double[], double[]> function, int inputs, int seed) {
        return Sobol.analyse(
                points -> points.stream().map(function).toList(), inputs, 5000, 47, Seeds.stream(seed, "test", 0));
    }

    /** Over 40 seeds, the 95% intervals must hold the closed forms nine times in ten, and be narrow. */
    private static void assertCovered(Function<double[], double[]> function, double[] first, double[] second) {
        int[] held = new int[first.length + second.length];
        for (int seed = 0; seed < 40; seed++) {
            Sobol.Result result = analyse(function, first.length, seed);
            List<Sobol.Index> indices = Stream.concat(result.firstOrder().stream(), result.secondOrder().stream())
                    .toList();
            assertThat(indices).hasSize(held.length).allMatch(index -> index.standardError() < 0.05);
            for (int k = 0; k < held.length; k++) {
                held[k] += indices.get(k).interval().contains(k < first.length ? first[k] : second[k - first.length])
                        ? 1
                        : 0;
            }
        }
        assertThat(Arrays.stream(held).average().orElseThrow())
                .as(Arrays.toString(held))
                .isGreaterThanOrEqualTo(36);
        assertThat(Arrays.stream(held).min().orElseThrow())
                .as(Arrays.toString(held))
                .isGreaterThanOrEqualTo(33);
    }

    @Test
    void ishigami() {
        double pi4 = Math.pow(Math.PI, 4);
        double[] parts = {0.5 * Math.pow(1 + 0.1 * pi4 / 5, 2), 49.0 / 8, 0.01 * pi4 * pi4 * 8 / 225};
        double total = Vectors.sum(parts);

        assertCovered(
                u -> {
                    double[] x = Arrays.stream(u)
                            .map(each -> Math.PI * (2 * each - 1))
                            .toArray();
                    return new double[] {
                        Math.sin(x[0]) * (1 + 0.1 * Math.pow(x[2], 4)) + 7 * Math.pow(Math.sin(x[1]), 2)
                    };
                },
                new double[] {parts[0] / total, parts[1] / total, 0},
                new double[] {0, parts[2] / total, 0});
    }

    @Test
    void sobolG() {
        double[] a = {0, 1, 4.5};
        double[] v =
                Arrays.stream(a).map(each -> 1 / (3 * (1 + each) * (1 + each))).toArray();
        double total = (1 + v[0]) * (1 + v[1]) * (1 + v[2]) - 1;

        assertCovered(
                u -> new double[] {
                    IntStream.range(0, 3)
                            .mapToDouble(j -> (Math.abs(4 * u[j] - 2) + a[j]) / (1 + a[j]))
                            .reduce(1, (x, y) -> x * y)
                },
                new double[] {v[0] / total, v[1] / total, v[2] / total},
                new double[] {v[0] * v[1] / total, v[0] * v[2] / total, v[1] * v[2] / total});
    }

    /** For x and y uniform on ±1, (x + 3xy, 2y) has the variances 1/3, 4/3 and 1 for x, y and their interaction. */
    @Test
    void twoOutputs() {
        assertCovered(
                u -> new double[] {(2 * u[0] - 1) * (1 + 3 * (2 * u[1] - 1)), 2 * (2 * u[1] - 1)},
                new double[] {1.0 / 8, 4.0 / 8},
                new double[] {3.0 / 8});
    }

    @Test
    void samplesWithoutAValueAreCountedAndLeftOut() {
        Sobol.Result result = analyse(u -> new double[] {u[1] < 0.2 ? Double.NaN : u[0]}, 2, 1);

        assertThat(result.failed()).isCloseTo(result.evaluations() / 5, within(100));
        assertThat(result.firstOrder().get(0).value()).isCloseTo(1, within(1e-9));
        assertThat(result.secondOrder().get(0).value()).isFinite();
        assertThat(analyse(u -> new double[] {Double.NaN}, 2, 1))
                .matches(none -> none.firstOrder().isEmpty() && !none.constant() && none.failed() == 10_000);
    }

    @Test
    void aConstantOutputHasNoIndices() {
        Sobol.Result result = analyse(u -> new double[] {7 + 1e-13 * u[0], 0}, 3, 1);

        assertThat(result.constant()).isTrue();
        assertThat(result.firstOrder()).isEmpty();
    }
}
