package org.lcal.engine.pipeline;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.stages.Goal;
import org.lcal.engine.stages.Goals;
import org.lcal.engine.stages.Log;
import org.lcal.engine.stages.Options;
import org.lcal.engine.stages.TransportGoal;
import org.lcal.engine.watch.Watch;

/**
 * The goals of one scenario project, as a plain Java library:
 *
 * <pre>{@code
 * try (Build build = new Build(new BuildOptions(Path.of("my-scenario")), log)) {
 *     build.calibrate();
 *     boolean passed = build.results().verdict().passed();
 * }
 * }</pre>
 *
 * <p>Each goal first brings whatever it depends on up to date with the files as they are then, and fails with a
 * {@link BuildFailure}. A build is for one thread, and waits while another build works in the same folder. Its own
 * threads end with each goal, and it keeps the model in memory until it is closed.
 */
public final class Build implements AutoCloseable {
    private final Options options;
    private final Log log;
    private @Nullable Goals goals;

    public Build(BuildOptions options, BuildLog log) {
        this.options = options.frozen();
        this.log = new Log(log::info, log::warn);
        goals = new Goals(this.options, this.log, false);
    }

    /** Reads all input, and lists every problem with it. */
    public void validate() {
        run(Goal.VALIDATE);
    }

    /** Estimates parameters and rents from the project's evidence, if the settings ask for it. */
    public void estimate() {
        run(Goal.ESTIMATE);
    }

    /** Finds which parameters matter to each transportable sector's shadow prices, if the settings ask for it. */
    public void sensitivity() {
        run(Goal.SENSITIVITY);
    }

    /** Tunes those parameters, if the settings ask for it. */
    public void tune() {
        run(Goal.TUNE);
    }

    /** Makes a twin of the scenario with known shadow prices, and fails unless the solver recovers them. */
    public void synthesize() {
        run(Goal.SYNTHESIZE);
    }

    /** Finds the shadow prices and writes the calibrated Tranus project. Data that cannot fit give the best fit. */
    public void calibrate() {
        run(Goal.CALIBRATE);
    }

    /** Drops shadow prices, re-fits the rest, and writes the pruned Tranus project. */
    public void pruneShadowPrices() {
        run(Goal.PRUNE_SHADOW_PRICES);
    }

    /**
     * Projects the later scenarios and predicts the second year, if there are any. One that has no solution does not
     * fail the goal.
     */
    public void forecast() {
        run(Goal.FORECAST);
    }

    /** Writes the HTML report and the diff against the baseline. */
    public void report() {
        run(Goal.REPORT);
    }

    /** Zips the calibrated project. The first artifact is the main one. */
    public List<Artifact> pack() {
        run(Goal.PACKAGE);
        return BuildFailure.guard(requireOpen()::artifacts).entrySet().stream()
                .map(file -> new Artifact(
                        file.getValue(), file.getValue().toString().replaceFirst("(?s)^.*[.]", ""), file.getKey()))
                .toList();
    }

    /** Fails unless the calibration has converged and passes the gate. */
    public void check() {
        run(Goal.CHECK);
    }

    /** Writes calibration.lock. */
    public void accept() {
        run(Goal.ACCEPT);
    }

    /**
     * Runs land use and the modeller's transport model in turn until they agree, and writes the costs into the sources.
     * No other goal starts a program. Interrupting the thread ends that program and leaves the sources as they were.
     */
    public void transport() {
        requireOpen();
        BuildFailure.run(() -> new TransportGoal(options, log).run());
    }

    /**
     * Builds the report anew after every edit of the sources, and serves it on the loopback address, until the thread is interrupted.
     *
     * @param port 0 for any free one
     */
    public void watch(int port) {
        requireOpen();
        BuildFailure.run(() -> new Watch(options, log).run(port));
    }

    /** Runs all goals of {@code mvn verify} that are not skipped, in its order. */
    public void verify() {
        options.bound().forEach(this::run);
    }

    /** Does whatever the verdict needs, and returns it with the results. A failed gate is no failure here. */
    public Results results() {
        return new ReviewedResults(BuildFailure.guard(requireOpen()::review));
    }

    /** Removes the report, the diff and the test results, for a caller that fails for a reason of its own. */
    public void discardVerdict() {
        BuildFailure.run(requireOpen()::discardVerdict);
    }

    /** Lets go of the model. Results that were returned stay valid, and no goal may follow. */
    @Override
    public void close() {
        goals = null;
    }

    private void run(Goal goal) {
        BuildFailure.run(() -> requireOpen().run(goal));
    }

    private Goals requireOpen() {
        if (goals == null) {
            throw new IllegalStateException("The build is closed");
        }
        return goals;
    }
}
