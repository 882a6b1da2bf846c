package org.lcal.engine.io.tranus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcal.engine.testing.Cases.L0E;
import static org.lcal.engine.testing.Cases.L1E;
import static org.lcal.engine.testing.Cases.Z1E;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.ReferenceModel;

/** Files as people save them give the clean file's scenario. */
class ReadersTest {
    private static final List<String> TEXTS = List.of("W_TRANUS.CTL", Z1E, L0E, L1E);

    @TempDir
    Path temp;

    private void assertSameAs(String name) {
        Scenario clean = Cases.scenario(name);
        Scenario read = Cases.read(temp).scenario();
        assertThat(read.zoning()).isEqualTo(clean.zoning());
        assertThat(read.structure()).isEqualTo(clean.structure());
        assertThat(read.hasSameCells(clean)).isTrue();
    }

    @Test
    void namesKeepAccentsQuotesCommasAndSlashes() {
        assertThat(Cases.scenario("qtranus-style").zoning().zones())
                .extracting(Label::name)
                .startsWith("Peñalolén", "L'Île-Verte", "Centro, Sur / 2");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true,UTF-8",
        "UTF-16LE,true,UTF-8",
        "UTF-16BE,true,UTF-8",
        "UTF-16LE,false,UTF-8",
        "windows-1252,false,windows-1252"
    })
    void anyEncoding(String encoding, boolean marked, String inTranusFiles, @TempDir Path out) throws IOException {
        Cases.copy("qtranus-style", temp);
        for (String name : TEXTS) {
            Files.writeString(
                    temp.resolve(name),
                    (marked ? "\uFEFF" : "") + Files.readString(temp.resolve(name)),
                    Charset.forName(encoding));
        }

        assertSameAs("qtranus-style");

        TranusProject project = Cases.read(temp);
        ProjectWriter writer = new ProjectWriter(project, Cases.DATE);
        writer.writeInputs(out, project.scenario());
        writer.writeResults(out, Cases.calibrate(project.scenario()).equilibrium(), 1, Workers.SERIAL);
        String bytes = new String("Peñalolén".getBytes(inTranusFiles), StandardCharsets.ISO_8859_1);
        assertThat(Cases.text(out.resolve(Z1E))).contains(bytes);
        assertThat(Cases.text(out.resolve(Cases.L1S))).contains(bytes);
    }

    static List<UnaryOperator<String>> savedDifferently() {
        return List.of(
                text -> text.replace("\r\n", "\n"),
                text -> text.replace("\r\n", "\r"),
                text -> text.replaceAll(" {2,}", "\t"),
                text -> text.replaceAll("(?<=\\d) +(?=\\d)", " , "),
                text -> text + (char) 0x1A,
                text -> text.stripTrailing(),
                text -> text.replaceAll("(?m)^( +\\d+ .*\\d)$", "$1\r\n"),
                text -> text.replaceAll("(?m)^(.*)(SECTORS|Zone 'Name'|Sector Zone).*", "$1 otro encabezado"),
                text -> text.replaceAll("(?<= )0 +0 +0(?= )", "3*0"),
                text -> text.replaceAll("'(Zone \\d+)'", "\"$1\""),
                text -> text.replace(" 300 ", " 3D2 ").replace(" 900 ", " +9.+2 "));
    }

    @ParameterizedTest
    @MethodSource("savedDifferently")
    void anyLayout(UnaryOperator<String> change) throws IOException {
        Cases.copy("everything", temp);
        for (String name : TEXTS) {
            Files.writeString(temp.resolve(name), change.apply(Files.readString(temp.resolve(name))));
        }

        assertSameAs("everything");
    }

    @Test
    void shortRowsSurplusValuesAndNullValues() throws IOException {
        Cases.copy("plain", temp);
        Cases.edit(temp.resolve(L0E), "^ 1 1 (\\d+) 0 0 0 0 1", "1 1\r\n$1,,,2* 1 99 surplus");
        Cases.edit(temp.resolve(L1E), "'Basic 1' .*", "'Basic 1'/ and a remark");

        assertSameAs("plain");
    }

    @Test
    void anyLetterCaseAndEitherFolder(@TempDir Path out) throws IOException {
        Cases.copy("plain", temp);
        Files.move(temp.resolve("W_TRANUS.CTL"), temp.resolve("tranus.ctl"));
        Files.move(temp.resolve(L1E), temp.resolve("w_Reg20a.l1e"));
        Files.move(temp.resolve("20A"), temp.resolve("20a"));

        assertSameAs("plain");

        new ProjectWriter(Cases.read(temp), Cases.DATE).writeInputs(out, Cases.scenario("plain"));
        assertThat(Folders.list(out)).containsKeys("TRANUS.CTL", "W_REG20A.L1E", Cases.C1S);
    }

    @Test
    void oldStyleSubstitutesAreASetOfScaleOneWithoutPenalties() throws IOException {
        Cases.copy("scaled", temp);
        Cases.edit(temp.resolve(L1E), "(?s)^ 2\\.3 .*?^\\*-+ /\r\n", "");
        for (int consumer = 4; consumer <= 6; consumer++) {
            for (int good = 7; good <= 9; good++) {
                Cases.edit(temp.resolve(L1E), "^( " + consumer + " " + good + " [^/]*)/", "$1 2.0 7 8 9 /");
            }
        }
        Scenario old = Cases.read(temp).scenario();
        List<Substitution.Option> options = IntStream.of(6, 7, 8)
                .mapToObj(n -> new Substitution.Option(n, 1))
                .toList();
        Scenario modern = old.withStructure(old.structure()
                .withSubstitutions(IntStream.of(3, 4, 5)
                        .mapToObj(m -> new Substitution(m, 2, 1, options, false))
                        .toList()));

        Calibration calibration = Cases.calibrate(old);

        ReferenceModel.assertCalibrated(calibration, 1e-8);
        assertThat(calibration.equilibrium().shadowPrice().row(7))
                .containsExactly(
                        Cases.calibrate(modern).equilibrium().shadowPrice().row(7), within(1e-7));
        new ProjectWriter(Cases.project(Cases.read(temp).study(), old), Cases.DATE)
                .writeInputs(temp.resolve("again"), old);
        assertThat(Cases.read(temp.resolve("again")).scenario().structure()).isEqualTo(old.structure());
    }

    @Test
    void whatATransformingSectorConsumesIsUnstock() throws IOException {
        Cases.copy("land", temp);
        for (String name : List.of("Household \\d", "Land \\d", "Housing 2", "Housing 3")) {
            Files.writeString(
                    temp.resolve(L1E), Cases.text(temp.resolve(L1E)).replaceAll("('" + name + "'.*)0 /", "$11 /"));
        }
        Cases.edit(temp.resolve(L1E), "('Housing 1'.*)0 /", "$12 /");
        Scenario scenario = Cases.read(temp).scenario();

        Equilibrium state = Cases.calibrate(scenario).equilibrium();

        // Housing 1 pays for nothing but land, so the land that it uses up is worth its price less its value added.
        double worth = state.unstock().at(9, 0) * state.price().at(9, 0)
                + state.unstock().at(10, 0) * state.price().at(10, 0);
        double inputs = state.price().at(6, 0) - scenario.cell(6, 0).valueAdded();
        assertThat(worth).isCloseTo(inputs * state.total(6, 0), withinPercentage(1e-6));
        assertThat(state.unstock().row(7)).containsOnly(0);
    }

    @Test
    void mtxCostsAreMatchedByZoneId() throws IOException {
        Scenario clean = Cases.scenario("gaps");
        Cases.copy("gaps", temp);
        Files.delete(temp.resolve(Cases.C1S));
        Files.writeString(temp.resolve("COST_T.MTX"), Cases.mtx(clean, Costs::money));
        Files.writeString(temp.resolve("disu_t.mtx"), Cases.mtx(clean, Costs::disutility));

        Scenario read = Cases.read(temp).scenario();

        for (int n : clean.transportable()) {
            for (int i = 0; i < clean.zoneCount(); i++) {
                assertThat(read.costs(n).money(i))
                        .containsExactly(clean.costs(n).money(i), within(0.0051f));
                assertThat(read.costs(n).disutility(i))
                        .containsExactly(clean.costs(n).disutility(i), within(0.0052f));
            }
        }
    }
}
