package org.lcal.engine.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.estimation.papers.HousingTables;
import org.lcal.engine.io.builders.CostsBuilder;
import org.lcal.engine.io.outlines.Distances;
import org.lcal.engine.io.outlines.ZoneOutlines;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.settings.Settings;
import org.lcal.engine.io.source.FlowSource;
import org.lcal.engine.io.source.FlowsReader;
import org.lcal.engine.io.source.ModelReader;
import org.lcal.engine.io.source.ModelWriter;
import org.lcal.engine.io.tables.EstimationTables;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.L1sReader;
import org.lcal.engine.io.tranus.MtxReader;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.io.yaml.YamlFile;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.report.chapters.DiffBlocks;
import org.lcal.engine.review.Diff;
import org.lcal.engine.review.Lock;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Downloads;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.Town;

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
        assertThat(refusals(file, reader)).isPositive();
    }

    private static int refusals(Path file, Runnable reader) throws IOException {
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
        return refused;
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

    @ParameterizedTest
    @CsvSource({
        "grid.shp, grid.shp",
        "grid.shx, grid.shp",
        "grid.dbf, grid.shp",
        "web.zip, web.zip",
        "feet.gpkg, feet.gpkg#zones",
        "degrees.geojson, degrees.geojson",
        "town.topojson, town.topojson"
    })
    void outlinesAndTheirAttributes(String damaged, String named) throws IOException {
        fuzz(Downloads.into(temp).resolve(damaged), () -> measure(named));
    }

    /** Much damage to these leaves them readable, so a short series need not refuse any. */
    @ParameterizedTest
    @ValueSource(strings = {"grid.prj", "grid.cpg"})
    void whatAShapefileSaysOfItself(String damaged) throws IOException {
        refusals(Downloads.into(temp).resolve(damaged), () -> measure("grid.shp"));
    }

    private void measure(String name) {
        InputFile file = InputFile.of(temp.resolve(name), new Problems(temp));
        Zoning zoning =
                new Zoning(Stream.of(1, 2, 3, 4).map(id -> new Label(id, "")).toList(), 4, 4, List.of());
        file.text();
        ZoneOutlines outlines = new ZoneOutlines(file, zoning, Optional.empty(), "property");
        outlines.forMap();
        for (float km : new Distances(outlines, Optional.empty(), Optional.empty(), 0.5, file.place()).costs(0, 1)) {
            assertThat(km).isFinite().isNotNegative();
        }
    }

    @Test
    void aModelWithYearsAndCostsFromOutlines() throws IOException {
        Project project = Project.starter(temp)
                .replace(
                        Town.MODEL,
                        "costs: costs.csv",
                        "year: 2025\ncosts: {fromOutlines: {disutilityPerKm: 40, moneyPerKm: 8, file: '../{year}/town.topojson#town', crs: 'EPSG:27700'}}");
        Cases.edit(
                temp.resolve(Town.MODEL),
                "(?s)sectors:.*",
                "sectors: [{id: 1, name: Industry, demand: {2: 1}}, {id: 2, location: {dispersion: 0.1}}]");
        project.write(
                "src/main/model/observations.csv", "sector,zone,exogenousProduction,production\n1,1,5,\n2,1,,5\n");
        Downloads.into(temp.resolve("src/main/2025"));

        fuzz(
                temp.resolve(Town.MODEL),
                () -> ModelReader.read(
                        temp.resolve("src/main/model"), ReadOptions.base(Workers.SERIAL), new Problems(temp)));
    }

    @Test
    void aLookup() throws IOException {
        Project.starter(temp).write("flows.csv", "consuming,producing,flow\nA,A,160\nA,C,32\nC,4,8\n");
        Path lookup = Files.writeString(temp.resolve("lookup.csv"), "from,to,w\nA,1,0.75\nA,2,0.25\nC,3,1\n");
        Scenario scenario = ModelReader.read(
                        temp.resolve("src/main/model"), ReadOptions.base(Workers.SERIAL), new Problems(temp))
                .scenario();
        FlowSource source = YamlFile.read(
                        "flows: {file: flows.csv, lookup: {file: lookup.csv, share: w}}",
                        new Place("file", 0),
                        new Problems(temp),
                        path -> false,
                        top -> FlowSource.read(top.get("flows")))
                .orElseThrow();

        fuzz(lookup, () -> FlowsReader.read(name -> input(temp.resolve(name)), source, scenario, 2));
    }

    @Test
    void packedTables() throws IOException {
        Path book = Downloads.into(temp).resolve("book.xlsx");
        Path gzip = Files.write(temp.resolve("a.csv.gz"), Downloads.gzip(Downloads.bytes("zone,jobs\n1,20\n")));

        fuzz(book, () -> input(book).choosing("Table 1").text());
        fuzz(gzip, () -> input(gzip).text());
    }

    /** An archive's checksums would stop any damage from outside before it reached these. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "xl/worksheets/sheet2.xml",
                "xl/sharedStrings.xml",
                "xl/styles.xml",
                "xl/workbook.xml",
                "xl/_rels/workbook.xml.rels"
            })
    void partsOfAWorkbook(String name) throws IOException {
        Map<String, byte[]> parts = Downloads.unzip(Downloads.FOLDER.resolve("book.xlsx"));
        Path part = Files.write(temp.resolve("part"), parts.get(name));

        fuzz(part, () -> {
            try {
                parts.put(name, Files.readAllBytes(part));
                input(Files.write(temp.resolve("a.xlsx"), Downloads.zip(parts)))
                        .choosing("Table 1")
                        .text();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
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
        fuzz(map, () -> new ZoneOutlines(input(map), scenario.zoning(), Optional.empty(), "").forMap());
        fuzz(sales, () -> {
            Problems problems = new Problems(temp);
            EstimationTables.read(Map.of(HousingTables.Table.SALES, input(sales)), scenario, problems);
            problems.stopOnErrors();
        });
    }
}
