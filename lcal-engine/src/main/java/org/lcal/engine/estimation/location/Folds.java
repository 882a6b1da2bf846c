package org.lcal.engine.estimation.location;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;

/**
 * Parameters that were fitted on a second year, fitted again without each quarter of the zones, so that every zone can
 * be scored by values that never saw it.
 *
 * @param factors by which such values change each cell's prediction; absent if nothing was fitted on a second year
 */
public record Folds(@Nullable Grid factors) implements Serializable {
    public static final Folds NONE = new Folds(null);

    static final int COUNT = 4;

    /** The fold of each zone. They are dealt out in the order of their ids, which spreads each fold over the region. */
    static int[] deal(Zoning zoning) {
        int[] folds = new int[zoning.size()];
        List<Integer> hosts = zoning.hosts()
                .boxed()
                .sorted(Comparator.comparingInt(z -> zoning.label(z).id()))
                .toList();
        IntStream.range(0, hosts.size()).forEach(k -> folds[hosts.get(k)] = k % COUNT);
        return folds;
    }

    /** From the prediction by the whole fit, and that by each fold's. */
    static Folds of(Scenario scenario, Grid whole, IntFunction<Grid> without) {
        int[] folds = deal(scenario.zoning());
        List<Grid> predictions = IntStream.range(0, COUNT).mapToObj(without).toList();
        return new Folds(Grid.of(
                scenario,
                (n, z) -> whole.at(n, z) > 0
                        ? Math.max(0, predictions.get(folds[z]).at(n, z) / whole.at(n, z))
                        : 1));
    }

    /** Each zone's prediction by the values that left it out, given that by the whole fit. */
    public Optional<Grid> predict(Scenario scenario, Grid whole) {
        return Optional.ofNullable(factors).map(own -> Grid.of(scenario, (n, z) -> own.at(n, z) * whole.at(n, z)));
    }
}
