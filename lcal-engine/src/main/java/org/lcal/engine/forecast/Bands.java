package org.lcal.engine.forecast;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lcal.engine.model.Grid;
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
    /** The step, in standard deviations: short enough to keep every zone within reach. */
    private static final double STEP = 0.1;

    /** A calibrated base year, and how its weights follow supply. */
    public record Start(Year year, SupplyTies ties) {}

    /** One of several independent ways in which the estimates may be wrong. */
    public interface Way {
        /** The base year so many standard deviations along it; nothing if that does not calibrate. */
        Optional<Start> at(double deviations, Workers workers);
    }

    private Bands() {}

    /**
     * Half the width of each cell's band, for the scenarios that have a solution along every way.
     *
     * @param central the induced production of each solved scenario of the chain, by its code
     */
    public static Map<String, Grid> of(
            Scenario base,
            Chain chain,
            Map<String, Grid> central,
            List<Way> ways,
            Workers workers,
            Consumer<String> progress) {
        Countdown solves = new Countdown("finding the forecasts' bands", ways.size(), progress);
        List<Map<String, Grid>> moved = Batch.map(
                base,
                workers,
                ways.size(),
                (k, inner) -> solves.count(ways.get(k)
                        .at(STEP, inner)
                        .map(start -> project(chain, start, central.keySet(), inner))
                        .orElse(Map.of())));
        Map<String, Grid> bands = new TreeMap<>();
        central.forEach((code, own) -> {
            List<Grid> all = moved.stream()
                    .flatMap(each -> Stream.ofNullable(each.get(code)))
                    .toList();
            if (all.size() == ways.size()) {
                bands.put(
                        code,
                        Grid.of(
                                base,
                                (n, z) -> halfWidth(own.at(n, z), all.stream().mapToDouble(other -> other.at(n, z)))));
            }
        });
        return bands;
    }

    private static double halfWidth(double central, DoubleStream moved) {
        return Statistics.NORMAL_95
                / STEP
                * Vectors.norm(moved.map(other -> other - central).toArray());
    }

    private static Map<String, Grid> project(Chain chain, Start start, Set<String> codes, Workers workers) {
        Chain own = chain.after(start.year(), start.ties());
        Chain.Walk walk = own.from(start.year(), new Forecaster(workers, round -> {}));
        Map<String, Grid> induced = new HashMap<>();
        for (Chain.Step step : own.steps()) {
            try {
                if (codes.contains(step.code())) {
                    walk.solve(step)
                            .ifPresent(forecast -> induced.put(
                                    step.code(), forecast.equilibrium().induced()));
                }
            } catch (Obstacle.Met e) {
                // The scenario and its followers go without a band.
            }
        }
        return induced;
    }
}
