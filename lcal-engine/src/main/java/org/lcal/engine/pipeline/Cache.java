package org.lcal.engine.pipeline;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.stages.Layout;

/**
 * Keeps each stage's result with a fingerprint of all that went into it. An entry is written after the stage's
 * outputs and counts only while they are untouched, so an interrupted goal leaves nothing that a later one trusts.
 */
final class Cache {
    private static final ObjectInputFilter OWN_TYPES =
            ObjectInputFilter.Config.createFilter("org.lcal.engine.**;java.lang.*;java.util.*;!*");

    private final Layout layout;
    private final Map<String, Object> inMemory = new ConcurrentHashMap<>();

    /**
     * One stage's slot.
     *
     * @param outputs the files and folders that the stage writes
     */
    record Entry<T extends Serializable>(
            String name, Class<T> type, String fingerprint, List<Path> outputs, Guests guests) {
        Entry(String name, Class<T> type, String fingerprint, List<Path> outputs) {
            this(name, type, fingerprint, outputs, Guests.NONE);
        }
    }

    /**
     * Files that one stage adds to another's folder. They count for the entry that has that folder among its outputs as if
     * they were not there, and for any other as its own.
     */
    record Guests(Optional<Path> folder, Predicate<String> names) {
        static final Guests NONE = new Guests(Optional.empty(), name -> false);

        List<Path> of(List<Path> outputs) throws IOException {
            return folder.isEmpty() || outputs.contains(folder.get()) || !Files.isDirectory(folder.get())
                    ? List.of()
                    : Folders.list(folder.get()).entrySet().stream()
                            .filter(file -> names.test(file.getKey()))
                            .map(Map.Entry::getValue)
                            .toList();
        }
    }

    Cache(Layout layout) {
        this.layout = layout;
    }

    /** The stored result, if it is current. */
    <T extends Serializable> Optional<T> find(Entry<T> entry) throws IOException {
        Object known = inMemory.get(entry.name() + entry.fingerprint());
        Path file = layout.cache().resolve(entry.name());
        if (known != null || !Files.isRegularFile(file)) {
            return Optional.ofNullable(entry.type().cast(known));
        }
        try (ObjectInputStream in = new ObjectInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            in.setObjectInputFilter(OWN_TYPES);
            if (!in.readUTF().equals(entry.fingerprint())
                    || !in.readUTF().equals(state(entry, Files.getLastModifiedTime(file)))) {
                return Optional.empty();
            }
            T result = entry.type().cast(in.readObject());
            inMemory.put(entry.name() + entry.fingerprint(), result);
            return Optional.of(result);
        } catch (IOException | ClassNotFoundException | ClassCastException e) {
            // A damaged entry is one that is not current.
            return Optional.empty();
        }
    }

    /** The stored result or, after removing the stage's old outputs, a new one. */
    <T extends Serializable> T get(Entry<T> entry, InputFile.Reading<T> stage) throws IOException {
        Optional<T> stored = find(entry);
        if (stored.isPresent()) {
            return stored.get();
        }
        drop(entry);
        T result = stage.run();
        Folders.replace(layout.cache().resolve(entry.name()), file -> {
            try (ObjectOutputStream out =
                    new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
                out.writeUTF(entry.fingerprint());
                out.writeUTF(state(entry, FileTime.from(Instant.MAX)));
                out.writeObject(result);
            }
        });
        inMemory.put(entry.name() + entry.fingerprint(), result);
        return result;
    }

    /** Trusts nothing any more that it has not checked on disk. */
    void forget() {
        inMemory.clear();
    }

    void drop(Entry<?> entry) throws IOException {
        Files.deleteIfExists(layout.cache().resolve(entry.name()));
        for (Path output : files(entry)) {
            Folders.delete(output);
        }
    }

    /** The names and sizes of the outputs, and which of them have changed since a time. */
    private static String state(Entry<?> entry, FileTime since) throws IOException {
        List<String> state = new ArrayList<>();
        for (Path output : files(entry)) {
            Map<String, Path> files = Files.isDirectory(output)
                    ? Folders.list(output)
                    : Files.exists(output) ? Map.of("", output) : Map.of();
            state.add(output.getFileName().toString());
            for (Map.Entry<String, Path> file : files.entrySet()) {
                if (entry.guests().folder().equals(Optional.of(output))
                        && entry.guests().names().test(file.getKey())) {
                    continue;
                }
                boolean touched = Files.getLastModifiedTime(file.getValue()).compareTo(since) > 0;
                state.add(file.getKey() + " " + Files.size(file.getValue()) + " " + touched);
            }
        }
        return Digests.of(state);
    }

    private static List<Path> files(Entry<?> entry) throws IOException {
        return Stream.concat(entry.outputs().stream(), entry.guests().of(entry.outputs()).stream())
                .toList();
    }

    /** Removes the entries that were written since a time. */
    void dropSince(FileTime time) throws IOException {
        for (Map.Entry<String, Path> file : Files.isDirectory(layout.cache())
                ? Folders.list(layout.cache()).entrySet()
                : Set.<Map.Entry<String, Path>>of()) {
            if (!file.getKey().equals(FolderLock.FILE)
                    && Files.getLastModifiedTime(file.getValue()).compareTo(time) >= 0) {
                Files.deleteIfExists(file.getValue());
            }
        }
    }
}
