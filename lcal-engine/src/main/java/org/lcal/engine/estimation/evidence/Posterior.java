package org.lcal.engine.estimation.evidence;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;

/**
 * The maximum of a likelihood times a prior within some limits, by damped Fisher scoring, and the normal distribution
 * that approximates it there. An unknown that the data say too little of is put back to 0.
 *
 * @param <P> the model at one point
 */
public final class Posterior<P> {
    /** How near a fit comes to its maximum unless it is told otherwise, in standard errors. */
    public static final double ACCURACY = 0.05;

    /**
     * The data tell an unknown if they narrow its standard deviation to this share of the prior's, and so remove over a
     * third of its variance.
     */
    private static final double TOLD = 0.8;

    /** The limits decide an unknown that they move by this many of its standard errors. */
    private static final double DECIDED = 0.25;

    /** No step changes a parameter by more than a factor of about 2. */
    private static final double LARGEST_STEP = 0.7;

    /** A climb that expects more goes on unless its steps gain so many times less than a settled one expects. */
    private static final double SLOW = 4;

    private static final int MAX_STEPS = 60;

    /** The damping of each try at a step, as a multiple of the information. */
    private static final double[] DAMPINGS = {0, 1e-3, 1e-2, 0.1, 1, 10, 100};

    /** The unit of an excess over a prior's range: so small that cutting a step to the range changes it little. */
    private static final double RANGE_UNIT = 1e-5;

    private final Likelihood<P> likelihood;
    private final List<Prior> priors;
    private final double accuracy;
    private final boolean[] free;
    private double[] offsets;
    private P point;
    private Score score;
    private final Laplace laplace;

    private Posterior(Likelihood<P> likelihood, List<Prior> priors, double[] start, P point, double accuracy) {
        this.accuracy = accuracy;
        this.likelihood = likelihood;
        this.priors = priors;
        this.point = point;
        offsets = start.clone();
        free = new boolean[priors.size()];
        Arrays.fill(free, true);
        score = new Score(free.length);
        climb();
        Quadratic top = model(offsets);
        double[] step = top.step();
        laplace = new Laplace(
                offsets.clone(),
                top.covariance(),
                top.heldCovariance(step),
                score.limits.pressure(step),
                ranges(offsets).pressure(step));
    }

    /** Climbs from a start at which the model has a solution. */
    public static <P> Posterior<P> maximise(Likelihood<P> likelihood, List<Prior> priors, double[] start, P point) {
        return maximise(likelihood, priors, start, point, ACCURACY);
    }

    /** The same to within so many standard errors. */
    public static <P> Posterior<P> maximise(
            Likelihood<P> likelihood, List<Prior> priors, double[] start, P point, double accuracy) {
        return new Posterior<>(likelihood, priors, start, point, accuracy);
    }

    /**
     * Puts the unknowns that neither the data nor the limits tell back to their given values, the least told first, and fits
     * the others again. If the model then has no solution, all stay where they are.
     */
    public Posterior<P> keepUntold() {
        for (int k = leastTold(); k >= 0; k = leastTold()) {
            free[k] = false;
        }
        if (IntStream.range(0, free.length).allMatch(k -> free[k] || offsets[k] == 0)) {
            return this;
        }
        double[] back = Vectors.of(free.length, k -> free[k] ? 0 : -offsets[k]);
        double[] pull = Vectors.scaled(Quadratic.times(information(), back), -1);
        double[] followed = inRange(Vectors.plus(
                Vectors.plus(offsets, 1, back),
                1,
                Quadratic.times(model(offsets).covariance(), pull)));
        Score whole = score;
        Optional<P> moved = likelihood.at(followed, point);
        if (moved.isEmpty()) {
            Arrays.fill(free, true);
            return this;
        }
        offsets = followed;
        point = moved.get();
        climb();
        score = whole;
        return this;
    }

    /** Of two that are told equally little, the later one. */
    private int leastTold() {
        double[][] variance = model(offsets).covariance();
        int least = -1;
        double widest = TOLD;
        for (int k = 0; k < free.length; k++) {
            double width = Math.sqrt(variance[k][k]) / priors.get(k).deviation();
            if (free[k]
                    && priors.get(k).source() == Evidence.PRIOR
                    && !isDecided(k)
                    && !isMoved(k)
                    && width >= widest) {
                least = k;
                widest = width;
            }
        }
        return least;
    }

    /** Data can rule out what the prior expects and yet be flat where the fit ends, as for a mean that no value reaches. */
    private boolean isMoved(int unknown) {
        return Math.abs(laplace.centre()[unknown])
                > Statistics.NORMAL_95 * priors.get(unknown).deviation();
    }

    private boolean isDecided(int unknown) {
        return Math.abs(laplace.displacement(unknown)) > DECIDED * laplace.deviation(unknown);
    }

    private void climb() {
        double settled = accuracy * accuracy / 2;
        for (int step = 0; step < MAX_STEPS && IntStream.range(0, free.length).anyMatch(k -> free[k]); step++) {
            Likelihood.Local<P> local = likelihood.around(offsets, point, free);
            score = local.score();
            Quadratic model = model(offsets);
            double[] from = offsets;
            if (!(model.gain(model.step()) > settled && advance(local) > settled / SLOW)) {
                score = score.moved(Vectors.plus(offsets, -1, from));
                return;
            }
        }
    }

    /** A point that was tried, and its gain. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and nothing changes its arrays.
    private record Trial<P>(double[] offsets, P point, double gain) {}

    /**
     * Returns the gain. A step along a limit that bends ends beyond it, so one that fails by that is made again with the bend
     * allowed for (a second-order correction; Fletcher, 1982).
     */
    private double advance(Likelihood.Local<P> local) {
        for (double damping : DAMPINGS) {
            Optional<Trial<P>> best =
                    attempt(local, model(offsets, score.limits).damped(damping));
            if (best.isPresent()) {
                double[] step = Vectors.plus(best.get().offsets(), -1, offsets);
                double[] reached = local.excess().apply(best.get().point());
                double bend = Limits.penalty(reached) - Limits.penalty(score.limits.after(step));
                if (bend > Math.max(0, best.get().gain())) {
                    best = Stream.concat(
                                    best.stream(),
                                    attempt(
                                            local,
                                            model(offsets, score.limits.through(step, reached))
                                                    .damped(damping))
                                            .stream())
                            .max(Comparator.comparingDouble(Trial::gain));
                }
            }
            if (best.isPresent() && best.get().gain() > 0) {
                offsets = best.get().offsets();
                point = best.get().point();
                return best.get().gain();
            }
        }
        return 0;
    }

    private Optional<Trial<P>> attempt(Likelihood.Local<P> local, Quadratic model) {
        double[] step = model.step();
        double[] next = inRange(Vectors.plus(offsets, Math.min(1, LARGEST_STEP / Vectors.maxAbs(step)), step));
        return likelihood
                .at(next, point)
                .map(there -> new Trial<>(next, there, value(local, next, there) - value(local, offsets, point)));
    }

    private double value(Likelihood.Local<P> local, double[] at, P there) {
        return local.value().applyAsDouble(there)
                + logPrior(at)
                - Limits.penalty(local.excess().apply(there));
    }

    private double[] inRange(double[] at) {
        return Vectors.of(at.length, k -> priors.get(k).range().clamp(at[k]));
    }

    private double precision(int unknown) {
        return 1 / (priors.get(unknown).deviation() * priors.get(unknown).deviation());
    }

    private double logPrior(double[] at) {
        return -Vectors.sum(Vectors.of(at.length, k -> at[k] * at[k] * precision(k))) / 2;
    }

    private double[][] information() {
        double[][] sum = new double[free.length][free.length];
        for (int k = 0; k < sum.length; k++) {
            sum[k][k] = precision(k);
            for (double[][] own : score.information.values()) {
                Vectors.addScaled(sum[k], 1, own[k]);
            }
        }
        return sum;
    }

    private Quadratic model(double[] at) {
        return model(at, score.limits);
    }

    private Quadratic model(double[] at, Limits limits) {
        return new Quadratic(
                Vectors.of(at.length, k -> score.gradient[k] - at[k] * precision(k)),
                information(),
                limits.and(ranges(at)),
                free);
    }

    /** The upper and the lower end of each prior's range. */
    private Limits ranges(double[] at) {
        double[] excess = new double[2 * at.length];
        double[][] slopes = new double[at.length][excess.length];
        for (int k = 0; k < at.length; k++) {
            excess[2 * k] = (at[k] - priors.get(k).range().highest()) / RANGE_UNIT;
            excess[2 * k + 1] = (priors.get(k).range().lowest() - at[k]) / RANGE_UNIT;
            slopes[k][2 * k] = 1 / RANGE_UNIT;
            slopes[k][2 * k + 1] = -1 / RANGE_UNIT;
        }
        return new Limits(excess, slopes);
    }

    public P point() {
        return point;
    }

    /** The estimate. */
    public double[] offsets() {
        return offsets.clone();
    }

    /** The distribution around the maximum with every unknown free. */
    public Laplace laplace() {
        return laplace;
    }

    /** The limits if they hold an unknown, else the evidence without which it would be least sure. */
    public Evidence evidence(int unknown) {
        Prior prior = priors.get(unknown);
        if (isDecided(unknown)) {
            return Evidence.LAWS;
        }
        if (!free[unknown]
                || (prior.source() != Evidence.PRIOR
                        && !isMoved(unknown)
                        && laplace.deviation(unknown) >= TOLD * prior.deviation())) {
            return prior.source();
        }
        double[] direction = laplace.covariance()[unknown];
        return score.information.entrySet().stream()
                .max(Comparator.comparingDouble(
                        own -> Vectors.dot(direction, Quadratic.times(own.getValue(), direction))))
                .map(Map.Entry::getKey)
                .orElse(prior.source());
    }
}
