package org.lcal.engine.io.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Moves and deletes files that another program may hold for a moment, as virus scanners do on Windows. */
class PatientDisk {
    /** Two seconds in all: longer than a scanner holds a file, and no long wait where a spreadsheet holds it for good. */
    static final List<Integer> PAUSES_MILLIS = List.of(10, 20, 50, 120, 300, 500, 500, 500);

    /**
     * Java has no type for these faults or for Windows's "used by another process", only the system's words. So what is
     * not known to last is tried again, which serves a Windows in any language.
     */
    private static final Pattern LASTING = Pattern.compile(
            "(?i)space|disk is full|quota|read-only|write protected|a directory|not empty|too long|syntax|input/output");

    /** Puts a file or folder in the place of any file that is there, in one step. */
    void move(Path source, Path target) throws IOException {
        persist(target, "written", () -> moveOnce(source, target));
    }

    /** Deletes a file or a whole folder, if it is there. Links are removed, not followed. */
    void delete(Path path) throws IOException {
        if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
            unprotect(path);
            try (Stream<Path> children = Files.list(path)) {
                for (Path child : children.toList()) {
                    delete(child);
                }
            }
        }
        if (Files.exists(path, NOFOLLOW_LINKS)) {
            persist(path, "deleted", () -> deleteOnce(path));
        }
    }

    void moveOnce(Path source, Path target) throws IOException {
        Files.move(source, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }

    void deleteOnce(Path path) throws IOException {
        Files.deleteIfExists(path);
    }

    void pause(int millis) throws InterruptedIOException {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Stopped while waiting for a file.");
        }
    }

    private void persist(Path file, String action, Folders.Task attempt) throws IOException {
        for (int failures = 0; ; failures++) {
            try {
                attempt.run();
                return;
            } catch (FileSystemException e) {
                if (!mayPass(e, file)) {
                    throw e;
                }
                if (failures == PAUSES_MILLIS.size()) {
                    throw new BlockedFile(file, action, e);
                }
                unprotect(file);
                pause(PAUSES_MILLIS.get(failures));
            }
        }
    }

    /** On Windows a deleted file stays in its folder until the last program has closed it. */
    private static boolean mayPass(FileSystemException fault, Path file) {
        return fault instanceof AccessDeniedException
                || fault instanceof DirectoryNotEmptyException
                || (fault.getClass() == FileSystemException.class
                        && !LASTING.matcher(String.valueOf(fault.getReason())).find()
                        && file.toAbsolutePath().resolveSibling(".").toFile().getUsableSpace() > 0);
    }

    /** Windows keeps whatever is marked read-only. Other systems keep what is in a read-only folder. */
    private static void unprotect(Path path) {
        if (!path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            try {
                Files.setAttribute(path, "dos:readonly", false, NOFOLLOW_LINKS);
            } catch (IOException ignored) {
                // The file is gone or held. The next attempt says which.
            }
        } else if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
            path.toFile().setWritable(true);
        }
    }
}
