package org.lcal.engine.estimation.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcal.engine.estimation.Commuters.BETA;
import static org.lcal.engine.estimation.Commuters.DISPERSION;
import static org.lcal.engine.estimation.Commuters.JOBS;
import static org.lcal.engine.estimation.Commuters.LAMBDA;
import static org.lcal.engine.estimation.Commuters.PRICE_SCALE;
import static org.lcal.engine.estimation.Commuters.SHOPS;
import static org.lcal.engine.estimation.Commuters.WORKERS;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.estimation.Commuters;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Laplace;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Surveys;

class SectorPosteriorTest {
    private static final Commuters REGION = new Commuters(1, 12, 0.02);

    private static SectorPosterior prior(Scenario scenario) {
        return new SectorPosterior(SectorUnknowns.of(scenario, WORKERS, false), Optional.of(4.0));
    }

    private static SectorPosterior updated(Scenario scenario, LocationData data) {
        SectorPosterior posterior = prior(scenario);
        posterior.update(MadeUp.state(scenario), data, Workers.SERIAL);
        return posterior;
    }

    /** The logarithm of β regresses on that of λ with a slope of -0.25, and a residual variance of 0.03. */
    private static SectorPosterior correlated(Evidence ofDispersion, Evidence ofPriceScale) {
        SectorPosterior posterior = prior(REGION.scenario());
        posterior.offsets = new double[] {0.1, 0.2};
        posterior.centre = new double[] {0.1, 0.2};
        posterior.covariance = new double[][] {{0.04, -0.04}, {-0.04, 0.16}};
        posterior.evidence[0] = ofDispersion;
        posterior.evidence[1] = ofPriceScale;
        return posterior;
    }

    @Test
    void beforeAnyEvidenceTheIntervalsAreThoseOfThePrior() {
        SectorPosterior posterior = prior(REGION.scenario());

        assertThat(posterior.rows())
                .containsExactly(
                        new ParameterEstimate(DISPERSION, BETA, BETA, BETA / 4, BETA * 4, Evidence.PRIOR),
                        new ParameterEstimate(PRICE_SCALE, LAMBDA, LAMBDA, LAMBDA / 4, LAMBDA * 4, Evidence.PRIOR));
        assertThat(posterior.uncertainty().deviation(PRICE_SCALE)).isCloseTo(Given.PRIOR, within(1e-12));
    }

    @Test
    void aRowIsTheGivenValueMovedByItsOffset() {
        ParameterEstimate row =
                correlated(Evidence.FLOWS, Evidence.BASE_YEAR).rows().get(1);

        assertThat(new double[] {row.low(), row.estimate(), row.high()})
                .containsExactly(MadeUp.array(3, k -> LAMBDA * Math.exp(0.2 + (k - 1) * 1.959964 * 0.4)), within(1e-6));
        assertThat(row.evidence()).isEqualTo(Evidence.BASE_YEAR);
    }

    @Test
    void onlyWhatTheDataTellFollowsThePriceScale() {
        assertThat(correlated(Evidence.FLOWS, Evidence.BASE_YEAR).at(0.6))
                .containsExactly(new double[] {0.1 - 0.25 * 0.6, 0.8}, within(1e-12));
        assertThat(correlated(Evidence.PRIOR, Evidence.BASE_YEAR).at(0.6))
                .containsExactly(new double[] {0.1, 0.8}, within(1e-12));
    }

    @Test
    void newsOfThePriceScaleLeavesTheRegressionOnItAsItWas() {
        SectorPosterior posterior = correlated(Evidence.FLOWS, Evidence.BASE_YEAR);

        posterior.learn(0.6, Laplace.evenReach(0.2), Evidence.SECOND_YEAR);

        assertThat(posterior.offsets).containsExactly(new double[] {0.1 - 0.25 * 0.6, 0.8}, within(1e-12));
        assertThat(posterior.centre).containsExactly(posterior.offsets, within(1e-12));
        assertThat(Vectors.flatten(posterior.covariance))
                .containsExactly(
                        new double[] {0.03 + 0.25 * 0.25 * 0.04, -0.25 * 0.04, -0.25 * 0.04, 0.04}, within(1e-12));
    }

    /** With β held, λ has the variance 0.16 - 0.04, and β's own 0.04 comes back into its interval. */
    @Test
    void aDispersionThatStaysAsGivenIsHeldWhileThePriceScaleIsLearnt() {
        SectorPosterior posterior = correlated(Evidence.PRIOR, Evidence.PUBLISHED);
        assertThat(posterior.onPriceScale().deviation()).isCloseTo(Math.sqrt(0.12), within(1e-12));

        posterior.learn(0.6, new Interval(-1, 0), Evidence.LAWS);

        ParameterEstimate row = posterior.rows().get(1);
        assertThat(posterior.centre).containsExactly(new double[] {0.1, 0.8}, within(1e-12));
        assertThat(row.evidence()).isEqualTo(Evidence.LAWS);
        assertThat(Math.log(row.high() / row.estimate())).isCloseTo(1.959964 * 0.2, within(1e-6));
        assertThat(Math.log(row.estimate() / row.low())).isCloseTo(Math.hypot(1, 1.959964 * 0.2), within(1e-6));
    }

    /** Each worker takes 1 + 2 exp(-0.5) of floorspace at a rent of 5. */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.5, 40})
    void withoutAStatedPriorASectorThatPaysRentRespondsToItAsPublishedFromAnyGuess(double guess) {
        Scenario housed = MadeUp.with(REGION.housed(), Map.of(PRICE_SCALE, guess));
        SectorPosterior posterior = new SectorPosterior(SectorUnknowns.of(housed, WORKERS, false), Optional.empty());

        posterior.update(MadeUp.state(housed), Given.NOTHING, Workers.SERIAL);

        assertThat(posterior.rows().get(0))
                .returns(BETA, ParameterEstimate::estimate)
                .returns(Evidence.PRIOR, ParameterEstimate::evidence);
        assertThat(posterior.rows().get(1).evidence()).isEqualTo(Evidence.PUBLISHED);
        assertThat(BETA * posterior.rows().get(1).estimate() * 5 * (1 + 2 * Math.exp(-0.5)))
                .isCloseTo(1, withinPercentage(0.1));
    }

    @Test
    void anUpdateSaysHowManyStandardErrorsItMoved() {
        Scenario start = MadeUp.with(REGION.scenario(), Map.of(PRICE_SCALE, 2 * LAMBDA));
        PricesAndQuantities state = MadeUp.state(start);
        SectorPosterior posterior = prior(start);

        double first = posterior.update(state, Given.NOTHING, Workers.SERIAL);

        assertThat(first).isCloseTo(Math.log(2) / posterior.uncertainty().deviation(PRICE_SCALE), withinPercentage(10));
        assertThat(posterior.update(state, Given.NOTHING, Workers.SERIAL)).isLessThan(0.1);
    }

    /** With one weight the workers' own pull decides, against that of as many jobs. */
    @ParameterizedTest
    @CsvSource({"0.24,1,false", "0.26,1,true", "1,0,false"})
    void aSectorExplainsItselfIfItIsOverAQuarterOfItsAttractor(double own, double exponent, boolean explained) {
        Scenario mixed = REGION.scenario()
                .withStructure(Parameter.assign(
                        Commuters.structure()
                                .withAttractions(List.of(
                                        new Attraction(WORKERS, WORKERS, own, own),
                                        new Attraction(WORKERS, JOBS, 1 - own, 1 - own),
                                        new Attraction(SHOPS, SHOPS, 99, 99))),
                        Map.of(new Parameter(Parameter.Kind.ATTRACTOR_EXPONENT, WORKERS), exponent)));

        assertThat(updated(mixed, Given.NOTHING).explainsItself).isEqualTo(explained);
    }

    /** The weights cancel the workers in the attractor, so that prices count for a share of what was given. */
    @ParameterizedTest
    @CsvSource({"0.2,true", "0.3,false"})
    void withWeightsOfItsOwnItDoesSoOnlyIfPricesSurelyCountForLessThanAQuarter(double share, boolean explained) {
        Commuters exact = new Commuters(1, 12, 0);
        Scenario start = MadeUp.with(
                Attractors.keep(exact.scenario(), exact.selfAttracting()), Map.of(PRICE_SCALE, LAMBDA / share));

        assertThat(updated(start, Given.NOTHING).explainsItself).isEqualTo(explained);
    }

    @Test
    void aNoisyBaseYearIsNotSureThatPricesCountForLittle() {
        Commuters noisy = new Commuters(1, 12, 0.2);
        Scenario start = MadeUp.with(
                Attractors.keep(noisy.scenario(), noisy.selfAttracting()), Map.of(PRICE_SCALE, LAMBDA / 0.22));

        assertThat(updated(start, Given.NOTHING).explainsItself).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"5,false", "6,true"})
    void aWeightThatHalfTheZonesShareCannotHaveBeenMadeToCancelProduction(int sharing, boolean explained) {
        // The true attractors are kept, since shops make up in each zone for the weight that it is given.
        Scenario plain = REGION.scenario();
        Scenario start = plain.withStructure(plain.structure()
                .withAttractions(
                        List.of(new Attraction(WORKERS, WORKERS, 1, 1), new Attraction(WORKERS, SHOPS, 1, 1))));
        double most = IntStream.range(0, 12)
                .mapToDouble(z -> REGION.workers(z) / REGION.jobs(z))
                .max()
                .orElseThrow();
        IntToDoubleFunction weight = z -> (z < sharing ? 1 : 1 - z / 1e3) / most;
        Scenario weighted = start.withCells((n, z) -> switch (n) {
            case WORKERS -> start.cell(n, z).withWeight(weight.applyAsDouble(z));
            case SHOPS ->
                start.cell(n, z).withProduction(1e-9 + REGION.jobs(z) / weight.applyAsDouble(z) - REGION.workers(z), 0);
            default -> start.cell(n, z);
        });

        assertThat(updated(weighted, Given.NOTHING).explainsItself).isEqualTo(explained);
    }

    /** Exact flows tell λ times the level of the perceived prices, and the hidden ratios leave that level unsure. */
    @Test
    void underAScaledLogitThePriceScaleIsNoSurerThanTheLevelOfPrices() {
        Scenario scaled = MadeUp.with(
                REGION.scenario(), Map.of(new Parameter(Parameter.Kind.LOGIT_SCALE, WORKERS), 1.0, DISPERSION, 2.5));
        Equilibrium state = MadeUp.calibrate(scaled).equilibrium();
        double levelError =
                Vectors.norm(MadeUp.array(12, z -> PricesAndQuantities.of(state).ratio(WORKERS, z))) / 11;

        SectorPosterior posterior = updated(
                scaled, Given.data(Map.of(WORKERS, Surveys.census(state, WORKERS)), Map.of(), Optional.empty()));

        assertThat(posterior.uncertainty().deviation(PRICE_SCALE)).isCloseTo(levelError, withinPercentage(10));
    }

    @Test
    void underAScaledLogitASectorThatExplainsItselfEndsAtOnePriceScaleFromAnyGuess() {
        DoubleUnaryOperator estimate = guess -> {
            Scenario scaled = MadeUp.with(
                    REGION.housed(),
                    Map.of(
                            new Parameter(Parameter.Kind.LOGIT_SCALE, WORKERS),
                            1.0,
                            DISPERSION,
                            8.0,
                            PRICE_SCALE,
                            guess));
            SectorPosterior posterior =
                    new SectorPosterior(SectorUnknowns.of(scaled, WORKERS, false), Optional.empty());
            posterior.update(MadeUp.state(scaled), Given.NOTHING, Workers.SERIAL);
            return posterior.rows().get(1).estimate();
        };

        assertThat(estimate.applyAsDouble(0.1)).isCloseTo(estimate.applyAsDouble(0.4), withinPercentage(25));
    }
}
