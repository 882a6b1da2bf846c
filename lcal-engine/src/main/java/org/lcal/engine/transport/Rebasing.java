package org.lcal.engine.transport;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.lcal.engine.forecast.CostScaling;
import org.lcal.engine.io.tranus.Handover;
import org.lcal.engine.io.tranus.LaterScenario;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Costs;

/** Puts a transport model's costs in the place of the modeller's own, and keeps every change that the modeller has stated. */
public final class Rebasing {
    private Rebasing() {}

    /**
     * The project on other costs.
     *
     * @param after what the transport model gives for some later scenarios. It knows nothing of their {@code scaleCosts}.
     */
    public static TranusProject of(
            TranusProject project, Map<Integer, Costs> base, Map<String, Supplier<Map<Integer, Costs>>> after) {
        Map<Integer, Costs> own = project.scenario().costs();
        // A variant shares its reference's costs, and is known by that.
        Map<Supplier<Map<Integer, Costs>>, Supplier<Map<Integer, Costs>>> known = new HashMap<>();
        UnaryOperator<Supplier<Map<Integer, Costs>>> kept =
                costs -> known.computeIfAbsent(costs, key -> () -> inKeeping(costs.get(), own, base));
        Map<String, List<CostScaling>> scalings = new HashMap<>();
        List<LaterScenario> later = new ArrayList<>();
        for (LaterScenario each : project.later()) {
            List<CostScaling> all = new ArrayList<>(
                    each.costs().isPresent()
                            ? List.of()
                            : scalings.getOrDefault(each.entry().previous(), List.of()));
            all.addAll(each.policy().scalings());
            scalings.put(each.entry().code(), all);
            Optional<Supplier<Map<Integer, Costs>>> found = Handover.isGoBetween(each.entry())
                    ? each.costsAfter().map(kept)
                    : Optional.ofNullable(after.get(each.entry().code())).map(costs -> CostScaling.applied(all, costs));
            later.add(each.withCosts(each.costs().map(kept), found));
        }
        return project.withCosts(base, later);
    }

    /** Another year's costs, each in the same ratio to the new base year's as it was to the modeller's own. */
    public static Map<Integer, Costs> inKeeping(
            Map<Integer, Costs> year, Map<Integer, Costs> own, Map<Integer, Costs> agreed) {
        Map<Integer, Costs> kept = new HashMap<>(agreed);
        year.forEach((n, stated) -> {
            Costs before = own.get(n);
            Costs now = agreed.get(n);
            kept.put(
                    n,
                    before == null || now == null
                            ? stated
                            : new Costs(
                                    stated.zones(),
                                    inKeeping(stated.allDisutility(), before.allDisutility(), now.allDisutility()),
                                    inKeeping(stated.allMoney(), before.allMoney(), now.allMoney())));
        });
        return kept;
    }

    private static float[] inKeeping(float[] stated, float[] before, float[] now) {
        float[] kept = stated.clone();
        for (int k = 0; k < kept.length; k++) {
            if (stated[k] == before[k]) {
                kept[k] = now[k];
            } else if (Pairs.isOrdinary(before[k]) && !Costs.isUnreachable(now[k])) {
                kept[k] = Costs.times(stated[k], (double) now[k] / before[k]);
            }
        }
        return kept;
    }
}
