package org.lcal.engine.pruning;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.calibration.CalibrationOptions;
import org.lcal.engine.calibration.Calibrator;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.pruning.Curve.Point;
import org.lcal.engine.solver.NewtonMethod;
import org.lcal.engine.solver.Solution;

/** Drops shadow prices from a calibration and re-fits those that remain. */
public final class Pruner {
    /** At how many counts the curve is sampled where each point takes a solve of the whole model. */
    private static final int SAMPLES = 12;

    private final Scenario scenario;
    private final PruneOptions options;
    private final PricesAndQuantities full;
    private final Optional<Scenario> secondYear;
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
            Optional<Scenario> secondYear,
            Workers workers,
            Consumer<String> progress) {
        this.scenario = scenario;
        this.full = full;
        this.options = options;
        this.secondYear = secondYear;
        this.progress = progress;
        calibrator = new Calibrator(
                CalibrationOptions.DEFAULT,
                workers,
                round -> progress.accept("pruned equilibrium, round " + round.number()));
        refitter = new Refitter(scenario, options.sectors(), full, calibrator);
        ranking = Ranking.merge(
                refitter.each(full, problem -> {
                    progress.accept("ranking shadow prices");
                    return new KeepOrder(problem, options, full);
                }),
                options,
                full);
    }

    /**
     * Prunes, or gives nothing if the chosen sectors have no observed cell with a shadow price.
     *
     * @param full the converged calibration of the scenario
     * @param secondYear another year's data for the same zones and sectors
     */
    public static Optional<Result> prune(
            Scenario scenario,
            PricesAndQuantities full,
            PruneOptions options,
            Optional<Scenario> secondYear,
            Workers workers,
            Consumer<String> progress) {
        Pruner pruner = new Pruner(scenario, full, options, secondYear, workers, progress);
        return pruner.refitter.candidateCount() == 0 ? Optional.empty() : Optional.of(pruner.run());
    }

    private Result run() {
        SortedMap<Integer, Point> points = new TreeMap<>();
        int most = ranking.order().size();
        double norm = refitter.norm(scenario);
        boolean local = options.sectors().stream().allMatch(scenario::isLocal);
        for (int count = ranking.forced(); local && count <= most; count++) {
            points.put(count, new Point(count, Math.sqrt(ranking.errors().get(count)) / norm, Double.NaN));
        }
        if (!local || secondYear.isPresent()) {
            IntStream.rangeClosed(0, SAMPLES)
                    .map(k -> ranking.forced()
                            + (int) Math.round((most - ranking.forced()) * StrictMath.pow((double) k / SAMPLES, 1.5)))
                    .distinct()
                    .forEach(count -> points.put(count, evaluate(ranking.first(count))));
        }
        Set<Candidate> kept = choose(norm);
        // The prediction comes first so that its matrices are gone before the result's are made.
        double prediction = secondYear.isPresent() ? evaluate(kept).prediction() : Double.NaN;
        Calibration calibration = refitter.refit(kept);
        Point chosen = new Point(
                kept.size(), refitter.misfit(scenario, calibration.equilibrium().induced()), prediction);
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
        progress.accept("re-fitting " + kept.size() + " shadow prices");
        PricesAndQuantities state = PricesAndQuantities.of(refitter.refit(kept).equilibrium());
        return new Point(
                kept.size(),
                refitter.misfit(scenario, state.induced()),
                secondYear.map(year -> predict(year, state.shadowPrice())).orElse(Double.NaN));
    }

    /** That year's own attractors would give its observations away, so the base year's are used, as in Tranus. */
    private double predict(Scenario year, Grid shadowPrices) {
        Scenario forecast = Attractors.keep(scenario, year.withStructure(scenario.structure()));
        Solution solution = NewtonMethod.forward(forecast, shadowPrices, 1e-8, calibrator.workers());
        return solution.settled() && solution.pricesPositive()
                ? refitter.misfit(year, solution.equilibrium().induced())
                : Double.NaN;
    }
}
