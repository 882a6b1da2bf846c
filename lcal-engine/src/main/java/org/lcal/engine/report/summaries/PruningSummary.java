package org.lcal.engine.report.summaries;

import java.util.Comparator;
import java.util.Optional;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.pruning.Curve;
import org.lcal.engine.pruning.PruneOptions;
import org.lcal.engine.solver.Projection;

/** What pruning did, in sentences. */
public final class PruningSummary {
    /** A model that misses the base year by more than this is another model. */
    private static final double LARGE_MISFIT = 0.1;

    /** A choice that leaves at most this share of the misfit is worth a change of settings. */
    private static final double CLEARLY_BETTER = 0.8;

    private static final String BY_MISFIT = "prune: {maxMisfit: 0.05} keeps as few as leave a misfit of 5%.";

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

    /** The setting that does clearly better with as many shadow prices, if there is one. */
    public static Optional<String> betterChoice(Curve curve) {
        Curve.Point chosen = curve.chosen();
        return curve.points().stream()
                .filter(point -> point.kept() <= chosen.kept()
                        && chosen.kept() < curve.observations()
                        && point.misfit() < CLEARLY_BETTER * chosen.misfit() - Projection.ACCEPTABLE)
                .min(Comparator.comparingDouble(Curve.Point::misfit))
                .map(best -> "Spent wherever they help most, " + best.kept() + " shadow prices leave "
                        + Numbers.percent(best.misfit()) + ". For that, set prune: {keepShare: "
                        + Numbers.rounded((double) best.kept() / curve.observations(), 3) + "}.");
    }

    /** Why the pruned model is of little use, if it is. */
    public static Optional<String> caution(Curve curve, PruneOptions.Size size) {
        if (!(curve.chosen().misfit() <= LARGE_MISFIT)) {
            return Optional.of("The pruned model misses the base year by "
                    + Numbers.percent(curve.chosen().misfit()) + ", so its files should not be used for forecasts. "
                    + BY_MISFIT);
        }
        return Optional.of("Nothing was pruned, since no zone has more shadow prices than prune.keepPerZone keeps. "
                        + BY_MISFIT)
                .filter(text -> size == PruneOptions.Size.KEEP_PER_ZONE
                        && curve.chosen().kept() == curve.observations());
    }
}
