package org.lcal.engine.stages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lcal.engine.pipeline.Build;
import org.lcal.engine.pipeline.NewProject;
import org.lcal.engine.testing.Project;

/** The lock and the diff in whole builds. */
class LockGoalTest {
    @TempDir
    Path temp;

    @Test
    void acceptWritesOneValueALineInNumericalOrder() throws IOException {
        Project project = Project.ofCase("plain", temp.resolve("project"));

        project.build().accept();

        String text = Files.readString(project.folder.resolve("calibration.lock"));
        assertThat(text)
                .containsSubsequence(
                        "format = 3\n",
                        "sector 3 zone 2 ratio = ",
                        "sector 3 zone 9 ratio = ",
                        "sector 3 zone 10 ratio = ",
                        "zone 12 name = \"Zone 12\"\n");
        project.replace("calibration.lock", "\n", "\r\n");
        project.build(project.options().lockUpToDate(true)).check();
        assertThat(project.read("diff.md")).contains("Nothing has changed");
    }

    @Test
    void theLockSurvivesOtherLineEndingsAndAMoveToAModelSource() throws IOException {
        Project given = Project.ofCase("everything", temp.resolve("given"));
        given.build().accept();
        Project converted = new Project(temp.resolve("converted"));
        new NewProject(converted.folder, "1", converted)
                .from(given.folder.resolve("src/main/tranus"))
                .format("model")
                .create();
        Files.copy(given.folder.resolve("calibration.lock"), converted.folder.resolve("calibration.lock"));
        given.replace("src/main/tranus/W_REG.L0E", "\r\n", "\n");

        for (Project project : List.of(given, converted)) {
            project.build(project.options().lockUpToDate(true)).check();
            assertThat(project.read("diff.md")).contains("Nothing has changed");
        }
    }

    @Test
    void acceptMendsALockWithAMergeConflict() throws IOException {
        Project project = Project.starter(temp).write("calibration.lock", "<<<<<<< HEAD\n");
        assertThat(project.failure(Build::check)).contains("mvn lcal:accept");

        project.build().accept();

        project.build(project.options().lockUpToDate(true)).check();
        assertThat(project.log).anyMatch(line -> line.startsWith("Converged, but nothing was judged, 2 checks"));
    }

    @Test
    void theDiffNamesWhatChanged() throws IOException {
        Project project = Project.starter(temp);
        project.build().accept();
        Files.move(temp.resolve("calibration.lock"), temp.resolve("old.lock"));
        project.settings("baseline: {file: old.lock}")
                .replace("src/main/model/model.yaml", "Flats: 1.2", "Flats: 1.4")
                .replace(
                        "src/main/model/model.yaml",
                        "- {id: 5, name: Houses}",
                        "- {id: 5, name: Houses}\n  - {id: 6, name: Farms}")
                .replace("src/main/model/costs.csv", "1,2,270", "1,2,400");

        project.build().report();

        assertThat(project.read("diff.md"))
                .startsWith(
                        "### ⚠️ Converged with warnings, and nothing was judged: Starter town (made-up), scenario 25A\n")
                .contains(
                        "Compared with old.lock",
                        "- Added sector 6 'Farms'",
                        "- Transport costs of 2 'Services', 3 'Households'")
                .contains(
                        "| 3 'Households' choice of 4 'Flats' penalty | 1.2 | 1.4 |",
                        "| 4 Flats | 0.052 | ",
                        "worse by",
                        "**Largest moves**");
    }
}
