package org.lcal.engine.estimation.location;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.evidence.Posterior;
import org.lcal.engine.estimation.evidence.Uncertainty;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Countdown;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/**
 * Estimates the location parameters. Given prices the evidence splits by sector, and prices depend on the estimates
 * only weakly, so a few passes over the sectors settle both. A second year, which needs the whole model, comes last.
 */
public final class LocationEstimator {
    private static final int MAX_PASSES = 5;

    /** A pass that moves no estimate by more than this many standard errors is the last. */
    private static final double SETTLED = 0.5;

    /** The prior of a size exponent is around 0, and wide enough for growth in proportion to floorspace. */
    private static final double EXPONENT_DEVIATION = 1;

    /** With fewer zones, a quarter of them is too few to leave out and the rest too few to fit. */
    private static final int FEWEST_ZONES = 8;

    private final Scenario given;
    private final LocationData data;
    private final Workers workers;
    private final Consumer<String> progress;
    private final List<SectorPosterior> estimates;
    private final List<ParameterEstimate> exponents = new ArrayList<>();
    private Uncertainty ofExponents = Uncertainty.NONE;
    private Folds folds = Folds.NONE;
    private boolean secondYearFailed;

    /**
     * The estimates, and what they rest on.
     *
     * @param selfExplaining the sectors whose base year says nothing, since their production is its own attractor
     * @param secondYearFailed whether there was a second year that could not be used
     * @param obstacles why the model does not calibrate with the estimates, which were then not handed on
     */
    public record Result(
            List<ParameterEstimate> estimates,
            Uncertainty uncertainty,
            List<Integer> selfExplaining,
            List<FlowComparison> flows,
            Folds folds,
            boolean secondYearFailed,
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
    public Result estimate(Function<Scenario, Calibration> calibrator, SupplyTies ties) {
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
        if (data.secondYear().isPresent() && !estimates.isEmpty()) {
            secondYearFailed = given.zoning().hosts().count() < FEWEST_ZONES || !learnFromSecondYear(ties);
        }
        Calibration last = calibrator.apply(scenario());
        return !last.converged()
                ? failed(last)
                : new Result(
                        Stream.concat(rows(), exponents.stream()).toList(),
                        estimates.stream().map(SectorPosterior::uncertainty).reduce(ofExponents, Uncertainty::and),
                        estimates.stream()
                                .filter(own -> own.explainsItself)
                                .map(own -> own.unknowns.sector())
                                .toList(),
                        new TreeMap<>(data.flows())
                                .entrySet().stream()
                                        .map(own -> FlowComparison.of(own.getKey(), own.getValue(), last.equilibrium()))
                                        .toList(),
                        folds,
                        secondYearFailed,
                        List.of());
    }

    private static Result failed(Calibration calibration) {
        return new Result(List.of(), Uncertainty.NONE, List.of(), List.of(), Folds.NONE, false, calibration.errors());
    }

    private Stream<ParameterEstimate> rows() {
        return estimates.stream().flatMap(own -> own.rows().stream());
    }

    private Scenario scenario() {
        return given.withStructure(Parameter.assign(given.structure(), ParameterEstimate.values(rows().toList())));
    }

    /** Returns whether the year could be predicted at all. */
    private boolean learnFromSecondYear(SupplyTies ties) {
        SecondYearLikelihood likelihood = new SecondYearLikelihood(given, estimates, data, ties, workers, progress);
        int own = SectorUnknowns.PRICE_SCALE;
        double[] prior = DoubleStream.concat(
                        estimates.stream().mapToDouble(each -> Math.sqrt(each.covariance[own][own])),
                        likelihood.housed.stream().mapToDouble(n -> EXPONENT_DEVIATION))
                .toArray();
        Optional<Grid> start = likelihood.at(new double[prior.length], workers);
        if (start.isEmpty()) {
            return false;
        }
        Posterior<Grid> posterior = Posterior.maximise(likelihood, prior, new double[prior.length], start.get())
                .keepUntold();
        double[] offsets = posterior.offsets();
        if (Vectors.maxAbs(offsets) > 0) {
            int[] dealt = Folds.deal(given.zoning());
            folds = new Folds(IntStream.range(0, Folds.COUNT)
                    .mapToObj(fold -> {
                        likelihood.restrictTo(z -> dealt[z] != fold);
                        return likelihood.values(Posterior.maximise(likelihood, prior, offsets, posterior.point())
                                .keepUntold()
                                .offsets());
                    })
                    .toList());
        }
        double[][] covariance = posterior.laplace().covariance();
        for (int k = 0; k < prior.length; k++) {
            if (k >= estimates.size()) {
                Parameter exponent =
                        new Parameter(Parameter.Kind.SIZE_EXPONENT, likelihood.housed.get(k - estimates.size()));
                double reach = Statistics.NORMAL_95 * Math.sqrt(covariance[k][k]);
                exponents.add(new ParameterEstimate(
                        exponent,
                        0,
                        Numbers.cut(offsets[k], ParameterEstimate.DIGITS),
                        Math.min(offsets[k], posterior.laplace().centre()[k] - reach),
                        Math.max(offsets[k], posterior.laplace().centre()[k] + reach),
                        posterior.evidence(k)));
                ofExponents = ofExponents.and(new Uncertainty(List.of(Map.of(exponent, Math.sqrt(covariance[k][k])))));
            } else if (posterior.evidence(k) != Evidence.PRIOR) {
                estimates
                        .get(k)
                        .learn(estimates.get(k).offsets[own] + offsets[k], covariance[k][k], Evidence.SECOND_YEAR);
            }
        }
        return true;
    }
}
