package org.lcal.engine.review;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lcal.engine.diagnosis.Explained;
import org.lcal.engine.model.Trips;

/**
 * All that the gate, the lock and the report know of a calibration.
 *
 * @param explained what the model gives without shadow prices
 * @param observedTrips the observed mean disutility of the sectors that have one
 * @param outlook absent if there is nothing to forecast, or if that is skipped
 */
public record Dossier(
        Outcome outcome,
        Inputs inputs,
        List<Trips> trips,
        Explained explained,
        Map<Integer, Double> observedTrips,
        Optional<Outlook> outlook) {
    /** The base year in the form of a later one. */
    public Outlook.Figures base() {
        return new Outlook.Figures(outcome.modelled(), outcome.modelled(), outcome.price(), trips, null);
    }
}
