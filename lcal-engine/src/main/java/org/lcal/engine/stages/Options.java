package org.lcal.engine.stages;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Session;
import org.lcal.engine.build.Stage;
import org.lcal.engine.numerics.Workers;

/**
 * What a build is given besides the project's files. A stage has each value from a stage of this class, and so depends
 * on those alone that it asks for.
 *
 * @param lookAhead whether all bound goals will be asked for, so that they may overlap
 * @param releases finds a release's version and lock
 * @param tranus the folder of Tranus's programs, if it is named
 * @param trial present within the loop with a transport model
 */
public record Options(
        Layout layout,
        String name,
        Instant timestamp,
        int threads,
        boolean haltOnFailure,
        boolean lookAhead,
        Set<Goal> skipped,
        Optional<Double> maxRatio,
        Optional<Boolean> lockUpToDate,
        Optional<Path> baselineFile,
        Optional<String> baselineVersion,
        Function<String, Optional<Map.Entry<String, Path>>> releases,
        Optional<Path> tranus,
        Optional<Trial> trial) {

    static final Stage<String> NAME = option("name", Options::name);
    static final Stage<Instant> TIMESTAMP = option("timestamp", Options::timestamp);
    static final Stage<Optional<Double>> MAX_RATIO = option("maxRatio", Options::maxRatio);
    static final Stage<Optional<Boolean>> LOCK_UP_TO_DATE = option("lockUpToDate", Options::lockUpToDate);
    static final Map<Goal, Stage<Boolean>> SKIPS = Arrays.stream(Goal.values())
            .collect(Collectors.toMap(
                    goal -> goal, goal -> option(goal.key() + ".skip", options -> options.skipped.contains(goal))));

    /** The goals of {@code mvn verify} that are not skipped, in its order. */
    public List<Goal> bound() {
        return Goal.bound().stream().filter(goal -> !skipped.contains(goal)).toList();
    }

    /** The same for a round of that loop, whose outputs and results go into a folder of their own. */
    Options in(Path folder, Trial round) {
        return new Options(
                new Layout(layout.project(), folder),
                name,
                timestamp,
                threads,
                haltOnFailure,
                false,
                skipped,
                maxRatio,
                lockUpToDate,
                baselineFile,
                baselineVersion,
                releases,
                tranus,
                Optional.of(round));
    }

    /** See {@link Session.Setup} for the last two. */
    Session session(Workers workers, Consumer<Stage<?>> starting, Consumer<String> progress) throws IOException {
        return new Session(new Session.Setup(
                layout.project(),
                layout.build(),
                layout.cache(),
                EngineVersion.fingerprint(),
                () -> Graph.ALL,
                this,
                workers,
                starting,
                progress));
    }

    private static <T> Stage<T> option(String name, Function<Options, T> value) {
        return Stage.fresh("option " + name, context -> value.apply(context.given(Options.class)));
    }

    static boolean skips(Context context, Goal goal) {
        return context.get(Objects.requireNonNull(SKIPS.get(goal)));
    }

    static LocalDateTime date(Context context) {
        return LocalDateTime.ofInstant(context.get(TIMESTAMP), ZoneOffset.UTC);
    }
}
