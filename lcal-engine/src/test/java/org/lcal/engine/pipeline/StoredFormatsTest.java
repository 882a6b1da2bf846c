package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.testing.Project;

/** Projects as users stored them with each released format. The files under formats/ are never edited. */
class StoredFormatsTest {
    @ParameterizedTest
    @ValueSource(strings = {"1", "1-example", "2", "2-example"})
    void opensWholeAndStillMatchesItsLock(String format, @TempDir Path temp) throws IOException {
        Project project = Project.copyOf(Path.of("src/test/resources/formats", format), temp);

        project.verify(project.options().lockUpToDate(true));

        assertThat(project.read("diff.md")).contains("Nothing has changed since calibration.lock.");
    }
}
