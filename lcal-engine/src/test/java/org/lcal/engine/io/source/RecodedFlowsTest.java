package org.lcal.engine.io.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.io.yaml.YamlFile;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.pipeline.Build;
import org.lcal.engine.testing.Project;

/** Made-up flows on other zones than the starter's four. */
class RecodedFlowsTest {
    private static final String LONG = "consuming,producing,flow|";
    private static final String MERGERS = "from,to|A1,1|A2,1|B,2|C,3|S,9";
    private static final String SPLITS = "from,to,w|A,1,0.75|A,2,0.25|C,3,0.5|C,,0.5";

    @TempDir
    Path temp;

    private Project project;
    private Scenario scenario;
    private Problems problems;

    @BeforeEach
    void start() {
        project = Project.starter(temp);
        scenario = ModelReader.read(
                        temp.resolve("src/main/model"), ReadOptions.base(Workers.SERIAL), new Problems(temp))
                .scenario();
    }

    /** A bar is a line break. */
    private FlowsReader.Counted read(String flows, String lookup, String keys) throws IOException {
        project.write("flows.csv", flows.replace('|', '\n')).write("lookup.csv", lookup.replace('|', '\n'));
        problems = new Problems(temp);
        FlowSource source = YamlFile.read(
                        "flows: {" + (keys.startsWith("file") ? "" : "file: flows.csv, ") + keys + "}",
                        new Place("calibration.yaml", 0),
                        problems,
                        path -> false,
                        top -> FlowSource.read(top.get("flows")))
                .orElseThrow();
        problems.stopOnErrors();
        return FlowsReader.counted(name -> InputFile.of(temp.resolve(name), problems), source, scenario, 2);
    }

    private static float[] row(FlowsReader.Counted flows, int consuming) {
        float[] row = new float[flows.table().districts().count()];
        for (int k = 0; k < row.length; k++) {
            row[k] = flows.table().flow(consuming, k);
        }
        return row;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                LONG + "A1,A1,10|A1,A2,20|A2 Old town,A1,5|A2,B,7|B,4,3|C,A2,5|A1,S,50|Total,A1,20",
                "zone,A1,A2,B,4,S|A1,10,20,0,0,50|A2,5,0,7,0,0|B,0,0,0,3,0|C,0,5,0,0,0"
            })
    void mergedZonesAreSummedAndWhatIsLostIsSaid(String table) throws IOException {
        FlowsReader.Counted flows = read(table, MERGERS, "lookup: lookup.csv");

        assertThat(row(flows, 0)).containsExactly(35, 7, 0, 0);
        assertThat(row(flows, 1)).containsExactly(0, 0, 0, 3);
        assertThat(row(flows, 2)).containsExactly(5, 0, 0, 0);
        assertThat(flows.account().toString())
                .contains("recoded by lookup.csv (from 'from' to 'to')", "sum to 100 before", "They sum to 50.")
                .contains("Left out: 50% that involve zones that the scenario lacks ('S')");
        assertThat(problems.warnings().toString()).doesNotContain("counts below");
    }

    @Test
    void aSplitZoneIsDividedAtBothEnds() throws IOException {
        FlowsReader.Counted flows = read(LONG + "A,A,160|A,C,32|4,4,8", SPLITS, "lookup: {file: lookup.csv, share: w}");

        assertThat(row(flows, 0)).containsExactly(90, 30, 12, 0);
        assertThat(row(flows, 1)).containsExactly(30, 10, 4, 0);
        assertThat(flows.account().toString())
                .contains("96% have an end in a split zone", "8% that involve", "'a part of C'");
    }

    @Test
    void whatIsNotKnownStaysSo() throws IOException {
        String keys = "lookup: {file: lookup.csv, share: w}, ";
        assertThat(row(read(LONG + "A,4,8|4,A,x|4,4,8", SPLITS, keys + "marks: unknown"), 3))
                .containsExactly(Float.NaN, Float.NaN, 0, 8);
        assertThat(row(read(LONG + "A,4,8|4,A,8", SPLITS, keys + "diagonal: absent"), 0))
                .containsExactly(Float.NaN, Float.NaN, 0, 6);
        read(LONG + "A1,B,8|A2,B,<5|B,B,9", MERGERS, "lookup: lookup.csv, withheldBelow: 5");
        assertThat(problems.warnings().toString()).contains("merges or splits the zones of 1 of the model's 4");
    }

    @Test
    void aMergedZoneBesideItsPartsCountsOnce() throws IOException {
        String table = LONG + "A1,B,8|A2,B,2|1,B,10|B,B,1";
        assertThatThrownBy(() -> read(table, MERGERS, "lookup: lookup.csv")).hasMessageContaining("counted twice");
        assertThat(row(read(table, MERGERS, "lookup: {file: lookup.csv, ownRow: whole}"), 0))
                .containsExactly(0, 10, 0, 0);
    }

    @Test
    void anOmxFileTakesBothKindsOfLookup() throws IOException {
        try (WritableHdfFile omx = HdfFile.write(temp.resolve("flows.omx"))) {
            omx.putGroup("data").putDataset("trips", new double[][] {{1, 2, 4}, {8, 16, 32}, {64, 128, 256}});
            WritableGroup lookups = omx.putGroup("lookup");
            lookups.putDataset("zone", new int[] {4, 3, 2});
            lookups.putDataset("taz", new int[] {1, 2, 3});
        }
        assertThat(row(read("", "from,to|1,2|2,2|3,1", "file: flows.omx, lookup: [taz, lookup.csv]"), 1))
                .containsExactly(36, 27, 0, 0);
        assertThat(row(read("", "", "file: flows.omx, lookup: taz"), 1)).containsExactly(8, 16, 32, 0);
    }

    @Test
    void aLookupMayLeadToDistricts() throws IOException {
        project.write("districts.csv", "zone,district\n1,North\n2,North\n3,South\n4,South\n");
        assertThat(row(
                        read(
                                LONG + "A,A,5|A,B,2|B,C,1",
                                "from,to|A,North|B,North|C,South",
                                "lookup: lookup.csv, districts: districts.csv"),
                        0))
                .containsExactly(7, 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {7, 70_000})
    void flowsKeepTheirTotal(int zones) throws IOException {
        Random random = new Random(zones);
        StringBuilder lookup = new StringBuilder("from,to,n");
        StringBuilder table = new StringBuilder("consuming,producing,flow,note");
        double total = 0;
        for (int z = 0; z < zones; z++) {
            lookup.append("|W" + z + "," + (1 + random.nextInt(4)) + "," + (1 + random.nextInt(500)));
            lookup.append(z < 50 ? "|W" + z + "," + (1 + random.nextInt(4)) + ",300" : "");
            int flow = 1 + random.nextInt(90);
            table.append("|W" + z + ",W" + random.nextInt(zones) + "," + flow + ",all");
            total += flow;
        }
        FlowsReader.Counted flows =
                read(table.toString(), lookup.toString(), "lookup: {file: lookup.csv, weight: n}, diagonal: counted");
        assertThat(Arrays.stream(flows.table().rowTotals()).sum()).isCloseTo(total, withinPercentage(1e-4));
    }

    @Test
    void anEditOfTheLookupIsSeen() throws IOException {
        project.write("flows.csv", "consuming,producing,flow\nA,A,5\nA,B,2\nB,B,4\n")
                .write("lookup.csv", "from,to\nA,1\nB,2\n")
                .settings("estimate: {location: {flows: {3: {file: flows.csv, lookup: lookup.csv}}}}")
                .build()
                .validate();
        assertThat(project.write("lookup.csv", "from,to\nA,1\nB,2\nB,3\n").failure(Build::validate))
                .contains("lookup.csv:3: The zone 'B' is split");
    }

    @Test
    void aMissingDiagonalIsSeenBeforeZonesAreMerged() throws IOException {
        String table = LONG + "A1,A2,20|A2,A1,5|A2,B,7|B,A1,3|A1,A1,0";
        assertThat(row(read(table, MERGERS, "lookup: lookup.csv"), 0)).containsExactly(Float.NaN, 7, 0, 0);
        assertThat(problems.warnings().toString()).contains("No zone of the file has a flow", "diagonal: absent");

        assertThat(row(read(table, MERGERS, "lookup: lookup.csv, diagonal: counted"), 0))
                .containsExactly(25, 7, 0, 0);
        assertThat(problems.warnings().toString()).doesNotContain("to itself");
        assertThat(row(read(LONG + "A,4,8|4,A,8", SPLITS, "lookup: {file: lookup.csv, share: w}"), 0))
                .containsExactly(Float.NaN, Float.NaN, 0, 6);
    }

    @Test
    void aDiagonalThatMayWellBeEmptyIsKept() throws IOException {
        assertThat(row(read(LONG + "A1,A2,1|A2,B,1", MERGERS, "lookup: lookup.csv"), 0))
                .containsExactly(1, 1, 0, 0);
        assertThat(problems.warnings().toString()).contains("may be chance");

        String twoZonings = "from,to|W1,1|W2,1|H1,1|H2,2";
        assertThat(row(read(LONG + "W1,H1,9|W2,H1,4|W2,H2,1", twoZonings, "lookup: lookup.csv"), 0))
                .containsExactly(13, 1, 0, 0);
        assertThat(problems.warnings().toString()).doesNotContain("to itself");
    }

    @Test
    void unknownZonesAreShownBesideAKnownOne() throws IOException {
        assertThatThrownBy(() -> read(LONG + "X1,X2,5", "", "file: flows.csv"))
                .hasMessageContainingAll("'X1'", "The model has codes such as '1'");
        read(LONG + "A1,A1,5|X1,B,5", MERGERS, "lookup: lookup.csv");
        assertThat(problems.warnings().toString()).contains("'X1'", "the lookup has codes such as 'A1'");
    }
}
