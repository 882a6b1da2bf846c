package org.lcal.engine.transport;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.lcal.engine.io.settings.TransportSettings;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.wording.DisplayText;

/** Repeats land use and transport on the base year until the costs that come back are those that went in. */
public record Loop(TransportModel model, Runs.Run base, TransportSettings settings) {
    /** So many rounds without a new smallest gap show noise or a cycle, and each further one may cost hours. */
    private static final int PATIENCE = 8;

    /** Estimates and calibrates on some costs. */
    public interface LandUse {
        Equilibrium on(Map<Integer, Costs> costs) throws IOException;
    }

    /** Hears of each round as it ends, with the seconds that the two models took. */
    public interface Listener {
        void ended(int round, Equilibrium landUse, CostGap gap, double ours, double theirs) throws IOException;
    }

    /** Returns the land use of the last round, whose scenario has the agreed costs. */
    public Equilibrium settle(Scenario scenario, Map<Integer, Costs> start, LandUse landUse, Listener listener)
            throws IOException {
        CostMixing mixing = new CostMixing(scenario);
        Map<Integer, Costs> costs = start;
        List<Double> gaps = new ArrayList<>();
        long begun = System.nanoTime();
        while (true) {
            int round = gaps.size() + 1;
            Equilibrium state = landUse.on(costs);
            long handed = System.nanoTime();
            Map<Integer, Costs> answer = model.costs(base, state, "round-" + round);
            long back = System.nanoTime();
            CostGap gap = CostGap.between(scenario, costs, answer);
            gaps.add(gap.size());
            listener.ended(round, state, gap, (handed - begun) / 1e9, (back - handed) / 1e9);
            if (gap.size() < settings.tolerance()) {
                return state;
            }
            requireHope(gaps, gap.where(scenario));
            begun = back;
            costs = mixing.next(costs, answer, gap.size());
        }
    }

    private void requireHope(List<Double> gaps, String where) {
        double best = Collections.min(gaps);
        boolean stalled = gaps.size() - 1 - gaps.indexOf(best) >= PATIENCE;
        if (stalled || gaps.size() >= settings.rounds()) {
            throw model.failure(
                    "Land use and transport have not settled after " + DisplayText.count(gaps.size(), "round") + ": "
                            + where + " still changes by " + Numbers.percent(gaps.get(gaps.size() - 1))
                            + ", and transport.tolerance is " + Numbers.percent(settings.tolerance())
                            + ". The smallest gap was " + Numbers.percent(best) + ", in round "
                            + (gaps.indexOf(best) + 1) + ".",
                    (stalled ? "" : "If the gap is still falling, raise transport.rounds. ")
                            + "The gap cannot fall below the transport model's own noise, so tighten its convergence, fix its random seed and have it write all digits, or raise transport.tolerance.");
        }
    }
}
