package org.lcal.engine.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Chebyshev;
import org.lcal.engine.numerics.Polynomial;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.solver.Batch;
import org.lcal.engine.solver.SectorTrial;

/**
 * A sector's {@link Spread} over its dispersion and attractor weights, from far fewer solves than a sensitivity study has samples.
 *
 * <p>A few solves along the dispersion give a guess of every zone's ratio at any weights. The guess errs mostly by how wide it is, so a polynomial in its own statistics corrects it. That is fitted to solves at random points, and checked on others.
 */
final class Surrogate {
    private static final int NODES = 9;
    private static final int CANDIDATES = 2048;
    private static final int FIRST_SOLVES = 96;
    private static final int MOST_SOLVES = 1536;

    /** One solve in so many is kept out of the fit, to check it. */
    private static final int CHECKED = 4;

    /**
     * The share of the variance that may be left unexplained. It moves an index near the threshold by less than its
     * standard error.
     */
    private static final double UNEXPLAINED = 0.01;

    /** A cubic in the five statistics has 56 terms, and wants a few solves for each. */
    private static final int SOLVES_FOR_CUBIC = 250;

    private final StartingPoint base;
    private final Response response;
    private final Chebyshev family;
    private final int[] zones;
    private final double[] givenAttractors;
    private List<Polynomial> corrections = List.of();
    private List<Sample> samples = List.of();
    private double unexplained = Double.POSITIVE_INFINITY;

    /** The weight undoes the preference for wide guesses with which it was drawn. */
    private static final class Sample {
        final double[] features;
        final double[] outputs;
        final double weight;

        Sample(double[] features, double[] outputs, double weight) {
            this.features = features;
            this.outputs = outputs;
            this.weight = weight;
        }

        boolean isSolved() {
            return outputs[0] > 0;
        }
    }

    private Surrogate(StartingPoint base, Response response, Chebyshev family) {
        this.base = base;
        this.response = response;
        this.family = family;
        zones = base.producing(response.sector);
        givenAttractors = Attractors.of(base.scenario, response.sector);
    }

    /**
     * Nothing if none passes its check, so that every sample must be solved.
     *
     * @param values the parameters at a point of the unit cube
     */
    static Optional<Surrogate> fit(
            StartingPoint base,
            Response response,
            UnaryOperator<double[]> values,
            RandomGenerator random,
            Runnable progress) {
        Optional<Chebyshev> family = response.alongDispersion(
                response.parameters.get(0).range(),
                NODES,
                own -> response.solve(own).map(result -> Vectors.flatten(result.price(), result.perceived())));
        if (family.isEmpty()) {
            return Optional.empty();
        }
        List<double[]> points = Stream.generate(() -> values.apply(DoubleStream.generate(random::nextDouble)
                        .limit(response.parameters.size() - 1)
                        .toArray()))
                .limit(CANDIDATES)
                .toList();
        return family.map(own -> new Surrogate(base, response, own))
                .filter(surrogate -> surrogate.train(points, progress));
    }

    /**
     * Solves ever more of the points until the check passes. The widest guesses decide the indices, so they get half of the
     * solves.
     */
    private boolean train(List<double[]> points, Runnable progress) {
        List<double[]> features = base.workers.map(points.size(), k -> features(points.get(k)));
        List<Integer> order = IntStream.range(0, points.size())
                .filter(k -> features.get(k).length > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> features.get(k)[0]))
                .toList();
        double[] sizes = Vectors.of(order, k -> StrictMath.exp(2 * features.get(k)[0]));
        double[] chances =
                Vectors.plus(Vectors.filled(sizes.length, 0.5 / sizes.length), 0.5 / Vectors.sum(sizes), sizes);
        Map<Integer, double[]> known = new ConcurrentHashMap<>();
        for (int count = FIRST_SOLVES;
                count <= MOST_SOLVES && order.size() >= CANDIDATES / 2 && !(unexplained <= UNEXPLAINED);
                count *= 2) {
            List<Integer> ranks = evenly(chances, count);
            int drawn = count;
            samples = Batch.map(base.scenario, base.workers, ranks.size(), (k, inner) -> {
                progress.run();
                int point = order.get(ranks.get(k));
                double[] outputs = known.containsKey(point)
                        ? known.get(point)
                        : response.spread(points.get(point)).outputs();
                known.put(point, outputs);
                return new Sample(features.get(point), outputs, 1 / Math.min(1, drawn * chances[ranks.get(k)]));
            });
            Map<Boolean, List<Sample>> parts = IntStream.range(0, samples.size())
                    .filter(k -> samples.get(k).isSolved())
                    .boxed()
                    .collect(Collectors.partitioningBy(
                            k -> k % CHECKED == 1, Collectors.mapping(samples::get, Collectors.toList())));
            if (parts.getOrDefault(false, List.of()).size() >= FIRST_SOLVES / 2) {
                correct(parts.getOrDefault(false, List.of()));
                unexplained = check(parts.getOrDefault(true, List.of()));
            }
        }
        if (unexplained <= UNEXPLAINED) {
            correct(samples.stream().filter(Sample::isSolved).toList());
        }
        return unexplained <= UNEXPLAINED;
    }

    /**
     * The indices at which the sum of the chances passes each multiple of one over the count. Those for a count are among
     * those for its double.
     */
    private static List<Integer> evenly(double[] chances, int count) {
        List<Integer> indices = new ArrayList<>();
        double above = 0;
        for (int k = chances.length - 1; k >= 0; k--) {
            if (Math.ceil(count * (above + chances[k])) > Math.ceil(count * above)) {
                indices.add(k);
            }
            above += chances[k];
        }
        return indices;
    }

    private void correct(List<Sample> some) {
        List<double[]> inputs = some.stream().map(sample -> sample.features).toList();
        corrections = IntStream.range(0, 2)
                .mapToObj(k -> new Polynomial(
                        inputs,
                        Vectors.of(some, sample -> StrictMath.log(sample.outputs[k]) - sample.features[k]),
                        some.size() >= SOLVES_FOR_CUBIC ? 3 : 2))
                .toList();
    }

    private double check(List<Sample> some) {
        double[] mean = new double[2];
        double total = Vectors.sum(some, sample -> sample.weight);
        some.forEach(sample -> Vectors.addScaled(mean, sample.weight / total, sample.outputs));
        ToDoubleFunction<Function<Sample, double[]>> error = predictor -> Vectors.norm(Vectors.of(
                some,
                sample -> Math.sqrt(sample.weight)
                        * Vectors.norm(Vectors.plus(predictor.apply(sample), -1, sample.outputs))));
        double share = error.applyAsDouble(sample -> predict(sample.features)) / error.applyAsDouble(sample -> mean);
        return share * share;
    }

    /**
     * The logarithms of the guess's variance and maximum come first. None if the attractors close a zone that must produce.
     */
    private double[] features(double[] values) {
        Scenario scenario = response.scenario(values);
        double[] attractors = Attractors.of(scenario, response.sector);
        if (!response.isOpen(attractors)) {
            return new double[0];
        }
        double[] both = family.at(StrictMath.log(values[0]));
        SectorTrial.Result along = new SectorTrial.Result(
                Arrays.copyOf(both, attractors.length), Arrays.copyOfRange(both, attractors.length, both.length));
        double[] ratios = response.ratios(new Anchor(scenario, response.sector, givenAttractors, along)
                .guess(scenario, attractors, zones, base.targets));
        Spread spread = Spread.of(ratios);
        double[] features = {
            StrictMath.log(spread.variance()),
            StrictMath.log(spread.maximum()),
            StrictMath.log(values[0]),
            Arrays.stream(ratios).min().orElse(0),
            Statistics.mean(ratios)
        };
        return Double.isFinite(Vectors.maxAbs(features)) ? features : new double[0];
    }

    private double[] predict(double[] features) {
        return Vectors.of(
                2, k -> StrictMath.exp(features[k] + corrections.get(k).at(features)));
    }

    /**
     * The variance and the maximum. A point is solved after all where it has no guess, or where the nearest one tried had
     * no solution.
     */
    double[] outputs(double[] values) {
        double[] features = features(values);
        boolean trusted = features.length > 0
                && (samples.stream().allMatch(Sample::isSolved)
                        || Collections.min(
                                        samples,
                                        Comparator.comparingDouble(
                                                sample -> Vectors.norm(Vectors.plus(sample.features, -1, features))))
                                .isSolved());
        return trusted ? predict(features) : response.spread(values).outputs();
    }

    Sensitivity.Stand describe() {
        return new Sensitivity.Stand(NODES + samples.size(), unexplained);
    }
}
