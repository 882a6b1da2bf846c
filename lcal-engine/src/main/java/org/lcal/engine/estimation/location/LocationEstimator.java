package org.lcal.engine.estimation.location;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.evidence.Uncertainty;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Countdown;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/**
 * Estimates the location parameters. Given prices the evidence splits by sector, and prices depend on the estimates
 * only weakly, so a few passes over the sectors settle both. A second year and the laws, which need the whole model, come last.
 */
public final class LocationEstimator {
    private static final int MAX_PASSES = 5;

    /** A pass that moves no estimate by more than this many standard errors is the last. */
    private static final double SETTLED = 0.5;

    private final Scenario given;
    private final LocationData data;
    private final Workers workers;
    private final Consumer<String> progress;
    private final List<SectorPosterior> estimates;

    /**
     * The estimates, and what they rest on.
     *
     * @param selfExplaining the sectors whose base year says nothing, since their production is its own attractor
     * @param whole what the second year and the laws have added
     * @param obstacles why the model does not calibrate with the estimates, which were then not handed on
     */
    public record Result(
            List<ParameterEstimate> estimates,
            Uncertainty uncertainty,
            List<Integer> selfExplaining,
            List<FlowComparison> flows,
            ModelFit.Result whole,
            List<Finding> obstacles)
            implements Serializable {}

    public LocationEstimator(Scenario given, LocationData data, Workers workers, Consumer<String> progress) {
        this.given = given;
        this.data = data;
        this.workers = workers;
        this.progress = progress;
        estimates = data.sectors().stream()
                .filter(n -> given.sector(n).first().followsPrices())
                .map(n -> new SectorPosterior(
                        SectorUnknowns.of(given, n, data.weighted().contains(n)), data.priorFactor()))
                .toList();
    }

    /** The ties say how the weights of local goods follow their supply. */
    public Result estimate(Function<Scenario, Calibration> calibrator, SupplyTies ties, Expectations expected) {
        double moved = Double.POSITIVE_INFINITY;
        for (int pass = 1; pass <= MAX_PASSES && moved > SETTLED; pass++) {
            Optional<PricesAndQuantities> state = calibrator.apply(scenario()).state();
            if (state.isEmpty()) {
                return failed(calibrator.apply(scenario()));
            }
            Countdown sectors = new Countdown(
                    "estimating location, pass " + pass + " of at most " + MAX_PASSES, estimates.size(), progress);
            moved = Vectors.maxAbs(Vectors.of(
                    workers.map(
                            estimates.size(),
                            k -> sectors.count(estimates.get(k).update(state.get(), data, Workers.SERIAL))),
                    move -> move));
        }
        Scenario bySector = scenario();
        ModelFit.Result whole = calibrator
                .apply(bySector)
                .state()
                .filter(state -> !estimates.isEmpty())
                .map(state -> new ModelFit(given, estimates, data, ties, expected, workers, progress)
                        .fit(Year.of(bySector, state)))
                .orElse(ModelFit.Result.NONE);
        Calibration last = calibrator.apply(scenario());
        return !last.converged()
                ? failed(last)
                : new Result(
                        Stream.concat(rows(), whole.exponents().stream()).toList(),
                        estimates.stream()
                                .map(SectorPosterior::uncertainty)
                                .reduce(whole.uncertainty(), Uncertainty::and),
                        estimates.stream()
                                .filter(own -> own.explainsItself)
                                .map(own -> own.unknowns.sector())
                                .toList(),
                        new TreeMap<>(data.flows())
                                .entrySet().stream()
                                        .map(own -> FlowComparison.of(own.getKey(), own.getValue(), last.equilibrium()))
                                        .toList(),
                        whole,
                        List.of());
    }

    private static Result failed(Calibration calibration) {
        return new Result(
                List.of(), Uncertainty.NONE, List.of(), List.of(), ModelFit.Result.NONE, calibration.errors());
    }

    private Stream<ParameterEstimate> rows() {
        return estimates.stream().flatMap(own -> own.rows().stream());
    }

    private Scenario scenario() {
        return given.withStructure(Parameter.assign(given.structure(), ParameterEstimate.values(rows().toList())));
    }
}
