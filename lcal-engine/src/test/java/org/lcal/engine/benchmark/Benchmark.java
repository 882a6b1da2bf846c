package org.lcal.engine.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.UnevenRegion;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The figures of docs/performance.md. Run by {@code mvn install -Pbenchmark}, which sets the properties read here. */
public final class Benchmark {
    private static final int REPEATS = 5;
    private static final String ESTIMATES = "estimate: {location: {}, housing: {}}";

    private final Path folder = Path.of(System.getProperty("folder"));
    private final String tranus = System.getProperty("tranus", "");
    private final Commands commands = new Commands(folder);
    private final Regions regions = new Regions(folder);
    private final StringBuilder results = new StringBuilder();

    private Benchmark() {}

    public static void main(String[] arguments) throws Exception {
        new Benchmark().run(List.of(System.getProperty("parts").split(",")));
    }

    private void run(List<String> parts) throws Exception {
        Folders.delete(folder);
        Files.createDirectories(folder);
        for (String part : parts) {
            switch (part) {
                case "tranus" -> besideTranus();
                case "growth" -> growth();
                case "searches" -> searches();
                case "kernels" -> kernels();
                case "estimation" ->
                    print(
                            "%n%s",
                            commands.java(
                                            List.of(),
                                            EstimationStudy.class,
                                            regions.forEstimation().toArray(String[]::new))
                                    .output());
                default ->
                    throw new IllegalArgumentException(
                            "The parts are tranus, growth, searches, kernels and estimation, not " + part);
            }
        }
        Files.writeString(folder.resolve("results.md"), results);
        System.out.println("Wrote " + folder.resolve("results.md"));
    }

    private void print(String format, Object... values) {
        String line = String.format(Locale.ROOT, format, values);
        System.out.println(line);
        results.append(line).append('\n');
    }

    private static double median(Callable<Double> seconds) throws Exception {
        double[] times = new double[REPEATS];
        for (int k = 0; k < REPEATS; k++) {
            times[k] = seconds.call();
        }
        Arrays.sort(times);
        return times[REPEATS / 2];
    }

    /** The options that {@code init} gives a project, within 512 MB. */
    private static List<String> options(Path project) throws IOException {
        return Stream.concat(Stream.of("-Xmx512m"), Files.readAllLines(project.resolve(".mvn/jvm.config")).stream())
                .toList();
    }

    private double tranus(String program, String scenario, Path project) throws Exception {
        return tranus.isEmpty()
                ? Double.NaN
                : commands.tranus(Path.of(tranus).resolveSibling(program), scenario, project);
    }

    private void row(String what, double seconds, double reference) {
        print("| %s | %.2f | %.1f |", what, seconds, reference / seconds);
    }

    private void besideTranus() throws Exception {
        commands.installPlugin();
        Path project = regions.large(1000, false);
        Path growing = regions.growing(1000);
        double lcal = tranus("lcal", "20A", growing);
        double loc = tranus("loc", "25A", growing);
        double empty = empty(project);
        print(
                "%n| 1,000 zones | seconds | Tranus / this |%n|---|---|---|%n| Tranus lcal | %.1f | |%n| Tranus loc | %.1f | |%n| empty Maven build | %.2f | |",
                lcal, loc, empty);
        row(
                "engine in a fresh JVM",
                median(() -> commands.java(options(project), EngineRun.class, project.toString(), "1")
                        .seconds()),
                lcal);
        row("mvn lcal:calibrate, net", median(() -> fromClean(project, "lcal:calibrate")) - empty, lcal);
        row("mvn verify, net", median(() -> fromClean(project, "verify")) - empty, lcal);
        row(
                "mvn verify with nothing changed, net",
                median(() -> commands.maven(project, List.of("verify"))) - empty,
                lcal);
        Path tested = regions.large(1000, false, "tested", "gate: {realistic: true}");
        row("mvn verify with gate.realistic, net", median(() -> fromClean(tested, "verify")) - empty, lcal);
        Path plain = regions.large(1000, false, "plain", "");
        Folders.delete(plain.resolve(".mvn"));
        row("mvn verify without jvm.config, net", median(() -> fromClean(plain, "verify")) - empty(plain), lcal);
        row(
                "a save under lcal:watch",
                Double.parseDouble(watch(regions.large(1000, false, "watched", ""), 9, options(project))[0]),
                lcal);
        row(
                "a forecast after its calibration",
                median(() -> Double.parseDouble(goals(growing, options(growing), "calibrate", "forecast")
                        .replaceFirst("(?s).*forecast \\| (\\S+).*", "$1"))),
                loc);
        new Project(growing).settings(ESTIMATES);
        row(
                "a what-if under lcal:watch on an estimated model, against lcal and loc",
                Double.parseDouble(watch(growing, 3, options(growing))[0]),
                lcal + loc);
    }

    private double empty(Path project) throws Exception {
        return median(() -> commands.maven(project, List.of("verify", "-Dlcal.skip")));
    }

    private String[] watch(Path project, int edits, List<String> options) throws Exception {
        return commands.java(options, WatchRun.class, project.toString(), Integer.toString(edits))
                .output()
                .strip()
                .split(" ", -1);
    }

    private double fromClean(Path project, String goal) throws Exception {
        Folders.delete(project.resolve("target"));
        return commands.maven(project, List.of(goal));
    }

    /** Each size runs in just the heap that the engine says it needs. */
    private void growth() throws Exception {
        for (int zones : new int[] {225, 2250}) {
            Path project = regions.large(zones, false);
            String refusal = commands.java(List.of("-Xmx64m"), GoalsRun.class, project.toString())
                    .output();
            Matcher needed = Pattern.compile("needs about (\\d+) MB").matcher(refusal);
            if (!needed.find()) {
                throw new IllegalStateException("A small heap was not refused: " + refusal);
            }
            int heap = Integer.parseInt(needed.group(1)) + 1;
            print("%n| goal, %d zones in %d MB | seconds | MB kept |%n|---|---|---|", zones, heap);
            List<String> options = List.of("-Xmx" + heap + "m");
            print("%s", goals(project, options));
            print("%s", goals(regions.large(zones, false, "estimated", ESTIMATES), options, "validate", "estimate"));
            print("%s", goals(regions.growing(zones), options, "calibrate", "forecast"));
            print(
                    "| a save under watch | %s | %3$s |",
                    (Object[]) watch(regions.large(zones, false, "watched", ""), 3, options));
        }
        print(
                "%nOver 500 edits at 38 zones, a save takes %s s, and %s MB are kept after 100 edits and %s MB after all.",
                (Object[]) watch(regions.large(38, false, "watched", ""), 500, List.of()));
    }

    private void searches() throws Exception {
        commands.installPlugin();
        print("%n| mvn verify | net seconds | default builds |%n|---|---|---|");
        search(225, true, "tune: {}");
        search(1000, false, ESTIMATES);
        search(1000, true, ESTIMATES);
        secondYear();
        print(
                "%n| one goal | seconds | MB kept |%n|---|---|---|%n%s",
                goals(regions.withoutPenalties(), List.of(), "estimate"));
        for (int zones : new int[] {225, 1000}) {
            print(
                    "%s",
                    goals(
                            regions.large(zones, false, "pruned", "prune: {sectors: [3], keepShare: 0.2}"),
                            List.of(),
                            "calibrate",
                            "prune-shadow-prices"));
        }
    }

    private void secondYear() throws Exception {
        Path project = regions.uneven(1039);
        double empty = empty(project);
        double usual = median(() -> fromClean(project, "verify")) - empty;
        new Project(project).settings(UnevenRegion.SECOND_YEAR + ESTIMATES);
        double seconds = median(() -> fromClean(project, "verify")) - empty;
        print("| `%s` and a second year, 1,039 uneven zones | %.1f | %.1f |", ESTIMATES, seconds, seconds / usual);
    }

    private void search(int zones, boolean scaled, String settings) throws Exception {
        Path project = regions.large(zones, scaled);
        double empty = empty(project);
        double usual = median(() -> fromClean(project, "verify")) - empty;
        double seconds = fromClean(regions.large(zones, scaled, "search", settings), "verify") - empty;
        print(
                "| `%s`, %d zones, logit scale %d | %.1f | %.1f |",
                settings, zones, scaled ? 1 : 0, seconds, seconds / usual);
    }

    private String goals(Path project, List<String> options, String... goals) throws Exception {
        Folders.delete(project.resolve("target"));
        String[] arguments =
                Stream.concat(Stream.of(project.toString()), Stream.of(goals)).toArray(String[]::new);
        String output =
                commands.java(options, GoalsRun.class, arguments).output().strip();
        if (output.contains(GoalsRun.FAILED)) {
            throw new IllegalStateException(output);
        }
        return output;
    }

    private void kernels() throws RunnerException {
        print("%n| kernel | ns a pair of zones | error |%n|---|---|---|");
        for (RunResult run : new Runner(new OptionsBuilder()
                        .include(Kernels.class.getName())
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .run()) {
            var result = run.getPrimaryResult();
            print("| %s | %.2f | %.2f |", result.getLabel(), result.getScore(), result.getScoreError());
        }
    }
}
