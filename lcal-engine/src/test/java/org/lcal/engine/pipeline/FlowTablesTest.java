package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.testing.Project;

/** Made-up tables of commuters in the starter's town, laid out as censuses publish them. */
class FlowTablesTest {
    private static final double BETA = 0.008;
    private static final List<String> NAMES = List.of("Centre", "Riverside", "Hillside", "Works");
    private static final double[][] COSTS = {
        {130, 270, 340, 410}, {270, 130, 410, 340}, {340, 410, 130, 550}, {410, 340, 550, 130}
    };

    /** A row a workplace. */
    private static final long[][] FLOWS =
            gravity(new double[] {1640, 960, 496, 1904}, new double[] {1500, 1400, 1200, 900});

    private static final String HEADER = "consuming,producing,trips\n";

    @TempDir
    Path temp;

    private Project project;

    /** The text for a pair, or null for none. */
    private interface Rows {
        String of(int work, int home, long flow);
    }

    /** The flows with the starter's totals that fall off with the cost, by proportional fitting. */
    private static long[][] gravity(double[] jobs, double[] homes) {
        double[][] flows = Arrays.stream(COSTS)
                .map(row ->
                        Arrays.stream(row).map(cost -> Math.exp(-BETA * cost)).toArray())
                .toArray(double[][]::new);
        for (int round = 0; round < 4000; round++) {
            int z = round % 4;
            double row = Arrays.stream(flows[z]).sum();
            Arrays.setAll(flows[z], j -> flows[z][j] * jobs[z] / row);
            double column = Arrays.stream(flows).mapToDouble(own -> own[z]).sum();
            Arrays.stream(flows).forEach(own -> own[z] *= homes[z] / column);
        }
        return Arrays.stream(flows)
                .map(row -> Arrays.stream(row).mapToLong(Math::round).toArray())
                .toArray(long[][]::new);
    }

    private static String rows(Rows rows) {
        return IntStream.range(0, 16)
                .mapToObj(k -> rows.of(k / 4 + 1, k % 4 + 1, FLOWS[k / 4][k % 4]))
                .filter(Objects::nonNull)
                .collect(Collectors.joining());
    }

    private static String row(Object... cells) {
        return Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(",", "", "\n"));
    }

    private static String square(Rows cells) {
        return "zone,1,2,3,4\n"
                + rows((i, j, flow) -> (j == 1 ? i + "," : "") + cells.of(i, j, flow) + (j == 4 ? "\n" : ","));
    }

    @BeforeEach
    void start() {
        project = Project.starter(temp);
    }

    private Project with(String table, String keys) throws IOException {
        return project.write("flows.csv", table)
                .settings("estimate: {location: {only: [3], flows: {3: {file: flows.csv, " + keys + "}}}}");
    }

    /** Runs the goal by itself, and returns the dispersion. */
    private double estimate(String table, String keys) throws IOException {
        return estimate(with(table, keys));
    }

    private static double estimate(Project project) throws IOException {
        project.build().estimate();
        return Double.parseDouble(project.read("estimate/parameters.csv")
                .lines()
                .filter(line -> line.startsWith("3,,dispersion,"))
                .findFirst()
                .orElseThrow()
                .split(",", -1)[4]);
    }

    private String warnings() {
        return project.log.stream()
                .filter(line -> line.matches("WARNING \\w+\\.(csv|omx|yaml).*"))
                .collect(Collectors.joining("\n"));
    }

    private String log() {
        return String.join("\n", project.log);
    }

    private void assertRightAndQuiet(String table, String keys) throws IOException {
        assertThat(estimate(table, keys)).isCloseTo(BETA, withinPercentage(1));
        assertThat(warnings()).isEmpty();
    }

    private String failure(String table, String keys) throws IOException {
        return with(table, keys).failure(Build::validate);
    }

    @Test
    void theLogAndTheReportSayHowATableWasReadAndCompareItsShortTrips() throws IOException {
        with(
                        "Home,Work,People\n" + rows((i, j, flow) -> row(j, i, flow)),
                        "consuming: work, producing: home, column: people")
                .verify();
        String within = String.valueOf(
                Math.round(IntStream.range(0, 4).mapToLong(z -> FLOWS[z][z]).sum() / 5.0) / 10.0);

        assertThat(log())
                .contains("as a long table", "workplace) is in the column 'Work'", "(the home) in 'Home'")
                .contains("The flow is in 'People'", "A pair that is absent has no flow. Nothing is left out.")
                .containsPattern("Within a zone +" + within + "%");
        assertThat(project.read("report.html")).contains("as a long table", "Within a zone", within + "%", "Long: ");

        project.build().estimate();
        assertThat(log()).contains("(up to date)", "as a long table");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "origin,destination,trips||Its columns are 'origin', 'destination', 'trips'.",
                "work_zone,home,trips|consuming: workzon, producing: home|Did you mean 'work_zone'?",
                "consuming,producing,trips|column: commuters|Its columns are 'consuming', 'producing', 'trips'.",
                "work,home,trips|consuming: work, producing: work|One column is named for two purposes",
                "consuming,producing,trips|select: {mode: car}|There is no column mode"
            })
    void columnsThatAreNotFoundAreAnErrorThatNamesThoseThereAre(String header, String keys, String message)
            throws IOException {
        assertThat(failure(header + "\n" + rows((i, j, flow) -> row(i, j, 1 + flow % 4)), keys == null ? "" : keys))
                .contains(message);
    }

    @Test
    void aLongTableOfCostsIsNotReadAsASquareOne() throws IOException {
        project.write("src/main/model/costs.csv", "from,to,disutility,money\n" + rows((i, j, flow) -> row(i, j, 3, 4)));

        assertThat(project.failure(Build::validate)).contains("costs.csv:1", "Its columns are 'from', 'to'");
    }

    @Test
    void columnKeysForASquareTableGetAWarning() throws IOException {
        estimate(square((i, j, flow) -> "" + flow), "consuming: zone");

        assertThat(warnings()).contains("read as a square table", "transpose");
    }

    @Test
    void guessedColumnsGetAWarningUntilTheyAreNamed() throws IOException {
        String table = "Flow,From,To\n" + rows((i, j, flow) -> row(flow, i, j));

        assertThat(estimate(table, "")).isCloseTo(BETA, withinPercentage(1));
        assertThat(warnings())
                .contains("'From' was guessed to be the consuming zone", "consuming: From and producing: To");
        assertRightAndQuiet(table, "consuming: From, producing: To");
    }

    @Test
    void flowsOfOtherZonesAreLeftOutWithTheirShareAndTotalsAreNone() throws IOException {
        String table = HEADER + rows(FlowTablesTest::row) + "99,1,1000\n2,98,250\nTotal,1,2500\n";

        estimate(table, "maxLeftOut: 0.1");
        assertThat(warnings()).contains("flows.csv:18: 20% of the flows", "('99', '98')", "maxLeftOut: 0.2");
        assertRightAndQuiet(table, "maxLeftOut: 0.21");
        assertThat(log()).contains("Left out: 20% that involve zones that the scenario lacks ('99', '98')");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%d %s", "0%d - %s", "%d : %s", "%d. %s", "%2$s (%1$d)", "%2$s", "%d %.4s"})
    void zonesMayHaveTheirNames(String form) throws IOException {
        assertRightAndQuiet(
                HEADER
                        + rows((i, j, flow) ->
                                row(form.formatted(i, NAMES.get(i - 1)), form.formatted(j, NAMES.get(j - 1)), flow)),
                "");
    }

    @Test
    void aNameThatDoesNotGoWithItsCodeIsNotPassedOver() throws IOException {
        assertThat(failure(HEADER + "1 Works,2,5\n", "")).contains("flows.csv:2", "the name of another");
        estimate(HEADER + rows((i, j, flow) -> row(i + " North", j, flow)), "");
        assertThat(warnings()).contains("'1 North' has the code of zone 1 'Centre', but another name");
    }

    @Test
    void anAbsentDiagonalIsLeftOutOfTheLikelihood() throws IOException {
        String table = HEADER + rows((i, j, flow) -> i == j ? null : row(i, j, flow));

        assertThat(estimate(table, "")).isCloseTo(BETA, withinPercentage(1));
        assertThat(warnings()).contains("diagonal: absent");
        assertRightAndQuiet(table, "diagonal: absent");
        assertRightAndQuiet(square((i, j, flow) -> i == j ? "-" : "" + flow), "diagonal: absent");
        assertRightAndQuiet(square((i, j, flow) -> "" + (i == j ? 3 * flow : flow)), "diagonal: absent");
        assertThat(log()).contains("% within a zone").doesNotContain("Within a zone");
        assertThat(estimate(table, "diagonal: counted, withheldBelow: 0")).isLessThan(BETA / 2);
        assertThat(warnings()).doesNotContain("diagonal");
    }

    @Test
    void smallCountsThatAreAbsentGetAWarningUntilTheLimitIsGiven() throws IOException {
        String table = HEADER + rows((i, j, flow) -> flow < 50 ? null : row(i, j, flow));

        assertThat(estimate(table, "")).isGreaterThan(1.05 * BETA);
        assertThat(warnings()).contains("Set withheldBelow");
        estimate(table, "withheldBelow: 0");
        assertThat(warnings()).isEmpty();
        assertRightAndQuiet(table, "withheldBelow: 50");
    }

    @ParameterizedTest
    @ValueSource(strings = {"*", "-", "x", "..", "(D)", "[c]", "<50", ""})
    void marksAreRefusedUntilTheirMeaningIsGiven(String mark) throws IOException {
        String table = HEADER + rows((i, j, flow) -> row(i, j, flow < 50 ? mark : flow));

        assertThat(failure(table, "")).contains("flows.csv:", "withheldBelow");
        assertRightAndQuiet(table, "withheldBelow: 50");
    }

    @Test
    void aMarkMayStandForAnyFlowOrForNone() throws IOException {
        String table = square((i, j, flow) -> i == 1 && j == 2 ? "NA" : "" + flow);

        assertRightAndQuiet(table, "marks: unknown");
        assertThat(estimate(table, "marks: zero")).isEqualTo(estimate(table.replace("NA", "0"), ""));
        assertThat(failure(table.replace("NA", "<10"), "withheldBelow: 5")).contains("withheldBelow: 10");
    }

    @Test
    void anOmxFileMayMarkPairsAndHaveOtherZones() throws IOException {
        double[][] values = new double[5][5];
        IntStream.range(0, 16).forEach(k -> values[k / 4][k % 4] = k == 1 ? Double.NaN : FLOWS[k / 4][k % 4]);
        values[4][0] = 5000 - FLOWS[0][1];
        try (WritableHdfFile omx = HdfFile.write(temp.resolve("flows.omx"))) {
            omx.putGroup("data").putDataset("trips", values);
            omx.putGroup("lookup").putDataset("zone", new int[] {1, 2, 3, 4, 9});
        }

        assertThat(estimate(project.settings("estimate: {location: {flows: {3: {file: flows.omx, marks: unknown}}}}")))
                .isCloseTo(BETA, withinPercentage(1));
        assertThat(warnings()).contains("50% of the flows", "('9')").doesNotContain("no value");
    }

    @Test
    void categoriesAreSelectedOrAddedUpWithAWarning() throws IOException {
        String table = "consuming,producing,Kind,trips\n"
                + rows((i, j, flow) -> row(i, j, "Car", flow - flow / 3)
                        + row(i, j, "Bus", flow / 3)
                        + (i == j ? row(i, j, "At home", 900) : ""));

        double summed = estimate(table, "");
        assertThat(warnings()).contains("the column 'Kind': 'Car', 'Bus', 'At home'", "select: {Kind:");
        assertThat(estimate(table, "sumRepeats: true")).isEqualTo(summed).isGreaterThan(1.1 * BETA);
        assertThat(warnings()).isEmpty();
        assertRightAndQuiet(table, "select: {kind: [car, Bus]}");
        assertThat(log()).contains("Of 36 rows, the 32 are selected");
        assertThat(failure(table, "select: {Kind: [Car, Buss]}")).contains("Did you mean 'Bus'?", "'At home'");
        assertThat(failure(table, "withheldBelow: 5")).contains("flows.csv:3", "Use select");
        assertThat(failure(square((i, j, flow) -> "1"), "select: {Kind: Car}")).contains("Remove the key select");
    }

    @Test
    void aTableThatDoesNotCoverSomeHomesGetsAWarning() throws IOException {
        String table = HEADER + rows((i, j, flow) -> j == 3 ? null : row(i, j, flow));

        estimate(table, "");
        assertThat(warnings()).contains("no flow produced in zone 3 'Hillside', where 24%", "absentZones: unknown");
        assertRightAndQuiet(table, "absentZones: unknown");
        estimate(table, "absentZones: zero");
        assertThat(warnings()).doesNotContain("absentZones");
    }

    /** The last two zones make one district. */
    private static String byDistrict(String prefix) {
        return HEADER + rows((i, j, flow) -> row(prefix + Math.min(i, 3), prefix + Math.min(j, 3), flow));
    }

    @Test
    void flowsBetweenDistrictsNeedTheTableOfTheirZones() throws IOException {
        project.write("districts.csv", "zone,district\n1,D1 Town\n2,D2 Vale\nHillside,D3 Out\n4,D3 Out\n77,D9\n")
                .write("lookup.csv", "Ward,Borough\n1,1\n2,2\n3,3\n4,\n");

        assertThat(failure(byDistrict("D"), "")).contains("('D1', 'D2', 'D3')", "set districts");
        estimate(byDistrict(""), "");
        assertThat(warnings()).contains("set districts");
        assertRightAndQuiet(byDistrict("D"), "districts: districts.csv");
        assertThat(log()).contains("between the 3 districts of districts.csv", "Within a district");
        assertRightAndQuiet(
                HEADER + rows((i, j, flow) -> i == 4 || j == 4 ? null : row(i, j, flow)),
                "districts: {file: lookup.csv, zone: ward, district: borough}");
    }

    @Test
    void aTableOfDistrictsMustPlaceEachZoneOnce() throws IOException {
        project.write("districts.csv", "zone,district\n1,D1\n2,D2\n3,D3\n");
        assertThat(failure(byDistrict("D"), "districts: districts.csv")).contains("no row for zone 4 'Works'");

        project.write("districts.csv", "zone,district\n1,D1\n2,D2\n3,D3\n4,D3\n1,D2\n");
        assertThat(failure(byDistrict("D"), "districts: districts.csv"))
                .contains("districts.csv:6", "another district");

        project.write("districts.csv", "zone,district\n1,D1\n2,D2\n3,D3\n4,D3\n5,D2\n");
        estimate(byDistrict("D"), "districts: districts.csv");
        assertThat(warnings()).contains("districts.csv:6", "'D2' has the zone '5'");
    }
}
