package org.lcal.engine.io.yaml;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.yaml.snakeyaml.nodes.Node;

/** The keys and values of one YAML mapping. The keys that are asked for are the known ones. */
public final class Mapping {
    private final YamlFile file;
    private final Value self;
    private final Map<String, Value> values;
    private final Set<String> known;

    Mapping(YamlFile file, Value self, Map<String, Value> values) {
        this(file, self, values, new LinkedHashSet<>());
        file.mappings.add(this);
    }

    private Mapping(YamlFile file, Value self, Map<String, Value> values, Set<String> known) {
        this.known = known;
        this.file = file;
        this.self = self;
        this.values = values;
    }

    /** A view for a reader that is to see only a part of a key's value, or none of it. */
    public Mapping narrowed(String key, Optional<Value> part) {
        Map<String, Value> seen = new LinkedHashMap<>(values);
        part.ifPresentOrElse(value -> seen.put(key, value), () -> seen.remove(key));
        return new Mapping(file, self, seen, known);
    }

    /** From now on, each name in braces stands for its value, in this mapping and in all that is read from it. */
    public void fill(Map<String, Value> names) {
        Map<String, Optional<Node>> nodes = new HashMap<>();
        names.forEach((name, value) -> nodes.put(name, value.node()));
        file.placeholders = new Placeholders(nodes);
        values.entrySet()
                .removeIf(entry ->
                        !known.contains(entry.getKey()) && entry.getValue().isVoid());
        values.replaceAll((key, value) -> known.contains(key) ? value : value.filled());
    }

    /** Whether a name has been met since it was last given to {@link #fill}. */
    public boolean hasFilled(String name) {
        return file.placeholders.used.contains(name);
    }

    /** The value of a key, which may be absent. */
    public Value get(String key) {
        known.add(key);
        Value value = values.get(key);
        return value != null ? value : new Value(file, null, self.pathOf(key), self.place());
    }

    /** Whether the key is written, even with nothing after it. */
    public boolean has(String key) {
        known.add(key);
        return values.containsKey(key);
    }

    public Place place() {
        return self.place();
    }

    /** Every entry of a mapping whose keys are the user's own, such as sector names. */
    public Map<Reference, Value> entries() {
        known.addAll(values.keySet());
        Map<Reference, Value> entries = new LinkedHashMap<>();
        values.forEach((key, value) -> entries.put(new Reference(key, value.place()), value));
        return entries;
    }

    /** Notes a problem if more than one of the keys is given. */
    public void atMostOneOf(String... keys) {
        List<String> given = Arrays.stream(keys).filter(this::has).toList();
        if (given.size() > 1) {
            get(given.get(1)).refuse("cannot be combined with " + given.get(0), "Keep one of them.");
        }
    }

    void refuseUnknownKeys() {
        values.forEach((key, value) -> {
            if (!known.contains(key)) {
                file.problems.error(
                        value.place(),
                        "The key " + Problems.quote(self.pathOf(key)) + " is unknown.",
                        Reference.suggest(key, known) + "The keys here are " + String.join(", ", known) + ".");
            }
        });
    }
}
