package org.lcal.engine.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.summaries.CalibrationSummary;
import org.lcal.engine.report.summaries.DiffSummary;
import org.lcal.engine.review.Diff;
import org.lcal.engine.review.Lock;
import org.lcal.engine.review.Verdict;
import org.lcal.engine.stages.Layout;

/**
 * Builds again after every edit. The verdict and the report come first, and the self-test and pruning follow unless
 * another edit does.
 */
final class Watch {
    private static final long POLL_MILLIS = 25;
    private static final int SHOWN = 5;

    private final BuildOptions options;
    private final BuildLog log;
    private final Layout layout;
    private final SourceStamps stamps;
    private Set<String> warned = Set.of();
    private Optional<Lock> last = Optional.empty();
    private String headline = "";

    Watch(BuildOptions options, BuildLog log) {
        this.options = options;
        this.log = log;
        layout = new Layout(options.project, options.buildDirectory);
        stamps = new SourceStamps(layout);
    }

    void run(int port) throws IOException {
        try (ReportServer server = new ReportServer(port)) {
            log.info("Watching the sources. The report at " + server.address()
                    + " follows each save. Ctrl+C ends the watch.");
            String built = "";
            String seen = "";
            while (true) {
                String now = stamps.read();
                // A save is over once two looks agree.
                if (now.equals(seen) && !now.equals(built)) {
                    built = build(server, now) ? now : "";
                } else {
                    Thread.sleep(now.equals(built) ? POLL_MILLIS : POLL_MILLIS / 2);
                }
                seen = now;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Returns whether the sources stayed as they were. If not, a result may be stored under checksums that are not its own.
     */
    private boolean build(ReportServer server, String stamp) throws IOException {
        Instant start = Instant.now();
        Set<String> warnings = ConcurrentHashMap.newKeySet();
        Watched watched = new Watched(() -> !stamps.read().equals(stamp));
        Build build = new Build(options, quiet(warnings), watched);
        try {
            build.perform(stages -> firstLook(stages, server, start));
            watched.complete();
            build.perform(stages -> rest(stages, server));
        } catch (BuildFailure e) {
            String.valueOf(e.getMessage()).lines().forEach(log::warn);
            log.info("Waiting for the next save.");
            server.showFailure(String.valueOf(e.getMessage()));
        } catch (Watched.Superseded e) {
            log.info("Starting again with the newer save.");
        } finally {
            build.release();
        }
        warned = warnings;
        boolean steady = stamps.read().equals(stamp);
        // A file's time can be a clock tick behind.
        if (!steady) {
            new Cache(layout).dropSince(FileTime.from(start.minusMillis(POLL_MILLIS)));
        }
        return steady;
    }

    private void firstLook(Build.Stages stages, ReportServer server, Instant start) throws IOException {
        stamps.include(stages.validation.paths());
        stages.validation.run();
        stages.estimation.run();
        stages.tuning.run();
        stages.calibration.run();
        stages.forecast.run();
        server.show(Files.readString(stages.report.write()));
        tell(
                stages,
                " (" + Numbers.rounded(Duration.between(start, Instant.now()).toMillis() / 1e3, 2) + " s)");
        Lock lock = stages.review.lock(last);
        last.ifPresent(before -> DiffSummary.of(Diff.between(before, lock)).forEach(line -> log.info("  " + line)));
        last = Optional.of(lock);
    }

    private void rest(Build.Stages stages, ReportServer server) throws IOException {
        stages.synthesis.run();
        stages.pruning.run();
        server.show(Files.readString(stages.report.write()));
        if (!stages.review.verdict().headline().equals(headline)) {
            tell(stages, "");
        }
        log.info("The report is complete. Waiting for the next save.");
    }

    private void tell(Build.Stages stages, String timing) throws IOException {
        Verdict verdict = stages.review.verdict();
        headline = verdict.headline();
        log.info(headline + timing + ". "
                + CalibrationSummary.of(stages.calibration.result().baseYear(), verdict));
        Block.Items.capped(verdict.messages(Verdict.Status.FAIL), SHOWN).items().forEach(line -> log.warn("  " + line));
    }

    /** Passes on the progress of long work, and the warnings that the last build did not have. */
    private BuildLog quiet(Set<String> warnings) {
        return new BuildLog() {
            @Override
            public void info(String line) {
                if (line.startsWith(Run.PROGRESS)) {
                    log.info(line);
                }
            }

            @Override
            public void warn(String line) {
                if (warnings.add(line) && !warned.contains(line)) {
                    log.warn(line);
                }
            }
        };
    }
}
