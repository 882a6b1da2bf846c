package org.lcal.engine.io.tranus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Changes values in the modeller's own file and leaves every other character, headings and remarks included. */
final class TextPatch {
    private final Document document;
    private final String text;
    private final StringBuilder patched = new StringBuilder();
    private int copied;

    private TextPatch(Document document) {
        this.document = document;
        text = document.text.content();
    }

    /** The file's text with the differences between the two sets of rows, or nothing if more than values differ. */
    static Optional<String> apply(Document document, TextRows before, TextRows after) {
        TextPatch patch = new TextPatch(document);
        for (Section section : Section.of(document.kind)) {
            if (!patch.section(section, before.of(section), after.of(section))) {
                return Optional.empty();
            }
        }
        patch.replace(patch.text.length(), patch.text.length(), "");
        return Optional.of(patch.patched.toString());
    }

    private boolean section(Section section, List<List<Object>> before, List<List<Object>> after) {
        if (before.equals(after)) {
            return true;
        }
        if (before.size() != after.size() || section.file == TextKind.CTL) {
            return false;
        }
        Map<List<Object>, Integer> changed = new LinkedHashMap<>();
        for (int k = 0; k < before.size(); k++) {
            List<Object> key = key(section, before.get(k)::get);
            if (before.get(k).size() != after.get(k).size() || !key.equals(key(section, after.get(k)::get))) {
                return false;
            }
            if (!before.get(k).equals(after.get(k))) {
                changed.put(key, k);
            }
        }
        for (Row row : document.rows(section)) {
            Integer k = changed.remove(key(section, column -> row.whole(column, 0)));
            if (k != null) {
                row(row, before.get(k), after.get(k));
            }
        }
        String lineEnd = text.contains("\r\n") ? "\r\n" : "\n";
        for (int k : changed.values()) {
            replace(document.end(section), document.end(section), TextWriter.line(section, after.get(k)) + lineEnd);
        }
        return true;
    }

    private static List<Object> key(Section section, IntFunction<Object> value) {
        List<Object> key = new ArrayList<>(2);
        for (int column : section.key) {
            key.add(value.apply(column));
        }
        return key;
    }

    private void row(Row row, List<Object> before, List<Object> after) {
        int[] columns = IntStream.range(0, after.size())
                .filter(k -> !before.get(k).equals(after.get(k)))
                .toArray();
        if (!row.extent().repeats() && Arrays.stream(columns).allMatch(row::has)) {
            for (int k : columns) {
                replace(row.from(k), row.to(k), TextWriter.value(after.get(k)));
            }
        } else {
            // The value has no text of its own: it was left out, or is one of a repeat.
            replace(
                    row.extent().from(),
                    row.extent().to(),
                    TextWriter.line(row.section(), after).strip() + " ");
        }
    }

    private void replace(int from, int to, String replacement) {
        patched.append(text, copied, from).append(replacement);
        copied = to;
    }
}
