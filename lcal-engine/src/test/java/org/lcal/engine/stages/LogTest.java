package org.lcal.engine.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lcal.engine.build.Failure;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.pipeline.Build;
import org.lcal.engine.pipeline.BuildOptions;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.Town;

/** What each goal tells a modeller, on the made-up town. */
class LogTest {
    @TempDir
    Path temp;

    private Project town;

    @BeforeEach
    void open() throws IOException {
        town = Town.in(temp);
    }

    private String log(Consumer<Build> goals) {
        return log(town.options(), goals);
    }

    private String log(BuildOptions options, Consumer<Build> goals) {
        goals.accept(town.build(options.haltOnFailure(false)));
        return String.join("\n", town.log);
    }

    @Test
    void verifySaysWhatEachGoalFoundAndWhereItsFilesAre() throws IOException {
        assertThat(log(Build::verify))
                .containsSubsequence(
                        "Starter town (made-up). Scenario 25A (Base year): 4 zones, 5 sectors (2 transportable, 2 local).\n",
                        " of 48 sales",
                        "95% interval",
                        "The price scale stays as given",
                        "Parameters: target/lcal/estimate/parameters.csv (",
                        "Nothing to do: calibration.yaml asks for neither sensitivity nor tune.",
                        "Nothing to do: calibration.yaml has no tune section.",
                        "The solver recovers the twin's true shadow prices",
                        "Fit error",
                        "Tranus files: target/lcal/tranus\n",
                        "Files: target/lcal/pruned/tranus (",
                        "Each scenario in the region, and in the zones where it acts:\n",
                        "35A",
                        "three naive rivals:\n",
                        "3 Households",
                        "The forecasts obey the six laws.",
                        "Forecasts: target/lcal/forecast (",
                        "Wrote target/lcal/report.html and target/lcal/diff.md",
                        "Packaged target/scenario.zip; attached: target/scenario-pruned.zip, target/lcal/report.html, target/lcal/calibration.lock",
                        "nothing was judged",
                        "It has warnings on the estimates.",
                        "Report: " + town.output("report.html"))
                .doesNotContain("up to date", "baseline is", "Excused");
        assertThat(town.read("report.html"))
                .containsSubsequence(Stream.of(
                                "gate",
                                "fit",
                                "map",
                                "forecast",
                                "responses",
                                "estimation",
                                "pruning",
                                "twin",
                                "changes",
                                "provenance")
                        .map(id -> "<section id=\"" + id + "\"")
                        .toList())
                .containsPattern("(?s)id=\"warnings\".*The second year was no evidence for location.*id=\"fit\"")
                .contains("There is no baseline to compare with yet", "secondYear: ", "1980-02-01T00:00:00Z")
                .doesNotContain("first look", "All settings are the defaults");
        assertThat(town.outputs())
                .containsKeys(
                        "lcal/estimate/rents.csv",
                        "lcal/changed-values.csv",
                        "lcal/trips.csv",
                        "lcal/pruned/curve.csv",
                        "lcal/forecast/hindcast.csv",
                        "lcal/forecast/hindcast.L2E")
                .doesNotContainKeys("lcal/zone-numbers.csv", "lcal/findings.csv", "lcal/synthetic/intervals.csv");
        assertThat(town.read("forecast/35A.csv")).startsWith("sector,zone,production,price,total,low,high,too_wide\n");
    }

    /** The checksum is that of "abc" in FIPS 180-4. */
    @Test
    void theReportListsEveryInputWithItsChecksumAndTheOptions() throws IOException {
        town.write("src/main/model/notes.txt", "abc")
                .write("maps/town.geojson", Files.readString(temp.resolve(Town.OUTLINES)))
                .settings(Town.SETTINGS + "outlines: {file: maps/town.geojson}");
        log(
                town.options().maxRatio(7.5).name("alder-3").timestamp(Instant.parse("2031-05-06T07:08:00Z")),
                Build::report);
        assertThat(town.read("report.html").replaceFirst("(?s).*id=\"provenance\"", ""))
                .containsSubsequence("alder-3", "2031-05-06T07:08:00Z", "lcal.maxRatio", "7.5")
                .containsSubsequence(
                        ">" + Town.SECOND_YEAR,
                        ">calibration.yaml",
                        ">" + Town.FLOWS,
                        ">" + Town.SALES,
                        ">maps/town.geojson",
                        "notes.txt",
                        "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            calibrate: {landOnly: true}                                   | , land only.;Nothing to do: only land is calibrated.;has no estimate step
            {}                                                            | WARNING The supply of;To fix it at the base year's
            {estimate: {location: {}}, tune: {}}                          | leaves no sector to tune;Tuning leaves alone;WARNING Nothing was tuned: every sector is estimated
            {sensitivity: {samples: 20, levels: 5}, tune: {maxSteps: 0, only: [Services]}} | The parameters that matter;  2 Services: ;Each sector's ratios in percent;Mean
            synthesize: {noise: {draws: 2}, starts: {count: 1, methods: [newton]}} | Fitted 2 of 2 noisy copies;Starts that lead back to the truth, of 1;newton
            calibrate: {excuse: [{zone: Works, reason: Depots}]}          | Excused from the fit: 2 cells
            {secondYear: "2030", estimate: {balance: {}}}                 | The totals match as they are.
            prune: {maxMisfit: 0, drop: [{sector: Flats}]}                | WARNING The misfit is above prune.maxMisfit
            {secondYear: src/main/model, prune: {secondYear: x, keepPerZone: 0}} | WARNING The pruned model predicts the second year worse
            forecast: {fixedSupply: true, sizeExponents: {Flats: 0.5}}    | grow with floorspace to these powers: 4 'Flats' 0.5
            gate: {warn: {maxRatio: 0.001}}                               | WARNING The ratio of;Passed with warnings
            gate: {maxRatio: 0.001}                                       | WARNING The calibration does not pass the gate: (The build goes on;WARNING   The ratio of;WARNING   Report:
            gate: {lockUpToDate: true}                                    | calibration.lock is missing
            """)
    void settingsBringTheirOwnLines(String settings, String lines) throws IOException {
        town.settings(settings);
        assertThat(log(Build::verify)).contains(lines.split(";", -1));
    }

    @Test
    void dataThatCannotFitAreForeseenAndNothingIsBuiltOnThem() throws IOException {
        town.settings("{sensitivity: {}, tune: {}}")
                .replace("src/main/model/observations.csv", "Services,1,,550", "Services,1,,750");
        assertThat(log(Build::verify))
                .containsSubsequence(
                        "[too-little-demand]",
                        "WARNING The model probably cannot fit",
                        "WARNING No sensitivity analysis: the scenario does not calibrate",
                        "WARNING Nothing was tuned: the scenario does not calibrate",
                        "WARNING Not converged after",
                        "Nothing to prune: the calibration has not converged.",
                        "WARNING Nothing is forecast from a calibration that has not converged.");
        assertThat(town.read("report.html"))
                .contains("No analysis: ", "Nothing was tuned: ", "Nothing was pruned: ")
                .doesNotContain("id=\"responses\"");
        assertThat(town.read("findings.csv")).contains("too-little-demand");
        assertThat(log(Build::calibrate)).contains("[too-little-demand]");
    }

    @Test
    void aWarningAboutTheInputIsGivenOnceWhicheverGoalsRun() throws IOException {
        town.write("calibration.yml", "");
        for (Consumer<Build> goals : List.<Consumer<Build>>of(Build::verify, Build::check)) {
            assertThat(log(goals)).containsOnlyOnce("calibration.yml: Settings are not read");
        }
        Files.delete(temp.resolve("calibration.yaml"));
        assertThat(town.failure(Build::validate)).contains("Rename it to calibration.yaml");
    }

    @Test
    void validationListsTheProblemsOfEveryFileAndSettingTogether() throws IOException {
        town.settings(
                        Town.SETTINGS.replace("fixedSupply: true", "fixedSupply: [Flat1], sizeExponents: {Flat2: 1}")
                                + "gate: {sectors: {Flat3: {maxRatio: 1}}}\nprune: {sectors: [Flat4]}\ntune: {only: [Flat5]}\ncalibrate: {excuse: [{zone: Flat6, reason: x}]}")
                .replace(Town.SALES, "1,Flats,40,", "9,Flats,40,")
                .replace(Town.SECOND_YEAR, "Industry,1,1500", "Industry,1,many")
                .write(Town.OUTLINES, "{");
        assertThat(town.failure(Build::validate))
                .contains(
                        "'Flat1'",
                        "'Flat2'",
                        "'Flat3'",
                        "'Flat4'",
                        "'Flat5'",
                        "'Flat6'",
                        Town.SALES + ":2",
                        Town.SECOND_YEAR + ":2",
                        Town.OUTLINES);
        assertThat(town.settings("secondYear: nosuch").failure(Build::validate))
                .contains("nosuch: There is no such folder");
        town.settings("{calibrate: {landOnly: true}, estimate: {location: {}}}");
        assertThat(town.failure(Build::validate)).contains("no location to estimate, since only land is calibrated");
    }

    @Test
    void aProjectHasExactlyOneModel() throws IOException {
        Files.createDirectory(temp.resolve("src/main/tranus"));
        assertThat(town.failure(Build::validate)).contains("Keep only one of the two");
        Folders.delete(temp.resolve("src"));
        assertThat(town.failure(Build::validate)).contains("The folder does not exist, nor does src/main/model");
    }

    @Test
    void aReleaseAsTheBaselineIsNamedOnceOrItsAbsenceExplained() throws IOException {
        assertThat(log(Build::accept)).contains("Wrote calibration.lock.");
        assertThat(log(Build::accept)).contains("calibration.lock is up to date.");
        BuildOptions options = town.options().baselineVersion("latest");
        assertThatThrownBy(town.build(options)::report)
                .hasMessageContaining("was not found with its lock in any Maven repository. It means the highest");
        options.releases(version -> {
            throw new UncheckedIOException("401 Unauthorized", new IOException());
        });
        assertThatThrownBy(town.build(options)::report)
                .hasMessageContainingAll("could not be fetched", "401 Unauthorized");
        options.releases(version -> Optional.of(new BuildOptions.Release("1.2", temp.resolve("calibration.lock"))));
        for (Consumer<Build> goals : List.<Consumer<Build>>of(Build::report, Build::check, Build::verify)) {
            assertThat(log(options, goals)).containsOnlyOnce("The baseline is version 1.2.");
        }
        assertThat(town.read("diff.md")).contains("Nothing has changed since version 1.2.");
        log(
                town.options().baselineFile(Files.copy(temp.resolve("calibration.lock"), temp.resolve("main.lock"))),
                Build::report);
        assertThat(town.read("diff.md")).contains("Nothing has changed since main.lock.");
    }

    @Test
    void skippingTheSelfTestOrTheReportShows() {
        town.verify();
        assertThat(log(town.options().skip(Set.of("synthesize", "report")), Build::verify))
                .contains(
                        "WARNING The self-test was skipped",
                        "attached: target/scenario-pruned.zip, target/lcal/calibration.lock")
                .doesNotContain("Report: ");
        assertThat(town.output("").toFile().list())
                .contains("TEST-lcal-gate.xml")
                .doesNotContain("report.html", "synthetic");
    }

    @Test
    void aFailureLeavesTheVerdictOnlyIfThatSaysWhy() throws IOException {
        town.settings("gate: {maxRatio: 0.001}");
        assertThat(town.failure(Build::check)).startsWith("The calibration does not pass the gate:\n  The ratio of");
        assertThat(town.read("TEST-lcal-gate.xml")).contains("<failure");
        town.settings("").build().check();

        assertThatThrownBy(town.build(town.options().maxRatio(-1.0))::check)
                .hasMessageContaining("lcal.maxRatio is negative");
        assertThat(town.output("diff.md")).doesNotExist();
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultOfTheMachineIsPutIntoWords(Throwable fault, String words) {
        assertThatThrownBy(() -> Failures.guard(() -> {
                    if (fault instanceof IOException checked) {
                        throw checked;
                    }
                    if (fault instanceof Error error) {
                        throw error;
                    }
                    throw (RuntimeException) fault;
                }))
                .isInstanceOf(Failure.class)
                .hasMessageContaining(words);
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of(new NoSuchFileException("a.csv"), "read: a.csv (NoSuchFileException)."),
                Arguments.of(
                        new UncheckedIOException(new NoSuchFileException("b.csv")),
                        "read: b.csv (NoSuchFileException)."),
                Arguments.of(new OutOfMemoryError(), "Java ran out of memory"));
    }
}
