package org.lcal.engine.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.settings.Settings;
import org.lcal.engine.io.source.ModelReader;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Project;
import org.yaml.snakeyaml.Yaml;

/** Holds the JSON Schemas to what the readers do, by probing the readers at every place that a schema describes. */
class SchemasTest {
    @TempDir
    Path temp;

    private Function<String, String> reader;
    private int probes;

    @Test
    void calibrationYaml() throws IOException {
        reader = yaml -> message(() -> Settings.read(yaml, new Place("yaml", 0), new Problems(temp)));

        probe(schema("calibration"), value -> value, "");

        assertThat(probes).isGreaterThan(150);
    }

    @Test
    void modelYaml() throws IOException {
        Project project = new Project(temp).write("zones.csv", "zone\n1\n");
        reader = yaml -> message(() -> ModelReader.read(
                project.write("model.yaml", yaml).folder, ReadOptions.base(Workers.SERIAL), new Problems(temp)));

        probe(schema("model"), value -> value, "");

        assertThat(probes).isGreaterThan(50);
    }

    private static String message(ThrowableAssert.ThrowingCallable reading) {
        BadInput failure = catchThrowableOfType(BadInput.class, reading);
        return failure == null ? "" : failure.getMessage();
    }

    private static Map<String, Object> schema(String name) throws IOException {
        return new Yaml()
                .load(Files.readString(Path.of("src/main/resources/org/lcal/engine/schemas", name + ".schema.json")));
    }

    @SuppressWarnings("unchecked")
    private static <T> T get(Map<String, Object> schema, String key, T absent) {
        return (T) schema.getOrDefault(key, absent);
    }

    private static Map<String, Map<String, Object>> properties(Map<String, Object> schema) {
        return get(schema, "properties", Map.of());
    }

    /** The least value that a schema allows. */
    private static Object sample(Map<String, Object> schema) {
        if (schema.containsKey("properties") || schema.containsKey("additionalProperties")) {
            Map<String, Object> object = new LinkedHashMap<>();
            get(schema, "required", List.<String>of())
                    .forEach(key -> object.put(key, sample(properties(schema).get(key))));
            return object;
        }
        return schema.containsKey("items")
                ? List.of(sample(get(schema, "items", Map.of())))
                : schema.getOrDefault(
                        "const", String.valueOf(schema.get("type")).contains("string") ? "ABC" : 1);
    }

    /** The function puts a value at this schema's place in a whole document. */
    @SuppressWarnings("unchecked")
    private void probe(Map<String, Object> schema, UnaryOperator<Object> embed, String path) {
        Function<Object, String> problems = value -> {
            probes++;
            return reader.apply(new Yaml().dump(embed.apply(value)));
        };
        get(schema, "anyOf", List.<Map<String, Object>>of()).forEach(option -> probe(option, embed, path));
        if (schema.containsKey("properties")) {
            BiFunction<String, Object, Object> with = (key, value) -> {
                Map<String, Object> object = (Map<String, Object>) sample(schema);
                object.put(key, value);
                return object;
            };
            assertThat(problems.apply(with.apply("zzz", 1))
                            .lines()
                            .filter(line -> line.contains("zzz' is unknown"))
                            .findFirst()
                            .orElse(""))
                    .as(path)
                    .satisfies(line -> assertThat(line.replaceFirst(".*The keys here are (.*)\\.", "$1")
                                    .split(", ", -1))
                            .containsExactlyInAnyOrderElementsOf(
                                    properties(schema).keySet()));
            properties(schema)
                    .forEach((key, child) -> probe(
                            child,
                            value -> embed.apply(with.apply(key, value)),
                            path.isEmpty() ? key : path + "." + key));
            for (String key : get(schema, "required", List.<String>of())) {
                assertThat(problems.apply(without(with.apply(key, 1), key)))
                        .as(path)
                        .contains(key + " is missing");
            }
        } else if (schema.get("additionalProperties") instanceof Map<?, ?> each) {
            probe((Map<String, Object>) each, value -> embed.apply(Map.of("1", value)), path + ".1");
        } else if (schema.containsKey("minItems")) {
            assertThat(problems.apply(List.of(2, 1))).contains(path + " is no range");
        } else if (schema.containsKey("items")) {
            probe(get(schema, "items", Map.of()), value -> embed.apply(List.of(value)), path);
        } else if (schema.containsKey("enum")) {
            assertThat(problems.apply("zzz")
                            .replaceFirst("(?s).*Choose from ([^.]*)\\..*", "$1")
                            .split(", ", -1))
                    .containsExactlyInAnyOrderElementsOf(get(schema, "enum", List.of()));
        } else if (List.of("number", "integer", "boolean").contains(schema.getOrDefault("type", ""))) {
            assertThat(problems.apply("zzz")).contains(path + " is 'zzz'");
            Map.of("minimum", -1, "maximum", 1).forEach((key, side) -> {
                if (schema.containsKey(key)) {
                    double bound = Double.parseDouble(schema.get(key).toString());
                    assertThat(problems.apply(bound)).doesNotContain(path + " is");
                    assertThat(problems.apply(bound + side * Math.max(1e-3 * bound, bound == 0 ? 1 : 0)))
                            .contains(path + " is");
                }
            });
        }
    }

    private static Object without(Object object, String key) {
        ((Map<?, ?>) object).remove(key);
        return object;
    }
}
