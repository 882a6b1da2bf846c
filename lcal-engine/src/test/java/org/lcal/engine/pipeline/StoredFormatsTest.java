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
    @ValueSource(strings = {"1", "1-example", "2", "3"})
    void opensWholeAndStillMatchesItsLock(String format, @TempDir Path temp) throws IOException {
        Project project = Project.copyOf(Path.of("src/test/resources/formats", format), temp);

        project.verify(project.options().lockUpToDate(true));

        assertThat(project.read("diff.md")).contains("Nothing has changed since calibration.lock.");
    }

    /** Its scenario 35B follows one that builds, and the lock has it with that growth counted twice. */
    @Test
    void aCorrectedForecastIsAllThatDiffers(@TempDir Path temp) throws IOException {
        Project project = Project.copyOf(Path.of("src/test/resources/formats/2-example"), temp);

        project.verify();

        Function<Path, Lock> read = file -> Lock.read(InputFile.of(file, new Problems(temp)));
        assertThat(read.apply(project.output("calibration.lock"))
                        .changesFrom(read.apply(temp.resolve("calibration.lock"))))
                .isNotEmpty()
                .allMatch(line -> line.matches("[-+] forecast 35B .*"));
        assertThat(project.read("diff.md")).contains("This moves the forecast of", "0 ratios moved");
    }
}
