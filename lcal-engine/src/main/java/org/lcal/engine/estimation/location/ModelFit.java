package org.lcal.engine.estimation.location;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.estimation.evidence.Limits;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.evidence.Posterior;
import org.lcal.engine.estimation.evidence.Prior;
import org.lcal.engine.estimation.evidence.TrialModel;
import org.lcal.engine.estimation.evidence.Uncertainty;
import org.lcal.engine.forecast.SecondYear;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.realism.Measurement;
import org.lcal.engine.realism.Realism;
import org.lcal.engine.realism.Tolerances;

/**
 * Fits the price scales and size exponents to the second year, and within the laws.
 *
 * <p>The laws that derivatives test are limits of the fit. Those that take whole forecasts are tested at its end, and the
 * price scales lowered until they hold, since a smaller λ calms every response to rents.
 */
public final class ModelFit {
    /** With fewer zones, a quarter of them is too few to leave out and the rest too few to fit. */
    private static final int FEWEST_ZONES = 8;

    /** The step by which price scales are lowered, as a logarithm. */
    private static final double HALVING = StrictMath.log(2);

    /** At a thousandth of its price scale a sector no longer responds to rents, and what is still wrong has another cause. */
    private static final int MOST_HALVINGS = 10;

    /** The same for whole forecasts, which start where the derivatives obey the laws. */
    private static final int MOST_RETREATS = 6;

    /** The accuracy, in standard errors, where each step takes a forecast. More would change no interval visibly. */
    private static final double WITH_FORECASTS = 0.15;

    /** The same where a step takes a second, for all unknowns together: a twelfth of an interval's width at worst. */
    private static final double WITH_LARGE_FORECASTS = 0.33;

    private final ModelUnknowns unknowns;
    private final SupplyTies ties;
    private final Expectations expected;
    private final CellLimits limits;
    private final Workers workers;
    private final Consumer<String> progress;
    private final Set<Integer> lawless = new LinkedHashSet<>();
    private final Set<Integer> retreatedFor = new LinkedHashSet<>();
    private Optional<SecondYear> year;

    /**
     * What the fit found. The price scales go to their sectors' posteriors.
     *
     * @param deciding the zones whose laws hold the estimates, the hardest first
     * @param lawless those in which no values obey the laws
     * @param secondYearFailed whether there was a second year that could not be used
     */
    public record Result(
            List<ParameterEstimate> exponents,
            Uncertainty uncertainty,
            Folds folds,
            List<Integer> deciding,
            List<Integer> lawless,
            boolean sawSecondYear,
            boolean secondYearFailed)
            implements Serializable {
        public static final Result NONE =
                new Result(List.of(), Uncertainty.NONE, Folds.NONE, List.of(), List.of(), false, false);
    }

    private record Fit(List<Prior> priors, ModelLikelihood likelihood, Posterior<ModelLikelihood.Point> posterior) {}

    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and nothing changes its arrays.
    private record Start(double[] offsets, ModelLikelihood.Point point) {}

    ModelFit(
            Scenario given,
            List<SectorPosterior> sectors,
            LocationData data,
            SupplyTies ties,
            Expectations expected,
            Workers workers,
            Consumer<String> progress) {
        this.ties = ties.and(data.fixedExponents());
        this.expected = expected;
        this.workers = workers;
        this.progress = progress;
        year = data.secondYear();
        limits = new CellLimits(given, expected);
        unknowns = new ModelUnknowns(
                given,
                sectors,
                data.sectors().stream()
                        .filter(n -> !data.fixedExponents().containsKey(n) && given.localInputs(n).length > 0)
                        .toList());
    }

    /** Starts from the calibration at what each sector's own evidence says. */
    Result fit(Year calibrated) {
        boolean hadYear = year.isPresent();
        year = year.filter(own -> unknowns.given().zoning().hosts().count() >= FEWEST_ZONES);
        ModelLikelihood.Point first =
                new ModelLikelihood.Point(calibrated, ties, calibrated, limits.excess(calibrated, ties, workers));
        if (!hadYear
                && limits.beyond(first.excess(), CellLimits.BROKEN).isEmpty()
                && (isToldByData() || brokenByForecasts(first).isEmpty())) {
            return Result.NONE;
        }
        Start start = lawfulStart(first);
        Optional<Fit> found = fit(unknowns.priors(), start);
        if (found.isEmpty() && year.isPresent()) {
            year = Optional.empty();
            found = fit(unknowns.priors(), start);
        }
        boolean failed = hadYear && year.isEmpty();
        return found.map(own -> withinCells(own, start))
                .map(own -> result(own, failed))
                .orElse(new Result(List.of(), Uncertainty.NONE, Folds.NONE, List.of(), List.of(), false, hadYear));
    }

    /** Price scales that the base year or flows have told are worth no whole forecasts here, and the forecast goal tests them. */
    private boolean isToldByData() {
        return IntStream.range(0, unknowns.count())
                .filter(unknowns::isRentResponse)
                .mapToObj(k -> unknowns.sectors().get(k).onPriceScale().source())
                .noneMatch(source -> source == Evidence.PRIOR || source == Evidence.PUBLISHED);
    }

    private ModelLikelihood likelihood(Optional<SecondYear> later) {
        return new ModelLikelihood(unknowns, ties, limits, later, lawless, workers, progress);
    }

    private double[] halved(int times) {
        return Vectors.of(unknowns.count(), k -> unknowns.isRentResponse(k) ? -times * HALVING : 0);
    }

    private List<Integer> unstable(ModelLikelihood.Point point) {
        return limits.beyond(limits.ofPriceScales(point.excess()), CellLimits.BROKEN);
    }

    /** Where demand slopes up, neither a forecast nor a slope can be trusted, so the fit starts below that. */
    private Start lawfulStart(ModelLikelihood.Point first) {
        Start start = new Start(halved(0), first);
        if (unstable(first).isEmpty()) {
            return start;
        }
        ModelLikelihood laws = likelihood(Optional.empty());
        lawless.addAll(laws.at(halved(MOST_HALVINGS), first).map(this::unstable).orElse(List.of()));
        lawless.retainAll(unstable(first));
        for (int times = 1; times <= MOST_HALVINGS && !lawless.containsAll(unstable(start.point())); times++) {
            double[] offsets = halved(times);
            start = laws.at(offsets, start.point())
                    .map(point -> new Start(offsets, point))
                    .orElse(start);
        }
        return start;
    }

    private double accuracy() {
        boolean large = unknowns.given().zoneCount() > ModelLikelihood.LARGE;
        return year.isEmpty() ? Posterior.ACCURACY : large ? WITH_LARGE_FORECASTS : WITH_FORECASTS;
    }

    private Optional<Fit> fit(List<Prior> priors, Start start) {
        ModelLikelihood likelihood = likelihood(year);
        return likelihood
                .at(start.offsets(), start.point())
                .map(point -> new Fit(
                        priors,
                        likelihood,
                        Posterior.maximise(likelihood, priors, start.offsets(), point, accuracy())
                                .keepUntold()));
    }

    /** A zone whose laws cannot be met must not drag the estimates after it, so the fit is made again without them. */
    private Fit withinCells(Fit fit, Start start) {
        Fit own = lawless.addAll(limits.beyond(fit.posterior().point().excess(), CellLimits.BROKEN))
                ? fit(fit.priors(), start).orElse(fit)
                : fit;
        return lawless.isEmpty() ? withinForecasts(own) : own;
    }

    /** Halves the price scale of the sector that breaks a law most, or of all if the law is on none, and fits the rest again. */
    private Fit withinForecasts(Fit fit) {
        List<Measurement> first = brokenByForecasts(fit.posterior().point());
        List<Measurement> broken = first;
        Fit calmer = fit;
        for (int times = 1; times <= MOST_RETREATS && !broken.isEmpty(); times++) {
            int sector = broken.get(0).sector();
            IntPredicate lowered = k ->
                    unknowns.isRentResponse(k) && (!unknowns.hasPriceScale(sector) || unknowns.sector(k) == sector);
            double[] before = calmer.posterior().offsets();
            double[] lower = Vectors.of(before.length, k -> before[k] - (lowered.test(k) ? HALVING : 0));
            List<Prior> priors = new ArrayList<>(calmer.priors());
            IntStream.range(0, lower.length)
                    .filter(lowered)
                    .forEach(k -> priors.set(k, priors.get(k).atMost(lower[k])));
            Optional<Fit> next = fit(priors, new Start(lower, calmer.posterior().point()))
                    .filter(own -> limits.beyond(own.posterior().point().excess(), CellLimits.BROKEN)
                            .isEmpty());
            if (next.isEmpty()) {
                break;
            }
            calmer = next.get();
            broken = brokenByForecasts(calmer.posterior().point());
        }
        (broken.isEmpty() ? retreatedFor : lawless)
                .addAll(first.stream().map(Measurement::zone).toList());
        return broken.isEmpty() ? calmer : fit;
    }

    /** The tests that whole forecasts fail, the worst first. The regional rent is for the demand curves to mend. */
    private List<Measurement> brokenByForecasts(ModelLikelihood.Point point) {
        if (!expected.applyTo(unknowns.given())) {
            return List.of();
        }
        Tolerances tolerances = expected.tolerances();
        Year base = new TrialModel(point.base().scenario(), SupplyTies.NONE)
                .calibrate(workers)
                .orElse(point.base());
        return Realism.ofForecasts(
                        base,
                        CellLimits.inRange(point.ties()),
                        expected.homes(),
                        workers,
                        round -> progress.accept("testing the laws"))
                .stream()
                .filter(each -> each.test() != Measurement.Test.REGIONAL_RENT && !tolerances.holds(each))
                .sorted(Comparator.comparingDouble(each -> -tolerances.excess(each)))
                .toList();
    }

    private Result result(Fit fit, boolean secondYearFailed) {
        Posterior<ModelLikelihood.Point> posterior = fit.posterior();
        double[] offsets = posterior.offsets();
        Folds folds = year.filter(own -> Vectors.maxAbs(offsets) > 0)
                .map(own -> folds(fit, own))
                .orElse(Folds.NONE);
        List<ParameterEstimate> exponents = new ArrayList<>();
        List<Map<Parameter, Double>> ways = new ArrayList<>();
        for (int k = 0; k < offsets.length; k++) {
            Interval reach = posterior.laplace().reach(k);
            if (k < unknowns.sectors().size()) {
                boolean capped = offsets[k] == fit.priors().get(k).range().highest();
                unknowns.sectors().get(k).learn(offsets[k], reach, capped ? Evidence.LAWS : posterior.evidence(k));
            } else if (offsets[k] != 0 || sawBuilding(unknowns.exponent(k).sector())) {
                ParameterEstimate row = ParameterEstimate.around(
                        unknowns.exponent(k),
                        0,
                        Numbers.cut(offsets[k], ParameterEstimate.DIGITS),
                        posterior.laplace().centre()[k],
                        reach,
                        posterior.evidence(k));
                exponents.add(row);
                ways.add(Map.of(row.parameter(), (row.high() - row.low()) / (2 * Statistics.NORMAL_95)));
            }
        }
        return new Result(
                exponents,
                new Uncertainty(ways),
                folds,
                Stream.concat(
                                retreatedFor.stream(),
                                limits.beyond(posterior.point().excess(), Limits.TOUCHED).stream())
                        .distinct()
                        .toList(),
                List.copyOf(lawless),
                year.isPresent(),
                secondYearFailed);
    }

    private boolean sawBuilding(int sector) {
        return year.stream()
                .flatMapToDouble(later -> Arrays.stream(later.supplyGrowth(unknowns.given(), sector)))
                .anyMatch(growth -> growth != 1);
    }

    private Folds folds(Fit fit, SecondYear later) {
        int[] dealt = Folds.deal(unknowns.given().zoning());
        Tangent tangent = fit.likelihood().lastTangent();
        double[] start = fit.posterior().offsets();
        return Folds.of(
                unknowns.given(),
                tangent.at(start),
                fold -> tangent.at(Posterior.maximise(
                                tangent.likelihood(
                                        new SecondYearErrors(unknowns.given(), later, z -> dealt[z] != fold)),
                                fit.priors(),
                                start,
                                start)
                        .keepUntold()
                        .offsets()));
    }
}
