package org.lcal.engine.estimation.housing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Likelihood;
import org.lcal.engine.estimation.evidence.Limits;
import org.lcal.engine.estimation.evidence.Score;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Countdown;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Targets;

/**
 * The likelihood of the base year's land and floorspace: the ratios that reproduce each zone are normal, times the
 * Jacobian, as for location. Parameters that put a zone out of reach have no likelihood, so the fit never goes there.
 */
final class HousingLikelihood implements Likelihood<HousingLikelihood.Point> {
    /** The Jacobian enters by its mean over the zones, whose slope so many of them give well enough. */
    private static final int JACOBIAN_ZONES = 64;

    /** Ratios that scatter less than this were made by a model. */
    private static final double LEAST_SPREAD = 1e-6;

    /** The region's response must hold against the pull of all zones together. */
    private static final double RESPONSE_UNIT = 0.002;

    private final HousingUnknowns unknowns;
    private final PricesAndQuantities state;
    private final Targets targets;
    private final Workers workers;
    private final Consumer<String> progress;
    private final HousingLimits limits;
    private List<Integer> zones;
    private Optional<Interval> lawful = Optional.empty();
    private double[] rentSlopes = new double[0];
    private int steps;

    /** The perceived prices, scaled ratios, logarithm of the Jacobian and limits of one zone. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and nothing changes its arrays.
    record Zone(double[] perceived, double[] ratios, double logJacobian, HousingLimits.Zone limits) {}

    /** The same of all, with the logarithm of the percent by which 1% more homes lower the region's rent. */
    record Point(List<Zone> zones, double logRentResponse) {
        double[] flat() {
            return zones.stream()
                    .flatMapToDouble(zone -> Arrays.stream(zone.ratios()))
                    .toArray();
        }
    }

    HousingLikelihood(
            HousingUnknowns unknowns,
            PricesAndQuantities state,
            HousingLimits limits,
            Workers workers,
            Consumer<String> progress) {
        this.limits = limits;
        this.unknowns = unknowns;
        this.state = state;
        this.workers = workers;
        this.progress = progress;
        Scenario given = unknowns.given;
        // A ratio needs a price, and other local goods keep what the calibration gave them.
        targets = Targets.holding(
                given,
                (n, z) -> given.isLocal(n)
                        && (!unknowns.goods.contains(n) || !(state.price().at(n, z) > 0)),
                state.shadowPrice());
        zones = given.zoning()
                .hosts()
                .filter(z -> unknowns.goods.stream().anyMatch(n -> targets.isFitted(n, z)))
                .boxed()
                .toList();
    }

    List<Integer> zones() {
        return zones;
    }

    void leaveOut(Set<Integer> some) {
        zones = zones.stream().filter(z -> !some.contains(z)).toList();
    }

    /** From now on the laws hold a fit, with a range for the logarithm of the rent's response. */
    void obey(Interval range) {
        lawful = Optional.of(range);
    }

    /** Each zone's view of the model at some offsets. */
    IntFunction<ZoneRatios> model(double[] offsets) {
        Consumption consumption = new Consumption(unknowns.scenario(unknowns.values(offsets)));
        return zone -> new ZoneRatios(targets, consumption, zone, state);
    }

    /** The prices of a zone's local goods, to start from. */
    double[] prices(ZoneRatios own, int zone) {
        return Vectors.of(own.goods(), n -> state.price().at(n, zone));
    }

    Optional<Point> start(double[] offsets) {
        return solve(offsets, (own, k) -> prices(own, zones.get(k)));
    }

    @Override
    public Optional<Point> at(double[] offsets, Point near) {
        return solve(offsets, (own, k) -> near.zones().get(k).perceived());
    }

    private Optional<Point> solve(double[] offsets, BiFunction<ZoneRatios, Integer, double[]> start) {
        IntFunction<ZoneRatios> model = model(offsets);
        AtomicBoolean failed = new AtomicBoolean();
        List<Optional<Zone>> solved = workers.map(zones.size(), k -> {
            ZoneRatios own = model.apply(zones.get(k));
            Optional<double[]> perceived = failed.get() ? Optional.empty() : own.solve(start.apply(own, k));
            failed.compareAndSet(false, perceived.isEmpty());
            return perceived.map(found ->
                    new Zone(found, own.scaled(found), own.logJacobian(found), limits.of(zones.get(k), own, found)));
        });
        List<Zone> all = solved.stream().flatMap(Optional::stream).toList();
        return failed.get() ? Optional.empty() : Optional.of(new Point(all, logRentResponse(all, k -> true)));
    }

    private static double logRentResponse(List<Zone> all, IntPredicate counts) {
        return HousingLimits.logRentResponse(IntStream.range(0, all.size())
                .filter(counts)
                .mapToObj(k -> all.get(k).limits())
                .toList());
    }

    private double[] excess(Zone zone) {
        return lawful.isPresent()
                ? Vectors.flatten(
                        zone.limits().room(), new double[] {zone.limits().attraction()})
                : zone.limits().room();
    }

    private double[] excess(Point point) {
        double response = point.logRentResponse();
        return DoubleStream.concat(
                        point.zones().stream().flatMapToDouble(zone -> Arrays.stream(excess(zone))),
                        lawful.stream()
                                .flatMapToDouble(
                                        range -> DoubleStream.of(range.lowest() - response, response - range.highest()))
                                .map(beyond -> beyond / RESPONSE_UNIT))
                .toArray();
    }

    /** The zones with some limit that a point has passed by more than so much, the furthest first. */
    List<Integer> beyond(Point point, Function<HousingLimits.Zone, DoubleStream> excesses, double least) {
        double[] worst = Vectors.of(
                point.zones(), zone -> excesses.apply(zone.limits()).max().orElse(least));
        return IntStream.range(0, worst.length)
                .filter(k -> worst[k] > least)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -worst[k]))
                .map(zones::get)
                .toList();
    }

    private boolean isSampled(int k) {
        return k % ((zones.size() + JACOBIAN_ZONES - 1) / JACOBIAN_ZONES) == 0;
    }

    /** The logarithm of the geometric mean of the Jacobian. */
    private double logScale(Point point) {
        int[] sampled = IntStream.range(0, zones.size()).filter(this::isSampled).toArray();
        return Vectors.sum(Vectors.of(sampled, k -> point.zones().get(k).logJacobian()))
                / Arrays.stream(sampled)
                        .map(k -> point.zones().get(k).ratios().length)
                        .sum();
    }

    private double[] errors(Point point) {
        return Vectors.scaled(point.flat(), StrictMath.exp(logScale(point)));
    }

    @Override
    public Local<Point> around(double[] offsets, Point point, boolean[] free) {
        Countdown countdown =
                new Countdown("fitting land and floorspace, the slopes of step " + ++steps, offsets.length, progress);
        IntFunction<ZoneRatios> model = model(offsets);
        List<DecompositionSolver> solvers = workers.map(
                zones.size(),
                k -> new LUDecomposition(
                                new Array2DRowRealMatrix(
                                        model.apply(zones.get(k))
                                                .slopes(point.zones().get(k).perceived()),
                                        false),
                                0)
                        .getSolver());
        List<double[]> gaps = workers.map(
                zones.size(),
                k -> model.apply(zones.get(k)).gaps(point.zones().get(k).perceived()));
        double[] errors = errors(point);
        double[] excess = excess(point);
        List<double[][]> slopes = workers.map(offsets.length, k -> {
            Point other =
                    countdown.count(free[k] ? stepped(Likelihood.stepped(offsets, k), point, solvers, gaps) : point);
            return new double[][] {
                Likelihood.slope(errors, errors(other)),
                Likelihood.slope(excess, excess(other)),
                Likelihood.slope(new double[] {point.logRentResponse()}, new double[] {other.logRentResponse()})
            };
        });
        rentSlopes = Vectors.of(slopes, own -> own[2][0]);
        double least = LEAST_SPREAD * StrictMath.exp(logScale(point));
        double variance = Math.max(
                least * least,
                Vectors.dot(errors, errors)
                        / Math.max(1, errors.length - Math.min(offsets.length, 4 * unknowns.goods.size())));
        Score score = new Score(offsets.length);
        score.addErrors(
                Evidence.BASE_YEAR, errors, slopes.stream().map(own -> own[0]).toArray(double[][]::new), variance);
        score.add(new Limits(excess, slopes.stream().map(own -> own[1]).toArray(double[][]::new)));
        return new Local<>(score, other -> -Vectors.dot(errors(other), errors(other)) / (2 * variance), this::excess);
    }

    /** The slopes of the logarithm of the rent's response, where slopes were last taken. */
    double[] rentSlopes() {
        return rentSlopes.clone();
    }

    /** The point a slope's step away, by one step of Newton's method in each zone. */
    private Point stepped(double[] offsets, Point point, List<DecompositionSolver> solvers, List<double[]> gaps) {
        IntFunction<ZoneRatios> model = model(offsets);
        List<Zone> moved = new ArrayList<>();
        for (int k = 0; k < zones.size(); k++) {
            ZoneRatios own = model.apply(zones.get(k));
            Zone before = point.zones().get(k);
            double[] perceived = Vectors.plus(
                    before.perceived(),
                    -1,
                    solvers.get(k)
                            .solve(new ArrayRealVector(
                                    Vectors.plus(own.gaps(before.perceived()), -1, gaps.get(k)), false))
                            .toArray());
            double[] scaled = own.scaled(perceived);
            boolean watched = isSampled(k) || before.limits().near();
            moved.add(
                    Double.isFinite(Vectors.maxAbs(scaled))
                            ? new Zone(
                                    perceived,
                                    scaled,
                                    isSampled(k) ? own.logJacobian(perceived) : before.logJacobian(),
                                    watched ? limits.of(zones.get(k), own, perceived) : before.limits())
                            : before);
        }
        return new Point(
                moved,
                point.logRentResponse()
                        + logRentResponse(moved, this::isSampled)
                        - logRentResponse(point.zones(), this::isSampled));
    }
}
