package org.lcal.engine.tuning;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Countdown;
import org.lcal.engine.numerics.Seeds;
import org.lcal.engine.numerics.Sobol;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Batch;

/**
 * The Sobol' indices of one sector's {@link Spread} over its β and attractor weights.
 *
 * @param parameters the inputs, by the numbers that the indices use
 * @param shortcutError the largest relative gap found between the route and full solves
 * @param surrogate absent if every sample was solved
 */
public record Sensitivity(
        int sector,
        List<TunedParameter> parameters,
        Sobol.Result indices,
        double threshold,
        Route route,
        double shortcutError,
        @Nullable Stand surrogate)
        implements Serializable {

    /**
     * The sizes of the designs and the threshold for selecting a parameter.
     *
     * @param samples the points of each Latin hypercube
     * @param levels of each orthogonal array
     * @param surrogate whether one may stand in for solves
     */
    public record Options(int samples, int levels, double threshold, int seed, boolean surrogate) {
        public static final Options DEFAULT = new Options(5000, 47, 0.1, 1, true);
    }

    /**
     * What stood in for the solves.
     *
     * @param unexplained the share of the variance that it missed at solves which it was not fitted to
     */
    public record Stand(int solves, double unexplained) implements Serializable {}

    /** Studies each sector that has ranges and shadow prices. Nothing if the scenario does not calibrate. */
    public static Optional<List<Sensitivity>> analyse(
            Scenario scenario,
            Map<Integer, Ranges> ranges,
            Options options,
            Workers workers,
            Consumer<String> progress) {
        return StartingPoint.of(scenario, workers).map(base -> {
            List<Integer> sectors =
                    base.tunable().stream().filter(ranges::containsKey).toList();
            Countdown countdown = new Countdown("studying the sectors' sensitivity", sectors.size(), progress);
            return sectors.stream()
                    .map(n -> countdown.count(analyse(
                            base,
                            new Response(
                                    base,
                                    n,
                                    Objects.requireNonNull(ranges.get(n)).parameters(scenario, n),
                                    options.seed()),
                            options,
                            countdown::tell)))
                    .toList();
        });
    }

    private static Sensitivity analyse(StartingPoint base, Response response, Options options, Runnable progress) {
        List<TunedParameter> inputs = List.copyOf(response.parameters.subList(0, response.parameters.size() - 1));
        double[] given = response.given();
        UnaryOperator<double[]> values = point -> Vectors.of(
                given.length, j -> j < inputs.size() ? inputs.get(j).range().at(point[j]) : given[j]);
        Optional<Surrogate> surrogate = options.surrogate() && response.route() != Route.CLOSED_FORM
                ? Surrogate.fit(
                        base, response, values, Seeds.stream(options.seed(), "surrogate", response.sector), progress)
                : Optional.empty();
        boolean solves = surrogate.isEmpty() && response.route() != Route.CLOSED_FORM;
        Function<double[], double[]> outputs = point -> {
            if (solves) {
                progress.run();
            }
            return surrogate
                    .map(own -> own.outputs(values.apply(point)))
                    .orElseGet(() -> response.spread(values.apply(point)).outputs());
        };
        Sobol.Model model = points -> solves && response.route() == Route.FULL
                ? Batch.map(base.scenario, base.workers, points.size(), (k, inner) -> outputs.apply(points.get(k)))
                : base.workers.map(points.size(), k -> outputs.apply(points.get(k)));
        Sobol.Result indices = Sobol.analyse(
                model,
                inputs.size(),
                options.samples(),
                options.levels(),
                Seeds.stream(options.seed(), "design", response.sector));
        return new Sensitivity(
                response.sector,
                inputs,
                indices,
                options.threshold(),
                response.route(),
                response.shortcutError(),
                surrogate.map(Surrogate::describe).orElse(null));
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
