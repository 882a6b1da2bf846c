package org.lcal.engine.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcal.engine.review.MadeUp.NO_INPUTS;
import static org.lcal.engine.review.MadeUp.baseYear;
import static org.lcal.engine.review.MadeUp.lock;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.lcal.engine.diagnosis.Finding.Cause;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.review.Verdict.Status;

class DataChecksTest {
    private static final BaseYear CLEAN = baseYear(1, 2, 3, 4);

    private static Problem warning(int line) {
        return new Problem(new Place("zones.csv", line), "It is odd.", "Look at it.");
    }

    private static List<String> warnings(BaseYear year, List<Problem> input, Optional<Lock> baseline) {
        return new Verdict(DataChecks.of(year, input, baseline), List.of()).messages(Status.WARN);
    }

    @Test
    void cleanDataRaiseNoDoubt() {
        Lock own = LockMaker.of(CLEAN, NO_INPUTS, Optional.empty(), Lock.FORMAT);

        assertThat(DataChecks.of(CLEAN, List.of(), Optional.of(own))).isEmpty();
    }

    @Test
    void theFirstWarningOfTheInputStandsForAll() {
        assertThat(warnings(CLEAN, List.of(warning(3)), Optional.empty()))
                .containsExactly("The input has a warning: zones.csv:3: It is odd. Look at it.");
        assertThat(warnings(CLEAN, List.of(warning(3), warning(8)), Optional.empty()))
                .containsExactly("The input has 2 warnings, and the first is: zones.csv:3: It is odd. Look at it.");
    }

    @Test
    void signsOfMissingRowsAreDoubtsUnlessTheyAreErrorsAlready() {
        BaseYear year = new Sketch()
                .local(0)
                .remark(Cause.EMPTY_SECTOR, 0)
                .remark(Cause.NO_PRODUCTION, 0)
                .remark(Cause.SMALL_MISMATCH, 0)
                .baseYear();

        assertThat(warnings(year, List.of(), Optional.empty())).containsExactly("Made up. [empty-sector]");
    }

    @Test
    void aSectorThatHasLostTheBaselinesShadowPricesIsNamed() {
        Lock baseline = lock("""
                sector 1 name = "Jobs"
                sector 2 name = "Flats"
                sector 2 zone 10 ratio = 0.1
                sector 4 name = "Houses"
                sector 4 zone 10 ratio = 0.1
                zone 10 name = "Zone1"
                """);

        assertThat(warnings(CLEAN, List.of(), Optional.of(baseline)))
                .singleElement()
                .asString()
                .startsWith("Sector 4 'Houses' has lost all the shadow prices");
    }
}
