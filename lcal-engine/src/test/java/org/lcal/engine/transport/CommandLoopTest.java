package org.lcal.engine.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.L2sReader;
import org.lcal.engine.pipeline.Build;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.SixZones;
import org.lcal.engine.testing.Town;

/** The loop with made-up commands, which have the congestion of {@link StandInCost}. */
@DisabledOnOs(OS.WINDOWS)
class CommandLoopTest {
    private static final String MODEL = """
            #!/bin/sh
            printf '%s|' "$@" >>target/calls; echo >>target/calls
            awk -F, -v OFS=, -v capacity="$(cat "$1")" 'NR == FNR { flow[FNR] = $4; next }
                FNR > 1 { $4 = sprintf("%.9g", $4 * (1 + flow[FNR] / capacity)) } 1' "$3" "$2" >"$4"
            """;
    private static final String COMMAND =
            "command: [sh, model.sh, {network}, {given}, {flows}, \"{costs}\", '; $(id) {scenario}']";

    @TempDir
    Path temp;

    private Project project;

    @BeforeEach
    void start() throws IOException {
        project = SixZones.init(temp, "tranus")
                .write("model.sh", MODEL)
                .write("-old roads", "500")
                .write("new", "2000");
    }

    private String failureOf(String script) throws IOException {
        Map<String, String> before = StandIns.sources(project);
        String message = project.write("bad.sh", script)
                .settings("transport: {command: [sh, bad.sh, {given}]}")
                .failure(Build::transport);
        assertThat(StandIns.sources(project)).isEqualTo(before);
        assertThat(message).contains("Its log: target/lcal/transport/logs/20A-round-");
        return message;
    }

    @Test
    void aCommandGetsFlowsAndItsNetworkAsPlainArguments() throws IOException {
        project.settings(
                "gate: {transportUpToDate: true}\ntransport: {" + COMMAND + ", network: {20A: -old roads, 25A: new}}");

        project.build().transport();
        project.verify();

        StandIns.assertAgreement(project, "20A", 500, 1e-3);
        StandIns.assertAgreement(project, "30A", 2000, 1e-6);
        assertThat(Files.readAllLines(temp.resolve("target/calls")))
                .startsWith(
                        "./-old roads|target/lcal/transport/given.csv|target/lcal/transport/20A-flows.csv|target/lcal/transport/20A-costs.csv|; $(id) 20A|");
        assertThat(project.read("transport/20A-flows.csv")).startsWith("sector,consuming,producing,flow\n3,1,1,");

        assertThat(project.write("model.sh", MODEL + "# edited").failure(Build::verify))
                .contains("The network of 20A, 25A, 30A has changed since its costs were found, in model.sh");
        Files.delete(temp.resolve("new"));
        assertThat(project.failure(Build::verify)).contains("new (gone)");
        assertThat(project.failure(Build::transport)).contains("calibration.yaml", "There is no file 'new'");
    }

    @Test
    void aModelWithoutCostsGetsThemForNoTraffic() throws IOException {
        Project town = Project.starter(temp.resolve("town"))
                .replace(Town.MODEL, "costs: costs.csv", "")
                .write("model.sh", """
                        awk -F, 'NR == 1 { print "consuming,producing,disutility,money" }
                            $1 == 3 { print $2 "," $3 "," ($2 == $3 ? 100 : 400) + $4 / 7 ",0" }' "$1" >"$2"
                        cat "$2" >>target/returned
                        """)
                .settings("transport: {command: [sh, model.sh]}\ngate: {transportUpToDate: true}");
        assertThat(town.failure(Build::validate)).contains("There is no disutility");

        town.build().transport();
        town.verify();

        assertThat(Files.readAllLines(town.folder.resolve("target/returned")).subList(1, 3))
                .containsExactly("1,1,100,0", "1,2,400,0");
    }

    @Test
    void omxGoesOutAndComesBackWithASectorsOwnMatrices() throws IOException {
        project.write("copy.sh", "cp \"$1\" \"$3\"")
                .settings("transport: {command: [sh, copy.sh, {given}], format: omx}");

        project.build().transport();
        project.build().calibrate();

        assertThat(project.read("transport/rounds.csv")).contains("\n1,0,");
        float[] flows = L2sReader.read(
                InputFile.of(project.output("tranus/20A/REG20A.L2S"), new Problems(temp)),
                Cases.read(SixZones.FOLDER).scenario(),
                3);
        try (HdfFile omx = new HdfFile(project.output("transport/20A-flows.omx"))) {
            assertThat(omx.getAttribute("SHAPE").getData()).isEqualTo(new int[] {6, 6});
            assertThat(omx.getDatasetByPath("lookup/zone").getData()).isEqualTo(new int[] {1, 2, 3, 4, 5, 6});
            assertThat(((float[][]) omx.getDatasetByPath("data/flow_4").getData())[1][4])
                    .isEqualTo(flows[10]);
        }
        assertThat(project.write("copy.sh", "cp \"$2\" \"$3\"").failure(Build::transport))
                .contains("neither a matrix disutility_3 nor a matrix disutility", "flow_3, flow_4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            echo no licence; exit 3                                      | failed, with exit code 3
            true                                                         | has written no costs
            read answer && cp $1 $3                                      | failed, with exit code 1
            head -n 40 $1 >$3                                            | is missing
            head -n 37 $1 >$3                                            | no costs for sector 4
            head -n 1 $1 >$3                                             | no costs for sector 3
            echo a,b >$3                                                 | lacks the columns consuming and producing
            awk -F, -v OFS=, 'NR == 9 { $4 = "NaN" } 1' $1 >$3           | 20A-costs.csv:9
            awk -F, -v OFS=, 'NR == 9 { $4 = -1 } 1' $1 >$3              | is -1
            awk -F, -v OFS=, 'NR == 9 { $4 = "1e9" } 1' $1 >$3           | The network is jammed
            awk -F, -v OFS=, '$1 == 4 { $4 = 0 } 1' $1 >$3               | Every disutility of sector 4 'Household 1' is 0
            awk -F, -v OFS=, '$2 == 3 { $4 = 0 } 1' $1 >$3               | to or from zone 3 'Zone 3' is 0
            test -f target/once && exit; touch target/once; sed 's/^3,1,1,/&1/' $1 >$3 | has written no costs
            """)
    void aBadAnswerIsRefused(String script, String cause) throws IOException {
        assertThat(failureOf(script)).contains(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "zone\n1\n2\n3\n4\n",
                "zone,tranusId\n1,4\n2,3\n3,2\n4,1\n",
                "zone,tranusId\n1,70\n2,80\n3,90\n4,1\n"
            })
    void omxComesBackUnderTheNumbersThatItWentOutWith(String zones) throws IOException {
        Project town = Project.starter(temp.resolve("town"))
                .write("src/main/model/zones.csv", zones)
                .settings("transport: {command: [sh, -c, 'cp $0 $1', {given}, {costs}], format: omx}");

        town.build().transport();

        assertThat(town.read("transport/rounds.csv")).contains("\n1,0,");
        assertThat(Files.exists(town.output("transport/zone-numbers.csv"))).isEqualTo(zones.contains("tranusId"));
    }

    @Test
    void costsInAnotherUnitAreDoubtedByEveryBuild() throws IOException {
        project.write("hours.sh", "awk -F, -v OFS=, 'NR > 1 { $4 = sprintf(\"%.6f\", $4 / 60) } 1' $1 >$3")
                .settings("transport: {command: [sh, hours.sh, {given}]}");

        for (Consumer<Build> goal : List.<Consumer<Build>>of(Build::transport, Build::calibrate)) {
            goal.accept(project.build());
            assertThat(project.log)
                    .anyMatch(line -> line.startsWith("WARNING") && line.contains("is 0.017 times the model's own"));
        }
    }

    @Test
    void noiseEndsTheLoopEarly() throws IOException {
        String message = failureOf("""
                echo >>target/count
                awk -F, -v OFS=, -v round=$(wc -l <target/count) 'NR > 1 { $4 = sprintf("%.7f", $4 * (1 + 0.01 * round * sin(round * NR))) } 1' $1 >$3
                """);

        assertThat(message)
                .contains("have not settled after 9 rounds", "random seed")
                .doesNotContain("transport.rounds");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {command: sh model.sh}                            | write it as a list
            {command: ./nothing}                              | './nothing' of transport.command was not found
            {command: ./model.sh}                             | could not be started
            {command: []}                                     | names no program
            {command: [sh, "{flow}"]}                         | Did you mean '{flows}'?
            {command: [sh, "{network}"]}                      | transport.network is missing
            {command: [sh], network: {25A: new}}              | none for the base year
            {command: [sh], network: {20A: new, 99Z: new}}    | There is no scenario '99Z'
            {network: new}                                    | is for a command
            {skip: 20A}                                       | There is no later scenario '20A'
            {timeout: 90}                                     | with its unit
            """)
    void badSettingsSayWhatToWrite(String section, String remedy) throws IOException {
        assertThat(project.settings("transport: " + section).failure(Build::transport))
                .contains(remedy);
    }
}
