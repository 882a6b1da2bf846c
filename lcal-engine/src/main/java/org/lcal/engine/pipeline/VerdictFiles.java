package org.lcal.engine.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.lcal.engine.review.Verdict;
import org.lcal.engine.stages.Layout;

/** Sees to it that after a failure no file says "Passed" for CI to post. */
final class VerdictFiles {
    private final Layout layout;
    private final Set<Path> failing = new HashSet<>();

    VerdictFiles(Layout layout) {
        this.layout = layout;
    }

    /** Notes that files hold the verdict of this build. */
    void wrote(Verdict verdict, Path... files) {
        if (verdict.status() == Verdict.Status.FAIL) {
            failing.addAll(List.of(files));
        }
    }

    /** Removes all but those that this build has written to say why it fails. */
    void afterFailure() throws IOException {
        for (Path file : layout.verdicts()) {
            if (!failing.contains(file)) {
                Files.deleteIfExists(file);
            }
        }
    }
}
