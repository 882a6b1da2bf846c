package org.lcal.engine.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.L1sReader;
import org.lcal.engine.io.tranus.Results;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.pipeline.Artifact;
import org.lcal.engine.pipeline.Build;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Project;

/** Goals alone and together, and what they may and may not trust. */
class GoalsTest {
    private static final String OBSERVATIONS = "src/main/model/observations.csv";

    @TempDir
    Path temp;

    @Test
    void verifyWritesTheNamedOutputsAndLeavesTheSourcesAlone() throws IOException {
        Project project = Project.ofCase("everything", temp);

        List<Artifact> artifacts = project.verify();

        assertThat(Folders.list(project.output("")))
                .containsKeys(
                        "synthetic/tranus/W_REG.L0E",
                        "tranus/20A/REG20A.L1S",
                        "tranus/20A/REG20A.L2S",
                        "tranus/20A/REG20A.C1S",
                        "shadow-prices.csv",
                        "summary.json",
                        "pruned/tranus/20A/REG20A.L1S",
                        "pruned/shadow-prices.csv",
                        "report.html",
                        "diff.md");
        assertThat(artifacts).extracting(Artifact::classifier).containsExactly("", "pruned", "report", "calibration");
        assertThat(project.read("shadow-prices.csv"))
                .startsWith("sector,zone,observed,modelled,price,shadow_price,ratio\n5,100,131,131,")
                .hasLineCount(1 + 11 * 18);
        assertThat(project.log).noneMatch(line -> line.startsWith("WARNING") && !line.contains("level: l1s"));
        Folders.list(Cases.folder("everything"))
                .forEach((name, file) -> assertThat(
                                temp.resolve("src/main/tranus").resolve(name))
                        .hasSameBinaryContentAs(file));
    }

    @Test
    void nothingIsRepeatedWhenNothingChanged() throws IOException {
        Project project = Project.starter(temp)
                .settings("estimate: {penalties: {}}\nsensitivity: {samples: 50, levels: 5}\ntune: {maxSteps: 2}");
        project.verify();
        Object written = Files.getLastModifiedTime(project.output("report.html"));

        project.verify();

        assertThat(project.log)
                .filteredOn(line -> line.contains("(up to date)"))
                .hasSize(6);
        assertThat(Files.getLastModifiedTime(project.output("report.html"))).isEqualTo(written);
    }

    @Test
    void aChangeOfTheGateDoesNotCalibrateAgain() throws IOException {
        Project project = Project.starter(temp);
        project.verify();

        project.settings("gate: {maxRatio: 0.5}").verify();

        assertThat(project.log)
                .anyMatch(line -> line.contains("newton method (up to date)"))
                .anyMatch(line -> line.startsWith("Passed, 5 checks"));
    }

    @Test
    void checkAloneNoticesAChangedInputOfTheSameSizeAndTime() throws IOException {
        Project project = Project.starter(temp).settings("gate: {maxRatio: 0.1}");
        project.verify();
        FileTime time = Files.getLastModifiedTime(temp.resolve(OBSERVATIONS));

        project.replace(OBSERVATIONS, ",13,2", ",19,2");
        Files.setLastModifiedTime(temp.resolve(OBSERVATIONS), time);

        assertThat(project.failure(Build::check)).contains("sector 4 'Flats' in zone 1 'Centre'");
        assertThat(project.read("report.html")).contains("Why it failed");
        assertThat(project.read("pruned/shadow-prices.csv")).containsPattern("\n4,1,[^,]*,[^,]*,19,");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lcal/tranus/25A/NEW25A.L1S", "lcal/summary.json", "lcal/report.html", "scenario.zip"})
    void aDamagedFileIsMadeAgain(String name) throws IOException {
        Project project = Project.starter(temp);
        project.verify();
        Path file = temp.resolve("target").resolve(name);
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length / 2));

        project.verify();

        assertThat(file).hasBinaryContent(whole);
    }

    @Test
    void badInputLeavesNoOldVerdict() throws IOException {
        Project project = Project.starter(temp);
        project.verify();

        assertThat(project.replace(OBSERVATIONS, "Services,2", "Services,9").failure(Build::validate))
                .contains("observations.csv:7: There is no zone '9'.");

        assertThat(project.output("report.html")).doesNotExist();
        assertThat(project.output("summary.json")).doesNotExist();
    }

    @Test
    void dataThatCannotFitGiveTheBestFitAndAReportThatExplainsFirst() throws IOException {
        Project project = Project.starter(temp).replace(OBSERVATIONS, "Services,1,,550", "Services,1,,750");

        assertThatThrownBy(project::verify)
                .hasMessageContainingAll("sector 2 'Services'", "too-little-demand", "Report: ");

        assertThat(project.read("summary.json")).contains("\"converged\": false", "\"cause\": \"too-little-demand\"");
        assertThat(project.read("report.html"))
                .containsSubsequence("<h2>Why it failed", "Demand for sector 2", "<h2>Gate")
                .doesNotContainPattern("\\bNaN|not a number");
        assertThat(project.output("tranus/25A/NEW25A.L1S")).exists();
        assertThat(project.failure(Build::accept)).contains("cannot be accepted");
    }

    @Test
    void sectorsWithoutPositivePricesStillGetAReport() throws IOException {
        Project project = Project.starter(temp).replace("src/main/model/model.yaml", "Services: 0.25", "Services: 2");

        assertThatThrownBy(project::verify).hasMessageContaining("No positive prices exist");

        assertThat(project.read("report.html"))
                .contains("There is no twin")
                .doesNotContainPattern("\\bNaN|not a number");
    }

    @Test
    void aShadowPriceOnAPriceOfZeroIsInfiniteAndFailsAnyLimit() throws IOException {
        Project project =
                Project.starter(temp).settings("gate: {maxRatio: 1e30}").replace(OBSERVATIONS, ",13,2", ",0,2");

        assertThatThrownBy(project::verify).hasMessageContaining("sector 4 'Flats' in zone 1 'Centre' is infinite");

        assertThat(project.read("summary.json")).contains("\"maxRatio\": \"Infinity\"");
        assertThat(project.read("report.html"))
                .contains("The price is 0.")
                .doesNotContainPattern("\\bNaN|not a number");
    }

    @Test
    void aFailedSelfTestFailsTheBuild() throws IOException {
        Project project = Project.starter(temp)
                .replace("src/main/model/model.yaml", "maximum: 110, elasticity: 0.08", "maximum: 35")
                .replace("src/main/model/model.yaml", "{minimum: 70, maximum: 180, elasticity: 0.1}", "42")
                .settings("synthesize: {truth: random}");

        project.build().synthesize();

        assertThat(project.failure(Build::check)).contains("does not recover the twin's true shadow prices");
    }

    @Test
    void estimatedAndTunedValuesReachTheOutputAndNothingElseChanges() throws IOException {
        Project project = Project.ofCase("plain", temp)
                .settings(
                        "estimate: {penalties: {}}\ntune: {only: [Service 1], maxSteps: 3}\nsensitivity: {samples: 100, levels: 11}");

        project.build().calibrate();

        List<String> given = Files.readAllLines(temp.resolve("src/main/tranus").resolve(Cases.L1E));
        List<String> written = Files.readAllLines(project.output("tranus").resolve(Cases.L1E));
        assertThat(IntStream.range(0, given.size())
                        .filter(k -> !given.get(k).equals(written.get(k)))
                        .count())
                .isEqualTo(1 + 9);
        assertThat(Cases.baseYear(Cases.calibrate(
                                Cases.read(project.output("tranus")).scenario()))
                        .maxRatio())
                .asString()
                .isSubstringOf(project.read("summary.json"));

        project.build(project.options().skip(Set.of("estimate", "tune"))).calibrate();
        assertThat(project.output("tranus").resolve(Cases.L1E))
                .hasSameBinaryContentAs(Cases.folder("plain").resolve(Cases.L1E));
    }

    @Test
    void aBadEstimationTableIsNamedWithItsRow() throws IOException {
        Project project = Project.starter(temp).settings("estimate: {rents: {sales: sales.csv}}");

        assertThat(project.write(
                                "sales.csv", "zone,type,size,price\n9,Flats,50,1e5\n1,Flat,50,1e5\n1,Services,50,1e5\n")
                        .failure(Build::validate))
                .contains(
                        "sales.csv:2: There is no zone '9'",
                        "sales.csv:3: There is no sector 'Flat'. Did you mean 'Flats'?",
                        "sales.csv:4: The type, sector 2 'Services', is no housing");
        assertThat(project.write("sales.csv", "zone,type,size,price\n1,Flats,50,1e5\n")
                        .failure(Build::estimate))
                .contains("sales.csv:2: There are only 1 sales");
    }

    @Test
    void thePrunedProjectCanBeTheMainArtifactAndIsThenGatedToo() throws IOException {
        Project project = Project.starter(temp).settings("prune: {mainArtifact: true}\ngate: {maxRatio: 0.5}");

        List<Artifact> artifacts = project.build().pack();

        assertThat(artifacts).extracting(Artifact::classifier).startsWith("", "full");
        try (ZipFile zip = new ZipFile(artifacts.get(0).file().toFile())) {
            assertThat(project.output("pruned/tranus/25A/NEW25A.L1S"))
                    .hasBinaryContent(
                            zip.getInputStream(zip.getEntry("25A/NEW25A.L1S")).readAllBytes());
        }
        project.build().check();
        assertThat(project.read("TEST-lcal-gate.xml")).contains("pruned sector 4");
    }

    @Test
    void aSecondYearIsPredictedInTheReport() throws IOException {
        Project project = Project.ofCase("plain", temp).settings("prune: {secondYear: later}");
        Cases.copy("plain", temp.resolve("later"));

        project.verify();

        assertThat(project.log).anyMatch(line -> line.contains("best with 36 kept"));
        assertThat(project.read("report.html")).contains("second year");
        Folders.delete(temp.resolve("later"));
        Cases.copy("trade", temp.resolve("later"));
        assertThat(project.failure(Build::validate)).contains("The second year has other zones");
    }

    @Test
    void landOnlyNeedsNoCosts() throws IOException {
        Project project = Project.ofCase("land", temp);
        Files.delete(temp.resolve("src/main/tranus").resolve(Cases.C1S));
        assertThat(project.failure(Build::validate)).contains("calibrate.landOnly");

        project.settings("calibrate: {landOnly: true}\nestimate: {penalties: {}}")
                .verify();

        assertThat(project.output("tranus").resolve(Cases.L1S)).exists();
        assertThat(project.output("tranus/20A/REG20A.L2S")).doesNotExist();
    }

    @Test
    void theClassicMethodCanContinueFromTranusResults() throws IOException {
        Project project = Project.ofCase("scaled", temp).settings("calibrate: {method: classic, start: l1s}");

        project.build().calibrate();

        Scenario scaled = Cases.scenario("scaled");
        Function<Path, double[]> shadowPrices = folder -> L1sReader.read(
                        new InputFile(folder.resolve(Cases.L1S), new Place("", 0), new Problems(Path.of(""))), scaled)
                .grid(Results.Field.SHADOW_PRICE)
                .row(3);
        // Tranus left this sector's level some 400 below ours, and the classic method leaves it there.
        assertThat(shadowPrices.apply(project.output("tranus")))
                .containsExactly(shadowPrices.apply(Cases.folder("scaled")), within(25.0));
    }

    @Test
    void aMethodThatCannotSolveTheScenarioIsRefusedByName() throws IOException {
        assertThat(Project.ofCase("free", temp)
                        .settings("calibrate: {method: joint}")
                        .failure(Build::validate))
                .contains("free cell", "sector 9 'Housing 3'");
    }

    @Test
    void tooSmallAHeapIsNamedWithWhatIsNeeded() {
        assertThatThrownBy(() -> Memory.require(Cases.scenario("plain"), 10 << 20))
                .hasMessageContainingAll("needs about 48 MB", "the limit is 10 MB", "-Xmx128m");
    }
}
