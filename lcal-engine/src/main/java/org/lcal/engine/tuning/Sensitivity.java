package org.lcal.engine.tuning;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Seeds;
import org.lcal.engine.numerics.Sobol;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Batch;

/**
 * The Sobol' indices of one sector's {@link Spread} over its β and attractor weights.
 *
 * @param parameters the inputs, by the numbers that the indices use
 * @param shortcutError the largest relative gap found between the route and full solves
 */
public record Sensitivity(
        int sector,
        List<TunedParameter> parameters,
        Sobol.Result indices,
        double threshold,
        Route route,
        double shortcutError)
        implements Serializable {

    /**
     * The sizes of the designs and the threshold for selecting a parameter.
     *
     * @param samples the points of each Latin hypercube
     * @param levels of each orthogonal array
     */
    public record Options(int samples, int levels, double threshold, int seed) {
        public static final Options DEFAULT = new Options(5000, 47, 0.1, 1);
    }

    /** Studies each sector that has ranges and shadow prices. Nothing if the scenario does not calibrate. */
    public static Optional<List<Sensitivity>> analyse(
            Scenario scenario,
            Map<Integer, Ranges> ranges,
            Options options,
            Workers workers,
            Consumer<String> progress) {
        return StartingPoint.of(scenario, workers)
                .map(base -> base.tunable().stream()
                        .flatMap(n -> Stream.ofNullable(ranges.get(n))
                                .map(own -> analyse(
                                        base,
                                        new Response(base, n, own.parameters(scenario, n), options.seed()),
                                        options,
                                        progress)))
                        .toList());
    }

    private static Sensitivity analyse(
            StartingPoint base, Response response, Options options, Consumer<String> progress) {
        List<TunedParameter> inputs = List.copyOf(response.parameters.subList(0, response.parameters.size() - 1));
        double[] given = response.given();
        AtomicInteger done = new AtomicInteger();
        BiFunction<List<double[]>, Integer, double[]> outputs = (points, k) -> {
            if (done.incrementAndGet() % 16 == 0 || response.route() != Route.CLOSED_FORM) {
                progress.accept(base.scenario.describe(response.sector) + ", sample " + done.get());
            }
            double[] values = given.clone();
            Arrays.setAll(values, j -> j < inputs.size() ? inputs.get(j).range().at(points.get(k)[j]) : given[j]);
            Spread spread = response.spread(values);
            return new double[] {spread.variance(), spread.maximum()};
        };
        Sobol.Model model = points -> response.route() == Route.FULL
                ? Batch.map(base.scenario, base.workers, points.size(), (k, inner) -> outputs.apply(points, k))
                : base.workers.map(points.size(), k -> outputs.apply(points, k));
        Sobol.Result indices = Sobol.analyse(
                model,
                inputs.size(),
                options.samples(),
                options.levels(),
                Seeds.stream(options.seed(), "design", response.sector));
        return new Sensitivity(
                response.sector, inputs, indices, options.threshold(), response.route(), response.shortcutError());
    }

    /**
     * The main effects and interactions above the threshold. Among scores of interactions some get there by chance, so
     * an index must also be three standard errors from 0.
     */
    public List<Sobol.Index> influential() {
        return Stream.concat(indices.firstOrder().stream(), indices.secondOrder().stream())
                .filter(index -> index.value() > Math.max(threshold, 3 * index.standardError()))
                .toList();
    }

    /** The parameters that take part in any of those. */
    public List<TunedParameter> selected() {
        return influential().stream()
                .flatMap(index -> Stream.of(index.first(), index.second()))
                .filter(j -> j >= 0)
                .distinct()
                .sorted()
                .map(parameters::get)
                .toList();
    }
}
