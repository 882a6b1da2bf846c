package org.lcal.engine.watch;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.lcal.engine.build.Abandoned;
import org.lcal.engine.build.Failure;
import org.lcal.engine.build.SourceFiles;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.summaries.DiffSummary;
import org.lcal.engine.report.summaries.VerdictSummary;
import org.lcal.engine.review.Diff;
import org.lcal.engine.review.Lock;
import org.lcal.engine.review.LockMaker;
import org.lcal.engine.review.Verdict;
import org.lcal.engine.stages.Failures;
import org.lcal.engine.stages.Goal;
import org.lcal.engine.stages.Goals;
import org.lcal.engine.stages.Log;
import org.lcal.engine.stages.Options;
import org.lcal.engine.stages.Review;

/**
 * Builds again whenever a file that the last build has read or looked for changes. The verdict and the report come
 * first, and the self-test and pruning follow unless another edit does.
 */
public final class Watch {
    private static final long POLL_MILLIS = 25;
    private static final int SHOWN = 5;

    private final Options options;
    private final Log log;
    private Set<String> warned = Set.of();
    private Optional<Lock> last = Optional.empty();

    public Watch(Options options, Log log) {
        this.options = options;
        this.log = log;
    }

    /** Until the thread is interrupted. */
    public void run(int port) throws IOException {
        try (ReportServer server = new ReportServer(port)) {
            log.info("Watching the sources. The report at " + server.address()
                    + " follows each save. Ctrl+C ends the watch.");
            while (true) {
                build(server);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void awaitSave(SourceFiles sources, boolean begun) throws InterruptedException {
        while (!begun && sources.changed().isEmpty()) {
            Thread.sleep(POLL_MILLIS);
        }
        // A save is over once two looks agree.
        Object seen;
        do {
            seen = sources.stamps();
            Thread.sleep(POLL_MILLIS / 2);
        } while (!seen.equals(sources.stamps()));
    }

    /** Builds, and waits for a reason to build again. A build that could not even look for a file ends the watch. */
    private void build(ReportServer server) throws IOException, InterruptedException {
        boolean abandoned = false;
        Set<String> warnings = ConcurrentHashMap.newKeySet();
        Goals goals = new Goals(options, quiet(warnings), true);
        try {
            Failures.guard(() -> build(goals, server));
        } catch (Failure e) {
            if (goals.sources().isEmpty()) {
                throw e;
            }
            String.valueOf(e.getMessage()).lines().forEach(log::warn);
            server.showFailure(String.valueOf(e.getMessage()));
            log.info("Waiting for the next save.");
        } catch (Abandoned e) {
            log.info("Starting again after a change of " + e.getMessage() + ".");
            abandoned = true;
        }
        warned = warnings;
        SourceFiles sources = goals.sources().orElseThrow();
        goals.release();
        awaitSave(sources, abandoned);
    }

    private boolean build(Goals goals, ReportServer server) throws IOException {
        long start = System.nanoTime();
        for (Goal goal : List.of(Goal.VALIDATE, Goal.ESTIMATE, Goal.TUNE, Goal.CALIBRATE)) {
            goals.run(goal);
        }
        Review first = goals.firstLook();
        server.show(Files.readString(options.layout().report()));
        tell(first, " (" + Numbers.rounded((System.nanoTime() - start) / 1e9, 2) + " s)");
        Lock lock = LockMaker.of(
                first.results(), last, Lock.FORMAT, options.skipped().contains(Goal.FORECAST));
        last.ifPresent(before -> DiffSummary.of(Diff.between(before, lock)).forEach(line -> log.info("  " + line)));
        last = Optional.of(lock);
        for (Goal goal : List.of(Goal.FORECAST, Goal.REPORT, Goal.SYNTHESIZE, Goal.PRUNE_SHADOW_PRICES)) {
            goals.run(goal);
        }
        server.show(Files.readString(options.layout().report()));
        Review whole = goals.review();
        if (!whole.verdict().headline().equals(first.verdict().headline())) {
            tell(whole, "");
        }
        log.info("The report is complete. Waiting for the next save.");
        return true;
    }

    private void tell(Review review, String timing) {
        Verdict verdict = review.verdict();
        log.info(verdict.headline() + timing + ". "
                + VerdictSummary.of(review.results().baseYear(), verdict));
        Block.Items.capped(verdict.messages(Verdict.Status.FAIL), SHOWN).items().forEach(line -> log.warn("  " + line));
    }

    /** Passes on the progress of long work, and the warnings that the last build did not have. */
    private Log quiet(Set<String> warnings) {
        return new Log(
                line -> {
                    if (line.startsWith(Goals.PROGRESS)) {
                        log.info(line);
                    }
                },
                line -> {
                    if (warnings.add(line) && !warned.contains(line)) {
                        log.warn(line);
                    }
                });
    }
}
