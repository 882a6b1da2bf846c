package org.lcal.engine.pipeline;

import java.lang.ref.SoftReference;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.calibration.CalibrationOptions;
import org.lcal.engine.calibration.Calibrator;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Targets;
import org.lcal.engine.wording.DisplayText;

/**
 * Calibrates for the goals of one build. The last result is remembered, since the goal that follows estimation asks for
 * the same one.
 */
final class Calibrations {
    private final Workers workers;
    private final Consumer<String> progress;

    /** A calibration holds its flows, so it must give way when memory is short. */
    private SoftReference<@Nullable Calibration> last = new SoftReference<>(null);

    Calibrations(Workers workers, Consumer<String> progress) {
        this.workers = workers;
        this.progress = progress;
    }

    /** By the default method at its default tolerance, as the solves inside a goal are. */
    Calibration of(Scenario scenario) {
        Calibration calibration = take(scenario, CalibrationOptions.DEFAULT, Optional.empty());
        last = new SoftReference<>(calibration);
        return calibration;
    }

    /** A calibration that no later goal will ask for again. Without a start, shadow prices start at 0. */
    Calibration take(Scenario scenario, CalibrationOptions options, Optional<Grid> start) {
        return remembered(scenario)
                .filter(known -> options.equals(CalibrationOptions.DEFAULT) && start.isEmpty())
                .orElseGet(() -> new Calibrator(
                                options,
                                workers,
                                round -> progress.accept("calibrating, round " + round.number() + ", largest change "
                                        + DisplayText.error(round.change())))
                        .calibrate(Targets.observed(scenario), start.orElseGet(() -> Grid.zeros(scenario))));
    }

    private Optional<Calibration> remembered(Scenario scenario) {
        Optional<Calibration> known = Optional.ofNullable(last.get());
        last.clear();
        return known.filter(calibration -> calibration.targets().scenario().isSameAs(scenario));
    }
}
