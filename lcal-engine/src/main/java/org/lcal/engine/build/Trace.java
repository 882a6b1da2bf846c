package org.lcal.engine.build;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The record of a stage's run, as fingerprints. Its text has a line for each, so that it can be read when a stage runs
 * more often than it should.
 *
 * @param reads in the order in which they were made, since a later one may depend on the answer to an earlier one
 */
record Trace(String version, String result, String outputs, Map<Read, String> reads) {
    private static final int HEAD = 3;

    /** The first line is the fingerprint of the others, so a text that is cut off or changed is no trace. */
    String text() {
        StringBuilder text = new StringBuilder(String.join("\n", version, result, outputs));
        reads.forEach((read, answer) ->
                text.append('\n').append(String.join("\t", read.kind().name(), answer, read.pattern(), read.name())));
        return Fingerprint.of(text.toString()) + "\n" + text;
    }

    static Optional<Trace> parse(String text) {
        String[] parts = text.split("\n", 2);
        if (parts.length < 2 || !parts[0].equals(Fingerprint.of(parts[1]))) {
            return Optional.empty();
        }
        String[] lines = parts[1].split("\n", -1);
        Map<Read, String> reads = new LinkedHashMap<>();
        try {
            for (int k = HEAD; k < lines.length; k++) {
                String[] cells = lines[k].split("\t", 4);
                reads.put(new Read(Read.Kind.valueOf(cells[0]), cells[3], cells[2]), cells[1]);
            }
            return Optional.of(new Trace(lines[0], lines[1], lines[2], reads));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            // It is another version's, or names a file with a line break.
            return Optional.empty();
        }
    }
}
