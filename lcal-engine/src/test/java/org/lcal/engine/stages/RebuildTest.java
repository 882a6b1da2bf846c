package org.lcal.engine.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.build.Stage;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.pipeline.Artifact;
import org.lcal.engine.pipeline.Build;
import org.lcal.engine.pipeline.BuildOptions;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.Town;

/** What an edit has done again, and what it does not. */
class RebuildTest {
    private static final String ESTIMATED = "Parameters: target/lcal/estimate/parameters.csv (up to date)";

    @TempDir
    Path temp;

    private Project town;

    @BeforeEach
    void open() throws IOException {
        town = Town.in(temp.resolve("town"));
    }

    /** The first word of each line that says that a goal was up to date. */
    private String upToDate() {
        return town.log.stream()
                .filter(line -> line.contains("(up to date)"))
                .map(line -> line.split("\\W", -1)[0])
                .collect(Collectors.joining(" "));
    }

    private void assertAsFromClean() throws IOException {
        Project clean = Project.copyOf(town.folder, temp.resolve("clean"));
        clean.verify();
        assertThat(town.outputs()).isEqualTo(clean.outputs());
    }

    /** A tilde starts a new line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            calibration.yaml           | secondYear          | '# A comment.~secondYear'            | Parameters The Converged Keeping Forecasts
            calibration.yaml           | forecast:           | 'gate: {maxRatio: 9}~forecast:'      | Parameters The Converged Keeping Forecasts
            calibration.yaml           | forecast:           | 'prune: {keepPerZone: 0}~forecast:'  | Parameters The Converged Forecasts
            calibration.yaml           | forecast:           | 'synthesize: {seed: 2}~forecast:'    | Parameters Converged Keeping Forecasts
            src/main/model/zones.geojson | 1.9               | 1.8                                   | Parameters The Converged Keeping Forecasts
            src/main/model/model.yaml  | '    growth:'       | '    tax: {Flats: 1}~    growth:'    | Parameters
            src/main/model/model.yaml  | '# Nothing'         | '# A line more.~  # Nothing'         | Parameters
            data/flows.csv             | 1,2,50              | 1,2,50.0                              | Parameters The Converged Keeping Forecasts
            data/flows.csv             | 1,2,50              | 1,2,60                                | ''
            data/sales.csv             | 1,Flats,40,96000    | 1,Flats,40,196000                     | ''
            """)
    void anEditRepeatsWhatDependsOnItAndNoMore(String file, String old, String edited, String kept) throws IOException {
        town.verify();
        town.replace(file, old, edited.replace('~', '\n')).verify();
        assertThat(upToDate()).isEqualTo(kept);
        assertAsFromClean();
    }

    @Test
    void aWhatIfRepeatsNeitherTheSensitivityAnalysisNorTuning() throws IOException {
        town.settings("sensitivity: {samples: 20, levels: 5, surrogate: false}\ntune: {maxSteps: 1, only: [Services]}")
                .build()
                .tune();
        Build build = town.replace(Town.MODEL, "2%", "3%").build();
        build.sensitivity();
        build.tune();
        assertThat(upToDate()).isEqualTo("The Each");
        build = town.replace("calibration.yaml", "maxSteps: 1", "maxSteps: 0").build();
        build.sensitivity();
        build.tune();
        assertThat(upToDate()).isEqualTo("The");
    }

    @Test
    void anEditDuringABuildThatIsUndoneLeavesNoTrace() throws IOException {
        Build build = town.build();
        build.validate();
        town.replace(Town.SALES, "1,Flats,40,96000", "1,Flats,40,196000");
        build.estimate();
        assertThat(town.log)
                .anyMatch(line -> line.startsWith("WARNING The build has seen a change of data/sales.csv."));
        build.check();
        town.replace(Town.SALES, "1,Flats,40,196000", "1,Flats,40,96000").verify();
        assertThat(town.log).doesNotContain(ESTIMATED);
        assertAsFromClean();
    }

    @Test
    void anEditBeforeTheLastGoalReachesTheZipsToo() throws IOException {
        Build build = town.build();
        build.pack();
        town.replace(Town.MODEL, "2%", "3%");
        build.check();
        assertAsFromClean();
    }

    @Test
    void anOutputThatIsRemovedInMidBuildIsMadeAgainBeforeItIsPacked() throws IOException {
        Build build = town.build();
        build.calibrate();
        Files.delete(town.output("tranus/W_NEW.L0E"));
        build.verify();
        assertThat(town.log).anyMatch(line -> line.contains("a change of the outputs of calibrate"));
        assertAsFromClean();
    }

    @Test
    void aNewCalibrationTakesTheZipsTheLockAndTheForecastsOfTheOldOneAway() throws IOException {
        town.verify();
        town.replace(Town.MODEL, "dispersion: 0.002", "dispersion: 0.003")
                .build()
                .calibrate();
        assertThat(town.outputs().keySet())
                .contains("lcal/estimate/parameters.csv")
                .noneMatch(name -> name.matches(".*(zip|lock)|lcal/forecast/.*"));
    }

    @Test
    void neitherALostTableNorAnotherReasonForAnExcuseHasTheModelEstimatedAgain() throws IOException {
        town.settings(Town.SETTINGS + "calibrate: {excuse: [{zone: Works, reason: Depots}]}")
                .build()
                .estimate();
        Files.delete(town.output("estimate/parameters.csv"));
        town.replace("calibration.yaml", "Depots", "Sheds").verify();
        assertThat(town.log).contains(ESTIMATED);
        assertAsFromClean();
    }

    @Test
    void sourcesThatKeepChangingAreNamed() throws IOException {
        town.settings("baseline: {version: latest}");
        Build build = town.build(town.options().releases(version -> {
            assertThatCode(() ->
                            Files.writeString(town.folder.resolve("calibration.yaml"), "\n", StandardOpenOption.APPEND))
                    .doesNotThrowAnyException();
            return Optional.empty();
        }));
        assertThatThrownBy(build::check).hasMessageContaining("calibration.yaml keeps changing");
        assertThat(town.log)
                .filteredOn(line -> line.contains("has seen a change"))
                .hasSize(5);
    }

    @Test
    void validationFollowsTheSkipOfEstimation() throws IOException {
        town.settings("estimate: {housing: {}}")
                .replace("src/main/model/observations.csv", "Houses,3,,87700", "Houses,3,,877000");
        for (boolean skipped : List.of(false, true, false)) {
            town.build(town.options().skip(skipped ? Set.of("estimate") : Set.of()))
                    .validate();
            assertThat(town.log.toString().contains("probably cannot fit")).isEqualTo(skipped);
        }
    }

    @Test
    void noZipOfEarlierSettingsStays() throws IOException {
        Function<BuildOptions, List<String>> zips = options -> {
            List<Artifact> artifacts = town.build(options).pack();
            List<String> names = Stream.of(
                            town.folder.resolve("target").toFile().list())
                    .filter(name -> name.endsWith(".zip"))
                    .sorted()
                    .toList();
            assertThat(artifacts)
                    .filteredOn(artifact -> artifact.type().equals("zip"))
                    .extracting(artifact -> artifact.file().getFileName().toString())
                    .containsExactlyInAnyOrderElementsOf(names);
            return names;
        };
        town.settings("");
        assertThat(zips.apply(town.options())).containsExactly("scenario-pruned.zip", "scenario.zip");
        town.settings("prune: {mainArtifact: true}");
        assertThat(zips.apply(town.options())).containsExactly("scenario-full.zip", "scenario.zip");
        assertThat(zips.apply(town.options().skip(Set.of("prune-shadow-prices"))))
                .containsExactly("scenario.zip");
        assertThat(town.output("pruned")).doesNotExist();
        assertThat(zips.apply(town.options().name("town-2"))).containsExactly("town-2-full.zip", "town-2.zip");
    }

    @Test
    void aSkippedForecastTakesItsResultsOutOfTheProjectAndLeavesTheCalibration() throws IOException {
        town.verify();
        assertThat(town.output("tranus/35A/NEW35A.L1S")).exists();
        town.verify(town.options().skip(Set.of("forecast", "calibrate")));
        assertThat(town.outputs().keySet())
                .contains("lcal/tranus/25A/NEW25A.L1S")
                .noneMatch(name -> name.matches("lcal/(forecast/.*|tranus/35A/.*L1S)"));
        assertThat(town.log).contains("Nothing to do: the goal is skipped.");
        town.replace(Town.MODEL, "2%", "3%");
        assertThatThrownBy(town.build(town.options().skip(Set.of("calibrate")))::check)
                .hasMessageContaining("no calibration of the present inputs");
        assertThat(town.output("report.html")).doesNotExist();
    }

    @Test
    void aVerdictDoesNotOutliveAnEditThatAnyGoalHasSeen() throws IOException {
        town.verify();
        town.build().validate();
        assertThat(town.outputs()).containsKeys("lcal/report.html", "lcal/diff.md", "lcal/TEST-lcal-gate.xml");
        town.replace(Town.MODEL, "2%", "3%").build().validate();
        assertThat(town.outputs()).doesNotContainKeys("lcal/report.html", "lcal/diff.md", "lcal/TEST-lcal-gate.xml");
    }

    @Test
    void lookingAheadDoesTheLaterGoalsWorkButNotASkippedOnes() throws IOException {
        Build build = town.build(town.options().threads(2).lookAhead(true).skip(Set.of("prune-shadow-prices")));
        build.tune();
        assertThat(town.output("tranus")).doesNotExist();
        build.synthesize();
        assertThat(town.outputs())
                .containsKeys("scenario.zip", "lcal/report.html", "lcal/forecast/35A.csv")
                .doesNotContainKey("scenario-pruned.zip");
        assertThat(town.log).noneMatch(line -> line.startsWith("Converged in"));
    }

    @Test
    void withoutLookingAheadAGoalWritesItsOwnOutputsAlone() {
        town.build(town.options().threads(2)).synthesize();
        assertThat(town.output("").toFile().list()).containsOnly("estimate", "synthetic");
    }

    @Test
    void everyStageWithANameCanBeFoundByIt() throws Exception {
        List<Object> declared = new ArrayList<>(Options.SKIPS.values());
        for (String file :
                Folders.list(Path.of("src/main/java/org/lcal/engine/stages")).keySet()) {
            for (Field field : file.contains("-")
                    ? new Field[0]
                    : Class.forName("org.lcal.engine.stages." + file.replace(".java", ""))
                            .getDeclaredFields()) {
                if (Modifier.isStatic(field.getModifiers())
                        && field.getType() == Stage.class
                        && field.trySetAccessible()
                        && !field.get(null).toString().isEmpty()) {
                    declared.add(field.get(null));
                }
            }
        }
        assertThat(List.<Object>copyOf(Graph.ALL))
                .containsExactlyInAnyOrderElementsOf(declared)
                .extracting(Object::toString)
                .doesNotHaveDuplicates();
    }
}
