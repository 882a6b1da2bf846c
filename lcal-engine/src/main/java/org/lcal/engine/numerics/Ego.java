package org.lcal.engine.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;

/**
 * Efficient global optimisation (Jones, Schonlau and Welch, 1998) on the unit cube: each step evaluates the point at
 * which a kriging model expects the most improvement.
 *
 * @param leastImprovement the expected improvement at which to stop
 * @param maxSteps the most evaluations after the first design
 */
public record Ego(double leastImprovement, int maxSteps) {
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    /** The best point evaluated. Its value is infinite if the function had none anywhere. */
    public static final class Result {
        private final List<double[]> points = new ArrayList<>();
        private final List<Double> values = new ArrayList<>();
        private int best;

        private void add(double[] point, double value) {
            points.add(point);
            values.add(Double.isFinite(value) ? value : Double.POSITIVE_INFINITY);
            best = value < values.get(best) ? values.size() - 1 : best;
        }

        public double[] point() {
            return points.get(best).clone();
        }

        public double value() {
            return values.get(best);
        }

        /** A point without a value counts as the worst that has one, which steers the search away from it. */
        private double[] filledValues() {
            double worst = values.stream()
                    .filter(Double::isFinite)
                    .max(Comparator.naturalOrder())
                    .orElse(0.0);
            return Vectors.of(values, value -> Math.min(value, worst));
        }
    }

    /** The starts join a Latin hypercube as the first design. */
    public Result minimise(
            ToDoubleFunction<double[]> function, int inputs, List<double[]> starts, RandomGenerator random) {
        Result result = new Result();
        Stream.concat(starts.stream(), hypercube(Math.min(10 * inputs, 50), inputs, random).stream())
                .forEach(point -> result.add(point, function.applyAsDouble(point)));
        double[] scales = Vectors.filled(inputs, 0.5);
        int fittedAt = 0;
        for (int step = 0; step < maxSteps && Double.isFinite(result.value()); step++) {
            double[] values = result.filledValues();
            // The likelihood costs a factorisation for each trial, and one more point hardly moves its maximum.
            if (values.length >= 1.15 * fittedAt) {
                scales = Kriging.likeliestScales(result.points, values, scales);
                fittedAt = values.length;
            }
            Kriging model = new Kriging(result.points, values, scales);
            ToDoubleFunction<double[]> gain = point -> improvement(model.predict(point), result.value());
            double[] next = mostPromising(gain, result.point(), random);
            if (!(gain.applyAsDouble(next) > leastImprovement)) {
                break;
            }
            result.add(next, function.applyAsDouble(next));
        }
        return result;
    }

    /** The expected improvement on the best value so far. */
    static double improvement(Kriging.Prediction prediction, double best) {
        double gap = best - prediction.mean();
        double score = gap / prediction.deviation();
        if (!(Math.abs(score) < 8)) {
            return Math.max(0, gap);
        }
        return gap * NORMAL.cumulativeProbability(score) + prediction.deviation() * NORMAL.density(score);
    }

    /** Samples the cube and the surroundings of the best point, then climbs from the best sample. */
    private static double[] mostPromising(ToDoubleFunction<double[]> gain, double[] best, RandomGenerator random) {
        List<double[]> samples = new ArrayList<>(hypercube(Math.min(40 * best.length, 120), best.length, random));
        for (double radius = 0.3; radius > 1e-3; radius *= 0.85) {
            double reach = radius;
            samples.add(Arrays.stream(best)
                    .map(x -> Vectors.clamp(x + reach * random.nextGaussian(), 0, 1))
                    .toArray());
        }
        double[] gains = Vectors.of(samples, gain);
        int start = Vectors.argMax(gains.length, k -> gains[k]);
        return Simplex.minimise(
                point -> -gain.applyAsDouble(point), samples.get(start), 0.03, 1e-4, 20 + 10 * best.length);
    }

    private static List<double[]> hypercube(int size, int inputs, RandomGenerator random) {
        double[][] points = new double[size][inputs];
        for (int j = 0; j < inputs; j++) {
            int[] order = MathArrays.natural(size);
            MathArrays.shuffle(order, random);
            for (int i = 0; i < size; i++) {
                points[i][j] = (order[i] + random.nextDouble()) / size;
            }
        }
        return Arrays.asList(points);
    }
}
