package org.lcal.engine.estimation.housing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Likelihood;
import org.lcal.engine.estimation.evidence.Score;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Countdown;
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

    private final HousingUnknowns unknowns;
    private final PricesAndQuantities state;
    private final Targets targets;
    private final Workers workers;
    private final Consumer<String> progress;
    private List<Integer> zones;
    private int steps;

    /** The perceived prices, scaled ratios and logarithm of the Jacobian of each zone. */
    record Point(List<double[]> perceived, List<double[]> ratios, List<Double> logJacobians) {
        double[] flat() {
            return ratios.stream().flatMapToDouble(Arrays::stream).toArray();
        }
    }

    HousingLikelihood(HousingUnknowns unknowns, PricesAndQuantities state, Workers workers, Consumer<String> progress) {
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
        return solve(offsets, (own, k) -> near.perceived().get(k));
    }

    private Optional<Point> solve(double[] offsets, BiFunction<ZoneRatios, Integer, double[]> start) {
        IntFunction<ZoneRatios> model = model(offsets);
        AtomicBoolean failed = new AtomicBoolean();
        List<Optional<Point>> solved = workers.map(zones.size(), k -> {
            ZoneRatios own = model.apply(zones.get(k));
            Optional<double[]> perceived = failed.get() ? Optional.empty() : own.solve(start.apply(own, k));
            failed.compareAndSet(false, perceived.isEmpty());
            return perceived.map(
                    found -> new Point(List.of(found), List.of(own.scaled(found)), List.of(own.logJacobian(found))));
        });
        List<Point> all = solved.stream().flatMap(Optional::stream).toList();
        return failed.get()
                ? Optional.empty()
                : Optional.of(new Point(
                        all.stream().map(own -> own.perceived().get(0)).toList(),
                        all.stream().map(own -> own.ratios().get(0)).toList(),
                        all.stream().map(own -> own.logJacobians().get(0)).toList()));
    }

    private boolean isSampled(int k) {
        return k % ((zones.size() + JACOBIAN_ZONES - 1) / JACOBIAN_ZONES) == 0;
    }

    /** The logarithm of the geometric mean of the Jacobian. */
    private double logScale(Point point) {
        int[] sampled = IntStream.range(0, zones.size()).filter(this::isSampled).toArray();
        return Vectors.sum(Vectors.of(sampled, point.logJacobians()::get))
                / Arrays.stream(sampled).map(k -> point.ratios().get(k).length).sum();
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
                                                .slopes(point.perceived().get(k)),
                                        false),
                                0)
                        .getSolver());
        List<double[]> gaps = workers.map(
                zones.size(),
                k -> model.apply(zones.get(k)).gaps(point.perceived().get(k)));
        double[] errors = errors(point);
        double[][] slopes = workers.map(
                        offsets.length,
                        k -> countdown.count(
                                free[k]
                                        ? Likelihood.slope(
                                                errors,
                                                errors(stepped(Likelihood.stepped(offsets, k), point, solvers, gaps)))
                                        : new double[errors.length]))
                .toArray(double[][]::new);
        double least = LEAST_SPREAD * StrictMath.exp(logScale(point));
        double variance = Math.max(
                least * least,
                Vectors.dot(errors, errors)
                        / Math.max(1, errors.length - Math.min(offsets.length, 4 * unknowns.goods.size())));
        Score score = new Score(offsets.length);
        score.addErrors(Evidence.BASE_YEAR, errors, slopes, variance);
        return new Local<>(score, other -> -Vectors.dot(errors(other), errors(other)) / (2 * variance));
    }

    /** The point a slope's step away, by one step of Newton's method in each zone. */
    private Point stepped(double[] offsets, Point point, List<DecompositionSolver> solvers, List<double[]> gaps) {
        IntFunction<ZoneRatios> model = model(offsets);
        List<double[]> ratios = new ArrayList<>();
        List<Double> logJacobians = new ArrayList<>();
        for (int k = 0; k < zones.size(); k++) {
            ZoneRatios own = model.apply(zones.get(k));
            double[] before = point.perceived().get(k);
            double[] perceived = Vectors.plus(
                    before,
                    -1,
                    solvers.get(k)
                            .solve(new ArrayRealVector(Vectors.plus(own.gaps(before), -1, gaps.get(k)), false))
                            .toArray());
            double[] scaled = own.scaled(perceived);
            boolean sound = Double.isFinite(Vectors.maxAbs(scaled));
            ratios.add(sound ? scaled : point.ratios().get(k));
            logJacobians.add(
                    sound && isSampled(k)
                            ? own.logJacobian(perceived)
                            : point.logJacobians().get(k));
        }
        return new Point(List.of(), ratios, logJacobians);
    }
}
