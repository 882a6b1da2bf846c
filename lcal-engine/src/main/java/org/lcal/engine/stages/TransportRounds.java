package org.lcal.engine.stages;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Failure;
import org.lcal.engine.build.Session;
import org.lcal.engine.build.SourceFiles;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.calibration.CalibrationOptions;
import org.lcal.engine.calibration.Calibrations;
import org.lcal.engine.calibration.Method;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.review.BaseYear;

/**
 * Land use within the loop. Each round runs the stages of {@code mvn verify} up to the calibration, on that round's
 * costs and with outputs of their own, so that a later build finds the very flows that the loop ended on.
 */
final class TransportRounds {
    private static final int SHOWN = 10;

    private final Options options;
    private final Path scratch;
    private final Workers workers;
    private final Console console;
    private final List<SourceFiles> seen = new ArrayList<>();
    private int round;
    private Context context;
    private Optional<Grid> shadowPrices = Optional.empty();

    /** The rounds build in a folder that must be empty. */
    TransportRounds(Options options, Path scratch, Workers workers, Console console) throws IOException {
        this.options = options;
        this.scratch = scratch;
        this.workers = workers;
        this.console = console;
        context = open(Optional.empty());
    }

    private Context open(Optional<TranusProject> project) throws IOException {
        Session session = options.in(scratch, new Trial(round, project))
                .session(workers, stage -> {}, line -> console.progress(line, System.nanoTime()));
        seen.add(session.sources());
        return session.context();
    }

    /** Of the last round, or of the modeller's own project before the first. */
    Context context() {
        return context;
    }

    /** Estimates and calibrates, and fails unless that converges. */
    Equilibrium calibrate(TranusProject project) throws IOException {
        requireSourcesUnchanged();
        round++;
        console.startWork(System.nanoTime());
        context = open(Optional.of(project));
        if (round == 1) {
            ValidateGoal.tellOfInput(context, console);
        }
        Scenario model = context.get(Models.FINAL).solvable();
        CalibrationOptions method = context.get(SettingsFile.CALIBRATE).options();
        Calibrations calibrations = context.get(Models.CALIBRATIONS);
        // Estimation ends with a calibration, and a method that stops at a threshold must start where a build will.
        Calibration calibration = shadowPrices
                .filter(last -> method.method() == Method.NEWTON
                        && EstimateGoal.estimates(context).isEmpty())
                .map(last -> calibrations.take(model, method, Optional.of(last)))
                .filter(Calibration::converged)
                .orElseGet(() -> CalibrateGoal.solve(context));
        if (!calibration.converged()) {
            List<String> lines = new ArrayList<>(Block.Items.capped(
                            BaseYear.of(calibration, project.origins(), context.get(Steps.TAKEN))
                                    .errors(),
                            SHOWN)
                    .items());
            lines.add("Transport is run only on flows that reproduce the base year.");
            throw new Failure("The calibration has not converged in round " + round + ":", lines);
        }
        shadowPrices = Optional.of(calibration.equilibrium().shadowPrice());
        return calibration.equilibrium();
    }

    /** Results that belong to two states of the sources belong to neither. */
    void requireSourcesUnchanged() {
        seen.stream()
                .limit(2)
                .flatMap(sources -> sources.changed().stream())
                .findFirst()
                .ifPresent(name -> {
                    throw changed(name);
                });
    }

    static Failure changed(String name) {
        return new Failure(
                "The loop has stopped, since " + name + " has changed while it ran.",
                List.of(
                        "Run it again. If the transport model itself writes there, have transport.network name only the files that it reads."));
    }
}
