package org.lcal.engine.transport;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;

/**
 * What the driver of a transport model works with.
 *
 * @param project as the modeller has it, perhaps without costs
 * @param home the scenario project's folder
 * @param folder an empty one for the files that are exchanged
 * @param cache one that outlasts the goal
 */
public record Workplace(
        TranusProject project,
        Runs runs,
        Path home,
        Path folder,
        Path cache,
        Launcher launcher,
        Workers workers,
        Consumer<String> warn) {
    Scenario scenario() {
        return project.scenario();
    }

    /** Reads the costs that a program has returned, and fails with its log if they are unsound. */
    Map<Integer, Costs> returned(Ended ended, Function<Problems, Map<Integer, Costs>> reader) {
        Problems problems = new Problems(home);
        Optional<Map<Integer, Costs>> costs = problems.attempt(() -> reader.apply(problems));
        if (problems.errorCount() > 0) {
            throw ended.failure(
                    "The costs from " + ended.title() + " cannot be used.",
                    problems.errors().get(0).toString());
        }
        problems.warnings().forEach(warning -> warn.accept(warning.toString()));
        return costs.orElseThrow();
    }
}
