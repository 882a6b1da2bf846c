package org.lcal.engine.pipeline;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.stages.Layout;

/**
 * The names, sizes and times of a project's sources, by which a watch sees an edit. Asking for them works on every file
 * system, which change events do not.
 */
final class SourceStamps {
    private final Layout layout;
    private volatile Map<Path, String> elsewhere = Map.of();

    SourceStamps(Layout layout) {
        this.layout = layout;
    }

    /** Also watches those of some inputs that lie outside the usual places. They count from now on. */
    void include(List<Path> inputs) {
        Map<Path, String> more = new TreeMap<>(elsewhere);
        inputs.stream()
                .filter(path -> !path.normalize().startsWith(layout.source("src"))
                        && !layout.project().equals(path.getParent()))
                .forEach(path -> more.computeIfAbsent(path, SourceStamps::stamp));
        elsewhere = more;
    }

    /** A text that changes with every edit. */
    String read() {
        Stream<Path> top = Stream.ofNullable(layout.project()
                        .toFile()
                        .listFiles(file -> file.isFile()
                                && !file.getName().startsWith(".")
                                && !file.getName().matches("(?i).*\\.(log|out)")))
                .flatMap(Arrays::stream)
                .map(File::toPath)
                .sorted();
        return Stream.concat(
                        Stream.concat(top, Stream.of(layout.source("src"))).map(SourceStamps::stamp),
                        elsewhere.entrySet().stream()
                                .map(known -> stamp(known.getKey()).replace(known.getValue(), "")))
                .collect(Collectors.joining());
    }

    private static String stamp(Path path) {
        StringBuilder stamp = new StringBuilder();
        try {
            for (Path file : Files.isDirectory(path) ? Folders.list(path).values() : List.of(path)) {
                BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
                stamp.append(file)
                        .append(' ')
                        .append(attributes.size())
                        .append(' ')
                        .append(attributes.lastModifiedTime())
                        .append('\n');
            }
        } catch (IOException e) {
            // A file that is missing, or gone in the midst of a save, is for the build to report.
            stamp.append(path).append(" cannot be read\n");
        }
        return stamp.toString();
    }
}
