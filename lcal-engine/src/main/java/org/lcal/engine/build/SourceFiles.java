package org.lcal.engine.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lcal.engine.io.files.FileAccess;

/**
 * The files as one session has seen them: every question has one answer, which is taken when it is first asked. It
 * tells whether that answer still holds, by asking the file system, since not every one sends events.
 */
public final class SourceFiles {
    /** The coarsest clock of a file system in use, FAT's. A file this young can change again and keep its time. */
    private static final long TICK_MILLIS = 2000;

    private static final String UNREADABLE = "unreadable";

    private final Path project;
    private final Path outputs;
    private final Map<Read, Seen> seen = new ConcurrentHashMap<>();

    /** The stamp of a file also changes with an edit that is undone. Other questions are their own stamps. */
    private final class Seen {
        final Read read;
        final List<String> stamp;
        final String fingerprint;
        private volatile boolean young;

        Seen(Read read) {
            this.read = read;
            young = isYoung(read);
            stamp = look(read);
            fingerprint = read.kind() == Read.Kind.CONTENT ? content(read) : Fingerprint.of(String.join("\n", stamp));
        }

        boolean holds() {
            boolean byContent = young || fingerprint.equals(UNREADABLE);
            boolean stillYoung = young && isYoung(read);
            boolean holds = stamp.equals(look(read)) && (!byContent || fingerprint.equals(content(read)));
            young = holds ? stillYoung : young;
            return holds;
        }
    }

    /** The outputs are no sources, even if they lie in a folder that is listed. */
    SourceFiles(Path project, Path outputs) {
        this.project = project;
        this.outputs = outputs;
    }

    /** Names within the project are relative, so that a project that is copied does not look at its original. */
    String nameOf(Path path) {
        return path.equals(project)
                ? ""
                : (path.startsWith(project) ? path.subpath(project.getNameCount(), path.getNameCount()) : path)
                        .toString();
    }

    String fingerprint(Read read) {
        return seen.computeIfAbsent(read, Seen::new).fingerprint;
    }

    /** The names, or the kind of path, that answer a question other than for content; nothing if it has no answer. */
    Optional<List<String>> answer(Read read) {
        return Optional.of(seen.computeIfAbsent(read, Seen::new).stamp)
                .filter(names -> !names.equals(List.of(UNREADABLE + "/")));
    }

    private Optional<String> changed(Collection<Read> reads) {
        return reads.stream()
                .filter(read -> seen.containsKey(read) && !seen.get(read).holds())
                .findFirst()
                .map(read -> read.name().isEmpty()
                        ? "the project's folder"
                        : read.name().replace('\\', '/'));
    }

    /** The name of a file or folder that is no longer as it was seen, by stages that failed too. */
    public Optional<String> changed() {
        return changed(seen.keySet());
    }

    /** Throws {@link Abandoned} if any of these has another answer now. */
    void requireUnchanged(Collection<Read> reads) {
        changed(reads).ifPresent(name -> {
            throw new Abandoned(name);
        });
    }

    public void requireUnchanged() {
        requireUnchanged(seen.keySet());
    }

    /** A value that is equal between two calls unless a file was written in between. */
    public Object stamps() {
        return seen.keySet().stream().collect(Collectors.toMap(read -> read, this::look));
    }

    private String content(Read read) {
        Path file = project.resolve(read.name());
        try {
            return Files.isRegularFile(file) ? Fingerprint.ofFile(file) : "none";
        } catch (IOException e) {
            return UNREADABLE;
        }
    }

    private boolean isYoung(Read read) {
        return read.kind() == Read.Kind.CONTENT
                && Math.abs(System.currentTimeMillis()
                                - project.resolve(read.name()).toFile().lastModified())
                        <= TICK_MILLIS;
    }

    private List<String> look(Read read) {
        Path path = project.resolve(read.name());
        try {
            return switch (read.kind()) {
                case CONTENT -> Files.isRegularFile(path) ? List.of(stamp(path)) : List.of();
                case PRESENCE -> List.of(Files.isDirectory(path) ? "folder" : Files.exists(path) ? "file" : "none");
                case FILES ->
                    FileAccess.UNRECORDED.list(path).entrySet().stream()
                            .filter(file -> !file.getValue().normalize().startsWith(outputs))
                            .map(Map.Entry::getKey)
                            .toList();
                default ->
                    Arrays.stream(Objects.requireNonNullElse(path.toFile().list(), new String[0]))
                            .filter(Pattern.compile(read.pattern()).asMatchPredicate())
                            .sorted()
                            .toList();
            };
        } catch (IOException e) {
            return List.of(UNREADABLE + "/");
        }
    }

    /** Where there is a time of last change, it shows an edit even if the time of writing is set back. */
    private static String stamp(Path file) throws IOException {
        boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
        return new TreeMap<>(Files.readAttributes(
                        file, unix ? "unix:size,lastModifiedTime,ctime,ino" : "size,lastModifiedTime,creationTime"))
                .values().stream()
                        .map(value -> value instanceof FileTime time
                                ? Long.toString(time.to(TimeUnit.NANOSECONDS))
                                : value.toString())
                        .collect(Collectors.joining(" "));
    }
}
