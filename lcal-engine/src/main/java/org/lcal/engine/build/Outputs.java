package org.lcal.engine.build;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.io.files.Folders;

/**
 * Which stage owns which output. A stage claims a path before it writes there, and the claim is on disk first. So what
 * it wrote can always be removed, even after an interruption or under settings that no longer name it.
 */
final class Outputs {
    private static final String SUFFIX = ".outputs";

    private final Path root;
    private final Path cache;
    private final Map<String, Set<Path>> claims = new HashMap<>();

    Outputs(Path root, Path cache) throws IOException {
        this.root = root;
        this.cache = cache;
        for (String name : Objects.requireNonNullElse(cache.toFile().list(), new String[0])) {
            if (name.endsWith(SUFFIX)) {
                Set<Path> own = of(name.substring(0, name.length() - SUFFIX.length()));
                Store.text(cache.resolve(name))
                        .lines()
                        .flatMap(line -> parse(line).stream())
                        .forEach(own::add);
            }
        }
    }

    /** A damaged line must never lead to anything but an output. */
    private Optional<Path> parse(String line) {
        try {
            return Optional.of(root.resolve(line).normalize()).filter(this::isInside);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private boolean isInside(Path path) {
        return path.startsWith(root) && !path.equals(root);
    }

    private Set<Path> of(String stage) {
        return claims.computeIfAbsent(stage, key -> new LinkedHashSet<>());
    }

    /** Empties a file or folder for a stage. Other stages lose whatever they had there. */
    synchronized void claim(String stage, Path path) throws IOException {
        for (Map.Entry<String, Set<Path>> other : claims.entrySet()) {
            if (!other.getKey().equals(stage) && other.getValue().removeIf(own -> own.startsWith(path))) {
                Files.writeString(
                        cache.resolve(other.getKey() + SUFFIX),
                        other.getValue().stream().map(this::line).collect(Collectors.joining()));
            }
        }
        of(stage).add(path);
        Files.writeString(
                Folders.createParent(cache.resolve(stage + SUFFIX)),
                line(path),
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
        remove(path);
    }

    private String line(Path path) {
        return root.relativize(path) + "\n";
    }

    /** Removes all that a stage has claimed. */
    synchronized void clear(String stage) throws IOException {
        for (Path path : of(stage)) {
            remove(path);
        }
        Folders.delete(cache.resolve(stage + SUFFIX));
        of(stage).clear();
    }

    private static void remove(Path path) throws IOException {
        Folders.delete(path);
        Folders.delete(Folders.draftOf(path));
    }

    /**
     * Of the names, sizes and times of a stage's files. Those that another stage has claimed within its folders do not
     * count, and any other file that has come there does.
     */
    synchronized String fingerprint(String stage) {
        StringBuilder state = new StringBuilder();
        for (Path path : of(stage)) {
            describe(path, state.append(line(path)));
        }
        return Fingerprint.of(state.toString());
    }

    /** The other stage may be writing, so its files and their drafts are not even looked at. */
    private void describe(Path path, StringBuilder state) {
        File file = path.toFile();
        if (file.isFile()) {
            state.append(line(path)).append(file.length()).append(' ').append(file.lastModified());
        }
        Stream.of(Objects.requireNonNullElse(file.list(), new String[0]))
                .sorted()
                .filter(name -> !name.startsWith(".") && !isClaimed(path.resolve(name)))
                .forEach(name -> describe(path.resolve(name), state));
    }

    private boolean isClaimed(Path file) {
        Path whole = Path.of(file.toString().replaceFirst(Pattern.quote(Folders.DRAFT) + "$", ""));
        return claims.values().stream().anyMatch(own -> own.contains(whole));
    }
}
