package org.lcal.engine.io.tranus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.lcal.engine.io.files.FileAccess;
import org.lcal.engine.io.files.Folders;

/** Finds the results of Tranus's transport model in a folder that a build has written, and saves them. */
public final class HandRuns {
    private HandRuns() {}

    /**
     * Copies the whole folder under the first free name that starts as the given one, and returns the copy. Nothing is
     * copied if there is no such result, or if the sources have them all and the costs too.
     */
    public static Optional<Path> keep(Path folder, Path sources, Path stem) throws IOException {
        SortedMap<String, Path> files = FileAccess.UNRECORDED.list(folder);
        if (files.keySet().stream().noneMatch(ResultFiles::isTransportResult) || areIn(sources, files)) {
            return Optional.empty();
        }
        Path copy = IntStream.iterate(1, k -> k + 1)
                .mapToObj(k -> stem.resolveSibling(stem.getFileName() + "-" + k))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
        Folders.replace(copy, draft -> {
            for (Map.Entry<String, Path> file : files.entrySet()) {
                Folders.copy(file.getValue(), draft.resolve(file.getKey()));
            }
        });
        return Optional.of(copy);
    }

    private static boolean areIn(Path sources, Map<String, Path> files) throws IOException {
        for (Map.Entry<String, Path> file : files.entrySet()) {
            Path twin = sources.resolve(file.getKey());
            if ((ResultFiles.isTransportResult(file.getKey()) || file.getKey().endsWith(".C1S"))
                    && !(Files.isRegularFile(twin) && Files.mismatch(twin, file.getValue()) < 0)) {
                return false;
            }
        }
        return true;
    }
}
