package org.lcal.engine.stages;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.build.Abandoned;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Failure;
import org.lcal.engine.build.FolderLock;
import org.lcal.engine.build.Session;
import org.lcal.engine.build.SourceFiles;
import org.lcal.engine.build.Stage;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.review.Verdict;

/**
 * Runs the goals of one build, for one thread. All its results belong to one state of the sources: if a file changes on
 * the way, the stages of the earlier goals are brought up to date with it too.
 */
public final class Goals {
    /** The start of a line that tells of long work. */
    public static final String PROGRESS = "  ... ";
    /** Files that change this often within one goal are being written by a program. */
    private static final int MOST_RESTARTS = 5;
    /** Looking at the files costs little, but not nothing. */
    private static final long LOOK_NANOS = 50_000_000;

    private final Options options;
    private final Layout layout;
    private final boolean watched;
    private final Workers workers;
    private final FolderLock lock;
    private final Console console;
    private final Set<Goal> done = EnumSet.noneOf(Goal.class);
    private final AtomicLong lastLook = new AtomicLong(System.nanoTime());
    private @Nullable Session session;
    private @Nullable UserRuns runs;
    private boolean verdictDropped;
    private boolean stale;

    private interface Work<T> {
        T run(Session session) throws IOException;
    }

    /** Under a watch an edit ends the goal at once, with {@link Abandoned}. */
    public Goals(Options options, Log log, boolean watched) {
        this.options = options;
        this.watched = watched;
        layout = options.layout();
        workers = new Workers(options.threads());
        lock = new FolderLock(layout.cache(), log::info);
        console = new Console(
                options, log, watched, stage -> Objects.requireNonNull(session).seconds(stage));
    }

    public void run(Goal goal) throws IOException {
        perform(Optional.of(goal), now -> {
            console.tell(goal, now.context());
            return true;
        });
    }

    /** The files to publish by their classifiers, the main one first. They are there once the package goal has run. */
    public Map<String, Path> artifacts() throws IOException {
        return perform(Optional.empty(), now -> PackageGoal.artifacts(now.context()));
    }

    /** It does not fail if the verdict does. */
    public Review review() throws IOException {
        return perform(Optional.empty(), now -> {
            now.update(ForecastGoal.STAGE);
            return Review.of(now.context(), now.context().get(CheckGoal.VERDICT));
        });
    }

    /** Writes the report without waiting for the self-test, the bands, or any pruning and tests of the laws that no rule needs. */
    public Review firstLook() throws IOException {
        return perform(Optional.empty(), now -> {
            Context context = now.context();
            Set<Stage<?>> pending = new LinkedHashSet<>();
            if (!options.skipped().contains(Goal.SYNTHESIZE)) {
                pending.add(SynthesizeGoal.STAGE);
            }
            if (!options.skipped().contains(Goal.PRUNE_SHADOW_PRICES)
                    && !context.get(SettingsFile.PRUNE).mainArtifact()) {
                pending.add(PruneGoal.STAGE);
            }
            if (context.get(ForecastGoal.CENTRAL).optional().isPresent()) {
                pending.add(ForecastGoal.STAGE);
                if (!context.get(SettingsFile.GATE).realistic()) {
                    pending.add(RealismChecks.EXPERIMENTS);
                }
            }
            pending.removeIf(now::isCurrent);
            if (pending.isEmpty()) {
                now.update(ReportGoal.STAGE);
                return Review.of(context, context.get(CheckGoal.VERDICT));
            }
            Verdict verdict = CheckGoal.judge(context, pending);
            dropVerdict();
            ReportGoal.write(context, verdict, pending);
            return Review.of(context, verdict);
        });
    }

    /** The files that the goals have read or looked for, whether or not they succeeded. */
    public Optional<SourceFiles> sources() {
        return Optional.ofNullable(session).map(Session::sources);
    }

    /** Lets go of all results in memory. */
    public void release() {
        session = null;
    }

    public void discardVerdict() throws IOException {
        lock.hold(disturbed -> {
            layout.dropVerdicts();
            return true;
        });
    }

    private <T> T perform(Optional<Goal> goal, Work<T> work) throws IOException {
        return lock.hold(disturbed -> {
            stale |= disturbed;
            boolean succeeded = false;
            try {
                T result = untilSteady(goal, work);
                succeeded = true;
                return result;
            } catch (BadInput e) {
                Folders.delete(layout.summary());
                throw e;
            } finally {
                workers.close();
                stale |= goal.equals(Optional.of(Goal.ACCEPT));
                if (!succeeded) {
                    afterFailure();
                }
            }
        });
    }

    private <T> T untilSteady(Optional<Goal> goal, Work<T> work) throws IOException {
        for (int restarts = 0; ; restarts++) {
            Session now = session();
            try {
                try {
                    now.sources().requireUnchanged();
                    now.requireOutputsUntouched();
                    prepare(now, goal);
                } finally {
                    now.sources().requireUnchanged();
                }
                return work.run(now);
            } catch (Abandoned e) {
                stale = true;
                if (watched) {
                    throw e;
                }
                if (restarts == MOST_RESTARTS) {
                    throw new Failure("The build cannot finish, since " + e.getMessage()
                            + " keeps changing. Wait for the program that writes it, or have that write elsewhere.");
                }
                console.warn("The build has seen a change of " + e.getMessage()
                        + ". It brings all results up to date, so some lines above may no longer hold.");
            }
        }
    }

    private void prepare(Session now, Optional<Goal> goal) {
        console.startWork(System.nanoTime());
        now.update(ValidateGoal.STAGE);
        Set<Goal> needed = EnumSet.copyOf(done);
        goal.ifPresent(needed::add);
        if (goal.orElse(Goal.CHECK) != Goal.VALIDATE) {
            needed.add(Goal.ESTIMATE);
        }
        Set<Goal> expected = EnumSet.copyOf(needed);
        // The goals before the self-test each wait for the one before, and their lines should not wait for later work.
        if (options.lookAhead()
                && goal.filter(own -> own.compareTo(Goal.SYNTHESIZE) >= 0 && own != Goal.ACCEPT)
                        .isPresent()) {
            expected.addAll(options.bound());
        }
        if (!workers.isSerial()) {
            Memory.waves(
                            expected,
                            goals -> stagesOf(goals, now),
                            now.context().get(ValidateGoal.STAGE).heap(),
                            Runtime.getRuntime().maxMemory())
                    .forEach(now::overlap);
        }
        stagesOf(needed, now).forEach(now::update);
        done.addAll(needed);
    }

    private static List<Stage<?>> stagesOf(Set<Goal> goals, Session now) {
        return goals.stream()
                .flatMap(goal -> goal.task().stages(now.context()).stream())
                .distinct()
                .toList();
    }

    private Session session() throws IOException {
        if (session == null || stale) {
            stale = false;
            verdictDropped = false;
            runs = new UserRuns(layout, console);
            session = options.session(workers, this::starting, this::progress);
        }
        return session;
    }

    private void starting(Stage<?> stage) {
        if (stage == CalibrateGoal.STAGE && options.skipped().contains(Goal.CALIBRATE)) {
            throw new Failure(
                    "There is no calibration of the present inputs, and lcal.calibrate.skip forbids making one. Run without it.");
        }
        Objects.requireNonNull(runs).keepBefore(stage);
        if (Graph.BEHIND_VERDICT.contains(stage)) {
            dropVerdict();
        }
    }

    /** Once in a session, so that a watch's first look stays while the rest is done. */
    private synchronized void dropVerdict() {
        try {
            if (!verdictDropped) {
                layout.dropVerdicts();
                verdictDropped = true;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void progress(String line) {
        long last = lastLook.get();
        long now = System.nanoTime();
        if (watched && now - last > LOOK_NANOS) {
            sources().ifPresent(SourceFiles::requireUnchanged);
            lastLook.set(now);
        }
        console.progress(line, now);
    }

    /** No file may say "Passed" for CI to post. Those that say why this build fails stay. */
    private void afterFailure() throws IOException {
        if (!console.hasFailedOnVerdict()) {
            layout.dropVerdicts();
            stale = true;
        }
    }
}
