package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.io.files.Checksums;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.source.ModelReader;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Costs;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Downloads;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.Town;

/** Whole builds from workbooks, archives and outlines. */
class DownloadsTest {
    private static final String MODEL = "src/main/model/";
    private static final String COSTS = "costs: costs.csv";
    private static final String RATES = "disutilityPerKm: 40, moneyPerKm: 8";

    @TempDir
    Path temp;

    private Project project;

    @BeforeEach
    void start() throws IOException {
        project = Project.starter(temp);
        Downloads.into(temp.resolve("src/main/data"));
    }

    private void costs(String yaml) throws IOException {
        project.replace(Town.MODEL, COSTS, "costs: " + yaml);
    }

    private void pack(String table, String name) throws IOException {
        String text = Files.readString(temp.resolve(MODEL + table));
        Files.delete(temp.resolve(MODEL + table));
        Files.write(
                temp.resolve(MODEL + name),
                name.endsWith("xlsx")
                        ? Downloads.workbook(text)
                        : name.endsWith("gz")
                                ? Downloads.gzip(Downloads.bytes(text))
                                : Downloads.zip(Map.of(table, Downloads.bytes(text))));
    }

    private void copy(String name, String other) throws IOException {
        Files.copy(temp.resolve("src/main/data/" + name), temp.resolve(MODEL + other));
    }

    private String prices() throws IOException {
        project.build().calibrate();
        return project.read("shadow-prices.csv");
    }

    private TranusProject read() {
        return ModelReader.read(temp.resolve(MODEL), ReadOptions.base(Workers.SERIAL), new Problems(temp));
    }

    @ParameterizedTest
    @ValueSource(strings = {".xlsx", ".csv.gz", ".zip"})
    void packedTablesGiveThePlainOnesResult(String ending) throws IOException {
        String plain = prices();
        for (String table : List.of("zones", "observations", "costs")) {
            pack(table + ".csv", table + ending);
        }
        costs("costs" + ending);

        assertThat(prices()).isEqualTo(plain);
    }

    @Test
    void aFaultIsPlacedInItsSheetAndRow() throws IOException {
        project.replace(MODEL + "costs.csv", "1,3,340", "1,3,far");
        pack("costs.csv", "costs.xlsx");
        costs("'costs.xlsx#Table 1'");

        assertThat(project.failure(Build::validate))
                .contains("src/main/model/costs.xlsx#Table 1:4: The disutility is 'far'");
    }

    @Test
    void aTableInTwoFormsIsRefused() throws IOException {
        Files.write(
                temp.resolve(MODEL + "zones.csv.gz"),
                Downloads.gzip(Files.readAllBytes(temp.resolve(MODEL + "zones.csv"))));
        pack("zones.csv", "zones.xlsx");

        assertThat(project.failure(Build::validate)).contains("also there as src/main/model/zones.xlsx");
    }

    @Test
    void theSettingsNameASheetToo() throws IOException {
        Project town = Town.in(temp.resolve("town"));
        town.build().estimate();
        String plain = town.read("estimate/parameters.csv");
        Files.write(
                town.folder.resolve("data/flows.xlsx"),
                Downloads.workbook(Files.readString(town.folder.resolve(Town.FLOWS))));

        town.replace("calibration.yaml", Town.FLOWS, "'data/flows.xlsx#Table 1'")
                .build()
                .report();

        assertThat(town.read("estimate/parameters.csv")).isEqualTo(plain);
        assertThat(town.read("report.html")).contains(Checksums.sha256(town.folder.resolve("data/flows.xlsx")));
    }

    @Test
    void attributesServeAsAPublishedTable() throws IOException {
        String plain = prices();
        Cases.edit(temp.resolve(MODEL + "observations.csv"), "(?s)Industry,1.*2200,,,\n", "");
        project.replace(Town.MODEL, "name: Industry", "name: Industry\n    observed: {exogenousProduction: jobs}");
        costs("costs.csv\ntables: [../data/grid.shp]");

        assertThat(prices()).isEqualTo(plain);
    }

    @ParameterizedTest
    @CsvSource({"../data/Costs.csv, src/main/data/costs.csv", "../../../costs.csv, costs.csv"})
    void aFileElsewhereInTheProjectIsReadAndWatched(String name, String place) throws IOException {
        String plain = prices();
        Files.move(temp.resolve(MODEL + "costs.csv"), temp.resolve(place));
        costs(name);

        assertThat(prices()).isEqualTo(plain);
        project.replace(place, "1,2,270", "1,2,370");
        assertThat(prices()).isNotEqualTo(plain);
        project.build().report();
        assertThat(project.read("report.html")).contains(Checksums.sha256(temp.resolve(place)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            cost.csv | There is no file 'cost.csv' in src/main/model
            ../data/costs.csv | There is no file src/main/data/costs.csv
            ../../../../costs.csv | is not a path to one of the project's sources
            ../../../target/costs.csv | is not a path to one of the project's sources
            {fromOutlines: {disutilityPerKm: 1, moneyPerKm: 1}} | There are no outlines to derive the costs from
            {fromOutlines: {disutilityPerKm: 1, moneyPerKm: 1, file: ../data/grid.shp, property: code}} | No feature has a property 'code'
            {fromOutlines: {disutilityPerKm: 1, moneyPerKm: 1, detour: 0.3}} | detour
            {money: costs.csv, fromOutlines: {moneyPerKm: 1}} | cannot be combined with moneyPerKm
            """)
    void aFaultOfTheCostsIsToldOnce(String yaml, String message) throws IOException {
        costs(yaml);

        assertThat(project.failure(Build::validate)).containsOnlyOnce(message);
    }

    @Test
    void aCostForEachTripIsAddedToThatByDistance() throws IOException {
        copy("web.zip", "zones.zip");
        costs("{fromOutlines: {" + RATES + "}}");
        Costs plain = read().scenario().costs(2);

        project.replace(Town.MODEL, RATES, RATES + ", disutilityPerTrip: 70")
                .build()
                .validate();

        Costs more = read().scenario().costs(2);
        assertThat(more.disutility(0, 0) - plain.disutility(0, 0)).isCloseTo(70, within(1e-3f));
        assertThat(more.disutility(1, 2) - plain.disutility(1, 2)).isCloseTo(70, within(1e-3f));
        assertThat(more.allMoney()).isEqualTo(plain.allMoney());
        assertThat(project.log).anyMatch(line -> line.endsWith("Each trip has a further disutility of 70."));
    }

    @Test
    void theLogAndTheReportSayWhatIsAssumed() throws IOException {
        copy("web.zip", "zones.zip");
        costs("{fromOutlines: {" + RATES + "}}");
        String[] assumptions = {
            "Transport costs are assumed",
            "a disutility of 40 and a money cost of 8. A trip is 1.3 times as long",
            "Web_Mercator",
            "0.5 times the radius",
            "(1 pair)"
        };

        project.verify();

        assertThat(String.join("\n", project.log)).contains(assumptions);
        assertThat(project.read("report.html")).contains(assumptions).contains("id=\"z3\"");
        copy("feet.gpkg", "zones.gpkg");
        assertThat(project.failure(Build::validate)).contains("could be those in src/main/model/zones.gpkg or");
    }

    @Test
    void aSectorAndALaterScenarioStateOnlyWhatDiffers() throws IOException {
        Files.delete(temp.resolve("src/main/data/grid.prj"));
        costs(
                "{money: costs.csv, fromOutlines: {disutilityPerKm: 40, detour: 1.5, file: ../data/grid.shp, units: metres}}");
        project.replace(
                        Town.MODEL,
                        "name: Services",
                        "name: Services\n    costs: {fromOutlines: {disutilityPerKm: 10}}")
                .replace(
                        Town.MODEL,
                        "Base year}",
                        "Base year}\n  - {code: 35A, previous: 25A, costs: {fromOutlines: {detour: 1.2}}}");
        float km = (float) StrictMath.hypot(1, 8.5);

        TranusProject read = read();
        Map<Integer, Costs> later = read.later().get(0).costs().orElseThrow().get();

        assertThat(Stream.of(read.scenario().costs(), later)
                        .flatMap(costs -> Stream.of(costs.get(1), costs.get(2)))
                        .map(costs -> Math.round(costs.allDisutility()[3] / km * 100) + " " + costs.allMoney()[3]))
                .containsExactly("1500 70.0", "6000 70.0", "1200 70.0", "4800 70.0");
    }

    @Test
    void costsHaveTheOutlinesThatTheSettingsNameForTheMap() throws IOException {
        costs("{fromOutlines: {" + RATES + "}}");

        project.settings("outlines: {file: 'src/main/data/feet.gpkg#zones', property: id}")
                .build()
                .validate();
        assertThat(project.log)
                .anyMatch(line -> line.contains("feet.gpkg#zones are matched to the zones by their own ids"));

        project.settings("outlines: {file: src/main/data/grid.shp}").build().validate();
        assertThat(project.log)
                .anyMatch(line -> line.contains("grid.shp are matched to the zones by their property 'zone'"));
    }

    @Test
    void aSecondYearFindsTheBaseYearsOutlines() throws IOException {
        costs("{fromOutlines: {" + RATES + "}}");
        Project.copyOf(temp.resolve(MODEL), temp.resolve("src/main/2030"));
        copy("town.topojson", "zones.topojson");

        project.replace("src/main/2030/model.yaml", "moneyPerKm: 8", "moneyPerKm: 9")
                .settings("secondYear: src/main/2030")
                .build()
                .validate();

        assertThat(project.log)
                .filteredOn(line -> line.contains("In the second year"))
                .singleElement()
                .asString()
                .contains("a money cost of 9");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aTransportModelsCostsAreNotCalledAssumed() throws IOException {
        costs("{fromOutlines: {" + RATES + ", file: ../data/grid.shp}}");
        project.settings("transport: {command: [sh, -c, 'cp $0 $1', '{given}', '{costs}', '{flows}']}")
                .build()
                .validate();
        assertThat(project.log).anyMatch(line -> line.contains("are assumed"));

        project.build().transport();
        project.verify();

        assertThat(project.log + project.read("report.html")).doesNotContain("are assumed");
    }

    @Test
    void aMissingRateIsNamed() throws IOException {
        costs("{fromOutlines: {disutilityPerKm: 40, file: ../data/grid.shp}}");

        assertThat(project.failure(Build::validate)).contains("Add moneyPerKm under fromOutlines.");
    }

    @Test
    void anEditOfAShapefilesCompanionBuildsAgain() throws IOException {
        costs("{fromOutlines: {" + RATES + ", file: ../data/grid.shp}}");
        String before = prices();

        project.replace("src/main/data/grid.prj", "0.9996012717", "0.5");

        assertThat(prices()).isNotEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({"town.topojson, zones.topojson", "web.zip, zones.shp.zip"})
    void theMapFindsOutlinesUnderTheirUsualNames(String name, String usual) throws IOException {
        copy(name, usual);

        project.build().report();

        assertThat(project.read("report.html")).contains("id=\"z3\"");
    }

    @Test
    void outlinesThatNobodyNamedDoNotFailTheBuild() throws IOException {
        copy("grid.shp", "zones.shp");

        project.build().validate();

        assertThat(project.log).anyMatch(line -> line.contains("The report has no map. The .dbf file"));
        assertThat(project.settings("outlines: {file: src/main/model/zones.shp}")
                        .failure(Build::validate))
                .contains("The .dbf file");
    }

    @Test
    void aBuildLoadsOnlyTheLibrariesThatItsFilesNeed() throws Exception {
        copy("degrees.geojson", "zones.geojson");
        assertThat(librariesOfABuild()).isEmpty();

        costs("{fromOutlines: {" + RATES + "}}");
        assertThat(librariesOfABuild()).containsExactly("jts");

        pack("zones.csv", "zones.xlsx");
        assertThat(librariesOfABuild()).containsExactly("aalto", "compress", "fastexcel", "jts");
    }

    private Set<String> librariesOfABuild() throws Exception {
        List<URL> classPath = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            classPath.add(Path.of(entry).toUri().toURL());
        }
        Set<String> loaded = Collections.synchronizedSet(new TreeSet<>());
        try (URLClassLoader fresh =
                new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
                    @Override
                    protected Class<?> findClass(String name) throws ClassNotFoundException {
                        Stream.of("aalto", "compress", "fastexcel", "jts", "proj4j", "sqlite")
                                .filter(library -> name.contains("." + library + "."))
                                .forEach(loaded::add);
                        return super.findClass(name);
                    }
                }) {
            Class<?> own = fresh.loadClass(Project.class.getName());
            own.getMethod("verify").invoke(own.getConstructor(Path.class).newInstance(temp));
        }
        return loaded;
    }
}
