package org.lcal.engine.forecast;

import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;

/** What one solved scenario hands to the next. Zones with sub-zones hold zeros. */
public record Year(Scenario scenario, Grid induced, Grid price, Grid shadowPrice) {
    public static Year of(Equilibrium state) {
        return new Year(state.scenario(), state.induced(), state.price(), state.shadowPrice());
    }

    public static Year of(Scenario scenario, PricesAndQuantities state) {
        return new Year(scenario, state.induced(), state.price(), state.shadowPrice());
    }

    /** A year that has not been solved: its observed production, at prices that are the value added. */
    public static Year asObserved(Scenario scenario) {
        return new Year(
                scenario,
                Grid.of(scenario, (n, z) -> scenario.cell(n, z).observed()),
                Grid.of(scenario, (n, z) -> scenario.cell(n, z).valueAdded()),
                Grid.zeros(scenario));
    }

    public double total(int sector, int zone) {
        return scenario.cell(sector, zone).exogenousProduction() + induced.at(sector, zone);
    }

    public Year with(Scenario other) {
        return new Year(other, induced, price, shadowPrice);
    }
}
