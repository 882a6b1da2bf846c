package org.lcal.engine.transport;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.lcal.engine.build.Failure;

/**
 * A program that has run.
 *
 * @param lines the end of what it printed, without empty lines
 * @param log the file with all of that, as messages show it
 */
record Ended(String title, int exit, List<String> lines, String log) {
    /** Room for the last two iterations of {@code trans}, which prints its progress through each category. */
    private static final int TAIL_BYTES = 1 << 20;

    private static final int SHOWN = 8;
    private static final int WIDTH = 200;

    static Ended of(String title, int exit, Path file, String shown) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(Math.max(0, Files.size(file) - TAIL_BYTES));
            return new Ended(
                    title,
                    exit,
                    new String(in.readNBytes(TAIL_BYTES), StandardCharsets.UTF_8)
                            .lines()
                            .map(line -> line.replaceAll("\\p{Cc}", " ").strip())
                            .filter(line -> !line.isEmpty())
                            .toList(),
                    shown);
        }
    }

    boolean says(String text) {
        return lines.stream().anyMatch(line -> line.contains(text));
    }

    /** With the cause, the remedy, the program's last lines and the path of its log. */
    Failure failure(String cause, String remedy) {
        List<String> text = new ArrayList<>(List.of(remedy));
        text.add(lines.isEmpty() ? title + " printed nothing." : "The last lines of " + title + ":");
        lines.subList(Math.max(0, lines.size() - SHOWN), lines.size())
                .forEach(line -> text.add("  | " + (line.length() > WIDTH ? line.substring(0, WIDTH) + "..." : line)));
        text.add("Its log: " + log);
        return new Failure(cause, text);
    }
}
