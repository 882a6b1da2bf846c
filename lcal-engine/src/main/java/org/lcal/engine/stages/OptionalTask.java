package org.lcal.engine.stages;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.report.blocks.Chapter;

/** A goal that a build may go without. The report has a chapter for each that has a result. */
abstract class OptionalTask<T extends Serializable> implements Task {
    static final String SKIPPED = "the goal is skipped";

    final Stage<Maybe<T>> stage;

    /** A result, or why the goal has nothing to do. */
    record Maybe<T extends Serializable>(@Nullable T result, String idleBecause) implements Serializable {
        static <T extends Serializable> Maybe<T> of(T result) {
            return new Maybe<>(result, "");
        }

        static <T extends Serializable> Maybe<T> idle(String because) {
            return new Maybe<>(null, because);
        }

        Optional<T> optional() {
            return Optional.ofNullable(result);
        }
    }

    OptionalTask(Stage<Maybe<T>> stage) {
        this.stage = stage;
    }

    /** The goal's stage, which does its work unless the goal is skipped, and may write in a folder of the goal's name. */
    static <T extends Serializable> Stage<Maybe<T>> stage(Goal goal, Stage.Work<Maybe<T>> work) {
        return stage(goal, goal.key(), work);
    }

    /** The same with the name of its folder of outputs, which goes when the goal has nothing to do. */
    static <T extends Serializable> Stage<Maybe<T>> stage(Goal goal, String folder, Stage.Work<Maybe<T>> work) {
        return Stage.stored(goal.key(), context -> {
            Layout.claim(context, folder);
            return Options.skips(context, goal) ? Maybe.<T>idle(SKIPPED) : work.run(context);
        });
    }

    abstract void log(T result, Context context, Console console);

    abstract Chapter chapter(T result, Context context);

    /** What it has discarded or made worse, for the report's warnings. */
    List<String> cautions(T result, Context context) {
        return List.of();
    }

    @Override
    public List<Stage<?>> stages(Context context) {
        return List.of(stage);
    }

    @Override
    public void tell(Context context, Console console) throws IOException {
        Maybe<T> maybe = context.get(stage);
        maybe.optional()
                .ifPresentOrElse(
                        result -> log(result, context, console),
                        () -> console.info("Nothing to do: " + maybe.idleBecause() + "."));
    }

    List<String> cautions(Context context) {
        return context.get(stage)
                .optional()
                .map(result -> cautions(result, context))
                .orElse(List.of());
    }

    Optional<Chapter> chapter(Context context) {
        return context.get(stage).optional().map(result -> chapter(result, context));
    }
}
