package org.lcal.engine.tuning;

import java.io.Serializable;
import java.util.Arrays;
import org.lcal.engine.model.Location;
import org.lcal.engine.model.Trips;
import org.lcal.engine.numerics.Vectors;

/**
 * What a sector's parameters mean outside the base year's ratios.
 *
 * @param priceResponse the relative change of its largest zone's production if the price there alone rises by a tenth
 */
public record Behaviour(double meanDisutility, double priceResponse) implements Serializable {
    private static final double RISE = 0.1;

    static Behaviour of(StartingPoint base, int sector) {
        Location location = new Location(base.scenario, sector, base.workers);
        double[] demand = base.state.demand().row(sector);
        double[] perceived = base.state.perceived(sector);
        location.moveTo(perceived);
        double mean = Trips.of(base.scenario, sector, demand, location::shares).meanDisutility();
        int largest = Vectors.argMax(
                        Arrays.stream(base.producing(sector)),
                        z -> base.scenario.cell(sector, z).observed())
                .orElseThrow();
        double before = location.production(demand)[largest];
        double[] dearer = perceived.clone();
        dearer[largest] += RISE * base.state.price().at(sector, largest);
        location.moveTo(dearer);
        return new Behaviour(mean, location.production(demand)[largest] / before - 1);
    }
}
