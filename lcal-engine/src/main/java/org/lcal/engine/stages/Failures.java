package org.lcal.engine.stages;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.lcal.engine.build.Failure;
import org.lcal.engine.io.files.BlockedFile;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.text.InputFile;

/** Puts the failures that are not the engine's fault into words. */
public final class Failures {
    private Failures() {}

    /** Runs some work, and throws a {@link Failure} for each of those. */
    public static <T> T guard(InputFile.Reading<T> work) {
        try {
            return work.run();
        } catch (BadInput e) {
            throw new Failure(
                    "The input has problems:",
                    String.valueOf(e.getMessage()).lines().toList());
        } catch (IOException e) {
            throw of(e);
        } catch (UncheckedIOException e) {
            throw of(Objects.requireNonNull(e.getCause()));
        } catch (OutOfMemoryError e) {
            throw new Failure("Java ran out of memory. Give it more, for example with -Xmx"
                    + Math.max(1, Runtime.getRuntime().maxMemory() >> 29) + "g in the file .mvn/jvm.config.");
        }
    }

    private static Failure of(IOException e) {
        return e instanceof BlockedFile
                ? new Failure(String.valueOf(e.getMessage()))
                : new Failure("A file could not be written or read: " + e.getMessage() + " ("
                        + e.getClass().getSimpleName()
                        + "). Close it in other programs, and check free space and permissions.");
    }
}
