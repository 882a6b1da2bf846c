package org.lcal.engine.estimation.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcal.engine.estimation.Commuters.DISPERSION;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParameterEstimateTest {
    /** The standard deviation of a logarithm whose 95% interval reaches from half to double. */
    private static final double HALF_TO_DOUBLE = Math.log(2) / 1.959963984540054;

    private static ParameterEstimate around(double estimate, double centre, double deviation) {
        return ParameterEstimate.around(DISPERSION, 1, estimate, centre, Laplace.evenReach(deviation), Evidence.FLOWS);
    }

    @Test
    void theIntervalIsSymmetricInLogarithmsAndCutToSevenDigits() {
        assertThat(around(0.3, 1 / 3.0, HALF_TO_DOUBLE))
                .isEqualTo(new ParameterEstimate(DISPERSION, 1, 0.3, 0.1666667, 0.6666667, Evidence.FLOWS));
    }

    @ParameterizedTest
    @CsvSource({"1,1,8", "9,2,9"})
    void theIntervalHoldsAValueThatStayedAsGiven(double estimate, double low, double high) {
        assertThat(around(estimate, 4, HALF_TO_DOUBLE))
                .returns(low, ParameterEstimate::low)
                .returns(high, ParameterEstimate::high);
    }

    @Test
    void aValueThatTheDataLeaveOpenMayBeAnyPositiveNumber() {
        assertThat(around(2, 2, Double.POSITIVE_INFINITY))
                .returns(0.0, ParameterEstimate::low)
                .returns(Double.POSITIVE_INFINITY, ParameterEstimate::high);
    }

    @Test
    void withoutAStandardErrorThereIsNoInterval() {
        assertThat(around(2, 2, Double.NaN))
                .isEqualTo(ParameterEstimate.withoutInterval(DISPERSION, 1, 2, Evidence.FLOWS));
    }

    @Test
    void aValueIsCutOnlyIfItMoves() {
        assertThat(ParameterEstimate.moved(1 / 3.0, 0)).isEqualTo(1 / 3.0);
        assertThat(ParameterEstimate.moved(2, 1)).isEqualTo(5.436564);
    }

    @Test
    void theValuesOfRowsAreTheirEstimates() {
        assertThat(ParameterEstimate.values(List.of(around(3, 4, 1)))).isEqualTo(Map.of(DISPERSION, 3.0));
    }
}
