package org.lcal.engine.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Chebyshev;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Seeds;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.solver.Batch;
import org.lcal.engine.solver.SectorTrial;
import org.lcal.engine.solver.Targets;

/** One sector's calibration as a function of its parameters, by the fastest route that agrees with full solves. */
final class Response {
    private static final int CHECKS = 4;
    private static final double AGREEMENT = 0.02;
    private static final int NODES = 21;

    /** Ratios come out to about this, far finer than any search tells them apart. */
    private static final double TRIAL_TOLERANCE = 1e-5;

    final int sector;
    final List<TunedParameter> parameters;

    private final StartingPoint base;
    private final int[] zones;
    private Route route = Route.FULL;
    private double shortcutError;
    private @Nullable Chebyshev family;
    private boolean inSequence;
    private @Nullable Anchor last;

    Response(StartingPoint base, int sector, List<TunedParameter> parameters, int seed) {
        this(base, sector, parameters, seed, false);
    }

    /** The flag says that solves of the one sector have been found good enough before, and need no new check. */
    Response(StartingPoint base, int sector, List<TunedParameter> parameters, int seed, boolean oneSector) {
        this.base = base;
        this.sector = sector;
        this.parameters = parameters;
        zones = base.producing(sector);
        if (oneSector) {
            route = Route.ONE_SECTOR;
        } else if (SectorTrial.suits(base.targets, sector)) {
            chooseRoute(seed);
        }
    }

    /** Tries each shortcut at random points against full solves. */
    private void chooseRoute(int seed) {
        RandomGenerator random = Seeds.stream(seed, "check", sector);
        List<double[]> points = IntStream.range(0, CHECKS)
                .mapToObj(k ->
                        Vectors.of(parameters, parameter -> parameter.range().at(random.nextDouble())))
                .toList();
        List<Spread> full = Batch.map(base.scenario, base.workers, CHECKS, (k, inner) -> spread(points.get(k)));
        boolean separable = !base.scenario.levelMovesFlows(sector);
        family = separable ? family().orElse(null) : null;
        for (Route shortcut :
                family != null ? List.of(Route.CLOSED_FORM, Route.ONE_SECTOR) : List.of(Route.ONE_SECTOR)) {
            route = shortcut;
            double error = 0;
            for (int k = 0; k < CHECKS; k++) {
                error = Math.max(error, gap(spread(points.get(k)), full.get(k)));
            }
            if (error <= AGREEMENT) {
                shortcutError = error;
                return;
            }
        }
        route = Route.FULL;
    }

    private static double gap(Spread quick, Spread full) {
        if (Double.isNaN(full.maximum())) {
            return Double.isNaN(quick.maximum()) ? 0 : 1;
        }
        return Math.max(
                Math.abs(quick.variance() - full.variance()) / (full.variance() + 1e-6),
                Math.abs(quick.maximum() - full.maximum()) / (full.maximum() + 1e-6));
    }

    /** Prices, and λ (p + h) less the part that the attractor explains, as functions of ln β. */
    private Optional<Chebyshev> family() {
        Interval range = parameters.get(0).range();
        double given = given()[0];
        double[] attractors = Attractors.of(base.scenario, sector);
        Interval covered = new Interval(Math.min(range.lowest(), given), Math.max(range.highest(), given));
        return alongDispersion(
                covered,
                NODES,
                values -> base.trial()
                        .solve(base.targets.varying(scenario(values), sector), sector, 1e-10)
                        .map(result -> priceAndUtility(result, values, attractors)));
    }

    private double[] priceAndUtility(SectorTrial.Result result, double[] values, double[] attractors) {
        double[] utility = result.perceived();
        Arrays.setAll(
                utility,
                z -> base.targets.isFitted(sector, z)
                        ? values[values.length - 1] * utility[z] - StrictMath.log(attractors[z]) / values[0]
                        : 0);
        for (int[] market : base.targets.fittedByMarket(sector)) {
            double first = utility[market[0]];
            Arrays.stream(market).forEach(z -> utility[z] -= first);
        }
        return Vectors.flatten(result.price(), utility);
    }

    /** Interpolates solves in ln β, with the other parameters as given. Nothing if one of them fails. */
    Optional<Chebyshev> alongDispersion(Interval range, int count, Function<double[], Optional<double[]>> solve) {
        Interval logs = new Interval(StrictMath.log(range.lowest()), StrictMath.log(range.highest()));
        double[] nodes = Chebyshev.nodes(logs, count);
        List<Optional<double[]>> tried = Batch.map(base.scenario, base.workers, count, (k, inner) -> {
            double[] values = given();
            values[0] = StrictMath.exp(nodes[k]);
            return solve.apply(values);
        });
        List<double[]> solved = tried.stream().flatMap(Optional::stream).toList();
        return solved.size() == count ? Optional.of(new Chebyshev(logs, solved)) : Optional.empty();
    }

    Route route() {
        return route;
    }

    /** The largest relative gap between the route and full solves, in variance or maximum, at the points checked. */
    double shortcutError() {
        return shortcutError;
    }

    /** The parameters' values in the base scenario. */
    double[] given() {
        return Vectors.of(parameters, parameter -> parameter.valueIn(base.scenario.structure()));
    }

    /** From now on one thread asks for one point after another, so each solve can start from the last. */
    Response inSequence() {
        inSequence = true;
        return this;
    }

    /** Whether every zone that must produce can. */
    boolean isOpen(double[] attractors) {
        return Arrays.stream(zones).allMatch(z -> attractors[z] > 0 && Double.isFinite(attractors[z]));
    }

    private Optional<SectorTrial.Result> trial(Scenario scenario, double[] attractors) {
        Targets targets = base.targets.varying(scenario, sector);
        Anchor from = last != null ? last : base.anchor(sector);
        Optional<SectorTrial.Result> result = base.trial()
                .solve(targets, sector, TRIAL_TOLERANCE, from.guess(scenario, attractors, zones, base.targets))
                .or(() -> base.trial().solve(targets, sector, TRIAL_TOLERANCE));
        if (inSequence && result.isPresent()) {
            last = new Anchor(scenario, sector, attractors, result.get());
        }
        return result;
    }

    /** The signed ratios of the producing zones. */
    double[] ratios(SectorTrial.Result result) {
        double[] price = result.price();
        double[] perceived = result.perceived();
        return Vectors.of(zones, z -> perceived[z] / price[z] - 1);
    }

    Scenario scenario(double[] values) {
        return base.scenario.withStructure(TunedParameter.assign(base.scenario, parameters, values));
    }

    Optional<SectorTrial.Result> solve(double[] values) {
        Scenario scenario = scenario(values);
        double[] attractors = Attractors.of(scenario, sector);
        if (!isOpen(attractors)) {
            return Optional.empty();
        }
        return switch (route) {
            case CLOSED_FORM -> Optional.of(closedForm(attractors, values[0], values[values.length - 1]));
            case ONE_SECTOR -> trial(scenario, attractors);
            case FULL ->
                base.recalibrate(base.targets.varying(scenario, sector))
                        .map(state -> SectorTrial.Result.of(state, sector));
        };
    }

    /** With logit scale 0, flows and prices depend on β alone: A exp(-β λ (p + h)) is fixed up to a factor. */
    private SectorTrial.Result closedForm(double[] attractors, double dispersion, double priceScale) {
        double[] both = Objects.requireNonNull(family).at(StrictMath.log(dispersion));
        double[] price = Arrays.copyOf(both, attractors.length);
        double[] perceived = price.clone();
        for (int z = 0; z < price.length; z++) {
            if (base.targets.isFitted(sector, z)) {
                perceived[z] = (both[price.length + z] + StrictMath.log(attractors[z]) / dispersion) / priceScale;
            }
        }
        SectorTrial.placeLevel(base.targets, sector, perceived, price);
        return new SectorTrial.Result(price, perceived);
    }

    /** The signed ratios of the producing zones; NaN if there is no solution. */
    double[] ratios(double[] values) {
        return solve(values).map(this::ratios).orElseGet(() -> Vectors.filled(zones.length, Double.NaN));
    }

    Spread spread(double[] values) {
        double[] ratios = ratios(values);
        return Double.isFinite(Vectors.maxAbs(ratios)) ? Spread.of(ratios) : Spread.NONE;
    }

    /** The λ that minimises the variance of h, §4.2 of Gilquin et al. (2017), within its range. */
    double analyticPriceScale(double[] values) {
        TunedParameter parameter = parameters.get(parameters.size() - 1);
        double current = values[values.length - 1];
        return solve(values)
                .map(result -> {
                    double[] utility = Vectors.scaled(Vectors.pick(result.perceived(), zones), current);
                    return bestPriceScale(utility, Vectors.pick(result.price(), zones), parameter.range());
                })
                .filter(Double::isFinite)
                .orElse(current);
    }

    /** Var(φ) / Cov(φ, p). Where that is negative, which Tranus cannot use, the variance falls as λ grows. */
    static double bestPriceScale(double[] utility, double[] price, Interval range) {
        double[] centred = Vectors.plus(utility, -Statistics.mean(utility), Vectors.filled(utility.length, 1));
        double covariance = Vectors.dot(centred, price);
        return covariance > 0 ? range.clamp(Vectors.dot(centred, centred) / covariance) : range.highest();
    }
}
