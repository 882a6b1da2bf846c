package org.lcal.engine.pipeline;

import org.lcal.engine.build.Failure;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.stages.Failures;

/** A goal has failed for a reason that the modeller can mend. The message is complete without a stack trace. */
public final class BuildFailure extends RuntimeException {
    BuildFailure(String message) {
        super(message, null, false, false);
    }

    /** Runs a goal, turning the failures that are not the engine's fault into this one. */
    static <T> T guard(InputFile.Reading<T> goal) {
        try {
            return Failures.guard(goal);
        } catch (Failure e) {
            throw new BuildFailure(String.valueOf(e.getMessage()));
        }
    }

    /** The same for a goal without a result. */
    static void run(Folders.Task goal) {
        guard(() -> {
            goal.run();
            return true;
        });
    }
}
