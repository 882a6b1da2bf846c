package org.lcal.engine.pruning;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.calibration.CalibrationOptions;
import org.lcal.engine.calibration.Calibrator;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Countdown;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.pruning.Curve.Point;

/** Drops shadow prices from a calibration and re-fits those that remain. */
public final class Pruner {
    /** At how many counts the curve is sampled where each point takes a solve of the whole model. */
    private static final int SAMPLES = 12;

    private final Scenario scenario;
    private final PruneOptions options;
    private final PricesAndQuantities full;
    private final Optional<ToDoubleFunction<Equilibrium>> secondYear;
    private final Calibrator calibrator;
    private final Consumer<String> progress;
    private final Refitter refitter;
    private final Ranking ranking;

    /** The pruned model in equilibrium, and the curve on which it lies. */
    public record Result(Calibration calibration, Curve curve) {}

    private Pruner(
            Scenario scenario,
            PricesAndQuantities full,
            PruneOptions options,
            Optional<ToDoubleFunction<Equilibrium>> secondYear,
            Workers workers,
            Consumer<String> progress) {
        this.scenario = scenario;
        this.full = full;
        this.options = options;
        this.secondYear = secondYear;
        this.progress = progress;
        calibrator = new Calibrator(CalibrationOptions.DEFAULT, workers);
        refitter = new Refitter(scenario, options.sectors(), full, calibrator);
        Countdown countdown = new Countdown("ranking shadow prices", refitter.groupCount(), progress);
        ranking = Ranking.merge(
                refitter.each(full, problem -> countdown.count(new KeepOrder(problem, options, full))), options, full);
    }

    /**
     * Prunes, or gives nothing if the chosen sectors have no observed cell with a shadow price.
     *
     * @param full the converged calibration of the scenario
     * @param secondYear the error with which a pruned model predicts another year
     */
    public static Optional<Result> prune(
            Scenario scenario,
            PricesAndQuantities full,
            PruneOptions options,
            Optional<ToDoubleFunction<Equilibrium>> secondYear,
            Workers workers,
            Consumer<String> progress) {
        Pruner pruner = new Pruner(scenario, full, options, secondYear, workers, progress);
        return pruner.refitter.candidateCount() == 0 ? Optional.empty() : Optional.of(pruner.run());
    }

    private Result run() {
        SortedMap<Integer, Point> points = new TreeMap<>();
        int most = ranking.order().size();
        double norm = refitter.norm();
        boolean local = options.sectors().stream().allMatch(scenario::isLocal);
        for (int count = ranking.forced(); local && count <= most; count++) {
            points.put(count, new Point(count, Math.sqrt(ranking.errors().get(count)) / norm, Double.NaN));
        }
        if (!local || secondYear.isPresent()) {
            Countdown countdown = new Countdown("re-fitting the points of the curve", SAMPLES + 1, progress);
            IntStream.rangeClosed(0, SAMPLES)
                    .map(k -> ranking.forced()
                            + (int) Math.round((most - ranking.forced()) * StrictMath.pow((double) k / SAMPLES, 1.5)))
                    .distinct()
                    .forEach(count -> points.put(count, countdown.count(evaluate(ranking.first(count)))));
        }
        Set<Candidate> kept = choose(norm);
        Calibration calibration = refitter.refit(kept);
        double prediction = predict(calibration.equilibrium());
        Point chosen =
                new Point(kept.size(), refitter.misfit(calibration.equilibrium().induced()), prediction);
        return new Result(
                calibration, new Curve(refitter.candidateCount(), norm, List.copyOf(points.values()), chosen));
    }

    private Set<Candidate> choose(double norm) {
        double amount = options.amount();
        int[] inZone = new int[scenario.zoneCount()];
        return switch (options.size()) {
            case KEEP_PER_ZONE -> ranking.where(cell -> inZone[cell.zone()]++ < amount);
            case KEEP_SHARE -> ranking.first((int) Math.round(amount * refitter.candidateCount()));
            case THRESHOLD -> ranking.where(cell -> full.ratio(cell.sector(), cell.zone()) > amount);
            case MAX_MISFIT ->
                ranking.first(fewest(count -> refitter.isExact()
                        ? Math.sqrt(ranking.errors().get(count)) / norm <= amount * (1 - 1e-6)
                        : evaluate(ranking.first(count)).misfit() <= amount));
        };
    }

    /** By bisection, the lowest count that is enough, or all. */
    private int fewest(IntPredicate enough) {
        int low = ranking.forced();
        int high = ranking.order().size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (enough.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return high;
    }

    private Point evaluate(Set<Candidate> kept) {

        Equilibrium state = refitter.refit(kept).equilibrium();
        return new Point(kept.size(), refitter.misfit(state.induced()), predict(state));
    }

    private double predict(Equilibrium pruned) {
        return secondYear.map(error -> error.applyAsDouble(pruned)).orElse(Double.NaN);
    }
}
