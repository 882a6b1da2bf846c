package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lcal.engine.testing.Project;

/** The made-up region has errors that are alike in neighbouring zones, whatever its dispersion. */
class AdviceTest {
    private static final String GIVE_FLOWS = "give estimate.location its flows";

    @Test
    void flowsAreAskedForUntilTheyAreGiven(@TempDir Path temp) throws IOException {
        Project project = Project.copyOf(Path.of("src/test/resources/faults/advice-already-taken"), temp);

        project.verify();
        assertThat(project.log).noneMatch(line -> line.contains(GIVE_FLOWS));
        assertThat(project.read("report.html"))
                .contains("fitted to observed trips already")
                .doesNotContain(GIVE_FLOWS, "estimate.housing fits");

        project.settings("estimate: {housing: {}}").verify();
        assertThat(project.read("report.html")).contains(GIVE_FLOWS);
    }
}
