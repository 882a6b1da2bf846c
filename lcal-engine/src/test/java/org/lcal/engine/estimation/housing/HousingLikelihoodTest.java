package org.lcal.engine.estimation.housing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcal.engine.estimation.Dwellers.FAMILIES;
import static org.lcal.engine.estimation.Dwellers.FLATS;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.estimation.Dwellers;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.estimation.evidence.Likelihood;
import org.lcal.engine.estimation.evidence.Scores;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

class HousingLikelihoodTest {
    private static final double NOISE = 0.2;

    private static HousingLikelihood likelihood(Scenario region) {
        return new HousingLikelihood(
                new HousingUnknowns(region, false),
                Dwellers.state(region),
                new HousingLimits(region, Expectations.NONE),
                Workers.SERIAL,
                line -> {});
    }

    private static Likelihood.Local<HousingLikelihood.Point> around(HousingLikelihood likelihood, double[] offsets) {
        boolean[] free = new boolean[offsets.length];
        Arrays.fill(free, true);
        return likelihood.around(offsets, likelihood.start(offsets).orElseThrow(), free);
    }

    /**
     * Box and Cox's errors for families in flats, with the curve inverted by hand. Every so many zones give the mean
     * of the Jacobian.
     */
    private static double[] errors(Scenario region, double[] offsets, int every) {
        double minimum = 40 * Math.exp(offsets[0]);
        double range = 60 * Math.exp(offsets[1]);
        double elasticity = 0.08 * Math.exp(offsets[2]);
        int zones = region.zoneCount();
        double[] size = MadeUp.array(
                zones,
                z -> region.cell(FLATS, z).observed() / region.cell(FAMILIES, z).total());
        double[] r = MadeUp.array(
                zones, z -> Math.log(range / (size[z] - minimum)) / elasticity / Dwellers.rent(region, FLATS, z) - 1);
        double logJacobian = IntStream.range(0, zones)
                .filter(z -> z % every == 0)
                .mapToDouble(z -> Math.log(elasticity
                        * Dwellers.rent(region, FLATS, z)
                        * (1 - minimum / size[z])
                        / (0.75 / Math.hypot(1, r[z]) + 0.25 / (1 + r[z]))))
                .average()
                .orElseThrow();
        return MadeUp.array(
                zones,
                z -> (0.75 * Math.log(r[z] + Math.hypot(1, r[z])) + 0.25 * Math.log1p(r[z])) * Math.exp(logJacobian));
    }

    @ParameterizedTest
    @CsvSource({"8,1", "64,1", "65,2"})
    void theLikelihoodAndItsScoreAreThoseOfTheInvertedCurve(int zones, int every) {
        Scenario region = Dwellers.of(Dwellers.FLATS_ALONE, zones, NOISE);
        HousingLikelihood likelihood = likelihood(region);
        double[] offsets = {-0.05, 0.1, 0.05};
        double[] other = {0.05, -0.05, 0};
        double[] errors = errors(region, offsets, every);
        double variance = Vectors.dot(errors, errors) / (zones - 3);
        RealMatrix slopes = MadeUp.jacobian(at -> errors(region, at, every), offsets);

        Likelihood.Local<HousingLikelihood.Point> local = around(likelihood, offsets);

        assertThat(local.value()
                        .applyAsDouble(likelihood
                                .at(other, likelihood.start(offsets).orElseThrow())
                                .orElseThrow()))
                .isCloseTo(
                        -Math.pow(Vectors.norm(errors(region, other, every)), 2) / (2 * variance),
                        withinPercentage(1e-5));
        double[] information = Vectors.scaled(
                Vectors.flatten(slopes.transpose().multiply(slopes).getData()), 1 / variance);
        assertThat(Vectors.flatten(Scores.information(local.score()).get(Evidence.BASE_YEAR)))
                .containsExactly(information, within(1e-3 * Vectors.maxAbs(information)));
        double[] gradient = Vectors.scaled(slopes.preMultiply(errors), -1 / variance);
        assertThat(Scores.gradient(local.score())).containsExactly(gradient, within(1e-2 * Vectors.maxAbs(gradient)));
    }

    @Test
    void aTypeTakesAtMostFourDegreesOfFreedom() {
        HousingLikelihood likelihood = likelihood(Dwellers.of(Dwellers.TRUTH, 7, NOISE));
        double[] given = new double[10];

        assertThat(around(likelihood, given)
                        .value()
                        .applyAsDouble(likelihood.start(given).orElseThrow()))
                .isCloseTo(-(2 * 7 - 2 * 4) / 2.0, within(1e-9));
    }

    @Test
    void ratiosThatAModelMadeCountAsScatteringByAMillionth() {
        Scenario region = Dwellers.of(Dwellers.FLATS_ALONE, 5, 0);
        HousingLikelihood likelihood = likelihood(region);

        // An elasticity that is larger by a thousandth makes each of the five ratios smaller by as much.
        assertThat(around(likelihood, new double[3])
                        .value()
                        .applyAsDouble(
                                likelihood.start(new double[] {0, 0, 1e-3}).orElseThrow()))
                .isCloseTo(-5 * 1e3 * 1e3 / 2, withinPercentage(1));
    }

    @Test
    void parametersThatPutAZoneOutOfReachHaveNoLikelihood() {
        HousingLikelihood likelihood = likelihood(Dwellers.of(Dwellers.FLATS_ALONE, 3, NOISE));

        assertThat(likelihood.at(
                        new double[] {1, 0, 0}, likelihood.start(new double[3]).orElseThrow()))
                .isEmpty();
    }

    @Test
    void zonesCountIfTheyHaveAnObservationAndAPriceAndAreNotLeftOut() {
        Scenario region = Dwellers.of(Dwellers.FLATS_ALONE, 5, NOISE);
        HousingLikelihood likelihood = likelihood(MadeUp.with(
                MadeUp.with(region, FLATS, 0, cell -> cell.withProduction(0, 0)),
                FLATS,
                2,
                cell -> cell.withPrices(0, 0)));

        likelihood.leaveOut(Set.of(3));

        assertThat(likelihood.zones()).containsExactly(1, 4);
    }
}
