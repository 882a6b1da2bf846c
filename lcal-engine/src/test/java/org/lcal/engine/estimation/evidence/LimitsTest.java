package org.lcal.engine.estimation.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.numerics.Vectors;

/** Two unknowns, each observed with an error of 0.1, under a prior so wide that it hardly counts. */
class LimitsTest {
    private static final Prior WIDE = Prior.of(1e3);
    private static final double UNIT = 1e-4;

    /** Each limit is a row of two factors and the most that their sum may be. */
    private static Posterior<double[]> fit(double[] observed, List<Prior> priors, double[]... limits) {
        Function<double[], double[]> errors = at -> Vectors.plus(at, -1, observed);
        Function<double[], double[]> excess =
                at -> Vectors.of(limits.length, i -> (Vectors.dot(at, limits[i]) - limits[i][2]) / UNIT);
        return Posterior.maximise(
                        new Likelihood<double[]>() {
                            @Override
                            public Optional<double[]> at(double[] offsets, double[] near) {
                                return Optional.of(offsets);
                            }

                            @Override
                            public Local<double[]> around(double[] offsets, double[] point, boolean[] free) {
                                Score score = new Score(2);
                                score.addErrors(
                                        Evidence.FLOWS, errors.apply(point), new double[][] {{1, 0}, {0, 1}}, 0.01);
                                score.add(new Limits(excess.apply(point), new double[][] {
                                    Vectors.of(limits.length, i -> limits[i][0] / UNIT),
                                    Vectors.of(limits.length, i -> limits[i][1] / UNIT)
                                }));
                                return new Local<>(
                                        score, at -> -Math.pow(Vectors.norm(errors.apply(at)), 2) / 0.02, excess);
                            }
                        },
                        priors,
                        new double[2],
                        new double[2])
                .keepUntold();
    }

    private static double[] of(double... values) {
        return values;
    }

    @Test
    void aLimitThatIsMetChangesNothing() {
        Posterior<double[]> fit = fit(of(0.3, 0.1), List.of(WIDE, WIDE), of(1, 1, 1));

        assertThat(fit.offsets()).containsExactly(of(0.3, 0.1), within(1e-6));
        assertThat(fit.evidence(0)).isEqualTo(Evidence.FLOWS);
        assertThat(fit.laplace().reach(0).lowest())
                .isCloseTo(-fit.laplace().reach(0).highest(), within(1e-9));
    }

    @Test
    void aLimitThatIsPassedGivesTheNearestPointOnItAndAnIntervalThatReachesLessFarAlongIt() {
        Posterior<double[]> fit = fit(of(1.5, 0.5), List.of(WIDE, WIDE), of(1, 1, 1));

        assertThat(fit.offsets()).containsExactly(of(1, 0), within(1e-5));
        assertThat(fit.evidence(1)).isEqualTo(Evidence.LAWS);
        assertThat(fit.laplace().reach(0).lowest()).isCloseTo(-0.196, within(1e-4));
        assertThat(fit.laplace().reach(0).highest()).isCloseTo(0.196 / Math.sqrt(2), within(1e-4));
        assertThat(fit.laplace().reach(of(1, 1)).highest()).isCloseTo(0, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void amongManyLimitsNoPointThatMeetsThemAllIsNearer(int seed) {
        Random random = new Random(seed * 7919L);
        double[][] limits = Stream.generate(
                        () -> of(random.nextGaussian(), random.nextGaussian(), random.nextDouble(0.2, 1)))
                .limit(12)
                .toArray(double[][]::new);
        double[] observed = of(2 * random.nextGaussian(), 2 * random.nextGaussian());
        ToDoubleFunction<double[]> worst = at -> Arrays.stream(limits)
                .mapToDouble(row -> Vectors.dot(at, row) - row[2])
                .max()
                .orElseThrow();

        double[] found = fit(observed, List.of(WIDE, WIDE), limits).offsets();

        assertThat(worst.applyAsDouble(found)).isLessThan(1e-4);
        assertThat(Stream.generate(() -> of(random.nextDouble(-1, 1), random.nextDouble(-1, 1)))
                        .limit(5000)
                        .filter(at -> worst.applyAsDouble(at) <= 0))
                .isNotEmpty()
                .allMatch(at ->
                        Vectors.norm(Vectors.plus(at, -1, observed)) > Vectors.norm(Vectors.plus(found, -1, observed)));
    }

    @Test
    void aPriorsRangeIsKeptExactlyAndIsNoLaw() {
        Posterior<double[]> fit = fit(of(-2, 3), List.of(Prior.SIZE_EXPONENT, Prior.SIZE_EXPONENT));

        assertThat(fit.offsets()).containsExactly(0, 1);
        assertThat(fit.evidence(1)).isEqualTo(Evidence.FLOWS);
        assertThat(fit.laplace().reach(1).highest()).isCloseTo(0, within(1e-4));
    }

    @Test
    void aFunctionCanBeMadeAsUnsureAsOtherKnowledgeSays() {
        Laplace unsure =
                fit(of(1.5, 0.5), List.of(WIDE, WIDE), of(1, 1, 1)).laplace().unsureOf(of(1, 1), 0.5);

        assertThat(unsure.reach(of(1, 1)).lowest()).isCloseTo(-0.98, within(1e-4));
        assertThat(unsure.reach(of(1, 1)).highest()).isCloseTo(0.98, within(1e-4));
        assertThat(unsure.reach(of(1, -1)).highest()).isCloseTo(0.196 * Math.sqrt(2), within(1e-4));
    }
}
