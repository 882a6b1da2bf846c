package org.lcal.engine.forecast;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.solver.Projection;

/**
 * Who pays what for land and floorspace in one year.
 *
 * @param housingCost for each occupant, the mean that one unit of it pays for its premises
 * @param compositeCost for each occupant, the mean composite cost of its choice of a zone, by demand
 * @param rent what all premises earn, less the taxes on them and on the land under them
 * @param tax the revenue of all that scenarios have added to the value added of any sector
 */
public record Accounts(
        Premises premises,
        Map<Integer, Double> housingCost,
        Map<Integer, Double> compositeCost,
        double rent,
        double tax)
        implements Serializable {
    public static final Accounts NONE = new Accounts(new Premises(List.of(), List.of()), Map.of(), Map.of(), 0, 0);

    /** The last is the tax on one unit in each cell. */
    public static Accounts of(Scenario scenario, PricesAndQuantities state, Grid tax) {
        Premises premises = Premises.of(scenario);
        Amounts amounts = Amounts.of(Year.of(scenario, state));
        Consumption consumption = new Consumption(scenario);
        double[] paid = new double[scenario.sectorCount()];
        scenario.zoning().hosts().forEach(z -> {
            double[] rents = Vectors.of(
                    paid.length, n -> scenario.isLocal(n) ? state.price().at(n, z) : 0);
            Vectors.addProducts(
                    paid,
                    consumption.inputCost(consumption.use(z, state.disutility().column(z)), rents),
                    amounts.total().column(z));
        });
        Map<Integer, Double> housing = new TreeMap<>();
        Map<Integer, Double> composite = new TreeMap<>();
        for (int n : premises.occupants()) {
            housing.put(
                    n,
                    paid[n]
                            / Vectors.sum(scenario.zoning()
                                    .onHosts(z -> amounts.total().at(n, z))));
            composite.put(
                    n,
                    Vectors.dot(state.demand().row(n), state.disutility().row(n))
                            / Vectors.sum(state.demand().row(n)));
        }
        ToDoubleFunction<Integer> revenue =
                n -> Vectors.dot(tax.row(n), amounts.total().row(n));
        return new Accounts(
                premises,
                housing,
                composite,
                Vectors.sum(
                                premises.goods(),
                                n -> Vectors.dot(
                                        state.price().row(n), amounts.total().row(n)))
                        - Vectors.sum(
                                scenario.sectorsWhere(scenario::isLocal).boxed().toList(), revenue),
                Vectors.sum(Vectors.of(paid.length, revenue::applyAsDouble)));
    }

    /** The land or floorspace whose tax exceeds its price most, if that of any does. */
    public static Optional<Obstacle> overtaxed(Year year, Grid tax) {
        Scenario scenario = year.scenario();
        return scenario.sectorsWhere(scenario::isLocal)
                .boxed()
                .flatMap(n -> scenario.zoning()
                        .hosts()
                        .filter(z -> year.total(n, z) > 0
                                && tax.at(n, z) > Math.max(0, year.price().at(n, z)) * (1 + Projection.ACCEPTABLE))
                        .mapToObj(z -> Obstacle.of(
                                Obstacle.Kind.OVERTAXED,
                                n,
                                z,
                                tax.at(n, z),
                                year.price().at(n, z))))
                .max(Comparator.comparingDouble(
                        each -> each.amounts().get(0) - each.amounts().get(1)));
    }
}
