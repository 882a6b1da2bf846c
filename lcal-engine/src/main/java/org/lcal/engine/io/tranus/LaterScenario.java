package org.lcal.engine.io.tranus;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.lcal.engine.forecast.Increment;
import org.lcal.engine.forecast.Policy;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Structure;

/**
 * A scenario that follows the calibrated one, as the modeller's files have it.
 *
 * @param variantOf the code of the scenario whose changes it has too
 * @param policy all its changes
 * @param own those that it does not have as a variant
 * @param costs the costs that it is to be solved with, if it names any
 * @param costsAfter the costs that Tranus's transport model found for it, with which its followers are solved
 * @param costFile the modeller's own file with those costs
 * @param l1e its file of parameters, if it has one
 * @param l2e its file of increments, if it has one
 * @param problems why it cannot be read, if so
 */
public record LaterScenario(
        Study.Entry entry,
        Optional<String> variantOf,
        Structure structure,
        Policy policy,
        Policy own,
        Optional<Supplier<Map<Integer, Costs>>> costs,
        Optional<Supplier<Map<Integer, Costs>>> costsAfter,
        Optional<Path> costFile,
        Optional<TranusProject.Source> l1e,
        Optional<TranusProject.Source> l2e,
        List<Problem> problems) {

    /** With other costs to be solved with and, if there are any, other costs for its followers. */
    public LaterScenario withCosts(
            Optional<Supplier<Map<Integer, Costs>>> named, Optional<Supplier<Map<Integer, Costs>>> after) {
        return new LaterScenario(
                entry,
                variantOf,
                structure,
                policy,
                own,
                named,
                after.or(() -> costsAfter),
                costFile.filter(file -> after.isEmpty()),
                l1e,
                l2e,
                problems);
    }

    /** Those that are given as Tranus takes them. */
    public List<Increment> increments() {
        return policy.increments();
    }
}
