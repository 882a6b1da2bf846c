package org.lcal.engine.synthesis;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.calibration.CalibrationOptions;
import org.lcal.engine.calibration.Calibrator;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Seeds;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Solution;
import org.lcal.engine.solver.Targets;

/**
 * The solver tried on a twin.
 *
 * @param recovery of the calibration that is judged
 * @param rival where another set of shadow prices fitted the twin as well as the truth does, if that happened
 */
public record SelfTest(
        SynthesisOptions.Truth truth,
        Grid price,
        Grid trueShadowPrice,
        Grid foundShadowPrice,
        Recovery recovery,
        @Nullable Recovery rival,
        @Nullable NoiseStudy noise,
        List<StartStudy> starts)
        implements Serializable {

    /** How far from 0, as a share of the prices, the judged calibration starts. */
    private static final double START_SPREAD = 0.2;

    /** The twin that the options ask for, or nothing if the model has no equilibrium at its shadow prices. */
    public static Optional<Twin> twin(Scenario scenario, SynthesisOptions options, Workers workers) {
        Optional<Twin> plain = Twin.at(scenario, Grid.zeros(scenario), workers);
        if (options.truth() == SynthesisOptions.Truth.ZERO) {
            return plain;
        }
        return plain.flatMap(twin -> Twin.at(
                scenario,
                Twin.randomShadowPrices(
                        Targets.observed(twin.scenario()),
                        (n, z) -> options.spread() * twin.price().at(n, z),
                        Seeds.stream(options.seed(), "truth", 0)),
                workers));
    }

    /**
     * Calibrates the twin from a random start, since a start at 0 may be the truth itself. If that ends in an exact fit
     * other than the truth, the data allow several, and the usual start at 0 is judged instead.
     *
     * @param calibrated receives the judged solution, which is too large to keep
     */
    public static SelfTest run(
            Twin twin,
            SynthesisOptions options,
            Workers workers,
            Consumer<String> progress,
            Consumer<Solution> calibrated) {
        Targets targets = Targets.observed(twin.scenario());
        Calibrator calibrator = new Calibrator(
                CalibrationOptions.DEFAULT,
                workers,
                round -> progress.accept("calibrating the twin, round " + round.number()));
        Grid start = Twin.uniform(
                targets, (n, z) -> START_SPREAD * twin.price().at(n, z), Seeds.stream(options.seed(), "start", 0));
        Attempt first = Attempt.of(twin, calibrator.calibrate(targets, start), calibrated, false);
        Attempt judged =
                first.isRival() ? Attempt.of(twin, calibrator.calibrate(twin.scenario()), calibrated, true) : first;
        return new SelfTest(
                options.truth(),
                twin.price(),
                twin.shadowPrice(),
                judged.shadowPrice(),
                judged.recovery(),
                first.isRival() ? first.recovery() : null,
                options.draws() > 0 ? NoiseStudy.run(twin, options, workers, progress) : null,
                options.starts() > 0
                        ? options.methods().stream()
                                .map(method -> StartStudy.run(twin, method, options, workers, progress))
                                .toList()
                        : List.of());
    }

    private record Attempt(Grid shadowPrice, Recovery recovery, boolean isRival) {
        static Attempt of(Twin twin, Calibration calibration, Consumer<Solution> calibrated, boolean last) {
            Recovery recovery = twin.compare(calibration.solution());
            boolean rival = !last && calibration.converged() && !recovery.recovered();
            if (!rival) {
                calibrated.accept(calibration.solution());
            }
            return new Attempt(calibration.equilibrium().shadowPrice(), recovery, rival);
        }
    }
}
