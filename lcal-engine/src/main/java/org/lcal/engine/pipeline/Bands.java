package org.lcal.engine.pipeline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.lcal.engine.estimation.evidence.TrialModel;
import org.lcal.engine.estimation.evidence.Uncertainty;
import org.lcal.engine.forecast.Forecaster;
import org.lcal.engine.forecast.Obstacle;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.io.tranus.Handover;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Parameter;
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
final class Bands {
    /** More ways than this are mixed, which leaves a band uncertain by about a seventh of its width. */
    private static final int MOST_WAYS = 24;

    /** The step, in standard deviations: short enough to keep every zone within reach. */
    private static final double STEP = 0.1;

    private Bands() {}

    /**
     * Half the width of each cell's band, for the scenarios that have a solution along every way.
     *
     * @param central the induced production of each later scenario, by its code
     */
    static Map<String, Grid> of(Run run, TrialModel model, Uncertainty uncertainty, Map<String, Grid> central) {
        List<Map<Parameter, Double>> ways = uncertainty.condensed(MOST_WAYS);
        Countdown solves = new Countdown("finding the forecasts' bands", ways.size(), run::progress);
        List<Map<String, Grid>> moved = Batch.map(
                model.scenario(),
                run.workers,
                ways.size(),
                (k, inner) -> solves.count(project(run, model.along(ways.get(k), STEP), central.keySet(), inner)));
        Map<String, Grid> bands = new HashMap<>();
        central.forEach((code, own) -> {
            List<Grid> all = moved.stream()
                    .flatMap(each -> Stream.ofNullable(each.get(code)))
                    .toList();
            if (all.size() == ways.size()) {
                bands.put(
                        code,
                        Grid.of(
                                model.scenario(),
                                (n, z) -> Statistics.NORMAL_95
                                        / STEP
                                        * Vectors.norm(all.stream()
                                                .mapToDouble(other -> other.at(n, z) - own.at(n, z))
                                                .toArray())));
            }
        });
        return bands;
    }

    private static Map<String, Grid> project(Run run, TrialModel variant, Set<String> codes, Workers workers) {
        Handover handover = run.handover(variant.scenario(), variant.ties());
        Map<String, Year> years = new HashMap<>();
        Map<String, Grid> induced = new HashMap<>();
        variant.calibrate(workers).ifPresent(base -> years.put(handover.study().scenario(), base));
        for (Handover.Step step : handover.steps()) {
            Year previous = years.get(step.given().entry().previous());
            try {
                if (previous != null && codes.contains(step.code())) {
                    Year year = Year.of(step.project(previous, new Forecaster(workers, round -> {}))
                            .equilibrium());
                    years.put(step.code(), year);
                    induced.put(step.code(), year.induced());
                }
            } catch (Obstacle.Met e) {
                years.remove(step.code());
            }
        }
        return induced;
    }
}
