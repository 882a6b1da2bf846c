package org.lcal.engine.stages;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.tuning.Ranges;

/**
 * What the sensitivity analysis and tuning work on. Tuning leaves alone the sectors whose location is estimated.
 *
 * @param ranges of every sector that the settings name
 * @param estimated the sectors whose location is estimated
 */
record SearchPlan(Scenario scenario, Map<Integer, Ranges> ranges, List<Integer> estimated) {
    static final Stage<SearchPlan> STAGE = Stage.remade("search-plan", SearchPlan::of);

    /** Why a search may find nothing. */
    static final String NO_BASE =
            "the scenario does not calibrate as it is, or has no transportable sector with observations";

    private static SearchPlan of(Context context) {
        Scenario given = context.get(Models.ESTIMATED);
        Problems reported = Reading.problems(context);
        return new SearchPlan(
                context.get(Models.SCOPE)
                        .solvable(context.get(Models.CALIBRATIONS).excused(given)),
                context.get(SettingsFile.SEARCH).resolve(given, reported),
                context.get(SettingsFile.ESTIMATE)
                        .location()
                        .filter(location -> !Options.skips(context, Goal.ESTIMATE))
                        .map(location -> location.sectors(given, reported))
                        .orElse(List.of()));
    }

    Map<Integer, Ranges> toTune() {
        Map<Integer, Ranges> rest = new TreeMap<>(ranges);
        estimated.forEach(rest::remove);
        return rest;
    }

    boolean leavesNothingToTune() {
        return !ranges.isEmpty() && toTune().isEmpty();
    }
}
