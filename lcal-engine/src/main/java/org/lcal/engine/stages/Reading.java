package org.lcal.engine.stages;

import java.util.function.BiFunction;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.io.problems.Problems;

/** What was read from files, with the problems that were noted on the way. Validation reports those. */
record Reading<T>(T value, Problems problems) {
    /** A stage that reads files. Whoever gets its result depends on each that it opens. */
    static <T> Stage<Reading<T>> stage(BiFunction<Context, Problems, T> reader) {
        return Stage.shared(context -> {
            Problems problems = problems(context);
            return new Reading<>(reader.apply(context, problems), problems);
        });
    }

    /** A new list of problems, whose files come through the context. */
    static Problems problems(Context context) {
        return new Problems(context.project(), context);
    }

    /** The value, with its problems added to a longer list. */
    T into(Problems all) {
        all.include(problems);
        return value;
    }
}
