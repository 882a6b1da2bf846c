package org.lcal.engine.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.stages.Layout;

/**
 * The goals of one scenario project, as a plain Java library:
 *
 * <pre>{@code
 * Build build = new Build(new BuildOptions(Path.of("my-scenario")), log);
 * build.calibrate();
 * build.check();
 * }</pre>
 *
 * <p>Each goal first brings whatever it depends on up to date, and fails with a {@link BuildFailure}. A build reads
 * each input once, so make a new one after the files change. It is for one thread, and waits while another build works in the same folder.
 */
public final class Build {
    private final BuildOptions options;
    private final BuildLog log;
    private final Layout layout;
    private final FolderLock lock;
    private final VerdictFiles verdictFiles;
    private final @Nullable Watched watched;
    private @Nullable Stages stages;

    /** The stages, each given those that it depends on. */
    static final class Stages {
        final Run run;
        final Validation validation;
        final EstimationStage estimation;
        final SensitivityStage sensitivity;
        final TuningStage tuning;
        final CalibrationStage calibration;
        final SynthesisStage synthesis;
        final PruningStage pruning;
        final ForecastStage forecast;
        final Review review;
        final ReportStage report;
        final Packaging packaging;

        Stages(Run run) {
            this.run = run;
            validation = new Validation(run);
            estimation = new EstimationStage(run);
            sensitivity = new SensitivityStage(run, estimation);
            tuning = new TuningStage(run, estimation, sensitivity);
            calibration = new CalibrationStage(run, validation, tuning);
            synthesis = new SynthesisStage(run, calibration);
            pruning = new PruningStage(run, calibration);
            forecast = new ForecastStage(run, validation, calibration);
            review = new Review(run, validation, calibration, synthesis, pruning, forecast);
            report = new ReportStage(
                    run,
                    validation,
                    calibration,
                    review,
                    List.of(
                            forecast,
                            new ResponseStage(run, calibration, forecast),
                            estimation,
                            sensitivity,
                            tuning,
                            pruning,
                            synthesis));
            packaging = new Packaging(run, calibration, pruning, review, report, forecast);
        }

        /** Brings the report up to date or, if it is skipped, removes the old one. */
        Optional<Path> report() throws IOException {
            if (run.skips("report")) {
                run.layout.dropVerdicts();
                return Optional.empty();
            }
            return Optional.of(report.write());
        }
    }

    interface Goal {
        void run(Stages stages) throws IOException;
    }

    public Build(BuildOptions options, BuildLog log) {
        this(options, log, null);
    }

    Build(BuildOptions options, BuildLog log, @Nullable Watched watched) {
        this.watched = watched;
        this.options = options;
        this.log = log;
        layout = new Layout(options.project, options.buildDirectory);
        lock = new FolderLock(layout, log);
        verdictFiles = new VerdictFiles(layout);
    }

    /** Reads all input, and lists every problem with it. */
    public void validate() {
        perform(all -> all.validation.run());
    }

    /** Estimates parameters and rents from the project's evidence, if the settings ask for it. */
    public void estimate() {
        perform(all -> all.estimation.run());
    }

    /** Finds which parameters matter to each transportable sector's shadow prices, if the settings ask for it. */
    public void sensitivity() {
        perform(all -> all.sensitivity.run());
    }

    /** Tunes those parameters, if the settings ask for it. */
    public void tune() {
        perform(all -> all.tuning.run());
    }

    /** Makes a twin of the scenario with known shadow prices, and fails unless the solver recovers them. */
    public void synthesize() {
        perform(all -> {
            all.synthesis.run();
            Optional<String> failure = all.synthesis.failure();
            // Data that cannot fit are the greater trouble: the build goes on, and check then names both.
            if (failure.isPresent() && all.calibration.result().baseYear().converged()) {
                all.run.fail(
                        "The self-test has failed:",
                        Stream.concat(failure.stream(), all.report().map(file -> "Report: " + file).stream())
                                .toList());
            }
        });
    }

    /** Finds the shadow prices and writes the calibrated Tranus project. Data that cannot fit give the best fit. */
    public void calibrate() {
        perform(all -> all.calibration.run());
    }

    /** Drops shadow prices, re-fits the rest, and writes the pruned Tranus project. */
    public void pruneShadowPrices() {
        perform(all -> all.pruning.run());
    }

    /**
     * Projects the later scenarios and predicts the second year, if there are any. One that has no solution does not
     * fail the goal.
     */
    public void forecast() {
        perform(all -> all.forecast.run());
    }

    /** Writes the HTML report and the diff against the baseline. */
    public void report() {
        perform(all -> log.info("Wrote " + all.run.shown(all.report.write()) + " and " + all.run.shown(layout.diff())));
    }

    /** Zips the calibrated project. The first artifact is the main one. */
    public List<Artifact> pack() {
        List<Artifact> artifacts = new ArrayList<>();
        perform(all -> artifacts.addAll(all.packaging.run()));
        return List.copyOf(artifacts);
    }

    /** Fails unless the calibration has converged and passes the gate. */
    public void check() {
        perform(all -> all.review.check(all.report()));
    }

    /** Writes calibration.lock. */
    public void accept() {
        perform(all -> all.review.accept());
    }

    /**
     * Builds the report anew after every edit of the sources, and serves it on the loopback address, until the thread is interrupted.
     *
     * @param port 0 for any free one
     */
    public void watch(int port) {
        BuildFailure.guard(() -> {
            new Watch(options, log).run(port);
            return true;
        });
    }

    /** Removes the report, the diff and the test results, for a caller that fails for a reason of its own. */
    public void discardVerdict() {
        BuildFailure.guard(() -> {
            lock.hold(disturbed -> layout.dropVerdicts());
            return true;
        });
    }

    /** Ends the build's threads, for a caller that makes many builds. */
    void release() {
        if (stages != null) {
            stages.run.workers.close();
        }
    }

    void perform(Goal goal) {
        BuildFailure.guard(() -> {
            lock.hold(disturbed -> perform(goal, disturbed));
            return true;
        });
    }

    private void perform(Goal goal, boolean disturbed) throws IOException {
        boolean done = false;
        try {
            stages = stages != null ? stages : new Stages(new Run(options, log, layout, verdictFiles, watched));
            if (disturbed) {
                stages.run.cache.forget();
            }
            stages.validation.result();
            goal.run(stages);
            done = true;
        } catch (BadInput e) {
            release();
            stages = null;
            Files.deleteIfExists(layout.summary());
            throw e;
        } finally {
            if (!done) {
                verdictFiles.afterFailure();
            }
        }
    }
}
