package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

/**
 * Whatever was written against a release keeps working, and keeps its meaning. The files under releases/ are never
 * edited.
 */
class ReleasesTest {
    private static final Path RELEASE = Path.of("src/test/resources/releases/1");

    /**
     * Results that were wrong. The release scored a second year on its housing, which it let follow demand without
     * bounds.
     */
    private static final Set<String> CORRECTED = Set.of("8 pruned/curve.csv second_year_misfit");

    @Test
    void thePublicApiStays() throws IOException {
        assertThat(ReleaseRecord.api()).containsAll(Files.readAllLines(RELEASE.resolve("api.txt")));
    }

    /** {@code SchemasTest} holds the present schemas to the readers. */
    @ParameterizedTest
    @ValueSource(strings = {"calibration.schema.json", "model.schema.json"})
    void everyKeyAndChoiceStays(String schema) throws IOException {
        assertThat(keys(Path.of("src/main/resources/org/lcal/engine/schemas", schema)))
                .containsAll(keys(RELEASE.resolve(schema)));
    }

    @Test
    void theRecordedSettingsUseEveryKey() throws IOException {
        String used = String.join("\n", ReleaseRecord.settings(RELEASE));

        // These need a Tranus folder with results or a Maven repository, and have tests of their own.
        assertThat(keys(RELEASE.resolve("calibration.schema.json")).stream()
                        .filter(key -> !key.contains("="))
                        .map(key -> key.replaceFirst(".*\\.", ""))
                        .filter(key -> !used.contains(key + ":"))
                        .distinct())
                .containsExactlyInAnyOrder("version");
    }

    static IntStream cases() throws IOException {
        return IntStream.rangeClosed(1, ReleaseRecord.settings(RELEASE).size());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void settingsGiveTheOutputsThatTheyGave(int number, @TempDir Path temp) throws IOException {
        Map<String, String> now =
                ReleaseRecord.results(RELEASE, ReleaseRecord.settings(RELEASE).get(number - 1), temp);

        assertThat(Files.readAllLines(RELEASE.resolve("results.txt")).stream()
                        .filter(line ->
                                line.startsWith(number + " ") && !CORRECTED.contains(line.replaceFirst(" = .*", ""))))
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
