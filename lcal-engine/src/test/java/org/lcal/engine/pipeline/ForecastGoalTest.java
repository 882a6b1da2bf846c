package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.forecast.Forecaster;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.tranus.L1sReader;
import org.lcal.engine.io.tranus.Results;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.ReferenceModel;

/** The forecast goal, and the project that is handed over. */
class ForecastGoalTest {
    private static final String MODEL = "src/main/model/model.yaml";
    private static final String LATER_L1E = "src/main/tranus/25A/W_REG25A.L1E";
    private static final String BASE = "  - {code: 25A, name: Base year}";
    private static final String SMALL_TUNE = "sensitivity: {samples: 100, levels: 7}\ntune: {maxSteps: 3}";

    @TempDir
    Path temp;

    private Project starter(String... scenarios) throws IOException {
        return Project.starter(temp.resolve("starter"))
                .replace(MODEL, BASE, BASE + "\n  - " + String.join("\n  - ", scenarios))
                .settings("forecast: {fixedSupply: true}");
    }

    /** One column of an output, by sector and zone. */
    static Map<String, Double> column(Project project, String output, String name) throws IOException {
        List<String[]> rows =
                project.read(output).lines().map(line -> line.split(",", -1)).toList();
        int column = List.of(rows.get(0)).indexOf(name);
        return rows.stream()
                .skip(1)
                .collect(Collectors.toMap(row -> row[0] + "," + row[1], row -> Double.parseDouble(row[column])));
    }

    private static void assertSame(Map<String, Double> actual, Map<String, Double> expected, double tolerance) {
        assertThat(actual.keySet()).isNotEmpty().isEqualTo(expected.keySet());
        actual.forEach((cell, value) -> ReferenceModel.assertClose(value, expected.get(cell), tolerance, cell));
    }

    /** Solves a written project's first later scenario from its files alone, as Tranus would. */
    private static void assertNothingMoves(Path folder) {
        TranusProject written = Cases.read(folder);
        Scenario base = written.scenario();
        Results start = L1sReader.read(written.earlierResults().orElseThrow(), base);
        Scenario stored = base.withCells((n, z) -> base.cell(n, z).withWeight(start.at(Results.Field.WEIGHT, n, z)));
        Equilibrium later = new Forecaster(Workers.SERIAL, round -> {})
                .project(
                        new Year(
                                stored,
                                start.grid(Results.Field.INDUCED),
                                start.grid(Results.Field.PRICE),
                                start.grid(Results.Field.SHADOW_PRICE)),
                        written.later().get(0).structure(),
                        List.of())
                .equilibrium();
        for (int n = 0; n < base.sectorCount(); n++) {
            for (int z = 0; z < base.zoneCount(); z++) {
                ReferenceModel.assertClose(
                        later.induced().at(n, z),
                        start.at(Results.Field.INDUCED, n, z),
                        1e-5,
                        folder + " " + base.describe(n, z));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {SMALL_TUNE, "estimate: {penalties: {}}", "prune: {transportable: true, keepPerZone: 2}"})
    void aYearWithoutChangeMovesNothing(String settings) throws IOException {
        Project project = Project.ofCase("growth", temp).settings(settings);

        project.verify();

        assertNothingMoves(project.output("tranus"));
        assertNothingMoves(project.output("pruned/tranus"));
    }

    @Test
    void aLaterScenarioKeepsItsOwnValuesAndFollowsHandEdits() throws IOException {
        Project project = Project.ofCase("growth", temp);
        double given = Cases.scenario("growth").sector(2).first().dispersion();
        Cases.edit(temp.resolve("src/main/tranus/" + Cases.L1E), Numbers.plain(given), "0.0013");
        Cases.edit(
                temp.resolve(LATER_L1E),
                Numbers.plain(Cases.scenario("growth").sector(3).first().dispersion()),
                "0.0011");

        project.verify();

        Structure later = Cases.read(project.output("tranus")).later().get(0).structure();
        assertThat(later.sectors().subList(2, 4))
                .extracting(sector -> sector.first().dispersion())
                .containsExactly(0.0013, 0.0011);
        assertThat(project.log)
                .anyMatch(line -> line.startsWith("WARNING Scenario 25A keeps values of its own")
                        && line.contains("the dispersion of 4 'Household 1' (0.0011)"))
                .anyMatch(line -> line.contains("now has the base year's: the dispersion of 3 'Service 1'."));
    }

    @Test
    void resultsOfTheReplacedCalibrationAreMadeAgainOrLeftOut() throws IOException {
        Project project = Project.ofCase("growth", temp)
                .write("src/main/tranus/20A/REG20A.F1S", "old")
                .write("src/main/tranus/total_consumption_25A.csv", "old");
        Cases.edit(temp.resolve("src/main/tranus/W_TRANUS.CTL"), "('20A'\r\n)", "$1    '25B' 'No files' '25A'\r\n");

        Path zip = project.verify().get(0).file();

        try (ZipFile file = new ZipFile(zip.toFile())) {
            assertThat(file.stream().map(entry -> entry.getName()))
                    .contains(
                            "25A/REG25A.L1S",
                            "25A/REG25A.L2S",
                            "25B/",
                            "location_indicators_20A.csv",
                            "location_indicators_25A.csv")
                    .noneMatch(name -> name.matches(".*(F1S|consumption.*)"));
        }
        assertThat(Files.mismatch(
                        project.output("tranus/25A/REG25A.L1S"), temp.resolve("src/main/tranus/25A/REG25A.L1S")))
                .isNotNegative();
        assertThat(project.output("pruned/tranus/25A/REG25A.L1S")).doesNotExist();
        assertThat(project.log)
                .anyMatch(line -> line.contains("20A/REG20A.F1S") && line.startsWith("Left out"))
                .anyMatch(line -> line.startsWith("Converged with warnings"));

        project.verify();
        assertThat(project.log).noneMatch(line -> line.matches(".*\\([\\d.]+ s\\).*"));
        project.verify(project.options().skip(Set.of("forecast")));
        assertThat(project.output("tranus/25A/REG25A.L1S")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"growth", "growth-scaled", "growth-nested"})
    void initConvertsALaterScenarioWithoutLoss(String name) throws IOException {
        Project tranus = Project.ofCase(name, temp.resolve("tranus"));
        Cases.edit(
                tranus.folder.resolve(LATER_L1E),
                Numbers.plain(Cases.scenario(name).structure().demands().get(0).minimum()),
                "0.25");
        Project model = new Project(temp.resolve("model"));
        new NewProject(model.folder, "1", model)
                .from(tranus.folder.resolve("src/main/tranus"))
                .format("model")
                .create();

        tranus.build().forecast();
        model.build().forecast();

        assertThat(model.folder.resolve("src/main/model/extra/25A")).doesNotExist();
        assertThat(model.read("forecast/25A.csv")).isEqualTo(tranus.read("forecast/25A.csv"));
        assertThat(Cases.read(model.output("tranus")).later().get(0).increments())
                .isEqualTo(Cases.read(tranus.output("tranus")).later().get(0).increments());
    }

    @Test
    void chainsAndBranchesInAModellersWords() throws IOException {
        Project project = starter(
                "{code: 30A, previous: 25A, growth: {Industry: 10%}, floorspace: {Flats: {Centre: 5000}}}",
                "{code: 35A, previous: 30A, growth: {Industry: {Works: 100}}, tax: {Services: {Centre: 50}}}",
                "{code: 30B, previous: 25A, costs: dear.csv}");
        project.write(
                "src/main/model/dear.csv",
                Files.readString(project.folder.resolve("src/main/model/costs.csv"))
                        .replace("1,4,410,70", "1,4,900,70"));

        project.verify();

        assertThat(column(project, "forecast/30A.csv", "total").get("1,1")).isCloseTo(1650, within(1e-9));
        assertThat(column(project, "forecast/35A.csv", "total").get("1,4")).isCloseTo(2520, within(1e-9));
        assertThat(column(project, "forecast/35A.csv", "production").get("4,1")).isCloseTo(81600, within(1e-4));
        assertThat(column(project, "forecast/35A.csv", "production").get("2,1"))
                .isLessThan(column(project, "forecast/30A.csv", "production").get("2,1"));
        assertThat(column(project, "forecast/30B.csv", "production").get("3,4")).isLessThan(890);
        Project again = new Project(temp.resolve("again"));
        new NewProject(again.folder, "1", again).from(project.output("tranus")).create();
        Files.delete(again.folder.resolve("src/main/tranus/25Z/NEW25Z.L1S"));
        again.build().forecast();
        for (String code : List.of("30A", "35A", "30B")) {
            assertSame(
                    column(again, "forecast/" + code + ".csv", "price"),
                    column(project, "forecast/" + code + ".csv", "price"),
                    1e-7);
        }
    }

    @Test
    void aScenarioWithoutASolutionFailsOnlyIfTheGateAsks() throws IOException {
        Project project = starter("{code: 30A, previous: 25A, growth: {Industry: 900%}}", "{code: 35A, previous: 30A}");

        project.verify();

        assertThat(project.log)
                .anyMatch(line -> line.startsWith("WARNING Scenario 30A has no forecast. No price holds sector"))
                .anyMatch(line -> line.contains("It follows 30A"));
        assertThat(project.settings("forecast: {fixedSupply: true}\ngate: {forecastsSolved: true}")
                        .failure(Build::check))
                .contains("Scenario 30A has no forecast");
    }

    @Test
    void floorspaceWithoutBoundsIsAWarning() throws IOException {
        Project project =
                starter("{code: 30A, previous: 25A, growth: {Industry: 10%}}").settings("");

        project.build().forecast();

        assertThat(project.log)
                .anyMatch(line -> line.startsWith("WARNING The supply of 4 'Flats', 5 'Houses' has no bounds"));
        assertThat(column(project, "forecast/30A.csv", "production").get("4,1"))
                .isCloseTo(1.1 * 76600, withinPercentage(1));
    }

    @Test
    void theDiffAndTheGateSeeAForecastMove() throws IOException {
        Project project = starter("{code: 35A, name: Year 2035, previous: 25A, floorspace: {Houses: {Works: 1000}}}");
        project.build().accept();
        project.settings("forecast: {fixedSupply: true}\ngate: {maxForecastChange: 0}")
                .verify(project.options().lockUpToDate(true));
        project.verify(project.options().lockUpToDate(false).skip(Set.of("report")));

        project.replace(MODEL, "Works: 1000", "Works: 4570");

        assertThat(project.failure(Build::check))
                .contains("sector 5 'Houses' in zone 4 'Works' for 35A (Year 2035) has gone from 35700 to 39270");
        assertThat(project.read("diff.md"))
                .contains("This moves the forecast of 5 Houses in zone 4 Works for 35A Year 2035 by +10.0%.");
    }

    @Test
    void theLevelOfAnL1sIsKeptOrItsLossIsNamed() throws IOException {
        Project project = Project.ofCase("scaled", temp);
        project.build().calibrate();
        assertThat(project.log)
                .anyMatch(line ->
                        line.startsWith("WARNING The level of the shadow prices") && line.contains("level: l1s"));

        project.settings("calibrate: {level: l1s}").verify();

        Scenario scaled = Cases.scenario("scaled");
        Results tranus = L1sReader.read(
                Cases.read(Cases.folder("scaled")).earlierResults().orElseThrow(), scaled);
        Map<String, Double> ours = column(project, "shadow-prices.csv", "shadow_price");
        for (int n : scaled.transportable()) {
            assertThat(ours.get((n + 1) + ",1"))
                    .isCloseTo(
                            tranus.at(Results.Field.SHADOW_PRICE, n, 0),
                            within(1e-4 * tranus.at(Results.Field.PRICE, n, 0)));
        }
        assertThat(project.log).noneMatch(line -> line.contains("The level of"));
    }

    @Test
    void tripsAreTheMeansOverTheFlows() throws IOException {
        Project project = Project.starter(temp)
                .write(
                        "src/main/model/costs.csv",
                        "consuming,producing,disutility,money\n"
                                + IntStream.range(0, 16)
                                        .mapToObj(
                                                k -> (k / 4 + 1) + "," + (k % 4 + 1) + "," + 100 * (k % 4 + 1) + ",7\n")
                                        .collect(Collectors.joining()));

        project.build().calibrate();

        // Costs go by the producing zone alone, so the observed production weighs them.
        assertThat(project.read("trips.csv").lines().toList().get(2).split(",", -1))
                .extracting(Double::valueOf)
                .usingElementComparator((a, b) -> Math.abs(a - b) < 1e-6 ? 0 : 1)
                .containsExactly(3.0, 5000.0, (1500 * 100 + 1400 * 200 + 1200 * 300 + 900 * 400) / 5000.0, 7.0);
    }

    private Project withSecondYear(UnaryOperator<String> observations) throws IOException {
        Project project = Project.starter(temp.resolve("starter"));
        Folders.delete(project.folder.resolve("src/main/later"));
        Project.copyOf(project.folder.resolve("src/main/model"), project.folder.resolve("src/main/later"));
        String table = "src/main/later/observations.csv";
        return project.write(table, observations.apply(Files.readString(project.folder.resolve(table))))
                .settings("secondYear: src/main/later");
    }

    @Test
    void aPredictionNeverSeesWhereActivityWentNorThatYearsRents() throws IOException {
        Project project = withSecondYear(
                rows -> rows.replace("Industry,1,1500", "Industry,1,1900").replace("76600", "90000"));
        project.build().forecast();
        Map<String, Double> predicted = column(project, "forecast/hindcast.csv", "predicted");
        assertThat(predicted.get("3,1")).isGreaterThan(1520);

        String table = "src/main/later/observations.csv";
        project.replace(table, "Households,1,,1500", "Households,1,,900")
                .replace(table, "Households,4,,900", "Households,4,,1500")
                .replace(table, ",62600,11,1", ",62600,25,7")
                .replace("src/main/later/model.yaml", "0.0015", "0.004")
                .write("src/main/later/zones.csv", "zone\n3\n1\n4\n2\n")
                .build()
                .forecast();

        assertThat(column(project, "forecast/hindcast.csv", "predicted")).isEqualTo(predicted);
        assertThat(column(project, "forecast/hindcast.csv", "observed")).containsEntry("3,1", 900.0);
    }

    @Test
    void aModelThatLosesToARivalSaysSoAndCanFailTheGate() throws IOException {
        Project project = withSecondYear(rows ->
                rows.replace("Industry,1,1500", "Industry,1,3000").replace("Industry,4,2200", "Industry,4,700"));
        project.verify();
        assertThat(project.log)
                .anyMatch(line ->
                        line.startsWith("WARNING A naive rival") && line.contains("against 0.0% if nothing changes"));

        assertThat(project.settings("secondYear: src/main/later\ngate: {maxHindcastError: 0.001}")
                        .failure(Build::check))
                .contains("The error of sector 3 'Households' in the second year is");
        assertThat(project.settings("gate: {maxHindcastError: 0.5}").failure(Build::check))
                .contains("matches nothing");
    }
}
