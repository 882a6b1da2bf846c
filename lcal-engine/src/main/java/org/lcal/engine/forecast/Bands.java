package org.lcal.engine.forecast;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Countdown;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Batch;

/**
 * The 95% bands that the intervals of the estimates give the forecasts. Each way in which the estimates may be wrong is
 * followed for a short step, through a new calibration and all later scenarios, and the squares of the slopes are
 * added.
 */
public final class Bands {
    /** More ways than this should be mixed, which leaves a band uncertain by about a seventh of its width. */
    public static final int MOST_WAYS = 24;
    /**
     * The steps to try, in standard deviations. The first keeps most zones within reach. A zone at the edge of what the model
     * can reproduce allows a step to one side only, and one near the edge a short step.
     */
    private static final double[] STEPS = {0.1, -0.1, 1e-3, -1e-3};

    private final Map<String, Amounts> central;

    /** For each way, the steps that were tried along it. */
    private final List<List<Trial>> ways;

    private record Trial(double step, Map<String, Amounts> years) {}

    /** A figure that compares a year with an earlier or another one. */
    public interface Figure {
        double of(Amounts year, Amounts reference);
    }

    /** A calibrated base year, and how its weights follow supply. */
    public record Start(Year year, SupplyTies ties) {}

    /** One of several independent ways in which the estimates may be wrong. */
    public interface Way {
        /** The base year so many standard deviations along it; nothing if that does not calibrate. */
        Optional<Start> at(double deviations, Workers workers);
    }

    private Bands(Map<String, Amounts> central, List<List<Trial>> ways) {
        this.central = central;
        this.ways = ways;
    }

    /**
     * Follows each way.
     *
     * @param central the base year and each solved scenario of the chain, by its code
     */
    public static Bands of(
            Scenario base,
            Chain chain,
            Map<String, Amounts> central,
            List<Way> ways,
            Workers workers,
            Consumer<String> progress) {
        Countdown solves = new Countdown("finding the forecasts' bands", ways.size(), progress);
        return new Bands(
                central,
                Batch.map(
                        base,
                        workers,
                        ways.size(),
                        (k, inner) -> solves.count(follow(ways.get(k), chain, central.keySet(), inner))));
    }

    private static List<Trial> follow(Way way, Chain chain, Set<String> codes, Workers workers) {
        List<Trial> trials = new ArrayList<>();
        for (double step : STEPS) {
            if (trials.stream().noneMatch(trial -> trial.years().keySet().equals(codes))) {
                way.at(step, workers)
                        .ifPresent(start -> trials.add(new Trial(step, project(chain, start, codes, workers))));
            }
        }
        return trials;
    }

    private static Map<String, Amounts> project(Chain chain, Start start, Set<String> codes, Workers workers) {
        Chain own = chain.after(start.year(), start.ties());
        Chain.Walk walk = own.from(start.year(), new Forecaster(workers, round -> {}));
        Map<String, Amounts> years = new HashMap<>(Map.of(chain.baseCode(), Amounts.of(start.year())));
        for (Chain.Step step : own.steps()) {
            try {
                if (codes.contains(step.code())) {
                    walk.solve(step)
                            .ifPresent(forecast -> years.put(step.code(), Amounts.of(Year.of(forecast.equilibrium()))));
                }
            } catch (Obstacle.Met e) {
                // Another step may solve the scenario and its followers.
            }
        }
        return years;
    }

    private List<Trial> solving(String code, String reference) {
        return ways.stream()
                .flatMap(trials -> trials.stream()
                        .filter(trial ->
                                trial.years().containsKey(code) && trial.years().containsKey(reference))
                        .limit(1))
                .toList();
    }

    /** The share of the ways along which a scenario and its reference have a solution, and which its bands so take in. */
    public double coverage(String code, String reference) {
        return (double) solving(code, reference).size() / ways.size();
    }

    /** Gives half the width of any figure's band. A scenario and its reference err together, so their difference is known better than either. */
    public ToDoubleFunction<Figure> halfWidths(String code, String reference) {
        List<Trial> trials = solving(code, reference);
        ToDoubleBiFunction<Figure, Map<String, Amounts>> value = (figure, years) ->
                figure.of(Objects.requireNonNull(years.get(code)), Objects.requireNonNull(years.get(reference)));
        return figure -> {
            double middle = value.applyAsDouble(figure, central);
            return Statistics.NORMAL_95
                    * Vectors.norm(Vectors.of(
                            trials, trial -> (value.applyAsDouble(figure, trial.years()) - middle) / trial.step()));
        };
    }
}
