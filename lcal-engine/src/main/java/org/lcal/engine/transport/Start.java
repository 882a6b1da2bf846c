package org.lcal.engine.transport;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Scenario;

/**
 * The costs of the first round. They decide how many rounds it takes, and not where the loop ends.
 *
 * @param words what they are, for the log
 */
public record Start(Map<Integer, Costs> costs, String words) {
    private static final String EMPTY = "the costs of the empty network";

    /** Traffic raises costs. It can lower a few a little, by making buses more frequent, but not a tenth of them by a tenth. */
    private static final double FEW = 0.1;

    /** Nor can it halve any. */
    private static final double LEAST = 0.5;

    /** The costs that are likely to be nearest to the agreed ones. */
    public static Start choose(Scenario own, Optional<Map<Integer, Costs>> agreed, TransportModel model)
            throws IOException {
        if (agreed.isPresent()) {
            return new Start(agreed.get(), "the costs that were last agreed");
        }
        if (!own.hasCosts() || own.costs().values().stream().anyMatch(Costs::isFree)) {
            return new Start(model.firstCosts(), EMPTY);
        }
        Map<Integer, Costs> empty = model.findsFirstCostsQuickly() ? model.firstCosts() : own.costs();
        return IntStream.of(own.transportable())
                        .anyMatch(n -> isTooLow(own, own.costs(n), Objects.requireNonNull(empty.get(n))))
                ? new Start(
                        empty, EMPTY + ", since some of the model's own are much lower and so cannot be this network's")
                : new Start(own.costs(), "the model's own costs");
    }

    private static boolean isTooLow(Scenario scenario, Costs own, Costs empty) {
        float[] given = own.allDisutility();
        float[] least = empty.allDisutility();
        DoubleUnaryOperator shareBelow = factor -> Pairs.used(scenario.zoning())
                .mapToDouble(k -> given[k] < factor * least[k] ? 1 : 0)
                .average()
                .orElse(0);
        return shareBelow.applyAsDouble(1 - FEW) > FEW || shareBelow.applyAsDouble(LEAST) > 0;
    }
}
