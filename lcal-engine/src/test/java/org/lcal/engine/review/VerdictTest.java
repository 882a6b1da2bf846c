package org.lcal.engine.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.review.Verdict.Check;
import org.lcal.engine.review.Verdict.Status;

class VerdictTest {
    private static Check check(String rule, Status status) {
        return new Check(rule, "", "", "", status, List.of());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gate.maxRatio        | PASS | Passed
            gate.warn.maxRatio   | WARN | Passed with warnings
            gate.maxRatio        | FAIL | Failed
            gate.forecastsSolved | PASS | Converged, but nothing was judged
            input                | WARN | Converged with warnings, and nothing was judged
            gate.forecastsSolved | FAIL | Failed
            """)
    void theWorstCheckDecidesAndOnlyALimitMakesAPass(String rule, Status status, String headline) {
        Verdict verdict =
                new Verdict(List.of(check("converged", Status.PASS)), List.of()).and(List.of(check(rule, status)));

        assertThat(verdict.headline()).isEqualTo(headline);
    }

    @Test
    void aVerdictWithoutChecksFails() {
        assertThat(new Verdict(List.of(), List.of()).status()).isEqualTo(Status.FAIL);
    }

    @Test
    void aRequirementFailsIfThereIsAnythingToSay() {
        assertThat(Check.required("converged", "it", List.of("Why not.")))
                .isEqualTo(new Check("converged", "it", "required", "no", Status.FAIL, List.of("Why not.")));
    }

    @Test
    void anExemptionIsForOneSectorInOneZone() {
        Verdict verdict = new Verdict(List.of(), List.of(new Verdict.Exempt(1, 2, "Student halls")));

        assertThat(verdict.isExempt(1, 2)).isTrue();
        assertThat(verdict.isExempt(1, 1)).isFalse();
        assertThat(verdict.isExempt(2, 2)).isFalse();
    }

    @Test
    void messagesAreThoseOfTheChecksWithOneStatus() {
        Verdict verdict = new Verdict(
                List.of(
                        new Check("input", "", "", "", Status.WARN, List.of("A doubt.")),
                        Check.required("converged", "", List.of("A failure."))),
                List.of());

        assertThat(verdict.messages(Status.WARN)).containsExactly("A doubt.");
    }
}
