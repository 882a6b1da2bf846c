package org.lcal.engine.estimation.location;

import static org.lcal.engine.estimation.Commuters.WORKERS;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.forecast.SecondYear;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;

/** Evidence on the workers of {@link Commuters}, whose given values are believed within a factor of 4. */
final class Given {
    static final LocationData NOTHING = data(Map.of(), Map.of(), Optional.empty());
    /** The standard deviation of that prior. */
    static final double PRIOR = StrictMath.log(4) / 1.959963984540054;

    private Given() {}

    static LocationData data(Map<Integer, ObservedFlows> flows, Map<Integer, Double> means, Optional<SecondYear> year) {
        return new LocationData(List.of(WORKERS), Set.of(), flows, means, year, Optional.of(4.0), Map.of());
    }

    static LocationData flows(Scenario scenario, Grid.Source flow) {
        return data(Map.of(WORKERS, observed(scenario, flow)), Map.of(), Optional.empty());
    }

    static ObservedFlows observed(Scenario scenario, Grid.Source flow) {
        return new ObservedFlows(scenario, WORKERS, MadeUp.matrix(scenario.zoneCount(), flow));
    }

    static LocationData mean(double disutility) {
        return data(Map.of(), Map.of(WORKERS, disutility), Optional.empty());
    }

    static LocationData secondYear(Scenario year) {
        return data(Map.of(), Map.of(), Optional.of(new SecondYear(year)));
    }

    static LocationEstimator.Result estimate(Scenario start, LocationData data) {
        return new LocationEstimator(start, data, Workers.SERIAL, line -> {})
                .estimate(MadeUp::calibrate, SupplyTies.NONE, Expectations.NONE);
    }
}
