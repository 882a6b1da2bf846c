package org.lcal.engine.review;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lcal.engine.diagnosis.Explained;
import org.lcal.engine.forecast.Accounts;
import org.lcal.engine.model.Trips;

/**
 * The base year and its forecasts: all that the gate, the lock and the report know of a model.
 *
 * @param explained what the model gives without shadow prices
 * @param observedTrips the observed mean disutility of the sectors that have one
 * @param forecasts absent if there is nothing to forecast, or if that is skipped
 */
public record ModelResults(
        BaseYear baseYear,
        InputRecord inputs,
        List<Trips> trips,
        Explained explained,
        Map<Integer, Double> observedTrips,
        Optional<Forecasts> forecasts) {
    /** The base year in the form of a later one. */
    public Forecasts.Figures base() {
        return Forecasts.Figures.of(
                baseYear, trips, forecasts.map(Forecasts::base).orElse(Accounts.NONE));
    }
}
