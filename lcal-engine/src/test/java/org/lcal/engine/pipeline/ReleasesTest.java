package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.yaml.snakeyaml.Yaml;

/**
 * Whatever was written against a release keeps working, and keeps its meaning. The files under releases/ are never
 * edited.
 */
class ReleasesTest {
    private static final int LATEST = 2;

    /**
     * Results that were wrong, by release and case. Release 1 scored a second year on its housing, which it let follow demand without
     * bounds. Release 2 did not solve a second year at its observed totals, gave a size exponent an interval beyond 0 to 1, and
     * left the price scale of households at the first guess.
     */
    private static final Set<String> CORRECTED = Set.of(
            "1 8 pruned/curve.csv second_year_misfit",
            "2 4 forecast/hindcast.csv unscaled",
            "2 5 forecast/hindcast.csv unscaled",
            "2 6 forecast/hindcast.csv unscaled",
            "2 5 estimate/parameters.csv low",
            "2 7 changed-values.csv given",
            "2 7 changed-values.csv sector",
            "2 7 changed-values.csv written",
            "2 7 estimate/parameters.csv estimate",
            "2 7 estimate/parameters.csv high",
            "2 7 estimate/parameters.csv low",
            "2 7 forecast/35A.csv high",
            "2 7 forecast/35A.csv low",
            "2 7 forecast/35A.csv price",
            "2 7 forecast/35A.csv production",
            "2 7 forecast/35A.csv total",
            "2 7 parameters",
            "2 7 pruned/shadow-prices.csv ratio",
            "2 7 pruned/shadow-prices.csv shadow_price",
            "2 7 shadow-prices.csv ratio",
            "2 7 shadow-prices.csv shadow_price");

    static IntStream releases() {
        return IntStream.rangeClosed(1, LATEST);
    }

    private static Path folder(int release) {
        return Path.of("src/test/resources/releases/" + release);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void thePublicApiStays(int release) throws IOException {
        assertThat(ReleaseRecord.api())
                .containsAll(Files.readAllLines(folder(release).resolve("api.txt")));
    }

    /** {@code SchemasTest} holds the present schemas to the readers. */
    @ParameterizedTest
    @MethodSource("releases")
    void everyKeyAndChoiceStays(int release) throws IOException {
        for (String schema : List.of("calibration.schema.json", "model.schema.json")) {
            assertThat(keys(Path.of("src/main/resources/org/lcal/engine/schemas", schema)))
                    .containsAll(keys(folder(release).resolve(schema)));
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theRecordedSettingsUseEveryNewKey(int release) throws IOException {
        String used = String.join("\n", ReleaseRecord.settings(folder(release)));
        Set<String> added = keys(folder(release).resolve("calibration.schema.json"));
        if (release > 1) {
            added.removeAll(keys(folder(release - 1).resolve("calibration.schema.json")));
        }

        // A baseline's version needs a Maven repository, and has tests of its own.
        assertThat(added)
                .filteredOn(key -> !key.contains("=") && !key.equals(".baseline.version"))
                .isNotEmpty()
                .allSatisfy(key -> assertThat(used).contains(key.replaceFirst(".*\\.", "") + ":"));
    }

    static List<Arguments> cases() throws IOException {
        List<Arguments> cases = new ArrayList<>();
        for (int release : releases().toArray()) {
            IntStream.rangeClosed(1, ReleaseRecord.settings(folder(release)).size())
                    .forEach(number -> cases.add(Arguments.of(release, number)));
        }
        return cases;
    }

    @ParameterizedTest
    @MethodSource("cases")
    void settingsGiveTheOutputsThatTheyGave(int release, int number, @TempDir Path temp) throws IOException {
        Path folder = folder(release);
        Map<String, String> now =
                ReleaseRecord.results(folder, ReleaseRecord.settings(folder).get(number - 1), temp);

        assertThat(Files.readAllLines(folder.resolve("results.txt")).stream()
                        .filter(line -> line.startsWith(number + " ")
                                && !CORRECTED.contains(release + " " + line.replaceFirst(" = .*", ""))))
                .isNotEmpty()
                .allSatisfy(line -> {
                    String[] entry = line.replaceFirst("\\d+ ", "").split(" = ", -1);
                    assertThat(now).containsKey(entry[0]);
                    if (entry[1].matches("[\\d.]+(E-?\\d+)?")) {
                        double then = Double.parseDouble(entry[1]);
                        assertThat(Double.parseDouble(now.get(entry[0]))).isCloseTo(then, within(1e-5 * (1 + then)));
                    } else {
                        assertThat(now).containsEntry(entry[0], entry[1]);
                    }
                });
    }

    private static Set<String> keys(Path schema) throws IOException {
        Map<?, ?> root = new Yaml().load(Files.readString(schema));
        Set<String> keys = new TreeSet<>();
        collect(root, root, "", keys);
        return keys;
    }

    private static void collect(Map<?, ?> root, Object node, String path, Set<String> keys) {
        if (node instanceof List<?> list) {
            list.forEach(item -> collect(root, item, path, keys));
        }
        if (node instanceof Map<?, ?> map) {
            map.forEach((key, value) -> {
                switch (key.toString()) {
                    case "properties" ->
                        ((Map<?, ?>) value).forEach((name, own) -> {
                            keys.add(path + "." + name);
                            collect(root, own, path + "." + name, keys);
                        });
                    case "enum" -> ((List<?>) value).forEach(choice -> keys.add(path + "=" + choice));
                    case "$ref" ->
                        collect(
                                root,
                                Arrays.stream(value.toString().split("/", -1))
                                        .skip(1)
                                        .<Object>map(step -> step)
                                        .reduce(root, (at, step) -> ((Map<?, ?>) at).get(step)),
                                path,
                                keys);
                    case "definitions", "$defs" -> {}
                    default -> collect(root, value, path, keys);
                }
            });
        }
    }
}
