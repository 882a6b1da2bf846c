package org.lcal.engine.io.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tranus.ProjectWriter;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.pipeline.Build;
import org.lcal.engine.pipeline.NewProject;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Project;

class ModelSourceTest {
    private static final String MODEL = "src/main/model/model.yaml";
    private static final String OBSERVATIONS = "src/main/model/observations.csv";
    private static final String COSTS = "src/main/model/costs.csv";

    @TempDir
    Path temp;

    private Project project;
    private Scenario clean;

    @BeforeEach
    void starter() {
        project = Project.starter(temp.resolve("starter"));
        clean = read(project.folder).scenario();
    }

    private static TranusProject read(Path project) {
        return ModelReader.read(
                project.resolve("src/main/model"), ReadOptions.base(Workers.SERIAL), new Problems(project));
    }

    private static void assertSame(Scenario actual, Scenario expected) {
        assertThat(actual.zoning()).isEqualTo(expected.zoning());
        assertThat(actual.structure())
                .usingRecursiveComparison()
                .ignoringCollectionOrderInFields("demands", "attractions", "substitutions")
                .isEqualTo(expected.structure());
        assertThat(actual.hasSameCells(expected)).isTrue();
        for (int n : expected.transportable()) {
            for (int i = 0; i < expected.zoneCount(); i++) {
                assertThat(actual.costs(n).disutility(i))
                        .isEqualTo(expected.costs(n).disutility(i));
                assertThat(actual.costs(n).money(i)).isEqualTo(expected.costs(n).money(i));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.lcal.engine.testing.Cases#all")
    void conversionLosesNothing(String name) throws IOException {
        Path source = Cases.copy(name, temp.resolve("source"));
        Files.writeString(source.resolve("20A/W_REG20A.P1E"), "the transport model's");

        new NewProject(temp.resolve("new"), "1", project)
                .from(source)
                .format("model")
                .create();

        TranusProject converted = read(temp.resolve("new"));
        assertSame(converted.scenario(), Cases.scenario(name));
        assertThat(converted.study()).isEqualTo(Cases.read(source).study());
        assertThat(converted.others()).containsKey("20A/W_REG20A.P1E");
    }

    @Test
    void aLargeRegionKeepsItsCostsBinary() throws IOException {
        Scenario large = new Scenario(
                new Zoning(
                        IntStream.rangeClosed(1, 301)
                                .mapToObj(id -> new Label(id, ""))
                                .toList(),
                        301,
                        301,
                        List.of()),
                clean.structure(),
                (n, z) -> clean.cell(n, z % 4),
                Map.of(
                        1,
                        Cases.costs(new float[301][301], new float[301][301]),
                        2,
                        Cases.costs(new float[301][301], new float[301][301])));
        large.costs(2).allMoney()[300 * 301 + 7] = 0.1f;

        ModelWriter.write(Cases.project(read(project.folder).study(), large), temp.resolve("large/src/main/model"), "");

        assertThat(temp.resolve("large/src/main/model/costs.C1S")).exists();
        assertSame(read(temp.resolve("large")).scenario(), large);
    }

    @Test
    void initCopiesUnchangedAndNeverOverwrites() throws IOException {
        Project fresh = new Project(temp.resolve("My Town")).write(".gitignore", "mine");

        new NewProject(fresh.folder, "1", fresh)
                .from(Cases.folder("plain").toAbsolutePath())
                .create();

        assertThat(fresh.folder.resolve(".gitignore")).hasContent("mine");
        assertThat(fresh.folder.resolve("pom.xml")).content().contains("<artifactId>my-town</artifactId>");
        Folders.list(Cases.folder("plain"))
                .forEach((name, file) -> assertThat(
                                fresh.folder.resolve("src/main/tranus").resolve(name))
                        .hasSameBinaryContentAs(file));
        assertThatThrownBy(() -> new NewProject(fresh.folder, "1", fresh).create())
                .hasMessageContaining("never overwrites");
        assertThatThrownBy(() -> new NewProject(temp.resolve("none"), "1", fresh)
                        .from(temp)
                        .create())
                .hasMessageContaining("There is no file TRANUS.CTL");
        assertThat(temp.resolve("none")).doesNotExist();
    }

    @Test
    void theCommentedSettingsOfInitAreValid() throws IOException {
        String settings = Files.readString(project.folder.resolve("calibration.yaml"))
                .replaceAll("(?m)^# (?=gate|estimate|forecast|transport| )", "");

        project.settings(settings.replace("sector: 1,", "sector: 4,"))
                .verify(project.options().haltOnFailure(false));

        assertThat(project.read("report.html")).contains("gate.maxMisfit", "id=\"estimation\"", "Exempt cells");
    }

    static List<UnaryOperator<String>> savedDifferently() {
        return List.of(
                text -> "\uFEFF" + text.replace("\n", "\r\n"),
                text -> text.replace(',', ';').replace('.', ','),
                text -> "sep=;\n" + text.replace(',', ';'),
                text -> text.replace(',', '\t'),
                text -> text.replaceAll("[^,\n]+", "\"$0\""),
                text -> "Observed data, 2025\n\n" + text.replace("\n", "\n,,\n\n"),
                text -> text.toUpperCase(Locale.ROOT).replace("VALUEADDED", "Value added"),
                text -> text.replaceAll("(?m)^([^,\n]*),(.*)$", "$2 , $1"),
                text -> text.replaceAll("(?m)$(?=\n)", ",,"));
    }

    @ParameterizedTest
    @MethodSource("savedDifferently")
    void tablesAsPeopleSaveThem(UnaryOperator<String> change) throws IOException {
        for (String name : List.of(OBSERVATIONS, COSTS)) {
            project.write(name, change.apply(Files.readString(project.folder.resolve(name))));
        }

        assertSame(read(project.folder).scenario(), clean);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void anyEncodingAndLetterCaseOfTheFileName(String encoding) throws IOException {
        Files.delete(project.folder.resolve("src/main/model/zones.csv"));
        Files.writeString(
                project.folder.resolve("src/main/model/Zones.CSV"),
                "Name;Zone\nPeñalolén;1\n\"L’Île; Sud\";2\n;3\n;4\n",
                Charset.forName(encoding));

        assertThat(read(project.folder).scenario().zoning().zones())
                .extracting(Label::name)
                .startsWith("Peñalolén", "L’Île; Sud");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            observations.csv | Services,2,,300     | Services,1,,300     | observations.csv:7: There are already observations of sector 2 'Services' in zone 1 'Centre' at src/main/model/observations.csv:6.
            observations.csv | Services,2,,300     | Services,2,,NaN     | observations.csv:7: The production is 'NaN', which marks a missing value.
            observations.csv | Services,2,,300     | Services,2,,-300    | observations.csv:7: The induced production of sector 2 'Services' in zone 2 'Riverside' is negative
            observations.csv | Services,2,,300     | Services,2,,"1,300" | observations.csv:7: The production, '1,300', is ambiguous
            observations.csv | 9.5,1               | 9,5,1               | observations.csv:19: The row has 7 cells, but the header has 6.
            observations.csv | Services,2,,300     | "Services,2,,300    | observations.csv:7: A quoted cell is not closed
            observations.csv | valueAdded          | valueAded           | observations.csv:1: There is no column valueAdded, but there is 'valueAded'.
            zones.csv        | 4,Works             | 3,Works             | zones.csv:5: The zone id 3 is already used at src/main/model/zones.csv:4.
            costs.csv        | 1,2,270,46          | 1,1,270,46          | costs.csv:3: The disutility of sector 2 'Services' for consuming zone 1 'Centre' and producing zone 1 'Centre' is given twice.
            costs.csv        | 1,2,270,46          | ``                  | for consuming zone 1 'Centre' and producing zone 2 'Riverside' is missing.
            costs.csv        | 1,2,270,46          | 1,7,270,46          | costs.csv:3: The file has zones that the scenario lacks, which are left out: '7'.
            model.yaml       | format: 1           | format: 2           | model.yaml:3: The model has format 2, and this plugin reads format 1.
            model.yaml       | {Households: 0.8}   | {Household: 0.8}    | There is no sector 'Household'. Did you mean 'Households'?
            model.yaml       | costs: costs.csv    | costs: ../costs.csv | There is no file src/main/costs.csv, where '../costs.csv' leads.
            model.yaml       | dispersion: 0.002,  | dispersion: -2,     | The dispersion of sector 2 'Services' is negative
            """)
    void isRefusedWithItsPlace(String file, String old, String replacement, String message) throws IOException {
        project.replace("src/main/model/" + file, old, replacement);

        assertThat(project.failure(Build::validate)).contains(message);
    }

    @Test
    void aSemicolonFileWithThousandsIsAmbiguous() throws IOException {
        project.write(OBSERVATIONS, "sector;zone;production\n3;1;1.500\n");

        assertThat(project.failure(Build::validate))
                .contains("observations.csv:2: The production, '1.500', is ambiguous");
    }

    @Test
    void limitsAreRefusedAtOnceAndTranusOwnAreWarnedOf() throws IOException {
        IntFunction<String> zones = count -> "zone\n"
                + IntStream.rangeClosed(1, count).mapToObj(id -> id + "\n").collect(Collectors.joining());
        project.settings("calibrate: {landOnly: true}");

        assertThat(project.write("src/main/model/zones.csv", zones.apply(5001)).failure(Build::validate))
                .contains("zones.csv:5002: There are more than 5000 zones");
        project.write("src/main/model/zones.csv", zones.apply(1101)).build().validate();
        assertThat(project.log).anyMatch(line -> line.contains("Tranus holds at most 1100 zones"));
    }

    private float[][] reversed(BiFunction<Costs, Integer, float[]> measure) {
        float[][] matrix = new float[4][4];
        for (int k = 0; k < 16; k++) {
            matrix[k / 4][k % 4] = measure.apply(clean.costs(1), 3 - k / 4)[3 - k % 4];
        }
        return matrix;
    }

    @Test
    void costsFromEachKindOfFileAreMatchedByZoneId() throws IOException {
        clean = Cases.withCosts(clean, (i, j, old) -> old + 10 * i);
        Path model = project.folder.resolve("src/main/model");
        try (WritableHdfFile omx = HdfFile.write(model.resolve("skims.omx"))) {
            WritableGroup data = omx.putGroup("data");
            data.putDataset("time", reversed(Costs::disutility));
            data.putDataset("fare", reversed(Costs::money));
            omx.putGroup("lookup").putDataset("taz", new int[] {4, 3, 2, 1});
        }
        new ProjectWriter(Cases.project(read(project.folder).study(), clean), Cases.DATE)
                .writeCosts(model.resolve("all.C1S"));
        StringBuilder square = new StringBuilder("Fares\n,4,3,2,1\n");
        StringBuilder table = new StringBuilder("Sector,To,From,Minutes\n");
        for (int j = 3; j >= 0; j--) {
            square.append(j + 1);
            for (int i = 3; i >= 0; i--) {
                square.append(",").append(clean.costs(1).money(i)[j]);
                table.append("Services," + (j + 1) + "," + (i + 1) + ","
                        + clean.costs(1).disutility(i)[j] + "\n3," + (j + 1) + "," + (i + 1) + ","
                        + clean.costs(1).disutility(i)[j] + "\n");
            }
            square.append("\n");
        }
        project.write("src/main/model/square.csv", square.toString())
                .write("src/main/model/quoted.csv", square.toString().replaceAll("[^,\n]+", "\"$0\""))
                .write("src/main/model/frame.csv", square.toString().replace(",4,3,2,1", ",4.0,3.0,2.0,1.0"))
                .write("src/main/model/long.csv", table.toString())
                .write("src/main/model/COST_T.MTX", Cases.mtx(clean, Costs::money));
        String yaml = Files.readString(project.folder.resolve(MODEL));

        for (String costs : List.of(
                "all.C1S",
                "{disutility: {file: skims.omx, matrix: time}, money: {file: skims.omx, matrix: fare, lookup: taz}}",
                "{disutility: {file: long.csv, consuming: from, producing: to, column: minutes}, money: {file: square.csv, transpose: true}}",
                "{disutility: all.C1S, money: {file: quoted.csv, transpose: true}}",
                "{disutility: all.C1S, money: {file: frame.csv, transpose: true}}",
                "{disutility: all.C1S, money: COST_T.MTX}")) {
            assertSame(
                    read(project.write(MODEL, yaml.replace("costs.csv", costs)).folder)
                            .scenario(),
                    clean);
        }
        assertThat(project.write(MODEL, yaml.replace("costs.csv", "skims.omx")).failure(Build::validate))
                .contains("Set matrix to one of [fare, time].");
        Files.write(model.resolve("skims.omx"), Arrays.copyOf(Files.readAllBytes(model.resolve("skims.omx")), 100));
        assertThat(project.failure(Build::validate)).contains("skims.omx: This is no OMX file");
    }

    /**
     * These public files are other people's data and not in this repository. The expected values were read with h5py.
     */
    @ParameterizedTest
    @EnabledIfSystemProperty(named = "omxSamples", matches = ".+")
    @CsvSource(
            delimiter = '|',
            value = {
                "aequilibrae/test_omx.omx|matrix: m2|taz|2|3|0.5284871661418791",
                "aequilibrae/no_index.omx|matrix: m1|1-10|3|2|0.7281641893223865",
                "osPlanning/example.omx|matrix: IVT, lookup: NO|NO|4072|4073|5.363212747793184"
            })
    void publicOmxFiles(String file, String options, String ids, int consuming, int producing, float expected)
            throws IOException {
        Folders.copy(
                Path.of(System.getProperty("omxSamples"), file), project.folder.resolve("src/main/model/sample.omx"));
        List<String> zones = ids.contains("-")
                ? IntStream.rangeClosed(1, Integer.parseInt(ids.substring(2)))
                        .mapToObj(Integer::toString)
                        .toList()
                : lookup(ids);
        project.write("src/main/model/zones.csv", "zone\n" + String.join("\n", zones))
                .write(OBSERVATIONS, "sector,zone\n")
                .replace(MODEL, "costs.csv", "{disutility: &m {file: sample.omx, " + options + "}, money: *m}");

        Costs costs = read(project.folder).scenario().costs(1);

        assertThat(costs.money(zones.indexOf(Integer.toString(consuming)))[zones.indexOf(Integer.toString(producing))])
                .isEqualTo(expected);
    }

    /** The ids of a lookup, in reverse. */
    private List<String> lookup(String name) {
        try (io.jhdf.HdfFile omx = new io.jhdf.HdfFile(project.folder.resolve("src/main/model/sample.omx"))) {
            Object ids = omx.getDatasetByPath("lookup/" + name).getData();
            int count = Array.getLength(ids);
            return IntStream.range(0, count)
                    .mapToObj(k -> Array.get(ids, count - 1 - k).toString())
                    .toList();
        }
    }
}
