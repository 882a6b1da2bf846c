package org.lcal.engine.report.summaries;

import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.pruning.Curve;

/** What pruning did, in sentences. */
public final class PruningSummary {
    private PruningSummary() {}

    /** The result in a sentence or two. */
    public static String of(Curve curve) {
        Curve.Point chosen = curve.chosen();
        Curve.Point fewest = curve.points().get(0);
        String prediction = curve.bestPrediction()
                .map(best -> " The second year is predicted with an error of " + Numbers.percent(chosen.prediction())
                        + "; best with " + best.kept() + " kept (" + Numbers.percent(best.prediction()) + ").")
                .orElse("");
        return "Keeping " + chosen.kept() + " of " + curve.observations() + " shadow prices leaves a misfit of "
                + Numbers.percent(chosen.misfit()) + " (with " + (fewest.kept() == 0 ? "none" : fewest.kept()) + ": "
                + Numbers.percent(fewest.misfit()) + ")." + prediction;
    }
}
