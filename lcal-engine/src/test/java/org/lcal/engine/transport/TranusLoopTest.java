package org.lcal.engine.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.L2sReader;
import org.lcal.engine.io.tranus.NetworkFiles;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.pipeline.Build;
import org.lcal.engine.pipeline.NewProject;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.SixZones;
import org.lcal.engine.testing.Town;

/** The loop with stand-ins for Tranus's programs, and what later builds make of its results. */
@DisabledOnOs(OS.WINDOWS)
class TranusLoopTest {
    private static final String GATE = "gate: {transportUpToDate: true}\n";
    private static final String AGREED = "src/main/transport/";

    @TempDir
    Path temp;

    private StandIns tranus;
    private Project project;

    private void start(String format) throws IOException {
        tranus = new StandIns(temp, format);
        project = tranus.project;
    }

    private String log() {
        return String.join("\n", project.log);
    }

    @Test
    void makesFirstCostsSettlesAndRunsTheLaterScenariosInOrder() throws IOException {
        start("tranus");
        Files.delete(project.folder.resolve(SixZones.SOURCES + Cases.C1S));
        tranus.capacity("25A", 2000);
        NetworkFiles.KINDS.forEach(kind ->
                assertThat(tranus.network("30A", kind).toFile().delete()).isTrue());
        Map<String, String> before = StandIns.sources(project);
        assertThat(project.failure(Build::validate)).contains("mvn lcal:transport");

        tranus.transport();

        List<String> rows = project.read("transport/rounds.csv").lines().toList();
        assertThat(rows.get(0)).startsWith("round,gap,");
        assertThat(rows.stream().skip(1).map(row -> Double.parseDouble(row.split(",", -1)[1]) < 1e-3))
                .hasSizeGreaterThan(2)
                .endsWith(true)
                .containsOnlyOnce(true);
        List<String> expected =
                new ArrayList<>(List.of("pasos 20A", "pasos 25A", "pasos 30A", "trans 20A -I", "cost 20A"));
        Collections.nCopies(rows.size() - 1, List.of("fluj 20A", "trans 20A -N", "cost 20A"))
                .forEach(expected::addAll);
        for (String code : List.of("25A", "30A")) {
            expected.addAll(List.of("fluj " + code, "trans " + code + " -N", "cost " + code));
        }
        assertThat(tranus.calls()).isEqualTo(expected);
        assertThat(log()).contains("Round 2: gap ", "Scenario 30A, on the network of 25A");
        assertThat(StandIns.sources(project)).containsAllEntriesOf(before).hasSize(before.size() + 4);

        project.settings(GATE).verify();

        assertThat(tranus.calls()).isEmpty();
        StandIns.assertAgreement(project, "20A", StandIns.CAPACITY, 1e-3);
        StandIns.assertAgreement(project, "25A", 2000, 1e-6);
        StandIns.assertAgreement(project, "30A", 2000, 1e-6);
        assertThat(SixZones.householdTrip(project, "30A")).isLessThan(0.9 * SixZones.householdTrip(project, "25A"));
        assertThat(log()).contains("the flows have moved by less than 0.01%").doesNotContain("WARNING The flows");
        assertThat(project.read("report.html"))
                .contains(
                        "The base year agreed after " + (rows.size() - 1) + " rounds",
                        "The costs that transport found for 25A");
    }

    @Test
    void aSecondRunBuildsNoPathsAndChangesNothing() throws IOException {
        start("tranus");
        tranus.transport();
        Map<String, String> agreed = StandIns.sources(project);
        tranus.calls();

        tranus.transport();

        assertThat(tranus.calls()).noneMatch(call -> call.startsWith("pasos")).containsOnlyOnce("trans 20A -N");
        assertThat(StandIns.sources(project)).isEqualTo(agreed);
        assertThat(log()).contains("are up to date");

        Folders.delete(project.folder.resolve(AGREED));
        Folders.delete(project.folder.resolve("target"));
        tranus.transport();
        assertThat(StandIns.sources(project)).as("no dates").isEqualTo(agreed);
    }

    @Test
    void aChangedNetworkIsSeenAndGetsNewPathsAndTheDiffSaysThatCostsChanged() throws IOException {
        start("tranus");
        tranus.transport();
        project.build().accept();
        Path links = tranus.network("20A", "P1E");
        Files.writeString(links, Files.readString(links).replace("\r\n", "\n"));
        project.settings(GATE).verify();
        String old = Files.readString(project.folder.resolve(AGREED + "agreed.yaml"));

        tranus.capacity("25A", 900);

        assertThat(project.failure(Build::verify))
                .contains("The network of 25A has changed", "src/main/tranus/25A/W_REG25A.P1E")
                .doesNotContain("of 20A");
        tranus.calls();
        tranus.transport();
        assertThat(tranus.calls()).contains("pasos 25A").doesNotContain("pasos 30A");
        project.verify();
        StandIns.assertAgreement(project, "25A", 900, 1e-6);
        assertThat(project.read("diff.md")).contains("Agreed transport costs of scenario 25A, scenario 30A\n");
        assertThat(project.folder.resolve("target/lcal-kept/transport/agreed.yaml"))
                .hasContent(old);
    }

    @Test
    void verifySaysHowFarTheFlowsHaveMoved() throws IOException {
        start("tranus");
        assertThat(project.settings(GATE).failure(Build::verify))
                .contains("nothing shows that land use and transport agree");
        tranus.transport();
        project.verify();
        float[] before = householdFlows();

        project.replace(SixZones.L1E, SixZones.DISPERSION, "0.0016");
        String message = project.failure(Build::verify);

        float[] after = householdFlows();
        double moved = Math.sqrt(IntStream.range(0, before.length)
                        .mapToDouble(k -> (after[k] - before[k]) * (after[k] - before[k]) / before[k])
                        .sum()
                / IntStream.range(0, before.length).mapToDouble(k -> before[k]).sum());
        Matcher said = Pattern.compile("flows of 20A have moved by about ([\\d.]+)% \\(sector 4")
                .matcher(message);
        assertThat(said.find()).as(message).isTrue();
        assertThat(Double.parseDouble(said.group(1))).isCloseTo(100 * moved, withinPercentage(20));

        project.settings("").verify();
        assertThat(log()).contains("WARNING The flows of 20A have moved", "with warnings");
    }

    private float[] householdFlows() {
        Path file = project.output("tranus/20A/REG20A.L2S");
        return L2sReader.read(
                InputFile.of(file, new Problems(temp)),
                Cases.read(SixZones.FOLDER).scenario(),
                3);
    }

    @Test
    void theLoopRecoversTheDispersionThatFreeFlowCostsBias() throws IOException {
        start("tranus");
        tranus.capacity("20A", 45);
        project.settings("transport: {tolerance: 0.0001, skip: 25A}");
        tranus.transport();
        project.build().calibrate();
        Folders.copy(project.output("tranus/20A/REG20A.L2S"), project.folder.resolve("src/main/observed.L2S"));
        Folders.delete(project.folder.resolve(AGREED));
        project.replace(SixZones.L1E, SixZones.DISPERSION, "0.002")
                .settings(
                        GATE
                                + "transport: {skip: 25A}\nestimate: {location: {flows: {4: src/main/observed.L2S}, only: [4]}}");
        double truth = Double.parseDouble(SixZones.DISPERSION);
        assertThat(estimatedDispersion()).isNotCloseTo(truth, withinPercentage(10));

        tranus.transport();

        assertThat(estimatedDispersion()).isCloseTo(truth, withinPercentage(2));
        project.verify();
    }

    private double estimatedDispersion() throws IOException {
        project.build().estimate();
        return project.read("estimate/parameters.csv")
                .lines()
                .filter(row -> row.startsWith("4,,dispersion,"))
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[4]))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aModelSourceKeepsItsStatedChangesOfCostsAndTheOrderOfItsZonesDoesNotMatter() throws IOException {
        start("model");
        project.replace(Town.MODEL, "iteration:", """
                - {code: 35A, previous: 30A, scaleCosts: {by: -20%}}
                - {code: 40A, previous: 35A}
                - {code: 35C, previous: 30A, costs: {money: costs/money-3.csv}}
                - {code: 40C, previous: 35C}
                """.indent(2) + "iteration:");

        tranus.transport();
        assertThat(tranus.calls()).contains("trans 40A -N").noneMatch(call -> call.matches(".* (35C|40C|30[YZ]).*"));
        assertThat(log()).contains("not run on 40C, since it has the costs that 35C names");
        project.settings(GATE).verify();

        assertThat(project.read("report.html"))
                .contains("The costs that transport found for 35A, with the scaleCosts of 35A");
        Path written = project.output("tranus");
        Scenario free = Cases.read(SixZones.FOLDER).scenario();
        float flow = L2sReader.read(InputFile.of(written.resolve("40A/REG40A.L2S"), new Problems(temp)), free, 3)[1];
        assertThat((double) SixZones.costs(written, "40A").get(3).disutility(0, 1))
                .isCloseTo(
                        0.8 * free.costs(3).disutility(0, 1) * (1 + flow / StandIns.CAPACITY), withinPercentage(1e-3));
        assertThat(SixZones.costs(written, "35C").get(3).allDisutility())
                .isEqualTo(SixZones.costs(written, "20A").get(3).allDisutility());

        project.build().accept();
        project.replace("src/main/model/zones.csv", ",,,1\n", ",,,7\n")
                .verify(project.options().lockUpToDate(true));
        assertThat(Cases.read(written).scenario().zoning().label(5).id()).isEqualTo(1);
    }

    @Test
    void aPolicysRoadStaysUnlessItsReferenceBuildsAnother() throws IOException {
        start("model");
        project.replace(Town.MODEL, "iteration:", """
                - {code: 25B, variantOf: 25A}
                - {code: 30B, variantOf: 30A, previous: 25B}
                """.indent(2) + "iteration:");
        tranus.capacity("25B", 2000);

        tranus.transport();
        project.settings(GATE).verify();

        StandIns.assertAgreement(project, "30B", 2000, 1e-6);
        assertThat(project.output("tranus/30B/W_REG30B.P1E")).hasSameBinaryContentAs(tranus.network("25B", "P1E"));

        tranus.capacity("30A", 700);
        tranus.transport();
        assertThat(project.failure(Build::verify))
                .contains("Scenario 30B takes the network of 30A, as a variant, and so loses what 25B has changed");
    }

    @Test
    void ownCostsThatAreEditedButNotUsedAreNamed() throws IOException {
        start("tranus");
        tranus.transport();
        Path sources = project.folder.resolve(SixZones.SOURCES);
        SixZones.writeCosts(sources, "20A", SixZones.times(SixZones.costs(sources, "20A"), 0.5));

        assertThat(project.settings(GATE).failure(Build::verify)).contains("The model's own costs have changed");

        Folders.delete(project.folder.resolve(AGREED));
        tranus.transport();
        assertThat(log())
                .contains("starts from the costs of the empty network, since some of the model's own are much lower");
    }

    @Test
    void agreedCostsThatWereTouchedAreNeitherUsedNorReplaced() throws IOException {
        start("tranus");
        project.write(AGREED + "notes.txt", "the modeller's own").write(AGREED + "25A.C1S", "the modeller's own");
        assertThat(tranus.failure()).contains(AGREED + "25A.C1S", "would replace it");
        assertThat(tranus.calls()).isEmpty();
        Files.delete(project.folder.resolve(AGREED + "25A.C1S"));
        tranus.transport();
        assertThat(project.folder.resolve(AGREED + "notes.txt")).hasContent("the modeller's own");

        Files.write(project.folder.resolve(AGREED + "25A.C1S"), new byte[] {1}, StandardOpenOption.APPEND);
        assertThat(project.failure(Build::validate)).contains("25A.C1S", "not the costs that agreed.yaml records");
        assertThat(tranus.failure()).contains("would replace it");

        project.replace(AGREED + "agreed.yaml", "gaps:", "<<<<<<< HEAD\ngaps:");
        assertThat(project.failure(Build::validate))
                .contains("agreed.yaml:", "Take all files of its folder from one commit");
    }

    @Test
    void costsFromARunByHandAreDoubtedOnceTheFlowsHaveMoved() throws IOException {
        start("tranus");
        project.build().forecast();
        Path sources = project.folder.resolve(SixZones.SOURCES);
        SixZones.writeCosts(sources, "25A", SixZones.times(SixZones.costs(sources, "20A"), 1.3));
        project.verify();
        assertThat(log()).contains("WARNING Without an L2S of 25A", "The forecast of 30A rests on them");

        Folders.copy(project.output("tranus/25A/REG25A.L2S"), sources.resolve("25A/REG25A.L2S"));
        project.verify();
        assertThat(log()).doesNotContain("rests on them");

        Project model = new Project(temp.resolve("model"));
        new NewProject(model.folder, "1", model).from(sources).format("model").create();
        model.replace(Town.MODEL, SixZones.DISPERSION, "0.0008").verify();
        project.replace(SixZones.L1E, SixZones.DISPERSION, "0.0008")
                .settings("forecast: {parameters: base}")
                .verify();
        for (Project each : List.of(project, model)) {
            assertThat(each.log)
                    .anyMatch(line -> line.startsWith("WARNING The flows of 25A have moved by about")
                            && line.contains("The forecast of 30A rests on them"));
        }
    }
}
