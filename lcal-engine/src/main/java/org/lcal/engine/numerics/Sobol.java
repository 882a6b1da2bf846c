package org.lcal.engine.numerics;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.primes.Primes;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;

/**
 * Generalised Sobol' indices of a function with several outputs, by the replication method of Gilquin et al. (2017),
 * §3.1. Inputs are uniform on the unit cube. A point at which the function has no value (NaN) is left out with the
 * point that it is paired with.
 */
public final class Sobol {

    private Sobol() {}

    /** Evaluates the function at many points, which it may do side by side. */
    public interface Model {
        List<double[]> at(List<double[]> points);
    }

    /** The index of one input, or of the interaction of two; {@code second} is -1 for one. */
    public record Index(int first, int second, double value, double standardError) implements Serializable {
        /** The asymptotic 95% confidence interval. */
        public Interval interval() {
            return new Interval(
                    value - Statistics.NORMAL_95 * standardError, value + Statistics.NORMAL_95 * standardError);
        }
    }

    /**
     * The indices; none if the outputs are constant or too few points have a value.
     *
     * @param failed at how many of the evaluations the function had no value
     */
    public record Result(List<Index> firstOrder, List<Index> secondOrder, int evaluations, int failed, boolean constant)
            implements Serializable {}

    /** Two designs in which each column takes the same values. A level is the rank of a value in its column. */
    private static final class Replicated {
        final int[][][] levels = new int[2][][];
        final List<List<double[]>> outputs = new ArrayList<>();

        Replicated(Model model, int size, int levelCount, int inputs, IntBinaryOperator base, RandomGenerator random) {
            double[][] values = new double[inputs][levelCount];
            for (double[] column : values) {
                Arrays.setAll(column, level -> (level + random.nextDouble()) / levelCount);
            }
            for (int copy = 0; copy < 2; copy++) {
                int[][] own = new int[inputs][size];
                for (int j = 0; j < inputs; j++) {
                    int[] shuffled = MathArrays.natural(levelCount);
                    MathArrays.shuffle(shuffled, random);
                    for (int i = 0; i < size; i++) {
                        own[j][i] = shuffled[base.applyAsInt(i, j)];
                    }
                }
                levels[copy] = own;
                outputs.add(model.at(IntStream.range(0, size)
                        .mapToObj(i -> Vectors.of(inputs, j -> values[j][own[j][i]]))
                        .toList()));
            }
        }

        /** Pairs each row of the first design with the row of the second that has the same key. */
        Optional<Index> estimate(int first, int second, int levelCount) {
            int size = outputs.get(0).size();
            IntBinaryOperator key =
                    (copy, i) -> levels[copy][first][i] + (second < 0 ? 0 : levelCount * levels[copy][second][i]);
            int[] rowOf = new int[size];
            IntStream.range(0, size).forEach(i -> rowOf[key.applyAsInt(1, i)] = i);
            List<double[]> picked = new ArrayList<>();
            List<double[]> frozen = new ArrayList<>();
            for (int i = 0; i < size; i++) {
                double[] partner = outputs.get(1).get(rowOf[key.applyAsInt(0, i)]);
                if (hasValue(outputs.get(0).get(i)) && hasValue(partner)) {
                    picked.add(outputs.get(0).get(i));
                    frozen.add(partner);
                }
            }
            return picked.size() < 10 ? Optional.empty() : pickFreeze(first, second, picked, frozen);
        }

        Stream<double[]> all() {
            return outputs.stream().flatMap(List::stream);
        }
    }

    private static boolean hasValue(double[] outputs) {
        return Double.isFinite(Vectors.maxAbs(outputs));
    }

    /** Estimator (7), with the standard error from the delta method. Nothing if the outputs do not vary. */
    private static Optional<Index> pickFreeze(int first, int second, List<double[]> picked, List<double[]> frozen) {
        int size = picked.size();
        double[] mean = new double[picked.get(0).length];
        Stream.concat(picked.stream(), frozen.stream())
                .forEach(outputs -> Vectors.addScaled(mean, 0.5 / size, outputs));
        double[] products = new double[size];
        double[] squares = new double[size];
        for (int i = 0; i < size; i++) {
            double[] a = Vectors.plus(picked.get(i), -1, mean);
            double[] b = Vectors.plus(frozen.get(i), -1, mean);
            products[i] = Vectors.dot(a, b);
            squares[i] = (Vectors.dot(a, a) + Vectors.dot(b, b)) / 2;
        }
        double total = Vectors.sum(squares);
        if (total / size <= 1e-14 * (1 + Vectors.dot(mean, mean))) {
            return Optional.empty();
        }
        double value = Vectors.sum(products) / total;
        return Optional.of(
                new Index(first, second, value, Vectors.norm(Vectors.plus(products, -value, squares)) / total));
    }

    /**
     * Estimates the indices from two Latin hypercubes and two orthogonal arrays of strength 2.
     *
     * @param samples the points of each hypercube
     * @param levels of each array, which has their square in points; raised to a prime that can hold the inputs
     */
    public static Result analyse(Model model, int inputs, int samples, int levels, RandomGenerator random) {
        Replicated cubes = new Replicated(model, samples, samples, inputs, (i, j) -> i, random);
        List<Index> first = IntStream.range(0, inputs)
                .boxed()
                .flatMap(j -> cubes.estimate(j, -1, samples).stream())
                .toList();
        List<double[]> all = new ArrayList<>(cubes.all().toList());
        List<Index> second = new ArrayList<>();
        boolean whole = first.size() == inputs;
        if (whole && inputs > 1) {
            int q = Primes.nextPrime(Math.max(levels, inputs - 1));
            // Bose's construction: any two columns take each pair of levels once.
            Replicated arrays = new Replicated(
                    model, q * q, q, inputs, (i, j) -> j == 0 ? i / q : (i % q + (j - 1) * (i / q)) % q, random);
            all.addAll(arrays.all().toList());
            for (Index a : first) {
                for (Index b : first.subList(a.first() + 1, inputs)) {
                    arrays.estimate(a.first(), b.first(), q)
                            .ifPresent(closed -> second.add(new Index(
                                    a.first(),
                                    b.first(),
                                    closed.value() - a.value() - b.value(),
                                    Vectors.norm(
                                            new double[] {closed.standardError(), a.standardError(), b.standardError()
                                            }))));
                }
            }
        }
        List<double[]> valued = all.stream().filter(Sobol::hasValue).toList();
        boolean constant =
                !whole && valued.size() > 1 && pickFreeze(0, -1, valued, valued).isEmpty();
        return new Result(whole ? first : List.of(), second, all.size(), all.size() - valued.size(), constant);
    }
}
