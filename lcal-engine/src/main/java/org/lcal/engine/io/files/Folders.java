package org.lcal.engine.io.files;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.lcal.engine.numerics.Workers;

/**
 * Writes files and folders so that an interruption leaves the old one or the new one, never a part. A move or a delete
 * that another program blocks is tried again for a short while, and then fails with a {@link BlockedFile}.
 */
public final class Folders {
    /** What is added to the name of a file or folder while it is written. */
    public static final String DRAFT = ".part";

    private static final PatientDisk DISK = new PatientDisk();

    private Folders() {}

    /** Something that writes to a path. */
    public interface Writing {
        void to(Path path) throws IOException;
    }

    /** A piece of writing that is independent of others. */
    public interface Task {
        void run() throws IOException;
    }

    public static void inParallel(Workers workers, List<Task> tasks) throws IOException {
        try {
            workers.forEach(tasks.size(), k -> {
                try {
                    tasks.get(k).run();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    /** Writes a file or a folder beside its place, then moves it there. */
    public static void replace(Path target, Writing writing) throws IOException {
        replace(target, writing, DISK);
    }

    static void replace(Path target, Writing writing, PatientDisk disk) throws IOException {
        Path draft = draftOf(target);
        createParent(target);
        disk.delete(draft);
        Closeable cleanUp = () -> disk.delete(draft);
        // As a resource, a clean-up that fails too is added to the first failure and does not replace it.
        try (cleanUp) {
            writing.to(draft);
            if (Files.isDirectory(target) || (Files.isSymbolicLink(target) && Files.isDirectory(draft))) {
                disk.delete(target);
            }
            disk.move(draft, target);
        }
    }

    /** Where {@link #replace} writes, and where a process that is killed leaves its work. */
    public static Path draftOf(Path target) {
        return target.resolveSibling(target.getFileName() + DRAFT);
    }

    /** Puts a file or folder in the place of any file that is there, in one step. The target's folder must exist. */
    public static void move(Path source, Path target) throws IOException {
        DISK.move(source, target);
    }

    public static void writeText(Path target, String text) throws IOException {
        replace(target, draft -> Files.write(draft, text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Creates the folder of a file, and returns the file. */
    public static Path createParent(Path file) throws IOException {
        Path parent = file.toAbsolutePath().getParent();
        if (parent != null && !Files.isDirectory(parent)) {
            Files.createDirectories(parent);
        }
        return file;
    }

    /** Copies the bytes but not the permissions, so that the copy of a read-only file can be worked on. */
    public static void copy(Path source, Path target) throws IOException {
        try (FileChannel in = FileChannel.open(source);
                FileChannel out = FileChannel.open(
                        createParent(target), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            long done = 0;
            for (long step = 1; step > 0; done += step) {
                step = in.transferTo(done, Long.MAX_VALUE, out);
            }
        }
    }

    /** Deletes a file or a whole folder, if it is there, even a read-only one. Links are removed, not followed. */
    public static void delete(Path path) throws IOException {
        DISK.delete(path);
    }

    /** The files under a folder by their relative names, with {@code /} between folders. Hidden ones are left out. */
    public static SortedMap<String, Path> list(Path folder) throws IOException {
        SortedMap<String, Path> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            all.filter(Files::isRegularFile).forEach(file -> {
                String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
                if (!name.startsWith(".") && !name.contains("/.")) {
                    files.put(name, file);
                }
            });
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
        return files;
    }

    /** The folders directly in a folder that hold nothing, by name. */
    static List<Path> emptyFolders(Path folder) throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(each -> Arrays.equals(each.toFile().list(), new String[0]))
                    .sorted()
                    .toList();
        }
    }

    /** Moves every file of a folder to its place in another, and removes the folder. */
    public static void moveInto(Path draft, Path target) throws IOException {
        for (Map.Entry<String, Path> file : list(draft).entrySet()) {
            move(file.getValue(), createParent(target.resolve(file.getKey())));
        }
        delete(draft);
    }
}
