package org.lcal.engine.pipeline;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a release of the engine offers, as lines of text. It uses the public API alone, so that running it against a
 * release makes that release's record: its arguments are the release's folder and an empty one.
 */
final class ReleaseRecord {
    private static final List<Class<?>> API = List.of(
            Artifact.class,
            Build.class,
            BuildFailure.class,
            BuildLog.class,
            BuildOptions.class,
            BuildOptions.Release.class,
            NewProject.class);
    private static final Pattern CHECK =
            Pattern.compile("classname=\"([^\"]*)\" name=\"([^\"]*)\"[^>]*>(<failure|<system-out)?");
    private static final Pattern SUMMARY = Pattern.compile("(?m)^  \"(\\w+)\": (true|false|\"\\w+\")?");

    private ReleaseRecord() {}

    public static void main(String[] args) throws IOException {
        Path release = Path.of(args[0]);
        Files.write(release.resolve("api.txt"), api());
        List<String> settings = settings(release);
        List<String> lines = new ArrayList<>();
        for (int k = 0; k < settings.size(); k++) {
            int number = k + 1;
            results(release, settings.get(k), Path.of(args[1], "case" + k))
                    .forEach((key, value) -> lines.add(number + " " + key + " = " + value));
        }
        Files.write(release.resolve("results.txt"), lines);
    }

    static List<String> api() {
        return API.stream()
                .flatMap(type ->
                        Stream.concat(Arrays.stream(type.getConstructors()), Arrays.stream(type.getDeclaredMethods())))
                .filter(member -> Modifier.isPublic(member.getModifiers()))
                .map(member -> member.toGenericString())
                .sorted()
                .toList();
    }

    /**
     * One calibration.yaml a line. Those with tables or a baseline are for the release's example, the others for its
     * starter.
     */
    static List<String> settings(Path release) throws IOException {
        return Files.readAllLines(release.resolve("settings.txt"));
    }

    /**
     * The names of the outputs, the sum of each CSV column, the parameters in the lock and the result of each check.
     */
    static SortedMap<String, String> results(Path release, String settings, Path folder) throws IOException {
        boolean example = settings.contains("src/main/data") || settings.contains("baseline");
        copy(
                example
                        ? release.resolve("../../formats/" + release.getFileName() + "-example")
                        : release.resolve("starter"),
                example ? folder : folder.resolve("src/main/model"));
        Files.writeString(folder.resolve("calibration.yaml"), settings);
        Build build = new Build(new BuildOptions(folder).haltOnFailure(false), new BuildLog() {
            @Override
            public void info(String line) {}

            @Override
            public void warn(String line) {}
        });
        build.synthesize();
        build.pruneShadowPrices();
        SortedMap<String, String> results = new TreeMap<>();
        build.pack()
                .forEach(artifact -> results.put(
                        "artifact " + artifact.classifier() + ":" + artifact.type(),
                        artifact.file().getFileName().toString()));
        build.check();
        Path outputs = folder.resolve("target/lcal");
        for (Path file : files(outputs)) {
            String name = outputs.relativize(file).toString().replace('\\', '/');
            if (settings.equals("{}")) {
                results.put("output " + name, "written");
            }
            if (name.endsWith(".csv") && !name.contains("tranus/")) {
                sumColumns(name, Files.readAllLines(file), results);
            }
        }
        results.put(
                "parameters",
                Double.toString(Files.readAllLines(outputs.resolve("calibration.lock")).stream()
                        .filter(line -> line.startsWith("parameter "))
                        .mapToDouble(line -> Math.log1p(1e3 * Double.parseDouble(line.replaceFirst(".* = ", ""))))
                        .sum()));
        CHECK.matcher(Files.readString(outputs.resolve("TEST-lcal-gate.xml")))
                .results()
                .forEach(check -> results.put(
                        "check " + check.group(1) + " " + check.group(2),
                        check.group(3) == null ? "passes" : check.group(3).substring(1)));
        SUMMARY.matcher(Files.readString(outputs.resolve("summary.json")))
                .results()
                .filter(key -> settings.equals("{}") || key.group(2) != null)
                .forEach(key ->
                        results.put("summary " + key.group(1), Objects.requireNonNullElse(key.group(2), "written")));
        return results;
    }

    private static void sumColumns(String name, List<String> lines, Map<String, String> results) {
        String[] columns = lines.get(0).split(",", -1);
        for (int k = 0; k < columns.length; k++) {
            int column = k;
            results.put(
                    name + " " + columns[k],
                    Double.toString(lines.stream()
                            .skip(1)
                            .map(line -> line.split(",", -1)[column])
                            .filter(cell -> cell.matches("-?[\\d.]+(E-?\\d+)?"))
                            .mapToDouble(cell -> Math.abs(Double.parseDouble(cell)))
                            .sum()));
        }
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }

    private static void copy(Path from, Path to) throws IOException {
        for (Path file : files(from)) {
            Path target = to.resolve(from.relativize(file).toString());
            Files.createDirectories(target.getParent());
            Files.copy(file, target);
        }
    }
}
