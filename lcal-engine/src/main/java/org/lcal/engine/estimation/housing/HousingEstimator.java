package org.lcal.engine.estimation.housing;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Laplace;
import org.lcal.engine.estimation.evidence.Likelihood;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.evidence.Posterior;
import org.lcal.engine.estimation.evidence.Prior;
import org.lcal.engine.estimation.evidence.TrialModel;
import org.lcal.engine.estimation.evidence.Uncertainty;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/**
 * Estimates the demand for land and floorspace.
 *
 * <p>A size term, W times X to a power, lets production explain itself, so it would win against any true weights. It is
 * therefore added only where prices cannot do without it.
 */
public final class HousingEstimator {
    /**
     * Ratios that scatter more than this, in the root of their mean square, are no corrections to prices but stand in
     * for something that is missing.
     */
    private static final double IMPLAUSIBLE = 0.35;

    /** The prior of the size exponent is around 0, and wide enough for weights in proportion to size. */
    private static final double EXPONENT_DEVIATION = 1;

    /** By how much the logarithm of a minimum or a range moves at each try to bring all zones within reach. */
    private static final double WIDENING = 0.25;

    /** After so many tries the curves are 20 times as wide, and a zone that is still out of reach is wrong. */
    private static final int MAX_WIDENINGS = 12;

    private final Scenario given;
    private final PricesAndQuantities state;
    private final Options options;
    private final Workers workers;
    private final Consumer<String> progress;
    private Set<Integer> excused = Set.of();

    /**
     * How far to trust the given values, and what to add to them.
     *
     * @param priorFactor the factor within which the given values are believed, 19 times in 20
     * @param sizeTerm whether to have one; if not said, only where it is needed
     */
    public record Options(double priorFactor, Optional<Boolean> sizeTerm) {}

    /**
     * The estimates.
     *
     * @param outOfReach the zones that no demand curve can reproduce, which were left out
     * @param widenedFor the other zones that the given curves could not
     */
    public record Result(
            List<ParameterEstimate> estimates,
            Uncertainty uncertainty,
            List<Integer> outOfReach,
            List<Integer> widenedFor)
            implements Serializable {
        /** The scenario with these estimates. */
        public Scenario applyTo(Scenario scenario) {
            Map<Parameter, Double> values = ParameterEstimate.values(estimates);
            Map<Integer, Double> exponents = TrialModel.exponents(values);
            Scenario sized = TrialModel.withSizeTerm(scenario, n -> exponents.getOrDefault(n, 0.0));
            return sized.withStructure(Parameter.assign(scenario.structure(), values))
                    .withCells((n, z) -> sized.cell(n, z).equals(scenario.cell(n, z))
                            ? scenario.cell(n, z)
                            : sized.cell(n, z)
                                    .withWeight(Numbers.cut(sized.cell(n, z).weight(), ParameterEstimate.DIGITS)));
        }
    }

    /** The state gives the prices, and the consumers of each zone. */
    public HousingEstimator(
            Scenario given, PricesAndQuantities state, Options options, Workers workers, Consumer<String> progress) {
        this.given = given;
        this.state = state;
        this.options = options;
        this.workers = workers;
        this.progress = progress;
    }

    /** Nothing if no observed land or floorspace responds to its price. */
    public Optional<Result> estimate(Set<Integer> excusedZones) {
        excused = excusedZones;
        Optional<Attempt> first = attempt(options.sizeTerm().orElse(false));
        boolean lacking = options.sizeTerm().isEmpty()
                && first.filter(own -> own.spread() > IMPLAUSIBLE).isPresent();
        return (lacking ? attempt(true).or(() -> first) : first).map(this::result);
    }

    private record Attempt(
            HousingUnknowns unknowns,
            Posterior<HousingLikelihood.Point> posterior,
            List<Integer> outOfReach,
            List<Integer> widenedFor) {
        double spread() {
            double[] ratios = posterior.point().flat();
            return Vectors.norm(ratios) / Math.sqrt(ratios.length);
        }
    }

    private Optional<Attempt> attempt(boolean withSizeTerm) {
        HousingUnknowns unknowns = new HousingUnknowns(given, withSizeTerm);
        HousingLikelihood likelihood = new HousingLikelihood(unknowns, state, workers, progress);
        likelihood.leaveOut(excused);
        double[] start = Vectors.of(unknowns.all, unknown -> unknown.kind() == HousingUnknowns.Kind.SIZE ? 1 : 0);
        double[] widest = start.clone();
        IntStream.range(0, MAX_WIDENINGS).forEach(step -> widen(unknowns, widest, true, true));
        Set<Integer> missed =
                new TreeSet<>(misses(likelihood, start, likelihood.zones()).keySet());
        Set<Integer> hopeless = new TreeSet<>(missed);
        hopeless.retainAll(misses(likelihood, widest, List.copyOf(hopeless)).keySet());
        likelihood.leaveOut(hopeless);
        Map<Integer, Double> misses = Map.of();
        for (int step = 0; step <= MAX_WIDENINGS && (step == 0 || !misses.isEmpty()); step++) {
            widen(
                    unknowns,
                    start,
                    misses.values().stream().anyMatch(gap -> gap > 0),
                    misses.values().stream().anyMatch(gap -> !(gap > 0)));
            misses = misses(likelihood, start, likelihood.zones());
        }
        hopeless.addAll(misses.keySet());
        missed.removeAll(hopeless);
        likelihood.leaveOut(hopeless);
        double[] prior = Vectors.of(
                unknowns.all,
                unknown -> unknown.kind() == HousingUnknowns.Kind.SIZE
                        ? EXPONENT_DEVIATION
                        : Prior.deviation(options.priorFactor()));
        return likelihood.zones().isEmpty()
                ? Optional.empty()
                : likelihood
                        .start(start)
                        .map(point -> new Attempt(
                                unknowns,
                                Posterior.maximise(likelihood, prior, start, point),
                                List.copyOf(hopeless),
                                List.copyOf(missed)));
    }

    /** The zones that are out of reach, each with a number that is positive if it has too much demand. */
    private Map<Integer, Double> misses(HousingLikelihood likelihood, double[] offsets, List<Integer> zones) {
        IntFunction<ZoneRatios> model = likelihood.model(offsets);
        return workers
                .map(zones.size(), k -> {
                    ZoneRatios own = model.apply(zones.get(k));
                    double[] prices = likelihood.prices(own, zones.get(k));
                    return own.solve(prices).isPresent()
                            ? Optional.<Map.Entry<Integer, Double>>empty()
                            : Optional.of(Map.entry(
                                    zones.get(k),
                                    Vectors.sum(own.gaps(own.nearest(prices).point()))));
                })
                .stream()
                .flatMap(Optional::stream)
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static void widen(HousingUnknowns unknowns, double[] offsets, boolean down, boolean up) {
        for (int k = 0; k < offsets.length; k++) {
            HousingUnknowns.Kind kind = unknowns.all.get(k).kind();
            offsets[k] += down && kind == HousingUnknowns.Kind.MINIMUM
                    ? -WIDENING
                    : up && kind == HousingUnknowns.Kind.RANGE ? WIDENING : 0;
        }
    }

    private Result result(Attempt attempt) {
        HousingUnknowns unknowns = attempt.unknowns();
        Posterior<HousingLikelihood.Point> posterior = attempt.posterior().keepUntold();
        Map<Parameter, Double> centre = unknowns.values(posterior.laplace().centre());
        Uncertainty uncertainty = Uncertainty.of(posterior.laplace().covariance(), way -> {
            Map<Parameter, Double> changes =
                    unknowns.values(Vectors.plus(posterior.laplace().centre(), Likelihood.SLOPE_STEP, way));
            changes.replaceAll((parameter, value) -> {
                double own = centre.getOrDefault(parameter, 0.0);
                return (parameter.kind() == Parameter.Kind.SIZE_EXPONENT ? value - own : own > 0 ? value / own - 1 : 0)
                        / Likelihood.SLOPE_STEP;
            });
            return changes;
        });
        Map<Parameter, Double> start = unknowns.values(new double[unknowns.all.size()]);
        List<ParameterEstimate> rows = new ArrayList<>();
        unknowns.values(posterior.offsets()).forEach((parameter, value) -> {
            double was = start.getOrDefault(parameter, 0.0);
            double estimate = value == was ? was : Numbers.cut(value, ParameterEstimate.DIGITS);
            Evidence evidence = value == was ? Evidence.PRIOR : Evidence.BASE_YEAR;
            double middle = centre.getOrDefault(parameter, 0.0);
            double deviation = uncertainty.deviation(parameter);
            rows.add(
                    parameter.kind() == Parameter.Kind.SIZE_EXPONENT
                            ? new ParameterEstimate(
                                    parameter,
                                    was,
                                    estimate,
                                    Math.min(estimate, middle - Statistics.NORMAL_95 * deviation),
                                    Math.max(estimate, middle + Statistics.NORMAL_95 * deviation),
                                    evidence)
                            : ParameterEstimate.around(
                                    parameter, was, estimate, middle, Laplace.evenReach(deviation), evidence));
        });
        return new Result(rows, uncertainty, attempt.outOfReach(), attempt.widenedFor());
    }
}
