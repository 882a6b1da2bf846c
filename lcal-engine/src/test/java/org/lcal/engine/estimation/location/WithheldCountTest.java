package org.lcal.engine.estimation.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.estimation.MadeUp;

class WithheldCountTest {
    @ParameterizedTest
    @CsvSource({"2,0.5", "3,1e-9", "5,4", "10,0.01", "10,30", "20,5000", "1000,900", "1000,3000"})
    void itsChanceAndMomentsAreThoseOfThePoissonTermsBelowTheLimit(int limit, double mean) {
        PoissonDistribution poisson = new PoissonDistribution(mean);
        double[] logs = MadeUp.array(limit, poisson::logProbability);
        double top = Arrays.stream(logs).max().orElseThrow();
        double all = MadeUp.sum(limit, k -> Math.exp(logs[k] - top));
        double expected = MadeUp.sum(limit, k -> k * Math.exp(logs[k] - top)) / all;
        double variance = MadeUp.sum(limit, k -> (k - expected) * (k - expected) * Math.exp(logs[k] - top)) / all;

        WithheldCount count = new WithheldCount(limit).at(mean);

        assertThat(count.logChance()).isCloseTo(top + Math.log(all), within(1e-9));
        assertThat(count.shortfall()).isCloseTo(mean - expected, within(1e-8));
        assertThat(count.information()).isCloseTo(mean - variance, within(1e-6));
    }
}
