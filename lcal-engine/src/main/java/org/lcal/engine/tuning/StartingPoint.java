package org.lcal.engine.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.calibration.CalibrationOptions;
import org.lcal.engine.calibration.Calibrator;
import org.lcal.engine.calibration.Method;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.SectorTrial;
import org.lcal.engine.solver.Targets;

/** A converged calibration from which trials start. */
final class StartingPoint {
    /** Tranus takes exp(-β U) as it stands, and fails where that is 0 for every zone. */
    private static final double TRANUS_UNDERFLOW = 650;

    final Scenario scenario;
    final Targets targets;
    final PricesAndQuantities state;
    final Workers workers;

    private @Nullable SectorTrial trial;

    private StartingPoint(Scenario scenario, PricesAndQuantities state, Workers workers) {
        this.scenario = scenario;
        this.state = state;
        this.workers = workers;
        targets = Targets.observed(scenario);
    }

    /** Nothing if the scenario does not calibrate. */
    static Optional<StartingPoint> of(Scenario scenario, Workers workers) {
        return new Calibrator(CalibrationOptions.DEFAULT, workers)
                .calibrate(scenario)
                .state()
                .map(state -> new StartingPoint(scenario, state, workers));
    }

    synchronized SectorTrial trial() {
        trial = trial != null ? trial : new SectorTrial(scenario, state, workers);
        return trial;
    }

    /** Gives back the memory of the trials' matrices. */
    synchronized void release() {
        trial = null;
    }

    /** A full solve of other parameters, started from this one. */
    Optional<PricesAndQuantities> recalibrate(Targets other) {
        Calibrator calibrator = new Calibrator(new CalibrationOptions(Method.NEWTON, 1e-7, 1), Workers.SERIAL);
        return calibrator.attempt(other, state.shadowPrice()).state();
    }

    /** The zones whose shadow prices count: those with a production to meet. */
    int[] producing(int sector) {
        return targets.fittedByMarket(sector).stream()
                .flatMapToInt(market -> Arrays.stream(targets.producing(sector, market)))
                .sorted()
                .toArray();
    }

    /** The transportable sectors that have shadow prices to judge. */
    List<Integer> tunable() {
        return Arrays.stream(scenario.transportable())
                .filter(n -> producing(n).length > 0)
                .boxed()
                .toList();
    }

    Spread spread(int sector) {
        return Spread.of(Vectors.of(producing(sector), z -> state.ratio(sector, z)));
    }

    boolean suitsTranus(int sector) {
        Sector parameters = scenario.sector(sector);
        return parameters.logitScale() > 0
                || IntStream.range(0, scenario.zoneCount())
                        .allMatch(z -> state.demand().at(sector, z) == 0
                                || parameters.first().dispersion()
                                                * state.disutility().at(sector, z)
                                        < TRANUS_UNDERFLOW);
    }

    Anchor anchor(int sector) {
        return new Anchor(scenario, sector, Attractors.of(scenario, sector), SectorTrial.Result.of(state, sector));
    }
}
