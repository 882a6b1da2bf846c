package org.lcal.engine.estimation.housing;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.estimation.evidence.Laplace;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.evidence.Posterior;
import org.lcal.engine.estimation.evidence.Prior;
import org.lcal.engine.estimation.evidence.TrialModel;
import org.lcal.engine.estimation.evidence.Uncertainty;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;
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

    /** A modeller knows the size of a dwelling far better than a dispersion, and so do studies of other regions. */
    private static final double USUAL_PRIOR = 2;

    /** A fit that only shows how far the ratios scatter may end a standard error from its maximum. */
    private static final double ROUGH = 1;

    /** At least so many zones show whether a size term is needed, what the base year says alone, and where to start with all. */
    private static final int SAMPLE = 128;

    private final Scenario given;
    private final PricesAndQuantities state;
    private final Options options;
    private final Workers workers;
    private final Consumer<String> progress;
    private final Expectations expected;
    private final HousingLimits limits;

    /** The curves that stand in for the given ones as the centre of the prior. */
    private final Map<Parameter, Double> published = new HashMap<>();

    private Set<Integer> excused = Set.of();

    /**
     * How far to trust the given values, and what to add to them.
     *
     * @param priorFactor the factor within which the given values are believed, 19 times in 20. If it is not said, the
     *     curves for homes are expected to be as published, whatever was given.
     * @param sizeTerm whether to have one; if not said, only where it is needed
     */
    public record Options(Optional<Double> priorFactor, Optional<Boolean> sizeTerm) {
        /** For curves that other evidence has told. */
        public Options believingTheGiven() {
            return new Options(Optional.of(priorFactor.orElse(USUAL_PRIOR)), sizeTerm);
        }
    }

    /**
     * The estimates.
     *
     * @param outOfReach the zones that no demand curve can reproduce, which were left out
     * @param widenedFor the other zones that the curves could not before the fit
     */
    public record Result(
            List<ParameterEstimate> estimates,
            Uncertainty uncertainty,
            List<Integer> outOfReach,
            List<Integer> widenedFor,
            LawfulFit.Notes notes)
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
            Scenario given,
            PricesAndQuantities state,
            Options options,
            Expectations expected,
            Workers workers,
            Consumer<String> progress) {
        this.given = given;
        this.state = state;
        this.options = options;
        this.expected = expected.applyTo(given) ? expected : Expectations.NONE;
        this.workers = workers;
        this.progress = progress;
        limits = new HousingLimits(given, this.expected);
        if (options.priorFactor().isEmpty()) {
            PublishedCurves curves = new PublishedCurves(given, state, expected);
            HousingUnknowns.groups(given).stream()
                    .filter(this.expected.homes()::containsAll)
                    .forEach(group -> published.putAll(curves.of(group)));
        }
    }

    /** Nothing if no observed land or floorspace responds to its price. */
    public Optional<Result> estimate(Set<Integer> excusedZones) {
        excused = excusedZones;
        Scenario centre = given.withStructure(Parameter.assign(given.structure(), published));
        HousingUnknowns plain = new HousingUnknowns(centre, options.sizeTerm().orElse(false));
        HousingUnknowns sized = new HousingUnknowns(centre, options.sizeTerm().orElse(true));
        int[] hosts = given.zoning().hosts().toArray();
        int every = Math.max(1, hosts.length / SAMPLE);
        Set<Integer> others = IntStream.range(0, hosts.length)
                .filter(k -> k % every != 0)
                .mapToObj(k -> hosts[k])
                .collect(Collectors.toSet());
        Optional<Attempt> first = start(plain, others, plain.first());
        if (sized.all.size() > plain.all.size()) {
            Optional<Attempt> rough = first.map(own -> own.fitted(ROUGH));
            first = rough.filter(own -> own.spread() > IMPLAUSIBLE)
                    .flatMap(own -> start(sized, others, sized.first()))
                    .or(() -> rough);
        }
        Optional<Attempt> unaided = first.map(own -> own.fitted(LawfulFit.accuracy(own.offsets().length)));
        return (others.isEmpty()
                        ? unaided
                        : start(
                                unaided.map(Attempt::unknowns).orElse(plain),
                                Set.of(),
                                unaided.map(Attempt::offsets).orElse(plain.first())))
                .map(all -> result(all, unaided.orElse(all).point().logRentResponse()));
    }

    /** A point from which a fit can go on. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and nothing changes its arrays.
    private record Attempt(
            HousingUnknowns unknowns,
            HousingLikelihood likelihood,
            List<Prior> priors,
            double[] offsets,
            HousingLikelihood.Point point,
            Reach reach) {
        double spread() {
            double[] ratios = point.flat();
            return Vectors.norm(ratios) / Math.sqrt(ratios.length);
        }

        Attempt fitted(double accuracy) {
            Posterior<HousingLikelihood.Point> fit = Posterior.maximise(likelihood, priors, offsets, point, accuracy);
            return new Attempt(unknowns, likelihood, priors, fit.offsets(), fit.point(), reach);
        }
    }

    private Optional<Attempt> start(HousingUnknowns unknowns, Set<Integer> skipped, double[] from) {
        HousingLikelihood likelihood = new HousingLikelihood(unknowns, state, limits, workers, progress);
        likelihood.leaveOut(excused);
        likelihood.leaveOut(skipped);
        Reach reach = new Reach(unknowns, likelihood, from, workers);
        List<Prior> priors = IntStream.range(0, from.length)
                .mapToObj(k -> prior(unknowns, k))
                .toList();
        return likelihood
                .start(reach.offsets())
                .filter(point -> !point.zones().isEmpty())
                .map(point -> new Attempt(unknowns, likelihood, priors, reach.offsets(), point, reach));
    }

    private Prior prior(HousingUnknowns unknowns, int k) {
        if (unknowns.all.get(k).kind() == HousingUnknowns.Kind.SIZE) {
            return Prior.SIZE_EXPONENT;
        }
        Prior prior = Prior.of(Prior.deviation(options.priorFactor().orElse(USUAL_PRIOR)));
        return published.keySet().stream().anyMatch(parameter -> unknowns.moved.getOrDefault(parameter, -1) == k)
                ? prior.from(Evidence.PUBLISHED)
                : prior;
    }

    private Result result(Attempt attempt, double unaided) {
        HousingUnknowns unknowns = attempt.unknowns();
        LawfulFit fit = new LawfulFit(
                attempt.likelihood(), attempt.priors(), attempt.offsets(), attempt.point(), unaided, expected);
        Posterior<HousingLikelihood.Point> posterior = fit.posterior();
        Laplace laplace = fit.laplace();
        double[] middle = laplace.centre();
        Map<Parameter, Double> centre = unknowns.values(middle);
        List<Map<Parameter, Double>> slopes = IntStream.range(0, middle.length)
                .mapToObj(k -> unknowns.slopes(middle, Vectors.of(middle.length, j -> j == k ? 1 : 0)))
                .toList();
        Map<Parameter, Double> start = Parameter.values(given.structure());
        List<ParameterEstimate> rows = new ArrayList<>();
        unknowns.values(posterior.offsets()).forEach((parameter, value) -> {
            double was = start.getOrDefault(parameter, 0.0);
            Evidence evidence = posterior.evidence(unknowns.moved.getOrDefault(parameter, 0));
            rows.add(ParameterEstimate.around(
                    parameter,
                    was,
                    value == was ? was : Numbers.cut(value, ParameterEstimate.DIGITS),
                    centre.getOrDefault(parameter, 0.0),
                    laplace.reach(Vectors.of(slopes, own -> own.getOrDefault(parameter, 0.0))),
                    value == was && parameter.kind() != Parameter.Kind.SIZE_EXPONENT
                            ? Evidence.PRIOR
                            // A maximum follows its minimum.
                            : evidence == Evidence.PRIOR && value != was ? Evidence.BASE_YEAR : evidence));
        });
        return new Result(
                rows,
                Uncertainty.of(laplace.covariance(), way -> unknowns.slopes(middle, way)),
                attempt.reach().outOfReach(),
                attempt.reach().widenedFor(),
                fit.notes());
    }
}
