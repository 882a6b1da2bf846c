package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.testing.Project;

/** The commuters of a made-up region of zones in a line, published in part or with something added. */
class PartialFlowsTest {
    private static final int ZONES = 16;
    private static final String MODEL = """
            format: 1
            study: {code: NEW}
            scenarios: [{code: 25A}]
            tables: [{file: statistics.csv}]
            costs: costs.csv
            sectors:
              - {id: 1, name: Industry, observed: {exogenousProduction: Jobs}, demand: {2: 1}}
              - {id: 2, name: Workers, observed: {production: People}, location: {dispersion: 0.01}, attractors: {2: 1}}
            """;

    @TempDir
    Path temp;

    private Project project;

    /** A row a workplace. */
    private double[][] flows;

    private interface Pairs {
        double at(int work, int home);
    }

    /** The two ends of the line are joined by a prohibitive cost. */
    private static double cost(int work, int home) {
        return Math.abs(work - home) == ZONES - 1 ? 1e6 : 50 + 60 * Math.abs(work - home);
    }

    private double residents(int home) {
        return Arrays.stream(flows).mapToDouble(row -> row[home]).sum();
    }

    @BeforeEach
    void layOut() throws IOException {
        layOut(1);
    }

    private void layOut(int seed) throws IOException {
        Random random = new Random(seed);
        double[] homes = random.doubles(ZONES, 0.3, 3).toArray();
        flows = new double[ZONES][ZONES];
        for (int i = 0; i < ZONES; i++) {
            int work = i;
            double jobs = 5000 * StrictMath.exp(1.3 * random.nextGaussian());
            Arrays.setAll(flows[i], j -> Math.rint(jobs * homes[j] * StrictMath.exp(-0.01 * cost(work, j))));
        }
        project = new Project(temp)
                .write("src/main/model/model.yaml", MODEL)
                .write(
                        "src/main/model/costs.csv",
                        table("disutility", PartialFlowsTest::cost)
                                .replace("\n", ",0\n")
                                .replace("disutility,0", "disutility,money"))
                .write(
                        "src/main/model/statistics.csv",
                        IntStream.range(0, ZONES)
                                .mapToObj(z ->
                                        (z + 1) + "," + Arrays.stream(flows[z]).sum() + "," + residents(z) + "\n")
                                .collect(Collectors.joining("", "zone,Jobs,People\n", "")));
    }

    private static String table(String column, Pairs pairs) {
        StringBuilder text = new StringBuilder("consuming,producing," + column + "\n");
        for (int k = 0; k < ZONES * ZONES; k++) {
            double value = pairs.at(k / ZONES, k % ZONES);
            if (value != 0) {
                text.append((k / ZONES + 1) + "," + (k % ZONES + 1) + "," + value + "\n");
            }
        }
        return text.toString();
    }

    private String whole() {
        return table("trips", (i, j) -> flows[i][j]);
    }

    private Project with(String table, String keys) throws IOException {
        return project.write("flows.csv", table)
                .settings("estimate: {location: {flows: {2: {file: flows.csv, withheldBelow: 0, " + keys + "}}}}");
    }

    private String warnings(String table, String keys) throws IOException {
        with(table, keys).build().validate();
        return project.log.stream()
                .filter(line -> line.startsWith("WARNING flows.csv"))
                .collect(Collectors.joining("\n"));
    }

    private String warnings(Pairs pairs, String keys) throws IOException {
        return warnings(table("trips", pairs), keys);
    }

    private String estimated(String table, String keys) throws IOException {
        with(table, keys).build().estimate();
        return String.join("\n", project.log);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aWholeTableOrASampleOfItRaisesNoAlarm(int seed) throws IOException {
        layOut(seed);
        Random random = new Random(seed);
        double[] rates = random.doubles(ZONES, 0.001, 0.01).toArray();

        assertThat(warnings(whole(), "")).isEmpty();
        assertThat(warnings((i, j) -> i == j ? 0 : flows[i][j], "diagonal: absent"))
                .isEmpty();
        assertThat(warnings(
                        (i, j) -> random.doubles((long) flows[i][j])
                                .filter(draw -> draw < rates[i])
                                .map(draw -> 100 + 900 * draw / rates[i])
                                .sum(),
                        "absentZones: zero"))
                .doesNotContain("far too small", "same number", "near zone", "do not add up");
    }

    @Test
    void aDiagonalThatIsNearlyAbsentOrFarTooSmallIsNamed() throws IOException {
        assertThat(warnings((i, j) -> i == j && i > 0 ? 0 : flows[i][j], "")).contains("and 7 more is absent");
        Pairs tenth = (i, j) -> i == j ? Math.rint(flows[i][j] / 10) : flows[i][j];
        assertThat(warnings(tenth, "")).contains("far too small", "diagonal: absent");
        assertThat(warnings(tenth, "diagonal: absent")).isEmpty();
    }

    @Test
    void netFlowsTellTheDirectionOrTheWarningSaysThatTheyDoNot() throws IOException {
        Pairs turned = (i, j) -> i == j ? 0 : flows[j][i];
        assertThat(warnings(turned, "diagonal: absent")).contains("turned round");
        assertThat(warnings(turned, "diagonal: absent, transpose: true")).isEmpty();
        assertThat(warnings((i, j) -> i == j ? 0 : flows[i][j] + flows[j][i], ""))
                .contains("could not be checked");
    }

    @Test
    void aTableOfSomePairsIsNamed() throws IOException {
        assertThat(warnings((i, j) -> i <= j ? flows[i][j] : 0, "")).contains("only some pairs");
        assertThat(warnings((i, j) -> i < 5 || j < 5 ? flows[i][j] : 0, "absentZones: unknown"))
                .contains("only some pairs");
        assertThat(warnings((i, j) -> j < 5 ? flows[i][j] : 0, "absentZones: unknown"))
                .isEmpty();
        assertThat(warnings((i, j) -> i < 5 ? flows[i][j] : 0, "absentZones: zero"))
                .doesNotContain("only some pairs", "do not add up");
    }

    @Test
    void aTableOfTheLargestFlowsIsNamed() throws IOException {
        Pairs largest = (i, j) ->
                Arrays.stream(flows[i]).filter(other -> other > flows[i][j]).count() < 4 ? flows[i][j] : 0;

        assertThat(warnings(largest, "absentZones: zero"))
                .contains("the same number of flows of sector 2 'Workers', 4,");
    }

    @Test
    void aZoneThatProducesNothingCutsNoRowShort() throws IOException {
        project.replace("src/main/model/model.yaml", "attractors: {2: 1}", "attractors: {1: 1}")
                .replace("src/main/model/model.yaml", "production: People", "production: People, attractor: 1")
                .replace("src/main/model/statistics.csv", "," + residents(5) + "\n", ",0\n");
        Pairs whole = (i, j) -> j == 5 ? 0 : i + j == 1 ? 1 : flows[i][j] + 10;

        assertThat(warnings(whole, "")).doesNotContain("same number");
    }

    @Test
    void percentagesOfEachHomeAreNamedAndThoseOfEachWorkplaceAreRight() throws IOException {
        assertThat(warnings((i, j) -> 100 * flows[i][j] / residents(j), "")).contains("do not add up");
        assertThat(warnings(
                        (i, j) -> 100 * flows[i][j] / Arrays.stream(flows[i]).sum(), ""))
                .doesNotContain("do not add up");
    }

    @Test
    void flowsAtAProhibitiveCostAreLeftOutOfTheMean() throws IOException {
        String mean = estimated(whole(), "")
                .lines()
                .filter(line -> line.contains("Mean disutility"))
                .findFirst()
                .orElseThrow();

        assertThat(estimated(whole() + "1,16,50\n", "")).contains(mean, "so high that it stands for no path");
        assertThat(warnings(whole() + "1,16,30000\n", "")).contains("stands for no path");
    }

    @Test
    void notesArePassedOverOnlyBelowTheTable() throws IOException {
        assertThat(estimated(whole() + "\n* Withheld\nSource: a census, made up, in 2025, revised\n", ""))
                .contains("From line " + (whole().lines().count() + 2) + " on, it has notes");
        assertThat(with(whole() + "A note\n1,2,5\n", "").failure(Build::validate))
                .contains("no zone in the column 'producing'");
        assertThat(with(whole() + ",2,5\n", "").failure(Build::validate))
                .contains("no zone in the column 'consuming'", "pivot table");
    }

    @Test
    void subtotalsAndCodesGetTheirOwnRemedy() throws IOException {
        String subtotals = IntStream.range(0, ZONES)
                .mapToObj(z -> (z + 1) + ",Region," + Arrays.stream(flows[z]).sum() + "\n")
                .collect(Collectors.joining());

        assertThat(warnings(whole() + subtotals, ""))
                .contains("as subtotals do")
                .doesNotContain("maxLeftOut");
        assertThat(warnings(whole() + subtotals.replace("Region", "Insgesamt"), ""))
                .isEmpty();
        assertThat(with(whole() + "1,2,-1\n", "").failure(Build::validate)).contains("replace it by a mark");
        assertThat(with("consuming;producing;trips\n1;1;45.246\n1;2;12\n", "").failure(Build::validate))
                .contains("If it groups thousands, write 45246.");
    }
}
