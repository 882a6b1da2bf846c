package org.lcal.engine.io.source;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.io.problems.Problems;

/** Runs steps of which many can fail for one cause, and notes each failure only once. */
final class OnceEach {
    private final Problems problems;
    private final Set<List<Problem>> seen = new HashSet<>();

    OnceEach(Problems problems) {
        this.problems = problems;
    }

    void run(Runnable step) {
        try {
            step.run();
        } catch (BadInput e) {
            if (seen.add(e.problems())) {
                problems.note(e);
            }
        }
    }
}
