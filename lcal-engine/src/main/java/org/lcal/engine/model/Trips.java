package org.lcal.engine.model;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/**
 * The flows of one transportable sector in all, and what one unit of them costs on average. Pairs with no path are left
 * out.
 */
public record Trips(int sector, double flow, double meanDisutility, double meanMoney) implements Serializable {
    /** For each transportable sector. */
    public static List<Trips> of(Equilibrium state, Workers workers) {
        int[] sectors = state.scenario().transportable();
        return workers.map(
                sectors.length,
                k -> of(
                        state.scenario(),
                        sectors[k],
                        state.demand().row(sectors[k]),
                        (zone, shares) -> state.flows().shares(sectors[k], zone, shares)));
    }

    /** The flows fill in the shares of one consuming zone. */
    public static Trips of(Scenario scenario, int sector, double[] demand, BiConsumer<Integer, double[]> flows) {
        double[] shares = new double[demand.length];
        double[] sums = new double[3];
        for (int i = 0; i < demand.length; i++) {
            if (demand[i] > 0 && !scenario.zoning().isParent(i)) {
                flows.accept(i, shares);
                scenario.zoning().clearParents(shares);
                Vectors.addScaled(sums, demand[i], row(scenario.costs(sector), i, shares));
            }
        }
        return new Trips(sector, sums[0], sums[0] > 0 ? sums[1] / sums[0] : 0, sums[0] > 0 ? sums[2] / sums[0] : 0);
    }

    private static double[] row(Costs costs, int consuming, double[] shares) {
        double flow = 0;
        double disutility = 0;
        double money = 0;
        for (int j = 0; j < shares.length; j++) {
            float cost = costs.disutility(consuming, j);
            if (!Costs.isUnreachable(cost)) {
                flow += shares[j];
                disutility += shares[j] * cost;
                money += shares[j] * costs.money(consuming, j);
            }
        }
        return new double[] {flow, disutility, money};
    }

    /** The mean disutility over several sectors' flows. */
    public static double meanDisutility(List<Trips> all) {
        return Vectors.sum(all, trips -> trips.flow * trips.meanDisutility) / Vectors.sum(all, Trips::flow);
    }

    /** That of one sector, if it is among them. */
    public static Optional<Double> meanDisutility(List<Trips> all, int sector) {
        return of(all, sector).map(Trips::meanDisutility);
    }

    public static Optional<Trips> of(List<Trips> all, int sector) {
        return all.stream().filter(own -> own.sector == sector).findFirst();
    }
}
