package org.lcal.engine.io.tranus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.Results.Field;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.ReferenceModel;

class WritersTest {
    @TempDir
    Path temp;

    private static Results results(Path folder, Scenario scenario) {
        return L1sReader.read(
                new InputFile(folder.resolve(Cases.L1S), new Place("L1S", 0), new Problems(Path.of(""))), scenario);
    }

    private static byte[] withoutDate(Path file, int from) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        Arrays.fill(bytes, from, from + 10, (byte) 0);
        return bytes;
    }

    /** The state that Tranus left, with the flows that its prices give. */
    private static Equilibrium state(Scenario scenario, Results tranus) {
        Economy economy = new Economy(scenario, Workers.SERIAL);
        economy.moveTo(Grid.of(scenario, (n, z) -> tranus.at(Field.PRICE, n, z) + tranus.at(Field.SHADOW_PRICE, n, z))
                .toArray());
        return economy.settle(
                tranus.grid(Field.INDUCED).toArray(),
                tranus.grid(Field.PRICE).toArray(),
                tranus.grid(Field.SHADOW_PRICE).toArray());
    }

    @ParameterizedTest
    @MethodSource("org.lcal.engine.testing.Cases#solvedByTranus")
    void l1sIsTranusOwnByteForByte(String name) throws IOException {
        assertL1sReproduced(Cases.folder(name), Cases.L1S);
    }

    /** Example C is other people's data and not in this repository. */
    @Test
    @EnabledIfSystemProperty(named = "exampleC", matches = ".+")
    void l1sOfExampleCIsReproducedToo() throws IOException {
        assertL1sReproduced(Path.of(System.getProperty("exampleC")), "03A/EXC03A.L1S");
    }

    private void assertL1sReproduced(Path folder, String l1s) throws IOException {
        TranusProject project = Cases.read(folder);
        Results tranus = L1sReader.read(
                new InputFile(folder.resolve(l1s), new Place(l1s, 0), new Problems(Path.of(""))), project.scenario());

        new ProjectWriter(project, Cases.DATE).writeL1s(temp.resolve("ours"), project.scenario(), tranus);

        assertThat(Arrays.mismatch(withoutDate(temp.resolve("ours"), 14), withoutDate(folder.resolve(l1s), 14)))
                .isEqualTo(-1);
    }

    @ParameterizedTest
    @MethodSource("org.lcal.engine.testing.Cases#solvedByTranus")
    void l2sHasTranusLayoutAndFlows(String name) throws IOException {
        TranusProject project = Cases.read(Cases.folder(name));
        Scenario scenario = project.scenario();

        new ProjectWriter(project, Cases.DATE)
                .writeResults(temp, state(scenario, results(Cases.folder(name), scenario)), 1, Workers.SERIAL);

        byte[] ours = withoutDate(temp.resolve("20A/REG20A.L2S"), 8);
        byte[] theirs = withoutDate(Cases.folder(name).resolve("20A/REG20A.L2S"), 8);
        int head = 26 + 41 * scenario.sectorCount();
        assertThat(ours).hasSameSizeAs(theirs).startsWith(Arrays.copyOf(theirs, head));
        ByteBuffer a = ByteBuffer.wrap(ours).order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer b = ByteBuffer.wrap(theirs).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = head; at < ours.length; at += 4) {
            if (a.getInt(at) != b.getInt(at)) {
                assertThat(b.getFloat(at))
                        .as("a flow, not a count, at byte %d", at)
                        .isGreaterThan(1e-20f);
                assertThat(a.getFloat(at)).isCloseTo(b.getFloat(at), withinPercentage(2e-3));
            }
        }
    }

    @Test
    void theIterationCountIsPastTranusWarmUp() throws IOException {
        TranusProject project = Cases.read(Cases.folder("plain"));

        new ProjectWriter(project, Cases.DATE)
                .writeResults(temp, Cases.calibrate(project.scenario()).equilibrium(), 2, Workers.SERIAL);

        assertThat(results(temp, project.scenario()).iterations()).isGreaterThan(20);
    }

    @Test
    void indicatorsAreThoseOfImploc() throws IOException {
        TranusProject project = Cases.read(Cases.folder("everything"));

        new ProjectWriter(project, Cases.DATE)
                .writeIndicators(temp, project.scenario(), results(Cases.folder("everything"), project.scenario()));

        List<String> ours = Files.readAllLines(temp.resolve("20A/location_indicators_20A.csv"));
        List<String> theirs = Files.readAllLines(Cases.folder("everything").resolve("20A/indicators.csv"));
        assertThat(ours).hasSameSizeAs(theirs).startsWith(theirs.get(0));
        for (int k = 1; k < ours.size(); k++) {
            String[] a = ours.get(k).split(", *", -1);
            String[] b = theirs.get(k).split(", *", -1);
            assertThat(a).hasSize(10).startsWith(Arrays.copyOf(b, 3));
            for (int column = 3; column < 10; column++) {
                ReferenceModel.assertClose(
                        Double.parseDouble(a[column]), Double.parseDouble(b[column]), 1e-6, theirs.get(k));
            }
        }
    }

    @Test
    void aCommaInANameDoesNotSplitAnIndicatorRow() throws IOException {
        TranusProject project = Cases.read(Cases.folder("qtranus-style"));

        new ProjectWriter(project, Cases.DATE)
                .writeIndicators(temp, project.scenario(), results(Cases.folder("qtranus-style"), project.scenario()));

        assertThat(Files.readAllLines(temp.resolve("20A/location_indicators_20A.csv")))
                .allMatch(line -> line.split(",", -1).length == 10)
                .anyMatch(line -> line.contains(", 3 Centro Sur / 2, "))
                .anyMatch(line -> line.contains(", 1 Peñalolén, "));
    }

    @ParameterizedTest
    @MethodSource("org.lcal.engine.testing.Cases#all")
    void aProjectWrittenFromScratchReadsBackTheSame(String name) throws IOException {
        TranusProject project = Cases.read(Cases.folder(name));

        new ProjectWriter(Cases.project(project.study(), project.scenario()), Cases.DATE)
                .writeInputs(temp, project.scenario());

        TranusProject again = Cases.read(temp);
        assertThat(again.study()).isEqualTo(project.study());
        assertThat(again.scenario().zoning()).isEqualTo(project.scenario().zoning());
        assertThat(again.scenario().structure()).isEqualTo(project.scenario().structure());
        assertThat(again.scenario().hasSameCells(project.scenario())).isTrue();
        assertThat(withoutDate(temp.resolve(Cases.C1S), 8))
                .isEqualTo(withoutDate(Cases.folder(name).resolve(Cases.C1S), 8));
    }

    @Test
    void unchangedInputsAreCopiedAndOldResultsDropped() throws IOException {
        Path source = Cases.copy("plain", temp.resolve("source"));
        Files.move(source.resolve(Cases.L1S), source.resolve("reg20a.l1s"));
        Files.writeString(source.resolve("20A/W_REG20A.P1E"), "the transport model's");
        TranusProject project = Cases.read(source);

        new ProjectWriter(project, Cases.DATE).writeInputs(temp.resolve("out"), project.scenario());

        Map<String, Path> written = Folders.list(temp.resolve("out"));
        assertThat(written)
                .containsOnlyKeys(
                        "W_TRANUS.CTL", Cases.Z1E, Cases.L0E, Cases.L1E, Cases.C1S, "20A/W_REG20A.P1E", "expected.csv");
        written.forEach((name, file) -> assertThat(file).hasSameBinaryContentAs(source.resolve(name)));
    }

    @Test
    void aChangedValueLeavesTheRestOfTheFileAlone() throws IOException {
        Path source = Cases.copy("plain", temp.resolve("source"));
        Cases.edit(source.resolve(Cases.L0E), "^ 1 2 (\\d+) 0 0 0 0 1", "1 2 $1 4*0 1 remark");
        Cases.edit(source.resolve(Cases.L0E), "^ 2 3 .*\r\n", "");
        TranusProject project = Cases.read(source);
        Scenario before = project.scenario();
        Scenario after = Cases.withSectors(
                        before,
                        s -> s.label().id() == 4
                                ? s.withLevels(new Sector.Level(0.25, s.first().priceScale()), s.second())
                                : s)
                .withCells((n, z) -> n + 1 == z && n < 2 ? before.cell(n, z).withPrices(0, 7.5) : before.cell(n, z));

        new ProjectWriter(project, Cases.DATE).writeInputs(temp.resolve("out"), after);

        Scenario read = Cases.read(temp.resolve("out")).scenario();
        assertThat(read.structure()).isEqualTo(after.structure());
        assertThat(read.hasSameCells(after)).isTrue();
        String old = Numbers.exact(before.sector(3).first().dispersion());
        assertThat(Cases.text(temp.resolve("out").resolve(Cases.L1E)))
                .isEqualTo(Cases.text(source.resolve(Cases.L1E)).replace(old, "0.25"));
        assertThat(Cases.text(temp.resolve("out").resolve(Cases.L0E))).contains(" remark");
    }
}
