package org.lcal.engine.estimation.evidence;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;

/**
 * The maximum of a likelihood times a normal prior around offsets of 0, by damped Fisher scoring, and the normal
 * distribution that approximates it there. An unknown that the data say too little of is put back to 0.
 *
 * @param <P> the model at one point
 */
public final class Posterior<P> {
    /**
     * The data tell an unknown if they narrow its standard deviation to this share of the prior's, and so remove over a
     * third of its variance.
     */
    private static final double TOLD = 0.8;

    /** A gain in log-likelihood this small is a move of a twentieth of a standard error. */
    private static final double SETTLED = 2.5e-3;

    /** No step changes a parameter by more than a factor of about 2. */
    private static final double LARGEST_STEP = 0.7;

    private static final int MAX_STEPS = 60;

    /** The damping of each try at a step, as a multiple of the information. */
    private static final double[] DAMPINGS = {0, 1e-3, 1e-2, 0.1, 1, 10, 100};

    private final Likelihood<P> likelihood;
    private final double[] prior;
    private final boolean[] free;
    private double[] offsets;
    private P point;
    private Score score;
    private double[] centre = new double[0];
    private double[][] covariance = new double[0][];

    private Posterior(Likelihood<P> likelihood, double[] prior, double[] start, P point) {
        this.likelihood = likelihood;
        this.prior = prior;
        this.point = point;
        offsets = start.clone();
        free = new boolean[prior.length];
        Arrays.fill(free, true);
        score = new Score(prior.length);
    }

    /**
     * Climbs from a start at which the model has a solution.
     *
     * @param prior the standard deviation of each offset
     */
    public static <P> Posterior<P> maximise(Likelihood<P> likelihood, double[] prior, double[] start, P point) {
        Posterior<P> posterior = new Posterior<>(likelihood, prior, start, point);
        posterior.climb();
        posterior.centre = posterior.offsets.clone();
        posterior.covariance = posterior.inverse(0);
        return posterior;
    }

    /** The standard deviation of a prior that puts a value within a factor of the given one, 19 times in 20. */
    public static double deviation(double factor) {
        return StrictMath.log(factor) / Statistics.NORMAL_95;
    }

    /**
     * Puts the unknowns that the data do not tell back to 0, the least told first, and fits the others again. If the
     * model then has no solution, all stay where they are.
     */
    public Posterior<P> keepUntold() {
        for (int k = leastTold(); k >= 0; k = leastTold()) {
            free[k] = false;
        }
        if (IntStream.range(0, free.length).allMatch(k -> free[k] || offsets[k] == 0)) {
            return this;
        }
        double[] back = Vectors.of(free.length, k -> free[k] ? 0 : -offsets[k]);
        double[] pull = Arrays.stream(information())
                .mapToDouble(row -> -Vectors.dot(row, back))
                .toArray();
        double[] followed = Vectors.plus(Vectors.plus(offsets, 1, back), 1, times(inverse(0), pull));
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
        double[][] variance = inverse(0);
        int least = -1;
        double widest = TOLD;
        for (int k = 0; k < free.length; k++) {
            if (free[k] && Math.sqrt(variance[k][k]) / prior[k] >= widest) {
                least = k;
                widest = Math.sqrt(variance[k][k]) / prior[k];
            }
        }
        return least;
    }

    private void climb() {
        for (int step = 0; step < MAX_STEPS && IntStream.range(0, free.length).anyMatch(k -> free[k]); step++) {
            Likelihood.Local<P> local = likelihood.around(offsets, point, free);
            score = local.score();
            double[] slope = Vectors.of(free.length, k -> score.gradient[k] - offsets[k] / (prior[k] * prior[k]));
            if (!(Vectors.dot(slope, times(inverse(0), slope)) > SETTLED && advance(local, slope) > SETTLED / 2)) {
                return;
            }
        }
    }

    /** Returns the gain. */
    private double advance(Likelihood.Local<P> local, double[] slope) {
        double before = local.value().applyAsDouble(point) + logPrior(offsets);
        for (double damping : DAMPINGS) {
            double[] step = times(inverse(damping), slope);
            double[] next = Vectors.plus(offsets, Math.min(1, LARGEST_STEP / Vectors.maxAbs(step)), step);
            Optional<P> there = likelihood.at(next, point);
            double gain = there.map(own -> local.value().applyAsDouble(own) + logPrior(next) - before)
                    .orElse(0.0);
            if (gain > 0) {
                offsets = next;
                point = there.orElseThrow();
                return gain;
            }
        }
        return 0;
    }

    private double logPrior(double[] at) {
        return -Vectors.sum(Vectors.of(at.length, k -> at[k] * at[k] / (prior[k] * prior[k]))) / 2;
    }

    private double[][] information() {
        double[][] sum = new double[prior.length][prior.length];
        for (int k = 0; k < sum.length; k++) {
            sum[k][k] = 1 / (prior[k] * prior[k]);
            for (double[][] own : score.information.values()) {
                Vectors.addScaled(sum[k], 1, own[k]);
            }
        }
        return sum;
    }

    /** Of the damped information on the free unknowns, with zeros for the others. */
    private double[][] inverse(double damping) {
        double[][] matrix = information();
        for (int k = 0; k < matrix.length; k++) {
            for (int j = 0; j < matrix.length; j++) {
                matrix[k][j] *= k == j ? 1 + damping : free[k] && free[j] ? 1 : 0;
            }
        }
        double[][] inverse = new LUDecomposition(new Array2DRowRealMatrix(matrix, false), 0)
                .getSolver()
                .getInverse()
                .getData();
        IntStream.range(0, inverse.length).filter(k -> !free[k]).forEach(k -> inverse[k][k] = 0);
        return inverse;
    }

    private static double[] times(double[][] matrix, double[] vector) {
        return Arrays.stream(matrix)
                .mapToDouble(row -> Vectors.dot(row, vector))
                .toArray();
    }

    public P point() {
        return point;
    }

    /** The estimate. */
    public double[] offsets() {
        return offsets.clone();
    }

    /** The maximum with every unknown free, around which the intervals lie. */
    public double[] centre() {
        return centre.clone();
    }

    public double[][] covariance() {
        return Vectors.copy(covariance);
    }

    /** The evidence without which an unknown would be least sure. */
    public Evidence evidence(int unknown) {
        double[] direction = covariance[unknown];
        return !free[unknown]
                ? Evidence.PRIOR
                : score.information.entrySet().stream()
                        .max(Comparator.comparingDouble(
                                own -> Vectors.dot(direction, times(own.getValue(), direction))))
                        .map(Map.Entry::getKey)
                        .orElse(Evidence.PRIOR);
    }
}
