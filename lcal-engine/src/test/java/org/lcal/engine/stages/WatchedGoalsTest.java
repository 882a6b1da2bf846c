package org.lcal.engine.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.build.Abandoned;
import org.lcal.engine.build.Failure;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.pipeline.Build;
import org.lcal.engine.review.Verdict;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.Town;

/** The goals as a watch drives them, without its thread. */
class WatchedGoalsTest {
    private static final String FIRST_LOOK = "first look at an edit";
    private static final long SECOND = 1_000_000_000L;

    @TempDir
    Path temp;

    private Project town;

    @BeforeEach
    void open() throws IOException {
        town = Town.in(temp);
    }

    private Options options(Goal... skipped) {
        return new Options(
                new Layout(temp, temp.resolve("target")),
                "town",
                Instant.EPOCH,
                1,
                true,
                false,
                Set.of(skipped),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                version -> Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    private Goals goals(boolean watched, Goal... skipped) {
        return new Goals(options(skipped), new Log(town::info, town::warn), watched);
    }

    @Test
    void theFirstLookWaitsForNothingThatTheVerdictCanDoWithout() throws IOException {
        goals(true).firstLook();
        assertThat(town.output("").toFile().list()).contains("diff.md").doesNotContain("synthetic", "pruned");
        assertThat(town.output("forecast/35A.csv")).doesNotExist();
        assertThat(town.read("report.html"))
                .contains(FIRST_LOOK, "id=\"forecast\"")
                .doesNotContain("id=\"responses\"", "id=\"twin\"", "id=\"pruning\"");
    }

    @Test
    void aFirstLookAtAFinishedBuildIsItsReport() throws IOException {
        goals(false).run(Goal.CHECK);
        String whole = town.read("report.html");
        goals(true).firstLook();
        assertThat(town.read("report.html")).isEqualTo(whole).doesNotContain(FIRST_LOOK);
    }

    @ParameterizedTest
    @CsvSource({"synthetic, twin", "pruned, pruning"})
    void aFirstLookLeavesOutWhatIsNotCurrentAndTakesTheOldVerdictAway(String lost, String chapter) throws IOException {
        goals(false).run(Goal.CHECK);
        Folders.delete(town.output(lost));
        goals(true).firstLook();
        assertThat(town.read("report.html"))
                .contains(FIRST_LOOK, "id=\"responses\"")
                .doesNotContain("id=\"" + chapter + "\"");
        assertThat(town.output("TEST-lcal-gate.xml")).doesNotExist();
    }

    @Test
    void pruningThatTheGateJudgesIsNotLeftForLaterNorIsASkippedGoal() throws IOException {
        town.settings("prune: {mainArtifact: true}");
        goals(true, Goal.SYNTHESIZE, Goal.FORECAST).firstLook();
        assertThat(town.read("report.html")).contains("id=\"pruning\"").doesNotContain(FIRST_LOOK);
    }

    @Test
    void anEditEndsAWatchedBuildBeforeItsNextGoalDoesAnything() throws IOException {
        Goals goals = goals(true);
        goals.run(Goal.VALIDATE);
        town.replace(Town.FLOWS, "1,2,50", "1,2,55");
        assertThatThrownBy(() -> goals.run(Goal.CALIBRATE))
                .isInstanceOf(Abandoned.class)
                .hasMessageContaining(Town.FLOWS);
        assertThat(town.output("estimate")).doesNotExist();
    }

    @Test
    void aFailedSelfTestEndsABuildButOnlyShowsInTheVerdictOfAWatch() throws IOException {
        Folders.delete(temp.resolve("src"));
        Project rigid = Project.withoutPriceResponse(temp);
        assertThat(rigid.failure(Build::synthesize))
                .startsWith("The self-test has failed:")
                .contains("Report: ");
        Goals watched = goals(true);
        watched.run(Goal.SYNTHESIZE);
        assertThat(watched.review().verdict().messages(Verdict.Status.FAIL))
                .anyMatch(message -> message.contains("does not recover the twin's true shadow prices"));
    }

    @Test
    void aGoalThatFailsForAnotherReasonThanTheVerdictTakesTheVerdictAway() throws IOException {
        goals(false).run(Goal.CHECK);
        Log broken = new Log(
                line -> {
                    throw new Failure("The disk is full.");
                },
                town::warn);
        assertThatThrownBy(() -> new Goals(options(), broken, false).run(Goal.CHECK))
                .hasMessage("The disk is full.");
        assertThat(town.output("").toFile().list()).doesNotContain("report.html", "diff.md", "TEST-lcal-gate.xml");
    }

    @Test
    void longWorkIsToldOfAfterEachThreeSecondsOfSilence() {
        town.log.clear();
        Console console =
                new Console(options(), new Log(town::info, town::warn), false, stage -> OptionalDouble.empty());
        console.startWork(100 * SECOND);
        for (int second = 101; second <= 109; second++) {
            console.progress("at " + second, second * SECOND);
        }
        assertThat(town.log).containsExactly("  ... at 104", "  ... at 108");
    }
}
