package org.lcal.engine.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import org.lcal.engine.build.Failure;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.text.InputFile;

/** A goal has failed for a reason that the modeller can mend. The message is complete without a stack trace. */
public final class BuildFailure extends RuntimeException {
    BuildFailure(String message) {
        super(message, null, false, false);
    }

    /** A headline, then indented lines. */
    BuildFailure(String headline, List<String> lines) {
        this(headline + lines.stream().map(line -> "\n  " + line).collect(Collectors.joining()) + "\n");
    }

    /** Runs a goal, turning the failures that are not the engine's fault into this one. */
    static <T> T guard(InputFile.Reading<T> goal) {
        try {
            return goal.run();
        } catch (Failure e) {
            throw new BuildFailure(String.valueOf(e.getMessage()));
        } catch (BadInput e) {
            throw new BuildFailure(
                    "The input has problems:",
                    String.valueOf(e.getMessage()).lines().toList());
        } catch (IOException | UncheckedIOException e) {
            throw new BuildFailure("A file could not be written or read: " + e.getMessage() + " ("
                    + e.getClass().getSimpleName()
                    + "). Close it in other programs, and check free space and permissions.");
        } catch (OutOfMemoryError e) {
            throw new BuildFailure("Java ran out of memory. Give it more, for example with -Xmx"
                    + Math.max(1, Runtime.getRuntime().maxMemory() >> 29) + "g in the file .mvn/jvm.config.");
        }
    }
}
