package org.lcal.engine.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.estimation.papers.HousingTables;
import org.lcal.engine.io.builders.CostsBuilder;
import org.lcal.engine.io.outlines.GeoJson;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.settings.Settings;
import org.lcal.engine.io.source.ModelReader;
import org.lcal.engine.io.source.ModelWriter;
import org.lcal.engine.io.tables.EstimationTables;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.L1sReader;
import org.lcal.engine.io.tranus.MtxReader;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.report.chapters.DiffBlocks;
import org.lcal.engine.review.Diff;
import org.lcal.engine.review.Lock;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Project;

/**
 * Seeded damage to every kind of input must end in a result or in our own error. The tests run in a small heap (see
 * the pom), so a reader that trusts a count in a file runs out of memory here.
 */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzzRounds", Boolean.getBoolean("long") ? 150 : 10);
    private static final List<String> PIECES = List.of(
            "'",
            "\"",
            "/",
            ",",
            ";",
            "\t",
            "\n",
            "\r",
            " ",
            "-",
            "0",
            "-1",
            "999999999",
            "2147483648",
            "1e999",
            "NaN",
            "99999999*1",
            "0*",
            "*",
            "{",
            "}",
            "[",
            "]",
            ": ",
            "- ",
            "&a ",
            "*a",
            "<<: ",
            "!!",
            "? ",
            "~",
            "#",
            "\\u",
            "\0",
            "é",
            "*--------",
            " = ",
            "null");

    @TempDir
    Path temp;

    private static byte[] damage(byte[] bytes, Random random) {
        int at = random.nextInt(random.nextInt(4) == 0 ? Math.min(bytes.length, 700) : bytes.length);
        int length = Math.min(bytes.length - at, random.nextInt(random.nextInt(5) == 0 ? 200 : 6));
        byte[] inserted = switch (random.nextInt(6)) {
            case 0 -> new byte[0];
            case 1 -> new byte[] {(byte) random.nextInt()};
            case 2 -> Arrays.copyOfRange(bytes, Math.max(0, at - 80), at + length);
            case 3 ->
                random.ints(length, 0, 3)
                        .mapToObj(k -> "\177\377\0".substring(k, k + 1))
                        .collect(Collectors.joining())
                        .getBytes(StandardCharsets.ISO_8859_1);
            default -> PIECES.get(random.nextInt(PIECES.size())).getBytes(StandardCharsets.UTF_8);
        };
        int tail = random.nextInt(20) == 0 ? 0 : bytes.length - at - length;
        return ByteBuffer.allocate(at + inserted.length + tail)
                .put(bytes, 0, at)
                .put(inserted)
                .put(bytes, at + length, tail)
                .array();
    }

    private static void fuzz(Path file, Runnable reader) throws IOException {
        reader.run();
        byte[] clean = Files.readAllBytes(file);
        int refused = 0;
        for (int seed = 0; seed < ROUNDS; seed++) {
            Random random = new Random(7919L * seed);
            byte[] once = damage(clean, random);
            Files.write(file, once.length > 0 && random.nextBoolean() ? damage(once, random) : once);
            try {
                reader.run();
            } catch (BadInput e) {
                assertThat(e.problems())
                        .as("seed %d", seed)
                        .isNotEmpty()
                        .allMatch(problem -> !problem.place().file().isEmpty()
                                && !problem.remedy().isEmpty());
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("seed " + seed + ": " + e + " at " + e.getStackTrace()[0], e);
            }
        }
        assertThat(refused).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"W_TRANUS.CTL", Cases.Z1E, Cases.L0E, Cases.L1E, Cases.C1S})
    void tranusFiles(String name) throws IOException {
        fuzz(Cases.copy("everything", temp).resolve(name), () -> Cases.read(temp));
    }

    @Test
    void mtxAndL1s() throws IOException {
        Scenario plain = Cases.scenario("plain");
        Cases.copy("plain", temp);
        Path mtx = Files.writeString(temp.resolve("COST_T.MTX"), Cases.mtx(plain, Costs::money));

        fuzz(mtx, () -> MtxReader.read(input(mtx), plain, CostsBuilder.Measure.MONEY, new CostsBuilder(plain)));
        fuzz(temp.resolve(Cases.L1S), () -> L1sReader.read(input(temp.resolve(Cases.L1S)), plain));
    }

    private static InputFile input(Path file) {
        return new InputFile(file, new Place("file", 0), new Problems(Path.of("")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "model.yaml",
                "zones.csv",
                "observations.csv",
                "trade.csv",
                "restrictions.csv",
                "costs/money-25.csv"
            })
    void modelSource(String name) throws IOException {
        ModelWriter.write(Cases.read(Cases.folder("everything")), temp, "");

        fuzz(temp.resolve(name), () -> ModelReader.read(temp, ReadOptions.base(Workers.SERIAL), new Problems(temp)));
    }

    @Test
    void settingsLockMapAndTables() throws IOException {
        Path example = Project.copyOf(Path.of("../example-scenario-project"), temp).folder;
        Scenario scenario = ModelReader.read(
                        example.resolve("src/main/model"), ReadOptions.base(Workers.SERIAL), new Problems(temp))
                .scenario();
        Path settings = example.resolve("calibration.yaml");
        Path lock = example.resolve("calibration.lock");
        Path map = example.resolve("src/main/model/zones.geojson");
        Path sales = example.resolve("src/main/data/sales.csv");
        Lock accepted = Lock.read(input(lock));

        fuzz(settings, () -> Settings.read(input(settings).text().content(), new Place("file", 0), new Problems(temp)));
        fuzz(lock, () -> DiffBlocks.of(Diff.between(Lock.read(input(lock)), accepted), ""));
        fuzz(map, () -> GeoJson.read(input(map), scenario.zoning(), Optional.empty()));
        fuzz(sales, () -> {
            Problems problems = new Problems(temp);
            EstimationTables.read(Map.of(HousingTables.Table.SALES, input(sales)), scenario, problems);
            problems.stopOnErrors();
        });
    }
}
