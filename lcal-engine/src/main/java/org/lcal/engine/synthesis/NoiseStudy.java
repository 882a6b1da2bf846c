package org.lcal.engine.synthesis;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.random.RandomGenerator;
import org.lcal.engine.calibration.CalibrationOptions;
import org.lcal.engine.calibration.Calibrator;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Countdown;
import org.lcal.engine.numerics.Seeds;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Batch;

/**
 * How observation errors spread into shadow prices: the central 95% of each over calibrations of noisy copies.
 *
 * @param failed the draws that could not be fitted, which are left out
 */
public record NoiseStudy(double noise, int draws, int failed, Grid low, Grid median, Grid high)
        implements Serializable {
    static NoiseStudy run(Twin twin, SynthesisOptions options, Workers workers, Consumer<String> progress) {
        Scenario scenario = twin.scenario();
        Countdown copies = new Countdown("fitting noisy copies", options.draws(), progress);
        List<Grid> results = Batch.map(scenario, workers, options.draws(), (draw, inner) -> {
                    Scenario noisy = disturb(scenario, options.noise(), Seeds.stream(options.seed(), "noise", draw));
                    Calibrator calibrator = new Calibrator(CalibrationOptions.DEFAULT, inner);
                    return copies.count(calibrator.calibrate(noisy)).state().map(PricesAndQuantities::shadowPrice);
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
        DoubleFunction<Grid> percentile = rank ->
                Grid.of(scenario, (n, z) -> Statistics.percentile(Vectors.of(results, grid -> grid.at(n, z)), rank));
        return new NoiseStudy(
                options.noise(),
                options.draws(),
                options.draws() - results.size(),
                percentile.apply(2.5),
                percentile.apply(50),
                percentile.apply(97.5));
    }

    /**
     * Multiplies each observation by a log-normal error. A transportable sector keeps its total, as a modeller would
     * see to. Attractors follow the noisy observations, as they would real ones.
     */
    public static Scenario disturb(Scenario scenario, double noise, RandomGenerator random) {
        Grid exact = Grid.of(scenario, (n, z) -> scenario.cell(n, z).observed());
        double[][] noisy = Grid.of(
                        scenario,
                        (n, z) -> exact.at(n, z)
                                * (scenario.isConsumed(n) ? StrictMath.exp(noise * random.nextGaussian()) : 1))
                .toArray();
        for (int n : scenario.transportable()) {
            double total = Vectors.sum(noisy[n]);
            Vectors.scale(noisy[n], total > 0 ? Vectors.sum(exact.row(n)) / total : 1);
        }
        return scenario.withCells(
                (n, z) -> scenario.cell(n, z).withProduction(scenario.cell(n, z).exogenousProduction(), noisy[n][z]));
    }
}
