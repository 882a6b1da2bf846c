package org.lcal.engine.io.names;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Label;

/** Finds zones or sectors by code or by name. Every table, heading, lookup, outline and setting goes through here. */
public final class Directory {
    private static final Pattern GEO_ID = Pattern.compile(Codes.CENSUS_PREFIX.pattern() + "(\\d++)");

    /** No more problems than this are listed, so later failures go without the search for a near name. */
    private static final int MOST_SUGGESTIONS = 100;

    private final List<Label> labels;
    private final String kind;

    /** The ways to match, strictest first: by code, by the exact name, and by the name in any form and letter case. */
    private final List<UnaryOperator<String>> forms =
            List.of(Codes::key, text -> text, text -> Codes.normal(text).toLowerCase(Locale.ROOT));

    private final List<Map<String, List<Integer>>> indices = new ArrayList<>();
    private final Map<String, List<Integer>> asked = new HashMap<>();
    private @Nullable Map<String, Integer> shortened;
    private int suggestions;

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

    public int size() {
        return labels.size();
    }

    public Label label(int index) {
        return labels.get(index);
    }

    /** One of the codes, in quotes. */
    public String example() {
        return Problems.quote(labels.isEmpty() ? "" : labels.get(0).code());
    }

    /** Whether a text is known only as a code without the prefix or suffix that all codes have. */
    public boolean isShortened(String text) {
        return inFull(text).isEmpty() && knows(text);
    }

    private List<Integer> matches(String text) {
        List<Integer> full = inFull(text);
        if (!full.isEmpty()) {
            return full;
        }
        if (shortened == null) {
            shortened = ShortCodes.of(labels.stream().map(Label::code).toList());
        }
        return Stream.ofNullable(shortened.get(Codes.key(text))).toList();
    }

    private List<Integer> inFull(String text) {
        return asked.computeIfAbsent(
                text,
                key -> IntStream.range(0, forms.size())
                        .mapToObj(k -> indices.get(k).getOrDefault(forms.get(k).apply(text), List.of()))
                        .filter(found -> !found.isEmpty())
                        .findFirst()
                        .orElseGet(() -> withCode(text).stream().boxed().toList()));
    }

    public boolean knows(String text) {
        return !matches(text).isEmpty();
    }

    /** By code alone, for values that might match a name by chance. */
    public OptionalInt withCode(String text) {
        Matcher geoId = GEO_ID.matcher(text);
        return Stream.concat(Stream.of(text), geoId.matches() ? Stream.of(geoId.group(1)) : Stream.empty())
                .flatMap(code -> indices.get(0).getOrDefault(Codes.key(code), List.of()).stream())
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
                    (suggestions++ < MOST_SUGGESTIONS
                                    ? Reference.suggest(
                                            text.strip(),
                                            labels.stream().map(Label::name).toList())
                                    : "")
                            + "Use the id or the name of a " + kind + "."
                            + (labels.stream().anyMatch(Label::hasOwnCode)
                                    ? " The model has codes such as " + example() + "."
                                    : ""));
        }
        return matches.get(0);
    }
}
