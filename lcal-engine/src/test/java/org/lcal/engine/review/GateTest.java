package org.lcal.engine.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.lcal.engine.review.MadeUp.NO_INPUTS;
import static org.lcal.engine.review.MadeUp.baseYear;
import static org.lcal.engine.review.MadeUp.gate;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.diagnosis.Finding.Cause;
import org.lcal.engine.review.Verdict.Check;
import org.lcal.engine.review.Verdict.Status;

/** A made-up base year with prices of 10: Jobs is exogenous, Flats has ratios 0.1 to 0.4, Shops 0.05 throughout. */
class GateTest {
    private static Verdict judge(String rules, BaseYear baseYear, Optional<Lock> baseline) {
        return gate(rules).judge(baseYear, baseline);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {}                                                              | PASS |
            {maxRatio: 0.4}                                                 | PASS |
            {maxRatio: 0.35}                                                | FAIL | The ratio of sector 2 'Flats' in zone 40 'Zone4' is 0.400 (shadow price -4, price 10), but the limit is 0.35 (gate.maxRatio).
            {maxRatio: 0.35, minSize: 10}                                   | PASS |
            {maxRatio: 0.35, exempt: [{sector: Flats, zone: 40, reason: x}]} | PASS |
            {maxRatio: 0.1, sectors: {Flats: {maxRatio: 0.5}}}              | PASS |
            {sectors: {3: {maxRatio: 0.01}}}                                | FAIL | sector 3 'Shops' in zone 10
            {maxRatio: 0.5, warn: {maxRatio: 0.35}}                         | WARN | (gate.warn.maxRatio)
            {minSize: 10, warn: {maxRatio: 0.35}}                           | PASS |
            {percentile: 50, maxPercentileRatio: 0.2501}                    | PASS |
            {percentile: 50, maxPercentileRatio: 0.24}                      | FAIL | Percentile 50 of the ratios of sector 2 'Flats' is 0.25
            {maxVariance: 0.0726}                                           | PASS |
            {maxVariance: 0.0724}                                           | FAIL | The variance of the ratios of sector 2 'Flats' is 0.072
            {maxFitError: 1e-11, minSize: 10}                               | FAIL | The fit error of sector 2 'Flats' in zone 40 'Zone4' is 1e-10
            {maxRatio: 1, minSize: 1000}                                    | FAIL | matches nothing
            {sectors: {Jobs: {maxRatio: 1}}}                                | FAIL | gate.maxRatio for sector 1 'Jobs' matches nothing
            {exempt: [{sector: Shops, zone: 40, reason: x}]}                | FAIL | matches nothing
            {maxWorsening: 0.1}                                             | FAIL | there is no baseline
            {maxRatio: 0.35, minSize: 2}                                    | FAIL | in zone 40 'Zone4' is 0.4
            {maxRatio: 0.25, exempt: [{sector: Flats, zone: 40, reason: x}]} | FAIL | in zone 30 'Zone3' is 0.3
            {maxRatio: 0.2, exempt: [{sector: Shops, zone: 30, reason: x}]} | FAIL | in zone 30 'Zone3' is 0.3
            {exempt: [{sector: Jobs, zone: 10, reason: x}]}                 | FAIL | for sector 1 'Jobs' in zone 10 'Zone1' matches nothing
            {maxRatio: 1, sectors: {Jobs: {maxRatio: 1}}}                   | PASS |
            {maxFitError: 1e-11}                                            | FAIL | (observed 2, modelled 2)
            """)
    void rules(String gate, Status status, String message) {
        Verdict verdict = judge(gate, baseYear(1, -2, 3, -4), Optional.empty());

        assertThat(verdict.status()).isEqualTo(status);
        assertThat(String.join("\n", verdict.messages(status))).contains(message == null ? "" : message);
    }

    @Test
    void aValueJustOverTheLimitHasTheDigitsThatShowIt() {
        assertThat(judge("{maxRatio: 0.25}", baseYear(2.500001, 0, 0, 0), Optional.empty())
                        .messages(Status.FAIL))
                .singleElement()
                .asString()
                .contains("is 0.2500001 ");
    }

    @Test
    void nanNeverPasses() {
        assertThat(judge("{}", baseYear(Double.NaN, 0, 0, 0), Optional.empty()).status())
                .isEqualTo(Status.FAIL);
        assertThat(judge("{maxRatio: 9}", baseYear(1, Double.NaN, 0, 0), Optional.empty())
                        .checks())
                .filteredOn(check -> check.status() == Status.FAIL)
                .hasSize(2);
    }

    @Test
    void worseningIsAgainstTheBaseline() {
        Optional<Lock> baseline =
                Optional.of(LockMaker.of(baseYear(1, -2, 3, -4.00004), NO_INPUTS, Optional.empty(), Lock.FORMAT));

        assertThat(judge("{maxWorsening: 0}", baseYear(1, -2, 3, -4.00004), baseline)
                        .status())
                .isEqualTo(Status.PASS);
        assertThat(judge("{maxWorsening: 0.05}", baseYear(5, -2, 3, -4), baseline)
                        .messages(Status.FAIL))
                .singleElement()
                .asString()
                .contains("by 0.100, to 0.500 in zone 10");
    }

    @Test
    void anUnknownSectorIsAnInputError() {
        assertThatThrownBy(() -> judge("{sectors: {Flat: {maxRatio: 1}}}", baseYear(0, 0, 0, 0), Optional.empty()))
                .hasMessageContaining("yaml:1: There is no sector 'Flat'. Did you mean 'Flats'?");
    }

    @Test
    void aSectorThatIsNamedTwiceIsAnInputError() {
        assertThatThrownBy(() -> gate("{sectors: {Flats: {maxRatio: 1}, 2: {maxRatio: 2}}}"))
                .hasMessageContaining("rule for sector 2 'Flats'");
    }

    @Test
    void eachCheckShowsItsLimitAndTheValueThatTheTablesHave() {
        assertThat(judge(
                                "{maxRatio: 0.5, percentile: 50, maxPercentileRatio: 0.1}",
                                baseYear(1, -2, 3.002, -4.009),
                                Optional.empty())
                        .checks())
                .extracting(Check::rule, Check::subject, Check::limit, Check::value)
                .containsExactly(
                        tuple("converged", "the calibration", "required", "yes"),
                        tuple("gate.maxRatio", "sector 2 'Flats'", "0.5", "0.401"),
                        tuple("gate.maxRatio", "sector 3 'Shops'", "0.5", "0.050"),
                        tuple("gate.maxPercentileRatio", "sector 2 'Flats'", "0.1 at percentile 50", "0.250"),
                        tuple("gate.maxPercentileRatio", "sector 3 'Shops'", "0.1 at percentile 50", "0.050"));
    }

    @Test
    void theThreeWorstCellsAreNamedAndTheRestCounted() {
        assertThat(judge("{maxRatio: 0.09}", baseYear(1, -2, 3, -4), Optional.empty())
                        .messages(Status.FAIL))
                .satisfiesExactly(
                        first -> assertThat(first).contains("zone 40"),
                        second -> assertThat(second).contains("zone 30"),
                        third -> assertThat(third).contains("zone 20"),
                        rest -> assertThat(rest).isEqualTo("In all, 4 zones of sector 2 'Flats' are over this limit."));
        assertThat(judge("{maxRatio: 0.1}", baseYear(1, -2, 3, -4), Optional.empty())
                        .messages(Status.FAIL))
                .as("a cell at the limit is within it")
                .hasSize(3);
    }

    @Test
    void aCalibrationWithAnErrorFailsWithoutAnyRule() {
        BaseYear unsettled =
                new Sketch().local(0, 0).remark(Cause.NOT_SETTLED, 0).baseYear();

        assertThat(judge("{}", unsettled, Optional.empty()).messages(Status.FAIL))
                .containsExactly("Made up. [not-settled]");
    }

    @Test
    void aPrunedCalibrationIsHeldToTheFailingLimitsOnRatiosAlone() {
        assertThat(gate("{maxRatio: 0.35, maxFitError: 0, maxWorsening: 0, warn: {maxRatio: 0}}")
                        .judgePruned(baseYear(1, -2, 3, -4)))
                .extracting(Check::subject, Check::status)
                .containsExactly(
                        tuple("the pruned calibration", Status.PASS),
                        tuple("pruned sector 2 'Flats'", Status.FAIL),
                        tuple("pruned sector 3 'Shops'", Status.PASS));
    }
}
