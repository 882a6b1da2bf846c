package org.lcal.engine.estimation.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.estimation.Commuters.BETA;
import static org.lcal.engine.estimation.Commuters.DISPERSION;
import static org.lcal.engine.estimation.Commuters.LAMBDA;
import static org.lcal.engine.estimation.Commuters.PRICE_SCALE;
import static org.lcal.engine.estimation.Commuters.SIZE_EXPONENT;
import static org.lcal.engine.estimation.Commuters.WORKERS;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.lcal.engine.estimation.Commuters;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.estimation.evidence.Likelihood;
import org.lcal.engine.estimation.evidence.Scores;
import org.lcal.engine.forecast.SecondYear;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

class ModelLikelihoodTest {
    private static final Scenario BASE = new Commuters(1, 5, 0).housed();

    private static ModelUnknowns unknowns() {
        SectorPosterior known = new SectorPosterior(SectorUnknowns.of(BASE, WORKERS, false), Optional.of(4.0));
        known.offsets = new double[] {0.1, 0.2};
        return new ModelUnknowns(BASE, List.of(known), List.of(WORKERS));
    }

    @Test
    void theUnknownsAreTheOffsetOfThePriceScaleFromItsEstimateAndTheSizeExponent() {
        Map<Parameter, Double> values = unknowns().values(new double[] {0.3, 0.7});

        assertThat(values)
                .containsOnlyKeys(DISPERSION, PRICE_SCALE, SIZE_EXPONENT)
                .containsEntry(SIZE_EXPONENT, 0.7);
        assertThat(values.get(DISPERSION)).isCloseTo(BETA * Math.exp(0.1), within(1e-12));
        assertThat(values.get(PRICE_SCALE)).isCloseTo(LAMBDA * Math.exp(0.2 + 0.3), within(1e-12));
    }

    @Test
    void theScoreFromLinearSolvesIsTheSlopeOfTheLikelihoodOfWholeForecasts() {
        ModelLikelihood likelihood = new ModelLikelihood(
                unknowns(),
                SupplyTies.NONE,
                new CellLimits(BASE, Expectations.NONE),
                Optional.of(new SecondYear(Commuters.later(BASE, 0.5))),
                Set.of(),
                Workers.SERIAL,
                line -> {});
        Year base = Year.of(MadeUp.calibrate(BASE).equilibrium());
        double[] offsets = {0.1, 0.2};
        ModelLikelihood.Point point = likelihood
                .at(offsets, new ModelLikelihood.Point(base, SupplyTies.NONE, base, new double[0]))
                .orElseThrow();

        Likelihood.Local<ModelLikelihood.Point> local = likelihood.around(offsets, point, new boolean[] {true, true});

        double[] slope = MadeUp.gradient(
                other -> local.value().applyAsDouble(likelihood.at(other, point).orElseThrow()), offsets);
        assertThat(Scores.gradient(local.score())).containsExactly(slope, within(1e-2 * Vectors.maxAbs(slope)));
    }
}
