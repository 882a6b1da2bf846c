package org.lcal.engine.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcal.engine.review.MadeUp.gate;
import static org.lcal.engine.review.MadeUp.lock;
import static org.lcal.engine.review.MadeUp.results;
import static org.lcal.engine.review.MadeUp.solved;
import static org.lcal.engine.review.MadeUp.unsolved;
import static org.lcal.engine.review.MadeUp.withHindcast;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.io.settings.GateSettings;
import org.lcal.engine.review.Verdict.Status;

/** The limits on what the model gets wrong by itself, and on its forecasts. The figures are those of {@link MadeUp}. */
class EvidenceGateTest {
    private static final Optional<Lock> BASELINE = Optional.of(lock("""
            forecast 35A solved = true
            forecast 35A sector 2 zone 10 production = 200
            forecast 35A sector 2 zone 20 production = 100
            forecast 35A sector 2 zone 30 production = 4
            forecast 35A sector 3 zone 10 production = 60
            """));

    static void assertJudged(String rules, ModelResults results, Status status, String message) {
        Verdict verdict = new Verdict(gate(rules).judgeEvidence(results, BASELINE), List.of());

        assertThat(verdict.checks()).isNotEmpty();
        assertThat(verdict.status()).isEqualTo(status);
        assertThat(String.join("\n", verdict.messages(status))).contains(message == null ? "" : message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {maxMisfit: 0.5}                                     | PASS |
            {maxMisfit: 0.4}                                     | FAIL | The misfit of sector 3 'Shops' with all shadow prices at 0 is 0.500, but the limit is 0.4 (gate.maxMisfit).
            {warn: {maxMisfit: 0.4}}                             | WARN | (gate.warn.maxMisfit)
            {maxMisfit: 0.3, sectors: {Shops: {maxMisfit: 0.6}}} | PASS |
            {maxMisfit: 0.5, sectors: {Jobs: {minSize: 1}}}      | PASS |
            {sectors: {Jobs: {maxMisfit: 1}}}                    | FAIL | sector 1 'Jobs' matches nothing: it has no observed production
            {maxTripCostError: 0.25}                             | PASS |
            {maxTripCostError: 0.2}                              | FAIL | The mean trip of sector 3 'Shops' has a disutility of 30 against 40 observed. The error is 0.250,
            {sectors: {Flats: {maxTripCostError: 1}}}            | FAIL | it has no observed flows
            {maxHindcastError: 0.125}                            | PASS |
            {maxHindcastError: 0.1}                              | FAIL | The error of sector 3 'Shops' in the second year is 0.125,
            {sectors: {Flats: {maxHindcastError: 1}}}            | FAIL | there is no prediction of a second year
            """)
    void limitsOnWholeSectors(String rules, Status status, String message) {
        assertJudged(rules, withHindcast(), status, message);
    }

    /** The flats of the first three zones have changed by 25%, by rounding, and by 100%. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {maxForecastChange: 1}                    | PASS |
            {maxForecastChange: 0.9}                  | FAIL | in zone 30 'Zone3' for 35A (Later) has gone from 4 to 8 since the baseline. The change is 1.000,
            {maxForecastChange: 0.9, minSize: 8}      | FAIL | from 4 to 8
            {maxForecastChange: 0.25, minSize: 9}     | PASS |
            {maxForecastChange: 0.2, minSize: 9}      | FAIL | from 200 to 150 since the baseline. The change is 0.250,
            {sectors: {Jobs: {maxForecastChange: 1}}} | FAIL | no forecast in common
            """)
    void limitsOnHowFarForecastsMove(String rules, Status status, String message) {
        assertJudged(rules, results(solved("35A", "25A", 150, 100.04, 8, 0)), status, message);
    }

    @Test
    void aForecastHasNotMovedWithinThreeQuartersOfTheLocksLastDigit() {
        assertJudged("{maxForecastChange: 0}", results(solved("35A", "25A", 200.07, 100, 4, 0)), Status.PASS, "");
        assertJudged("{maxForecastChange: 0}", results(solved("35A", "25A", 200.08, 100, 4, 0)), Status.FAIL, "200.1");
    }

    @Test
    void aCellThatTheBaselineLacksHasMovedWithoutLimit() {
        assertJudged("{maxForecastChange: 9}", results(solved("35A", "25A", 200, 100, 4, 1)), Status.FAIL, "infinite");
    }

    @Test
    void aScenarioThatTheBaselineLacksCannotBeCompared() {
        assertJudged(
                "{maxForecastChange: 9}",
                results(solved("45A", "25A", 1, 1, 1, 1)),
                Status.FAIL,
                "gate.maxForecastChange for any sector matches nothing");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}                                         | WARN
            {maxMisfit: 1}                             | WARN
            {forecastsSolved: true}                    | FAIL
            {maxForecastChange: 9}                     | FAIL
            {sectors: {Flats: {maxForecastChange: 9}}} | FAIL
            """)
    void anUnsolvedScenarioFailsOnlyWhereForecastsAreJudged(String rules, Status status) {
        assertJudged(
                rules, results(solved("35A", "25A", 200, 100, 4, 0), unsolved("35B")), status, "35B has no solution.");
    }

    @Test
    void forecastsThatAreRequiredMustExist() {
        assertJudged("{forecastsSolved: true}", results(Optional.empty()), Status.FAIL, "nothing was forecast");
        assertJudged("{forecastsSolved: true}", withHindcast(), Status.PASS, "");
        assertThat(gate("{}").judgeEvidence(results(Optional.empty()), BASELINE))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.333", "0.3, 0.333", "0.333, 0.3333"})
    void aFigureHasMoreDigitsOnlyWhereItWouldSeemToTie(double limit, String shown) {
        assertThat(LimitCheck.ofFigure(
                                GateSettings.Measure.MAX_MISFIT,
                                "",
                                "",
                                new SectorFigures.Figure(1.0 / 3, ""),
                                limit,
                                Status.FAIL)
                        .value())
                .isEqualTo(shown);
    }
}
