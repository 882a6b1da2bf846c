package org.lcal.engine.solver;

import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;

/**
 * Prices and productions of a later year, with the demand and the costs that follow from them. Arrays go by sector,
 * then zone.
 */
final class MarketPoint {
    final Economy economy;
    final Scenario scenario;
    final Grid shadowPrice;
    final double[][] induced;
    final double[][] price;
    final double[][] perceived;
    final double[][] demand;

    /** The production that meets the demand. */
    final double[][] wanted;

    final double[][] paid;
    final double[][] cost;

    /** Moves the economy to this point. */
    MarketPoint(Economy economy, Grid shadowPrice, double[][] induced, double[][] price) {
        this.economy = economy;
        this.shadowPrice = shadowPrice;
        this.induced = induced;
        this.price = price;
        scenario = economy.consumption().scenario();
        perceived =
                Grid.of(scenario, (n, z) -> price[n][z] + shadowPrice.at(n, z)).toArray();
        visit();
        demand = economy.demand(induced);
        wanted = economy.production(demand);
        paid = economy.consumptionCost(price);
        cost = economy.productionCost(paid);
    }

    /**
     * The given point, but with the price of each cell without bounds at its cost, and the production that is wanted.
     */
    static MarketPoint start(Economy economy, Grid shadowPrice, double[][] induced, double[][] price) {
        MarketPoint given = new MarketPoint(economy, shadowPrice, induced, price);
        return new MarketPoint(
                economy,
                shadowPrice,
                given.wanted,
                Grid.of(
                                given.scenario,
                                (n, z) -> Math.max(
                                        given.floor(n, z),
                                        given.isBounded(n, z) && price[n][z] > 0 ? price[n][z] : given.cost[n][z]))
                        .toArray());
    }

    /** Moves the economy back here. */
    void visit() {
        economy.moveTo(perceived);
    }

    /** Whether a bound can move the cell's price: demand must be able to go there. */
    boolean isBounded(int n, int z) {
        Cell cell = scenario.cell(n, z);
        return scenario.isConsumed(n)
                && cell.weight() > 0
                && cell.isBounded()
                && (scenario.isLocal(n)
                        ? scenario.zoning().isHost(z)
                        : economy.location(n).isOpen(z));
    }

    /** The lowest price: not below 0, nor below minus the shadow price, and above the price-cost floor. */
    double floor(int n, int z) {
        return Math.max(0, Targets.floor(scenario, n, z, cost[n][z]) - shadowPrice.at(n, z));
    }

    Equilibrium settle() {
        return economy.settle(induced, price, shadowPrice.toArray());
    }
}
