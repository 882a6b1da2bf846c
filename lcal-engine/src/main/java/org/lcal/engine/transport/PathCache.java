package org.lcal.engine.transport;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.lcal.engine.build.Fingerprint;
import org.lcal.engine.io.files.Folders;

/**
 * Keeps each scenario's paths for as long as its zones, operators and links, and {@code pasos} itself, stay the same.
 * {@code trans} takes its links from these files, and gives no sign if they are old.
 */
record PathCache(Path folder, Path pasos) {
    private static final Pattern PATHS = Pattern.compile(".*\\.P\\dS");
    private static final Pattern SOURCES = Pattern.compile(".*\\.(Z1E|P0E|P1E)");

    /** Brings the paths into a Tranus folder, with the given task if none are kept. Returns whether it was needed. */
    boolean provide(Path work, String code, Folders.Task build) throws IOException {
        StringBuilder key = new StringBuilder(Fingerprint.ofFile(pasos));
        for (Map.Entry<String, Path> file : Folders.list(work).entrySet()) {
            if (SOURCES.matcher(file.getKey()).matches()
                    && (file.getKey().startsWith(code + "/") || !file.getKey().contains("/"))) {
                key.append(Fingerprint.ofFile(file.getValue()));
            }
        }
        Path kept = folder.resolve(code).resolve(key.toString());
        if (Files.isDirectory(kept)) {
            copyPaths(kept, work.resolve(code));
            return false;
        }
        build.run();
        Folders.delete(folder.resolve(code));
        Folders.replace(kept, draft -> copyPaths(work.resolve(code), draft));
        return true;
    }

    private static void copyPaths(Path from, Path to) throws IOException {
        for (Map.Entry<String, Path> file : Folders.list(from).entrySet()) {
            if (PATHS.matcher(file.getKey()).matches()) {
                Folders.copy(file.getValue(), to.resolve(file.getKey()));
            }
        }
    }
}
