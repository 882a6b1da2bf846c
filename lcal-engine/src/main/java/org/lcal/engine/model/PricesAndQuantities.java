package org.lcal.engine.model;

import java.io.Serializable;
import org.lcal.engine.numerics.Vectors;

/** The numbers of an equilibrium without its flows, which would keep the matrices of its solve in memory. */
public record PricesAndQuantities(
        Grid induced, Grid demand, Grid price, Grid shadowPrice, Grid consumptionCost, Grid disutility)
        implements Serializable {
    public static PricesAndQuantities of(Equilibrium state) {
        return new PricesAndQuantities(
                state.induced(),
                state.demand(),
                state.price(),
                state.shadowPrice(),
                state.consumptionCost(),
                state.disutility());
    }

    public double perceived(int sector, int zone) {
        return price.at(sector, zone) + shadowPrice.at(sector, zone);
    }

    /** The same in every zone. */
    public double[] perceived(int sector) {
        return Vectors.plus(price.row(sector), 1, shadowPrice.row(sector));
    }

    public double ratio(int sector, int zone) {
        return Equilibrium.ratioOf(shadowPrice.at(sector, zone), price.at(sector, zone));
    }

    /** What the local goods of a zone depend on. */
    public ZoneMarket.Surroundings surroundings(int zone) {
        return new ZoneMarket.Surroundings(disutility.column(zone), induced.column(zone), consumptionCost.column(zone));
    }
}
