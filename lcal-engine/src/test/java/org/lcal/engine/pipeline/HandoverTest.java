package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.model.Costs;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.SixZones;
import org.lcal.engine.testing.Town;

/** For those who go on in Tranus by hand. Its programs are played by writing the files that they would write. */
class HandoverTest {
    @TempDir
    Path temp;

    private Project project;
    private Path sources;
    private Path written;

    @BeforeEach
    void init() {
        project = SixZones.init(temp.resolve("project"), "tranus");
        sources = project.folder.resolve(SixZones.SOURCES);
        written = project.output("tranus");
    }

    private void runTransport(Path folder, String code, double factor) throws IOException {
        SixZones.writeCosts(folder, code, SixZones.times(SixZones.costs(SixZones.FOLDER, "20A"), factor));
        for (String kind : List.of("P0S", "P1S", "F1S", "T1S", "T5S")) {
            Files.writeString(folder.resolve(code + "/REG" + code + "." + kind), "made-up " + kind);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1980-02-01T00:00:00Z", "2026-03-04T05:06:00Z"})
    void costsThatWereOnlyLentFollowTheBaseYears(String date) throws IOException {
        BuildOptions options = project.options().timestamp(Instant.parse(date));
        project.build(options).forecast();
        runTransport(written, "20A", 1.5);
        SixZones.copyOver(written, sources);

        project.build(options).forecast();

        assertThat(SixZones.costs(written, "25A").get(3).allDisutility())
                .isEqualTo(SixZones.costs(sources, "20A").get(3).allDisutility());
        assertThat(project.log)
                .contains("Scenario 25A has no transport costs of its own, so 30A is solved with those of 20A.");
        assertThat(project.folder.resolve("target/lcal-kept")).doesNotExist();
    }

    @Test
    void costsThatTranusWroteOverLentOnesAreTheScenariosOwn() throws IOException {
        project.build().forecast();
        runTransport(written, "25A", 2);
        SixZones.copyOver(written, sources);

        project.build().forecast();

        assertThat(written.resolve("25A/REG25A.C1S")).hasSameBinaryContentAs(sources.resolve("25A/REG25A.C1S"));
        assertThat(project.log).noneMatch(line -> line.contains("no transport costs of its own"));
    }

    @Test
    void pathsAndLoadsReachNoWrittenProject() throws IOException {
        assertThat(Folders.list(sources).keySet()).noneMatch(name -> name.matches(".*\\.[PT]\\dS"));
        assertThat(project.log).anyMatch(line -> line.startsWith("Not copied") && line.contains("20A/REG20A.T1S"));
        runTransport(sources, "20A", 1);
        runTransport(sources, "25A", 1);

        project.verify();

        assertThat(project.outputs().keySet())
                .contains("lcal/pruned/tranus/25A/REG25A.C1S", "lcal/synthetic/tranus/20A/W_REG20A.P1E")
                .noneMatch(name -> name.matches(".*\\.([PT]\\dS|F1S)"));
        assertThat(project.log).anyMatch(line -> line.startsWith("Left out") && line.contains("20A/REG20A.T5S"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tranus", "pruned/tranus", "synthetic/tranus"})
    void aRunInAWrittenProjectIsKept(String folder) throws IOException {
        project.verify();
        for (int run = 1; run <= 2; run++) {
            runTransport(project.output(folder), "20A", 1 + run);
            Path kept = project.folder.resolve("target/lcal-kept/" + folder.replace('/', '-') + "-" + run);

            project.verify();

            assertThat(kept.resolve("20A/REG20A.T1S")).hasContent("made-up T1S");
            assertThat(SixZones.costs(kept, "20A").get(3).disutility(0, 1))
                    .isEqualTo(SixZones.costs(sources, "20A").get(3).disutility(0, 1) * (1 + run));
            assertThat(project.log)
                    .anyMatch(line -> line.startsWith("WARNING Tranus has been run in target/lcal/" + folder));
        }
    }

    @Test
    void everyScenarioGetsANetworkAndTheAdviceSparesTheGoBetween() throws IOException {
        Project model = SixZones.init(temp.resolve("model"), "model");
        model.write("src/main/model/extra/35A/W_REG35A.P1E", "a new road")
                .replace(Town.MODEL, "iteration:", """
                        - {code: 35A, previous: 30A, growth: {1: 5%}}
                        - {code: 35B, variantOf: 35A, scaleCosts: {by: -10%}}
                        - {code: 35C, previous: 30A}
                        - {code: 45B, previous: 35B}
                        """.indent(2) + "iteration:");

        model.verify();

        Path out = model.output("tranus");
        for (String code : List.of("35A", "35B", "35C", "30Z", "45B")) {
            for (String kind : List.of("P0E", "T1E", "F1E")) {
                assertThat(out.resolve(code + "/W_REG" + code + "." + kind))
                        .hasSameBinaryContentAs(sources.resolve("30A/W_REG30A." + kind));
            }
            assertThat(Files.readString(out.resolve(code + "/W_REG" + code + ".P1E")))
                    .startsWith(code.matches("35C|30Z") ? "NETWORK" : "a new road");
        }
        assertThat(String.join("\n", model.log))
                .contains(
                        "run pasos, fluj, trans -N and cost on 20A",
                        "repeat that until the costs stay the same",
                        "loc -N, pasos, fluj, trans -N and cost on each of 25A, 30A, 35A, 35B, 35C, 45B, in this order",
                        "Run nothing on 30Z");
    }

    @Test
    void theTailOfAnOlderAndLongerFileIsIgnored() throws IOException {
        project.build().calibrate();
        String prices = project.read("shadow-prices.csv");
        SixZones.copyOver(written, sources);
        for (String kind : List.of("C1S", "L1S", "L2S")) {
            Files.writeString(sources.resolve("20A/REG20A." + kind), "an old tail", StandardOpenOption.APPEND);
        }

        project.build().calibrate();
        assertThat(project.read("shadow-prices.csv")).isEqualTo(prices);

        project.settings(
                        "{calibrate: {level: l1s}, estimate: {location: {flows: {4: src/main/tranus/20A/REG20A.L2S}}}}")
                .build()
                .calibrate();
        assertThat(project.log).anyMatch(line -> line.startsWith("Converged"));
    }

    @Test
    void costsOfZeroNameTheSectorAndItsMissingCategory() throws IOException {
        Map<Integer, Costs> costs = new HashMap<>(SixZones.costs(sources, "20A"));
        costs.put(2, costs.get(2).times(0));
        SixZones.writeCosts(sources, "20A", costs);

        project.build().validate();
        assertThat(String.join("\n", project.log))
                .contains("The disutility of sector 3 'Service 1' is 0 between all zones")
                .doesNotContain("Connect");

        project.replace(SixZones.SOURCES + "20A/W_REG20A.F1E", "   2 3 1 20 1 1 1 /\r\n", "");
        assertThat(project.failure(Build::validate))
                .contains("W_REG20A.F1E:6", "There is no transport category for sector 3 'Service 1'");
    }

    @Test
    void allOfTranussFilesAreWrittenInCapitalsWhereItWritesThem() throws IOException {
        project.build().forecast();
        Set<String> names = Folders.list(written).keySet();
        Project lower = new Project(temp.resolve("lower"));
        for (Map.Entry<String, Path> file : Folders.list(sources).entrySet()) {
            String name =
                    file.getKey().replace("20A/REG20A.C1S", "W_REG20A.C1S").toLowerCase(Locale.ROOT);
            Folders.copy(file.getValue(), lower.folder.resolve(SixZones.SOURCES + name));
        }
        lower.write(SixZones.SOURCES + "20a/notes.txt", "the modeller's own");

        lower.build().forecast();

        assertThat(Folders.list(lower.output("tranus")).keySet())
                .containsAll(names)
                .contains("20A/notes.txt")
                .hasSize(names.size() + 1);
    }

    @Test
    void costsThatOthersHideAreNamed() throws IOException {
        Folders.copy(sources.resolve("20A/REG20A.C1S"), sources.resolve("REG20A.C1S"));

        project.build().calibrate();

        assertThat(project.log)
                .as("a goal that runs alone gives the warnings of validation")
                .anyMatch(line -> line.contains("20A/REG20A.C1S")
                        && line.contains("Tranus finds src/main/tranus/REG20A.C1S first"));
    }
}
