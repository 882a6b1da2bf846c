package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.L2sReader;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Trips;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Project;

/** Estimation as a modeller meets it. */
class EstimateGoalTest {
    private static final String FLOWS = "estimate: {location: {only: [3], flows: {3: %s}}}";

    @TempDir
    Path temp;

    private static double estimate(Project project, String start) throws IOException {
        return Double.parseDouble(project.read("estimate/parameters.csv")
                .lines()
                .filter(line -> line.startsWith(start))
                .findFirst()
                .orElseThrow()
                .split(",", -1)[4]);
    }

    /** The case {@code plain}, with the first transportable sector's dispersion at half its value. */
    private Project detuned(String name) throws IOException {
        Project project = Project.ofCase("plain", temp.resolve(name));
        double truth = Cases.scenario("plain").sector(2).first().dispersion();
        Cases.edit(
                project.folder.resolve("src/main/tranus/" + Cases.L1E), Numbers.plain(truth), Numbers.plain(truth / 2));
        return project;
    }

    @Test
    void tranussOwnFlowsGiveItsDispersionBackInEveryLayout() throws IOException {
        Scenario truth = Cases.scenario("plain");
        int zones = truth.zoneCount();
        Path l2s = Cases.folder("plain").resolve("20A/REG20A.L2S");
        float[] flows = L2sReader.read(InputFile.of(l2s, new Problems(Cases.folder("plain"))), truth, 2);
        IntFunction<String> code = z -> truth.zoning().label(z).code();
        String square = IntStream.range(0, zones)
                .mapToObj(i -> code.apply(i)
                        + IntStream.range(0, zones)
                                .mapToObj(j -> "," + (double) flows[i * zones + j])
                                .collect(Collectors.joining()))
                .collect(Collectors.joining(
                        "\n",
                        "zone," + IntStream.range(0, zones).mapToObj(code).collect(Collectors.joining(",")) + "\n",
                        "\n"));
        String halves = IntStream.range(0, flows.length)
                .mapToObj(k -> code.apply(k / zones) + "," + code.apply(k % zones) + "," + flows[k] / 2.0 + "\n")
                .collect(Collectors.joining());
        List<String> sources = List.of(
                "flows.L2S",
                "square.csv",
                "{file: long.csv, consuming: work, producing: home}",
                "{file: long.csv, consuming: home, producing: work, transpose: true}");
        for (int k = 0; k < sources.size(); k++) {
            Project project = detuned("layout" + k)
                    .write("square.csv", square)
                    .write("long.csv", "work,home,trips\n" + halves + halves)
                    .settings(FLOWS.formatted(sources.get(k)) + "\ngate: {maxTripCostError: 0.001}");
            Files.copy(l2s, project.folder.resolve("flows.L2S"));

            project.verify();

            assertThat(estimate(project, "3,,dispersion,"))
                    .isCloseTo(truth.sector(2).first().dispersion(), withinPercentage(0.2));
            assertThat(project.read("estimate/parameters.csv")).containsPattern("3,,dispersion,.*,flows");
            assertThat(project.read("report.html")).contains("The distribution of trip costs");
        }
    }

    @Test
    void aMeanDisutilityIsMet() throws IOException {
        Scenario truth = Cases.scenario("plain");
        double mean = Trips.of(Cases.calibrate(truth).equilibrium(), Workers.SERIAL)
                .get(0)
                .meanDisutility();
        Project project = detuned("mean")
                .settings("estimate: {location: {meanDisutility: {3: " + mean + "}}}\ngate: {maxTripCostError: 0.01}");

        project.verify();

        assertThat(estimate(project, "3,,dispersion,"))
                .isCloseTo(truth.sector(2).first().dispersion(), withinPercentage(5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "consuming,producing,flow;1,2,-1|flows.csv:2: The flow",
                "consuming,producing,person;1,2,7|It is not clear which column",
                "consuming,producing,flow;1,2,0|has no flows that",
                "consuming,producing,flow;1,2,NA|flows.csv:2"
            })
    void badFlowsFailValidation(String table, String message) throws IOException {
        assertThat(Project.starter(temp)
                        .write("flows.csv", table.replace(';', '\n'))
                        .settings(FLOWS.formatted("flows.csv"))
                        .failure(Build::validate))
                .contains(message);
    }

    @Test
    void flowsThatAreTurnedRoundGetAWarning() throws IOException {
        Project project = Project.starter(temp)
                .write("flows.csv", "consuming,producing,flow\n1,4,1500\n2,4,1400\n3,1,1200\n4,1,900\n")
                .settings(FLOWS.formatted("flows.csv"));

        project.build().validate();

        assertThat(project.log).anyMatch(line -> line.contains("look turned round"));
    }

    @Test
    void whatTheDataCannotTellStaysAndTuningLeavesItAlone() throws IOException {
        Project project = Project.starter(temp).settings("estimate: {location: {prior: 4}}\ntune: {}");

        project.verify();

        assertThat(project.read("estimate/parameters.csv")).contains("3,,priceScale,1,1,0.25,4,prior");
        assertThat(project.output("changed-values.csv")).doesNotExist();
        assertThat(project.log)
                .anyMatch(line -> line.contains("(secondYear)"))
                .anyMatch(line -> line.startsWith("Tuning leaves alone"));
    }

    @Test
    void tuningWarnsOfBoundsAndShowsWhatItDid() throws IOException {
        Project project =
                Project.ofCase("plain", temp).settings("sensitivity: {samples: 200, levels: 5}\ntune: {only: [3]}");

        project.build().tune();

        assertThat(project.log)
                .anyMatch(line ->
                        line.startsWith("WARNING These values ended on a bound") && line.contains("price scale"))
                .anyMatch(line -> line.contains("Response to price"))
                .anyMatch(line -> line.contains("respond more to prices"));
    }

    @Test
    void theExampleBuildsWithoutAWarningAndItsForecastsHaveBands() throws IOException {
        Project project = Project.copyOf(Path.of("../example-scenario-project"), temp);

        project.verify();

        assertThat(project.log)
                .noneMatch(line -> line.startsWith("WARNING"))
                .anyMatch(line -> line.contains("a fit that left it out"));
        List<double[]> rows = project.read("forecast/35A.csv")
                .lines()
                .filter(line -> line.startsWith("21,"))
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .filter(row -> row[2] > 0)
                .toList();
        assertThat(rows).hasSize(40).allSatisfy(row -> assertThat(row[2]).isStrictlyBetween(row[5], row[6]));
    }

    @Test
    void aMeanDisutilityThatNoDispersionGivesIsNamed() throws IOException {
        Project project = Project.starter(temp).settings("estimate: {location: {meanDisutility: {Households: 20}}}");

        project.build().estimate();

        assertThat(project.log)
                .anyMatch(line ->
                        line.startsWith("WARNING") && line.contains("no likely dispersion gives the observed 20"));
    }
}
