package org.lcal.engine.pruning;

import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.solver.Targets;

/**
 * Which shadow prices to keep.
 *
 * @param sectors the indices of the sectors to prune
 * @param forcedIn the cells that keep their shadow price whatever the rule says
 * @param forcedOut the cells that lose it
 */
public record PruneOptions(
        Rule rule,
        Size size,
        double amount,
        Set<Integer> sectors,
        Targets.Selection forcedIn,
        Targets.Selection forcedOut) {
    /** How shadow prices are ranked. */
    public enum Rule {
        /** By the misfit that each removes. */
        MISFIT,
        /** By their ratio in the full calibration, as in the paper. */
        LARGEST_RATIO
    }

    /** What the amount means. */
    public enum Size {
        /** So many in each zone. */
        KEEP_PER_ZONE,
        /** This share of all. */
        KEEP_SHARE,
        /** As few as leave at most this misfit. */
        MAX_MISFIT,
        /** Those whose ratio is above this. */
        THRESHOLD
    }

    public static Set<Integer> localSectors(Scenario scenario) {
        return scenario.sectorsWhere(scenario::isLocal).boxed().collect(Collectors.toCollection(TreeSet::new));
    }
}
