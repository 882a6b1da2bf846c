package org.lcal.engine.estimation.location;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcal.engine.estimation.evidence.TrialModel;
import org.lcal.engine.forecast.Obstacle;
import org.lcal.engine.forecast.SecondYear;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Batch;

/**
 * Parameters that were fitted on a second year, fitted again without each quarter of the zones, so that every zone can
 * be scored by values that never saw it.
 *
 * @param values for each fold; none if nothing was fitted on a second year
 */
public record Folds(List<Map<Parameter, Double>> values) implements Serializable {
    public static final Folds NONE = new Folds(List.of());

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

    /** Each zone's prediction by the values that left it out. Throws {@link Obstacle.Met} if some of them have none. */
    public Grid predict(Scenario scenario, SupplyTies ties, SecondYear year, Workers workers) {
        int[] folds = deal(scenario.zoning());
        List<Grid> predictions = Batch.map(
                        scenario,
                        workers,
                        values.size(),
                        (k, inner) ->
                                TrialModel.of(scenario, ties, values.get(k)).predict(year, inner))
                .stream()
                .flatMap(Optional::stream)
                .toList();
        if (predictions.size() < COUNT) {
            throw new Obstacle.Met(Obstacle.Kind.NO_LEFT_OUT_FIT, 0, -1);
        }
        return Grid.of(scenario, (n, z) -> predictions.get(folds[z]).at(n, z));
    }
}
