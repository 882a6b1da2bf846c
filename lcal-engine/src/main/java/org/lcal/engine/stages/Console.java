package org.lcal.engine.stages;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Failure;
import org.lcal.engine.build.Stage;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.summaries.LogTable;

/** The log as the goals of one build use it, with what it has said so far. */
final class Console {
    private static final long QUIET_NANOS = 3_000_000_000L;

    private final Options options;
    private final Log log;
    private final boolean watched;
    private final Function<Stage<?>, OptionalDouble> seconds;
    private final Set<String> said = new HashSet<>();
    private final AtomicLong lastProgress = new AtomicLong();
    private boolean failedOnVerdict;
    private boolean toldOfInput;

    Console(Options options, Log log, boolean watched, Function<Stage<?>, OptionalDouble> seconds) {
        this.options = options;
        this.log = log;
        this.watched = watched;
        this.seconds = seconds;
    }

    void tell(Goal goal, Context context) throws IOException {
        // A goal that runs alone rests on the same input, so what was assumed or is doubtful in that must not go
        // unsaid.
        if (!toldOfInput && goal != Goal.VALIDATE) {
            ValidateGoal.tellOfInput(context, this);
        }
        toldOfInput = true;
        goal.task().tell(context, this);
    }

    /** A watch tells the verdict itself, and goes on whatever it is. */
    boolean isWatched() {
        return watched;
    }

    void info(String line) {
        log.info(line);
    }

    void infoOnce(String line) {
        if (said.add(line)) {
            info(line);
        }
    }

    void table(Block.Table table) {
        LogTable.lines(table).forEach(this::info);
    }

    void warn(String line) {
        log.warn(line);
    }

    /** Logs the warnings that this build has not given yet, up to a number. */
    void warnOnce(List<String> warnings, int most) {
        Block.Items.capped(warnings.stream().filter(said::add).toList(), most)
                .items()
                .forEach(this::warn);
    }

    /** Fails the goal, or only warns if the user asked not to halt. */
    void fail(String headline, List<String> lines) {
        if (options.haltOnFailure()) {
            failedOnVerdict = true;
            throw new Failure(headline, lines);
        }
        warn(headline + " (The build goes on because lcal.haltOnFailure is false.)");
        lines.forEach(line -> warn("  " + line));
    }

    /** An output as the log shows it. */
    String shown(String output) {
        return options.layout().shown(options.layout().output(output));
    }

    /** How long some stages took in this build, for the end of a line. */
    String timing(Stage<?>... stages) {
        double[] taken = Stream.of(stages)
                .flatMapToDouble(stage -> seconds.apply(stage).stream())
                .toArray();
        return taken.length == 0 ? " (up to date)" : " (" + Numbers.rounded(Vectors.sum(taken), 2) + " s)";
    }

    /** Whether the present goal has ended in {@link #fail}, and so with a report that says why. */
    boolean hasFailedOnVerdict() {
        return failedOnVerdict;
    }

    /** Times are in nanoseconds. */
    void startWork(long now) {
        failedOnVerdict = false;
        lastProgress.set(now);
    }

    /** Logs a line if the user has heard nothing for a few seconds. Any thread may call it. */
    void progress(String line, long now) {
        long last = lastProgress.get();
        if (now - last > QUIET_NANOS && lastProgress.compareAndSet(last, now)) {
            info(Goals.PROGRESS + line);
        }
    }
}
