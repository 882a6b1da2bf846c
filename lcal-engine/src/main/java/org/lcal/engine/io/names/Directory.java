package org.lcal.engine.io.names;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Label;

/** Finds zones or sectors by code or by name. Every table, heading, lookup, outline and setting goes through here. */
public final class Directory {
    private final List<Label> labels;
    private final String kind;

    /** The ways to match, strictest first: by code, by the exact name, and by the name in any form and letter case. */
    private final List<UnaryOperator<String>> forms =
            List.of(Codes::key, text -> text, text -> Codes.normal(text).toLowerCase(Locale.ROOT));

    private final List<Map<String, List<Integer>>> indices = new ArrayList<>();
    private final Map<String, List<Integer>> asked = new HashMap<>();

    public Directory(List<Label> labels, String kind) {
        this.labels = labels;
        this.kind = kind;
        for (UnaryOperator<String> form : forms) {
            Map<String, List<Integer>> index = new HashMap<>();
            for (int k = 0; k < labels.size(); k++) {
                String text =
                        indices.isEmpty() ? labels.get(k).code() : labels.get(k).name();
                if (!text.isEmpty()) {
                    index.computeIfAbsent(form.apply(text), key -> new ArrayList<>())
                            .add(k);
                }
            }
            indices.add(index);
        }
    }

    private List<Integer> matches(String text) {
        return asked.computeIfAbsent(
                text,
                key -> IntStream.range(0, forms.size())
                        .mapToObj(k -> indices.get(k).getOrDefault(forms.get(k).apply(text), List.of()))
                        .filter(found -> !found.isEmpty())
                        .findFirst()
                        .orElse(List.of()));
    }

    public boolean knows(String text) {
        return !matches(text).isEmpty();
    }

    /** By code alone, for values that might match a name by chance. */
    public OptionalInt withCode(String text) {
        return indices.get(0).getOrDefault(Codes.key(text), List.of()).stream()
                .mapToInt(k -> k)
                .findFirst();
    }

    /** The index among the labels. */
    public int find(String text, Place place) {
        List<Integer> matches = matches(text);
        if (matches.size() > 1) {
            throw new BadInput(
                    place,
                    "Both " + kind + " " + labels.get(matches.get(0)) + " and " + labels.get(matches.get(1))
                            + " have this name.",
                    "Use the id.");
        }
        if (matches.isEmpty()) {
            throw new BadInput(
                    place,
                    "There is no " + kind + " " + Problems.quote(text) + ".",
                    Reference.suggest(
                                    text.strip(),
                                    labels.stream().map(Label::name).toList()) + "Use the id or the name of a " + kind
                            + ".");
        }
        return matches.get(0);
    }
}
