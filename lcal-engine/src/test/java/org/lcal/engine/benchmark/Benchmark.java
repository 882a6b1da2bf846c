package org.lcal.engine.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.numerics.Numbers;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The figures of docs/performance.md. Run by {@code mvn install -Pbenchmark}, which sets the properties read here. */
public final class Benchmark {
    private static final int REPEATS = 3;
    private static final String FIRST_TIER = "-XX:TieredStopAtLevel=1";
    private static final List<String> SMALL_HEAP = List.of("-Xmx512m");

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
                default ->
                    throw new IllegalArgumentException(
                            "The parts are tranus, growth, searches and kernels, not " + part);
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

    private void besideTranus() throws Exception {
        commands.installPlugin();
        print("%n| zones | what | seconds | Tranus / this |%n|---|---|---|---|");
        for (int zones : new int[] {225, 1000}) {
            Path project = regions.large(zones, false);
            double reference = tranus.isEmpty() ? Double.NaN : commands.tranus(tranus, project);
            Map<String, Callable<Double>> runs = new LinkedHashMap<>();
            Path scaled = regions.large(zones, true);
            runs.put("engine in a fresh JVM", () -> engine(project, List.of()));
            runs.put("the same, first JIT tier only", () -> engine(project, List.of(FIRST_TIER)));
            runs.put("engine in a fresh JVM, logit scale 1", () -> engine(scaled, List.of()));
            runs.put("mvn lcal:calibrate", () -> fromClean(project, "lcal:calibrate"));
            runs.put("mvn verify", () -> fromClean(project, "verify"));
            runs.put("mvn verify, first JIT tier only", () -> fromClean(project, "verify", FIRST_TIER));
            runs.put("mvn verify, nothing changed", () -> commands.maven(project, List.of("verify")));
            runs.put("empty Maven build", () -> commands.maven(project, List.of("verify", "-Dlcal.skip")));
            if (!tranus.isEmpty()) {
                print("| %d | Tranus lcal | %.2f | |", zones, reference);
            }
            for (Map.Entry<String, Callable<Double>> run : runs.entrySet()) {
                double seconds = median(run.getValue());
                print(
                        "| %d | %s | %.2f | %s |",
                        zones, run.getKey(), seconds, tranus.isEmpty() ? "" : Numbers.rounded(reference / seconds, 3));
            }
        }
        print("%n| run in one JVM, 1000 zones | read | solve | write |%n|---|---|---|---|");
        print(
                "%s",
                commands.java(
                                List.of(),
                                EngineRun.class,
                                regions.large(1000, false).toString(),
                                "6")
                        .output()
                        .strip());
    }

    private double engine(Path project, List<String> options) throws Exception {
        List<String> all = Stream.concat(SMALL_HEAP.stream(), options.stream()).toList();
        return commands.java(all, EngineRun.class, project.toString(), "1").seconds();
    }

    private double fromClean(Path project, String goal, String... jvmOptions) throws Exception {
        Folders.delete(project.resolve("target"));
        return commands.maven(project, List.of(goal), jvmOptions);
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
            goals(project, List.of("-Xmx" + heap + "m"));
        }
    }

    private void searches() throws Exception {
        print("%n| penalties, 225 zones | seconds | MB kept |%n|---|---|---|");
        goals(regions.withoutPenalties(), List.of(), "validate", "estimate");
        for (boolean scaled : new boolean[] {false, true}) {
            print("%n| 103 zones, logit scale %d | seconds | MB kept |%n|---|---|---|", scaled ? 1 : 0);
            goals(regions.toTune(scaled), List.of(), "validate", "sensitivity", "tune");
        }
    }

    private void goals(Path project, List<String> options, String... goals) throws Exception {
        Folders.delete(project.resolve("target"));
        String[] arguments =
                Stream.concat(Stream.of(project.toString()), Stream.of(goals)).toArray(String[]::new);
        String output =
                commands.java(options, GoalsRun.class, arguments).output().strip();
        if (output.contains(GoalsRun.FAILED)) {
            throw new IllegalStateException(output);
        }
        print("%s", output);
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
