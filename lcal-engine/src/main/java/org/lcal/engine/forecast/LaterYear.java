package org.lcal.engine.forecast;

import java.util.List;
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
 * @param increments those that are given as Tranus takes them
 * @param changes those that are given in a modeller's words
 * @param costs the costs that it is to be solved with, if it names any
 * @param costsAfter the costs that a transport model found for it, with which its followers are solved
 */
public record LaterYear(
        String code,
        String previous,
        Structure structure,
        Map<Parameter, Double> recorded,
        List<Increment> increments,
        List<Change> changes,
        Optional<Supplier<Map<Integer, Costs>>> costs,
        Optional<Supplier<Map<Integer, Costs>>> costsAfter) {}
