package org.lcal.engine.estimation.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcal.engine.estimation.Commuters.DISPERSION;
import static org.lcal.engine.estimation.Commuters.PRICE_SCALE;
import static org.lcal.engine.estimation.Commuters.SIZE_EXPONENT;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.lcal.engine.model.Parameter;

class UncertaintyTest {
    private static double covariance(List<Map<Parameter, Double>> ways, Parameter one, Parameter other) {
        return ways.stream()
                .mapToDouble(way -> way.getOrDefault(one, 0.0) * way.getOrDefault(other, 0.0))
                .sum();
    }

    @Test
    void theWaysReproduceTheCovariance() {
        Uncertainty uncertainty = Uncertainty.of(
                new double[][] {{4, -3}, {-3, 9}}, way -> Map.of(DISPERSION, way[0], PRICE_SCALE, way[1]));

        assertThat(uncertainty.deviation(DISPERSION)).isCloseTo(2, within(1e-12));
        assertThat(uncertainty.deviation(PRICE_SCALE)).isCloseTo(3, within(1e-12));
        assertThat(uncertainty.deviation(SIZE_EXPONENT)).isZero();
        assertThat(covariance(uncertainty.ways(), DISPERSION, PRICE_SCALE)).isCloseTo(-3, within(1e-12));
    }

    @Test
    void independentErrorsAddInSquares() {
        Uncertainty both = new Uncertainty(List.of(Map.of(DISPERSION, 3.0)))
                .and(new Uncertainty(List.of(Map.of(DISPERSION, -4.0))));

        assertThat(both.deviation(DISPERSION)).isCloseTo(5, within(1e-12));
    }

    @Test
    void fewWaysAreKeptButForTheirSigns() {
        List<Map<Parameter, Double>> kept = new Uncertainty(
                        List.of(Map.of(DISPERSION, 3.0, PRICE_SCALE, -2.0), Map.of(DISPERSION, 4.0)))
                .condensed(5);

        assertThat(kept).hasSize(2);
        assertThat(covariance(kept, DISPERSION, DISPERSION)).isEqualTo(25);
        assertThat(covariance(kept, DISPERSION, PRICE_SCALE)).isEqualTo(-6);
    }

    /** Over 200 mixtures the variance has a relative standard error of a tenth. Equal signs would give ten times it. */
    @Test
    void manyWaysAreMixedIntoFewOfTheSameVarianceOnAverage() {
        List<Map<Parameter, Double>> mixed =
                new Uncertainty(Collections.nCopies(2000, Map.of(DISPERSION, 0.5))).condensed(200);

        assertThat(mixed).hasSize(200).noneMatch(Map::isEmpty);
        assertThat(covariance(mixed, DISPERSION, DISPERSION)).isCloseTo(2000 * 0.25, withinPercentage(30));
    }
}
