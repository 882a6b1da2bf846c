package org.lcal.engine.diagnosis;

import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Location;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;

/**
 * What the model explains by itself: the production of each cell with every shadow price at 0, while all consumers stay
 * where they were observed. Shadow prices fit any base year, and a larger price scale makes them look smaller. It does
 * not improve this.
 *
 * @param observed the induced production of the cells that are fitted to an observation, else 0
 */
public record Explained(Grid observed, Grid production) implements Serializable {
    /** At the prices of a calibration. */
    public static Explained of(Scenario scenario, PricesAndQuantities state, Workers workers) {
        double[][] disutility = Grid.of(
                        scenario,
                        (n, z) -> scenario.isTransportable(n)
                                ? state.disutility().at(n, z)
                                : state.price().at(n, z))
                .toArray();
        double[][] production = new double[disutility.length][scenario.zoneCount()];
        Consumption consumption = new Consumption(scenario);
        scenario.zoning().hosts().forEach(z -> {
            double[] demand = consumption.demand(
                    z,
                    consumption.use(z, Economy.column(disutility, z)),
                    state.induced().column(z));
            IntStream.range(0, demand.length).forEach(n -> production[n][z] = demand[n]);
        });
        for (int n : scenario.transportable()) {
            Location location = new Location(scenario, n, workers);
            location.moveTo(state.price().row(n));
            production[n] = location.production(state.demand().row(n));
        }
        return new Explained(
                Grid.of(
                        scenario,
                        (n, z) -> scenario.isConsumed(n) && scenario.zoning().isHost(z)
                                ? scenario.cell(n, z).observed()
                                : 0),
                new Grid(production));
    }

    /** The error ‖X - X₀‖ / ‖X₀‖ over the observed cells of some sectors; NaN if they have none. */
    public double misfit(List<Integer> sectors) {
        return Math.sqrt(sum(sectors, (x, own) -> (x - own) * (x - own)) / sum(sectors, (x, own) -> own * own));
    }

    /** Their total over the observed one, less 1. */
    public double bias(List<Integer> sectors) {
        return sum(sectors, (x, own) -> x) / sum(sectors, (x, own) -> own) - 1;
    }

    private double sum(List<Integer> sectors, DoubleBinaryOperator term) {
        double sum = 0;
        for (int n : sectors) {
            double[] own = observed.row(n);
            for (int z = 0; z < own.length; z++) {
                sum += own[z] > 0 ? term.applyAsDouble(production.at(n, z), own[z]) : 0;
            }
        }
        return sum;
    }
}
