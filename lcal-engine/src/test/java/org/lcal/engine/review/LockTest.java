package org.lcal.engine.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lcal.engine.review.GateTest.NO_INPUTS;
import static org.lcal.engine.review.GateTest.baseYear;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.pipeline.Build;
import org.lcal.engine.pipeline.NewProject;
import org.lcal.engine.report.Markdown;
import org.lcal.engine.report.chapters.DiffBlocks;
import org.lcal.engine.testing.Project;

class LockTest {
    @TempDir
    Path temp;

    private Lock read(String text) throws IOException {
        return Lock.read(new InputFile(
                Files.writeString(temp.resolve("lock"), text), new Place("lock", 0), new Problems(Path.of(""))));
    }

    @Test
    void oneValueALineInNumericalOrder() throws IOException {
        Project project = Project.ofCase("plain", temp.resolve("project"));

        project.build().accept();

        String text = Files.readString(project.folder.resolve("calibration.lock"));
        assertThat(text)
                .containsSubsequence(
                        "format = 2\n",
                        "sector 3 zone 2 ratio = ",
                        "sector 3 zone 9 ratio = ",
                        "sector 3 zone 10 ratio = ",
                        "zone 12 name = \"Zone 12\"\n");
        assertThat(read(text.replace("\n", "\r\n")).text()).isEqualTo(text);
    }

    @Test
    void noiseAcrossTheEdgeOfADigitChangesNothing() {
        Lock accepted = LockMaker.of(baseYear(1.2345 - 1e-9, 0, 0, 0), NO_INPUTS, Optional.empty(), Lock.FORMAT);

        assertThat(LockMaker.of(baseYear(1.2345 + 1e-9, 0, 0, 0), NO_INPUTS, Optional.empty(), Lock.FORMAT))
                .isNotEqualTo(accepted);
        assertThat(LockMaker.of(baseYear(1.2345 + 1e-9, 0, 0, 0), NO_INPUTS, Optional.of(accepted), Lock.FORMAT))
                .isEqualTo(accepted);
        assertThat(LockMaker.of(baseYear(1.236, 0, 0, 0), NO_INPUTS, Optional.of(accepted), Lock.FORMAT)
                        .changesFrom(accepted))
                .containsExactly("- sector 2 zone 10 ratio = 0.1234", "+ sector 2 zone 10 ratio = 0.1236");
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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            format = 3                            | lock:1: The lock has format 3, and this plugin reads up to format 2.
            format = 1~<<<<<<< HEAD               | lock:2: The line '<<<<<<< HEAD' does not belong
            format = 1~sector 1 zone 2 ratio = x  | lock:2: The value 'x' is not a number.
            format = 1~a = 1~a = 2                | lock:3: The key 'a' is there twice.
            """)
    void aBadLockIsExplained(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('~', '\n'))).hasMessageContaining(message);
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

    @Test
    void aHugeDiffFitsAComment() {
        SortedMap<String, String> before = Lock.sorted();
        SortedMap<String, String> after = Lock.sorted();
        for (int n = 1; n <= 256; n++) {
            for (SortedMap<String, String> lock : List.of(before, after)) {
                lock.put("sector " + n + " name", Lock.quote("<".repeat(300)));
                lock.put("zone 1 name", "\"\"");
                lock.put("sector " + n + " zone 1 ratio", lock == before ? "0.1" : "0.2");
                lock.put("parameter sector " + n + " dispersion", lock == before ? "1" : "2");
            }
        }
        BaseYear baseYear = baseYear(0, 0, 0, 0);

        String text = Markdown.diff(
                "",
                baseYear,
                new Verdict(List.of(), List.of()),
                DiffBlocks.of(Diff.between(new Lock(before), new Lock(after)), "x"));

        assertThat(text)
                .hasSizeLessThan(65_536)
                .contains("Changed parameters (20 of 256)")
                .endsWith("The rest is in report.html.\n");
    }
}
