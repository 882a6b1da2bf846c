package org.lcal.engine.forecast;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Structure;

/**
 * A scenario that follows the calibrated one, as the modeller describes it.
 *
 * @param previous the code of the scenario that it follows
 * @param recorded the parameters of an earlier calibration that its own may have been copied from
 * @param variantOf the code of the scenario whose changes it has too, and with which it is compared
 * @param policy all its changes
 * @param own those that it does not have as a variant
 * @param costs the costs that it is to be solved with, if it names any
 * @param costsAfter the costs that a transport model found for it, with which its followers are solved
 */
public record LaterYear(
        String code,
        String previous,
        Optional<String> variantOf,
        Structure structure,
        Map<Parameter, Double> recorded,
        Policy policy,
        Policy own,
        Optional<Supplier<Map<Integer, Costs>>> costs,
        Optional<Supplier<Map<Integer, Costs>>> costsAfter) {

    /** The code of the scenario that it is compared with. */
    public String reference() {
        return variantOf.orElse(previous);
    }

    /** Whether it names costs or scales them. */
    public boolean hasOwnCosts() {
        return costs.isPresent() || !policy.scalings().isEmpty();
    }
}
