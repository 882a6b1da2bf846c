package org.lcal.engine.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.calibration.CalibrationOptions;
import org.lcal.engine.calibration.Calibrator;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tranus.ProjectReader;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.tuning.Ranges;
import org.lcal.engine.wording.FindingWords;

/** The made-up Tranus projects among the test resources, and ways to edit a copy of one. */
public final class Cases {
    public static final Ranges DEFAULT_RANGES = new Ranges(Optional.empty(), Optional.empty(), Map.of());

    /** The cases for which there are results from Tranus. */
    public static final List<String> SOLVED_BY_TRANUS = List.of(
            "plain",
            "scaled",
            "gaps",
            "trade",
            "qtranus-style",
            "quota",
            "land",
            "free",
            "subzones",
            "elastic",
            "everything");

    public static final String L0E = "W_REG.L0E";
    public static final String L1E = "20A/W_REG20A.L1E";
    public static final String Z1E = "W_REG.Z1E";
    public static final String C1S = "20A/REG20A.C1S";
    public static final String L1S = "20A/REG20A.L1S";
    public static final LocalDateTime DATE = LocalDateTime.of(2020, 1, 2, 3, 4);

    private static final Origins ORIGINS = read(folder("plain")).origins();

    private Cases() {}

    public static List<String> solvedByTranus() {
        return SOLVED_BY_TRANUS;
    }

    public static List<String> all() {
        return Stream.concat(SOLVED_BY_TRANUS.stream(), Stream.of("oscillating"))
                .toList();
    }

    public static Path folder(String name) {
        return Path.of("src/test/resources/cases", name);
    }

    public static TranusProject read(Path folder) {
        return ProjectReader.read(folder, ReadOptions.base(Workers.SERIAL), new Problems(folder));
    }

    public static Scenario scenario(String name) {
        return read(folder(name)).scenario();
    }

    public static Calibration calibrate(Scenario scenario) {
        return new Calibrator(CalibrationOptions.DEFAULT, Workers.SERIAL).calibrate(scenario);
    }

    /** Any scenario as if it stood in the files of {@code plain}. */
    public static TranusProject project(Study study, Scenario scenario) {
        return new TranusProject(study, scenario, ORIGINS, new TreeMap<>());
    }

    public static BaseYear baseYear(Calibration calibration) {
        return BaseYear.of(calibration, ORIGINS);
    }

    public static String words(Scenario scenario, Finding finding) {
        return new FindingWords(scenario, ORIGINS).of(List.of(finding)).get(0).message();
    }

    public static Path copy(String name, Path target) throws IOException {
        for (Map.Entry<String, Path> file : Folders.list(folder(name)).entrySet()) {
            Folders.copy(file.getValue(), target.resolve(file.getKey()));
        }
        return target;
    }

    public static String text(Path file) throws IOException {
        return Files.readString(file, StandardCharsets.ISO_8859_1);
    }

    /** Replaces the first match of a pattern, which must exist. A blank in the pattern stands for any run of them. */
    public static void edit(Path file, String pattern, String replacement) throws IOException {
        Matcher matcher =
                Pattern.compile(pattern.replace(" ", " +"), Pattern.MULTILINE).matcher(text(file));
        assertThat(matcher.find()).as("%s in %s", pattern, file).isTrue();
        Files.writeString(file, matcher.replaceFirst(replacement), StandardCharsets.ISO_8859_1);
    }

    /** The scenario with each sector changed. */
    public static Scenario withSectors(Scenario scenario, UnaryOperator<Sector> change) {
        return scenario.withStructure(scenario.structure()
                .withSectors(scenario.structure().sectors().stream().map(change).toList()));
    }

    /** Costs from rows. */
    public static Scenario withPenaltiesOfOne(Scenario scenario) {
        return scenario.withStructure(scenario.structure()
                .withSubstitutions(scenario.structure().substitutions().stream()
                        .map(s -> new Substitution(
                                s.consumer(),
                                s.dispersion(),
                                s.logitScale(),
                                s.options().stream()
                                        .map(o -> new Substitution.Option(o.good(), 1))
                                        .toList(),
                                false))
                        .toList()));
    }

    public static Costs costs(float[][] disutility, float[][] money) {
        FloatBuffer[] flat = {
            FloatBuffer.allocate(money.length * money.length), FloatBuffer.allocate(money.length * money.length)
        };
        Arrays.stream(disutility).forEach(flat[0]::put);
        Arrays.stream(money).forEach(flat[1]::put);
        return new Costs(money.length, flat[0].array(), flat[1].array());
    }

    /** A new cost for a pair of zones. */
    public interface CostChange {
        double of(int consuming, int producing, double old);
    }

    /** The scenario with every disutility and money cost changed. */
    public static Scenario withCosts(Scenario scenario, CostChange change) {
        Map<Integer, Costs> costs = new HashMap<>();
        int zones = scenario.zoneCount();
        for (int n : scenario.transportable()) {
            float[][] disutility = new float[zones][zones];
            float[][] money = new float[zones][zones];
            for (int i = 0; i < zones; i++) {
                for (int j = 0; j < zones; j++) {
                    disutility[i][j] = (float) change.of(i, j, scenario.costs(n).disutility(i)[j]);
                    money[i][j] = (float) change.of(i, j, scenario.costs(n).money(i)[j]);
                }
            }
            costs.put(n, Cases.costs(disutility, money));
        }
        return scenario.withCosts(costs);
    }

    /** The layout of Tranus's export, with the zones in reverse. */
    public static String mtx(Scenario scenario, BiFunction<Costs, Integer, float[]> row) {
        StringBuilder text = new StringBuilder();
        int[] zones = IntStream.range(0, scenario.zoneCount())
                .map(z -> scenario.zoneCount() - 1 - z)
                .toArray();
        for (int n : scenario.transportable()) {
            text.append("\n COSTS BY SECTOR\n Sector  Area  Pol  Date\n  "
                    + scenario.sector(n).label().id() + "  Name  REG  20A  23- 4-2013\n\n ZON ");
            Arrays.stream(zones)
                    .forEach(j ->
                            text.append("\t   " + scenario.zoning().label(j).id()));
            text.append("\n     " + "\tName".repeat(zones.length));
            for (int i : zones) {
                text.append("\n  " + scenario.zoning().label(i).id() + " Name  ");
                Arrays.stream(zones)
                        .forEach(j -> text.append(
                                String.format(Locale.ROOT, "\t%12.2f", row.apply(scenario.costs(n), i)[j])));
            }
            text.append("\n");
        }
        return text.toString();
    }
}
