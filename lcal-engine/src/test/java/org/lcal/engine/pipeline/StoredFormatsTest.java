package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.review.Lock;
import org.lcal.engine.testing.Project;

/** Projects as users stored them with each released format. The files under formats/ are never edited. */
class StoredFormatsTest {
    @ParameterizedTest
    @ValueSource(strings = {"1", "1-example", "2", "3", "transport-1"})
    void opensWholeAndStillMatchesItsLock(String format, @TempDir Path temp) throws IOException {
        Project project = Project.copyOf(Path.of("src/test/resources/formats", format), temp);

        project.verify(project.options().lockUpToDate(true));

        assertThat(project.read("diff.md")).contains("Nothing has changed since calibration.lock.");
    }

    /**
     * Its lock has size exponents below 0, price scales that rest on the first guess, and growth that is counted twice. The
     * diff shows what their correction does, and accepting it is all that the project needs.
     */
    @Test
    void correctedResultsAreAllThatDiffersAndOneStepTakesThemOn(@TempDir Path temp) throws IOException {
        Project project = Project.copyOf(Path.of("src/test/resources/formats/2-example"), temp);

        project.verify(project.options().haltOnFailure(false));

        Function<Path, Lock> read = file -> Lock.read(InputFile.of(file, new Problems(temp)));
        assertThat(read.apply(project.output("calibration.lock"))
                        .changesFrom(read.apply(temp.resolve("calibration.lock"))))
                .anyMatch(line -> line.contains("forecast 35B"))
                .noneMatch(line -> line.matches("[-+] (input|setting).*"));
        assertThat(project.read("diff.md")).contains("priceScale", "This moves the forecast of");

        project.build().accept();
        project.verify(project.options().lockUpToDate(true));

        assertThat(project.read("diff.md")).contains("Nothing has changed since calibration.lock.");
    }
}
