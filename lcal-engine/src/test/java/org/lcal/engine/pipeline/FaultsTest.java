package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Project;

/** Small made-up scenarios, each with one fault that must not pass unnoticed, and others of the same kinds. */
class FaultsTest {
    static final String MODEL = "src/main/model/";

    @TempDir
    Path temp;

    private Project fault(String name) throws IOException {
        return Project.copyOf(Path.of("src/test/resources/faults", name), temp.resolve(name));
    }

    private Project starter() {
        return Project.starter(temp.resolve("starter"));
    }

    private static double maxRatio(Project project) throws IOException {
        project.build().calibrate();
        return Double.parseDouble(project.read("summary.json").replaceFirst("(?s).*?\"maxRatio\": ([^,]*),.*", "$1"));
    }

    private static String warnings(Project project) throws IOException {
        project.verify();
        assertThat(project.read("diff.md")).containsPattern("(Passed|Converged) with warnings");
        return project.log.stream().filter(line -> line.startsWith("WARNING")).collect(Collectors.joining("\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        c1s-zones-resorted | zones.csv: The rows are in another order
        empty-limit | gate.maxRatio has no value
        geojson-row-number-as-zone | 'taz' could hold it
        long-csv-empty-no-path | is empty. Give the cost, or 999999 where there is no path
        no-observations-passes | observations.csv: There is nothing to calibrate
        omx-blosc | compressed with 'blosc', which cannot be read here. Export it with zlib
        omx-hdf5-latest | HDF5 format that is not supported
        omx-no-lookup-sparse-ids | no lookup, so its rows count as zones 1 to 6
        r-na | 'NA', which marks a missing value. Give the number, or leave the cell empty
        settings-misnamed | Calibration.yaml: Settings are not read from this name
        thousands-read-as-decimals | costs.csv:5: The disutility, '1.410', is ambiguous
        xlsx-as-csv | workbook
        yaml-self-merge-hang | calibration.yaml:1: The alias '*g' stands within what it refers to
        """)
    void isRefused(String name, String message) throws IOException {
        assertThat(fault(name).failure(Build::validate)).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        housing-rows-missing-passes | Demand for sector 6 'Housing 1' is at least
        lost-sectors-pass-gate | Demand for sector 4 'Flats' is at least
        missing-sector-cause-dropped | Demand for sector 5 'Household 2' is at least
        """)
    void failsWithItsCauseFirst(String name, String cause) throws IOException {
        assertThat(fault(name).failure(Build::check).lines().skip(1).findFirst().orElseThrow())
                .contains(cause, "no production in any zone");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        no-path-in-money-only | The money cost alone marks 2 of the pairs
        omx-external-stations | left out: '901', '902'
        shift-jis-names | zones.csv:2: This file is not UTF-8
        zero-skim-row | from zone 5 'Zone 5' to every other zone is 0
        """)
    void passesWithAWarning(String name, String warning) throws IOException {
        assertThat(warnings(fault(name))).contains(warning);
    }

    /** All are one region, whose largest ratio with plain files is known. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "omx-double-lookup",
                "omx-external-stations",
                "r-scientific-id",
                "square-csv-leading-zeros",
                "geojson-collection-dropped"
            })
    void readsAsThePlainFilesDo(String name) throws IOException {
        assertThat(maxRatio(fault(name))).isCloseTo(0.179, within(5e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"geojson-collection-dropped", "geojson-first-property"})
    void drawsEveryZone(String name) throws IOException {
        Project project = fault(name);
        project.verify();

        assertThat(project.log).noneMatch(line -> line.contains("zones.geojson"));
        assertThat(project.read("report.html")).contains("id=\"z2\"");
    }

    @Test
    void outlinesGoByTheNamedPropertyAndMissingOnesAreListed() throws IOException {
        Project project = fault("geojson-row-number-as-zone")
                .settings("outlines: {property: TAZ}")
                .replace(MODEL + "zones.geojson", "\"TAZ\": 4", "\"TAZ\": 44");

        assertThat(warnings(project)).contains("have no outline, and are not on the map: 4 'Zone 4'.");
    }

    @Test
    void aRecordedOrderMakesRowOrderMeaningless() throws IOException {
        Project project = fault("c1s-zones-resorted")
                .write(MODEL + "zones.csv", "zone,tranusOrder\n6,6\n2,2\n5,5\n4,4\n3,3\n1,1\n");

        assertThat(maxRatio(project)).isCloseTo(0.179, within(5e-4));
        assertThat(warnings(project.write(MODEL + "zones.csv", "zone\n1\n2\n3\n4\n5\n6\n")))
                .contains("Add a column tranusOrder");
    }

    @Test
    void sortingZonesLeavesTheLockUpToDate() throws IOException {
        Project project = starter();
        project.build().accept();

        project.write(MODEL + "zones.csv", "zone,name\n004,Works\n2,Riverside\n1,Centre\n3,Hillside\n")
                .verify(project.options().lockUpToDate(true));

        assertThat(project.read("diff.md")).contains("Nothing has changed");
    }

    @Test
    void aFillValueIsHonoured() throws IOException {
        Project project = fault("omx-fill-value");
        project.build().calibrate();

        assertThat(project.read("shadow-prices.csv")).containsPattern("\n2,4,([^,]*,){3}-58\\.[23]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nan", "infinite", "attribute", "negative-fill"})
    void everyMarkOfOmxMeansNoPath(String matrix) throws IOException {
        Project project = starter()
                .replace(
                        MODEL + "model.yaml",
                        "costs: costs.csv",
                        "costs: {money: costs.csv, disutility: {file: skims.omx, matrix: written}}");
        Files.copy(
                Path.of("src/test/resources/faults/omx-markers/skims.omx"),
                project.folder.resolve(MODEL + "skims.omx"));
        double written = maxRatio(project);

        assertThat(maxRatio(project.replace(MODEL + "model.yaml", "written", matrix)))
                .isEqualTo(written);
    }

    @Test
    void noPathIsTheSameInEitherCost() throws IOException {
        Project project = starter().replace(MODEL + "costs.csv", "1,4,410,70", "1,4,999999,70");
        double marked = maxRatio(project);

        assertThat(maxRatio(project.replace(MODEL + "costs.csv", "1,4,999999,70", "1,4,410,999999")))
                .isEqualTo(marked);
    }

    @Test
    void codesOfTheirOwnGiveTheSameResultAndStableNumbers() throws IOException {
        Project project = fault("text-zone-ids");
        assertThat(maxRatio(project)).isEqualTo(maxRatio(starter()));
        String numbers = project.read("zone-numbers.csv");

        project.replace(MODEL + "zones.csv", "zone,name", "zone,name\n06075010100,Added")
                .settings("calibrate: {landOnly: true}")
                .verify();

        assertThat(project.read("zone-numbers.csv").lines())
                .containsAll(numbers.lines().toList())
                .hasSize(6);
        assertThat(project.read("shadow-prices.csv")).contains("\n4,E02002331,", "\n4,06075010100,");
        assertThat(project.read("calibration.lock")).contains("sector 4 zone E02002331 ratio");
    }

    @ParameterizedTest
    @ValueSource(strings = {"004", "4.0", "4.000000", "4e+00", "\uFF14", "\u200B4", "Wo\u0308rks", "W\u00D6RKS"})
    void everySpellingOfAZoneFindsIt(String spelling) throws IOException {
        Project project = starter().replace(MODEL + "zones.csv", "Works", "W\u00F6rks");
        double plain = maxRatio(project);

        project.replace(MODEL + "observations.csv", "Flats,4,", "Flats," + spelling + ",")
                .replace(MODEL + "costs.csv", "\n4,1,", "\n" + spelling + ",1,");

        assertThat(maxRatio(project.settings("gate: {exempt: [{sector: 4, zone: '" + spelling + "', reason: x}]}")))
                .isEqualTo(plain);
    }

    @Test
    void aForeignCodePageKeepsItsBytesAndIsNamedBeforeItsSymptoms() throws IOException {
        Project project = fault("shift-jis-names");
        project.build().calibrate();
        String name = Cases.text(project.folder.resolve(MODEL + "zones.csv"))
                .lines()
                .toList()
                .get(1)
                .substring(2);
        assertThat(Cases.text(project.output("tranus/W_NEW.Z1E"))).contains("'" + name + "'");

        Files.copy(
                project.folder.resolve("model-ja.yaml"),
                project.folder.resolve(MODEL + "model.yaml"),
                StandardCopyOption.REPLACE_EXISTING);
        Files.copy(
                project.folder.resolve("observations-ja.csv"),
                project.folder.resolve(MODEL + "observations.csv"),
                StandardCopyOption.REPLACE_EXISTING);

        assertThat(project.failure(Build::validate))
                .containsSubsequence("observations.csv:2: This file is not UTF-8", "There is no sector");
    }

    @Test
    void aSurplusValueIsNamed() throws IOException {
        Project project = fault("l0e-shifted-row");
        project.build().validate();

        assertThat(project.log.get(1)).contains("L0E:19: The row has more than the 8 values");
    }

    @Test
    void aDecimalMarkCountsWhereverTheFileShowsIt() throws IOException {
        Project project = starter().replace(MODEL + "costs.csv", "1,4,410,70", "1,4,410,70.125" + "\n,,,".repeat(1200));
        assertThat(project.failure(Build::validate)).contains("is ambiguous");

        project.replace(MODEL + "costs.csv", "4,1,410,70", "4,1,410,70.5")
                .build()
                .validate();

        assertThat(project.log).noneMatch(line -> line.startsWith("WARNING"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"trade.xls", "Trade.csv.txt", "restriction.csv"})
    void aTableUnderAnotherNameIsNotTakenForAbsent(String name) throws IOException {
        assertThat(starter().write(MODEL + name, "sector,zone\n").failure(Build::validate))
                .contains(name + ": The table is not read under this name");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"calibration.yml", "calibration.yaml.txt", "calibraton.yaml", "src/main/model/calibration.yaml"})
    void settingsUnderAnotherNameAreRefused(String name) throws IOException {
        Project project = starter().write(name, "gate: {maxRatio: 0.01}");
        Files.delete(project.folder.resolve("calibration.yaml"));

        assertThat(project.failure(Build::validate)).contains(name + ": Settings are not read");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gate: {lockUpToDate: }",
                "gate: {sectors: {Flats: {maxRatio: ~}}}",
                "gate: {warn: {maxVariance: }}",
                "baseline: {file: }"
            })
    void noEmptyValueSwitchesACheckOff(String yaml) throws IOException {
        assertThat(starter().settings(yaml).failure(Build::validate)).contains("has no value");
    }

    @Test
    void manySectorsShareAnAlias() throws IOException {
        Project project = fault("yaml-many-aliases");
        project.build().validate();
        assertThat(project.log.get(0)).containsPattern("6\\d sectors");

        Project most = starter()
                .replace(
                        MODEL + "model.yaml",
                        "demand: {Households: 0.8}\n\n  # A",
                        "demand: &jobs {Households: 0.8}\n\n  # A")
                .replace(
                        MODEL + "model.yaml",
                        "name: Houses}\n",
                        "name: Houses}\n"
                                + IntStream.rangeClosed(6, 256)
                                        .mapToObj(id -> "  - {id: " + id + ", demand: *jobs}\n")
                                        .collect(Collectors.joining()));
        most.build().validate();
        assertThat(most.log.get(0)).contains("256 sectors");
    }

    @Test
    void consumersWithoutWhatTheyConsumeAreNamed() throws IOException {
        Project project = starter()
                .replace(MODEL + "observations.csv", "Flats,4,,44100,9,1\n", "")
                .replace(MODEL + "observations.csv", "Houses,4,,34700,8,1\n", "");

        assertThat(warnings(project))
                .contains(
                        "900 of sector 3 'Households' in zone 4 'Works', where there is no sector 4 'Flats' or sector 5 'Houses'");
    }

    @Test
    void aLostExogenousSectorIsBlamedBeforeItsSymptoms() throws IOException {
        Project project = starter();
        project.write(
                MODEL + "observations.csv",
                Files.readString(project.folder.resolve(MODEL + "observations.csv"))
                        .replaceAll("Industry.*\n", ""));

        assertThat(project.failure(Build::check).lines().skip(1).findFirst().orElseThrow())
                .contains("no production of sector 1 'Industry'");
    }

    @Test
    void aSectorThatLostItsShadowPricesIsNamed() throws IOException {
        Project project = starter();
        project.build().accept();

        assertThat(warnings(project.settings("calibrate: {landOnly: true}")))
                .contains("Sector 3 'Households' has lost all the shadow prices");
    }

    @Test
    void checkAloneRunsTheSelfTest() throws IOException {
        Project project = fault("check-alone-skips-self-test");
        String alone = project.failure(Build::check);
        project.failure(Build::synthesize);

        assertThat(alone).contains("does not recover").isEqualTo(project.failure(Build::check));
    }

    static Stream<UnaryOperator<BuildOptions>> failures() {
        return Stream.of(
                options -> options.baselineVersion("9.9"),
                options -> options.maxRatio(0.01).skip(Set.of("report")),
                options -> options.maxRatio(-1.0),
                options -> options.skip(Set.of("calibrate")).timestamp(Instant.EPOCH));
    }

    @ParameterizedTest
    @MethodSource("failures")
    void noPassedOutlivesAFailure(UnaryOperator<BuildOptions> change) throws IOException {
        Project project = fault("stale-passed");
        project.verify();

        assertThatThrownBy(() -> project.verify(change.apply(project.options())))
                .isInstanceOf(BuildFailure.class);

        assertThat(Folders.list(project.output("")).values())
                .noneMatch(file -> new String(bytes(file), StandardCharsets.UTF_8)
                        .matches("(?s).*(Passed|nothing was judged|failures=\"0\").*"));
    }

    private static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void buildsInOneFolderTakeTurns() throws IOException {
        Project project = starter();
        IntFunction<byte[]> zip = year -> {
            Project own = new Project(project.folder);
            return bytes(own.verify(own.options()
                            .name("zip" + year)
                            .timestamp(Instant.ofEpochSecond(1_000_000_000L + year * 100_000L)))
                    .get(0)
                    .file());
        };
        List<byte[]> alone = Workers.SERIAL.map(6, zip);
        Folders.delete(project.folder.resolve("target"));

        try (Workers workers = new Workers(6)) {
            assertThat(workers.map(6, zip)).containsExactlyElementsOf(alone);
        }
    }

    @Test
    void anInitThatFailsLeavesNothingBehind() throws IOException {
        Project project = new Project(temp).write("schemas", "A file where init needs a folder.");

        assertThatThrownBy(() -> new NewProject(temp, "1", project)
                        .from(Cases.folder("plain").toAbsolutePath())
                        .create())
                .isInstanceOf(BuildFailure.class);

        assertThat(temp.toFile().list()).containsExactly("schemas");
    }
}
