package org.lcal.engine.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;

/**
 * All that goes into the prediction of a later observed year, before it is solved.
 *
 * @param start the year before, with this year's costs
 * @param structure the base year's parameters, with the factors in them
 * @param factors by which the fixed demand for each good is scaled to reach its observed total, where that is not 1
 */
public record Outset(Year start, Structure structure, Plan plan, Map<Integer, Double> factors) {
    public List<Increment> increments() {
        return plan.increments();
    }

    /** The year to solve, with the start's shadow prices held. Throws {@link Obstacle.Met} if there is none. */
    public Scenario scenario() {
        return Growth.apply(start, structure, increments(), new ArrayList<>());
    }

    /** Throws {@link Obstacle.Met} if the year has no solution. */
    public Forecaster.Forecast solve(Forecaster forecaster) {
        return forecaster.project(start, structure, increments());
    }
}
