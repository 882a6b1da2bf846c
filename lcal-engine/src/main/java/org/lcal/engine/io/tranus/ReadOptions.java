package org.lcal.engine.io.tranus;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;

/**
 * How to read a scenario.
 *
 * @param scenario the code of the scenario, or null for the base scenario
 * @param withCosts whether to read the transport costs
 * @param sized called with the scenario once its size is known, before the costs take their memory
 */
public record ReadOptions(@Nullable String scenario, boolean withCosts, Workers workers, Consumer<Scenario> sized) {
    /** The base scenario with its costs. */
    public static ReadOptions base(Workers workers) {
        return new ReadOptions(null, true, workers, scenario -> {});
    }
}
