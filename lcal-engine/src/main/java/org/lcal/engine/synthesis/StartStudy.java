package org.lcal.engine.synthesis;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.lcal.engine.calibration.CalibrationOptions;
import org.lcal.engine.calibration.Calibrator;
import org.lcal.engine.calibration.Method;
import org.lcal.engine.model.Grid;
import org.lcal.engine.numerics.Countdown;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Seeds;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Batch;
import org.lcal.engine.solver.Targets;

/**
 * Table 2 of Capelle et al. (2017) for one method: how many starts, drawn uniformly from ±ε times the largest price,
 * lead back to the truth.
 *
 * @param recovered a count for each ε from 0.1 to 1
 */
public record StartStudy(Method method, int starts, List<Integer> recovered) implements Serializable {
    public static final int STEPS = 10;

    public static double epsilon(int step) {
        return (step + 1.0) / STEPS;
    }

    /** Every method gets the same starts. */
    static StartStudy run(
            Twin twin, Method method, SynthesisOptions options, Workers workers, Consumer<String> progress) {
        Targets targets = Targets.observed(twin.scenario());
        double largest = Vectors.maxAbs(Vectors.flatten(twin.price().toArray()));
        List<Integer> counts = new ArrayList<>();
        for (int step = 0; step < STEPS; step++) {
            double epsilon = epsilon(step);
            String purpose = "start " + step;
            Countdown starts = new Countdown(
                    method.key() + " from within " + Numbers.amount(epsilon) + " of the largest price",
                    options.starts(),
                    progress);
            List<Boolean> results = Batch.map(twin.scenario(), workers, options.starts(), (k, inner) -> {
                Grid start = starts.count(
                        Twin.uniform(targets, (n, z) -> epsilon * largest, Seeds.stream(options.seed(), purpose, k)));
                return twin.compare(new Calibrator(CalibrationOptions.DEFAULT.withMethod(method), inner)
                                .solve(targets, start))
                        .recovered();
            });
            counts.add(Collections.frequency(results, true));
        }
        return new StartStudy(method, options.starts(), List.copyOf(counts));
    }
}
