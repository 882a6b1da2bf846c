package org.lcal.engine.model;

/**
 * A solved state of a scenario. Zones with sub-zones hold zeros.
 *
 * @param induced the induced production X
 * @param demand the total demand D, exogenous demand included
 * @param productionCost value added plus the cost of inputs, which equals the price at an equilibrium
 * @param consumptionCost what one unit costs its consumers, transport included
 * @param unstock what transforming sectors consume of a stock sector
 */
public record Equilibrium(
        Scenario scenario,
        Grid induced,
        Grid demand,
        Grid price,
        Grid shadowPrice,
        Grid productionCost,
        Grid consumptionCost,
        Grid disutility,
        Grid unstock,
        Flows flows) {

    /** The location probabilities, which are too many to copy. */
    public interface Flows {
        /** Fills in the share of a zone's demand for a transportable sector that each zone meets. */
        void shares(int sector, int consuming, double[] shares);
    }

    /** Exogenous plus induced production. */
    public double total(int sector, int zone) {
        return scenario.cell(sector, zone).exogenousProduction() + induced.at(sector, zone);
    }

    /** Fills in one consuming zone's flows from an offset, in Tranus's precision. It works in the array of shares. */
    public void flows(int sector, int consuming, double[] shares, float[] into, int offset) {
        flows.shares(sector, consuming, shares);
        double total = demand.at(sector, consuming);
        for (int j = 0; j < shares.length; j++) {
            into[offset + j] = (float) (total * shares[j]);
        }
    }

    /** All flows of a transportable sector, a row a consuming zone. */
    public float[] allFlows(int sector) {
        double[] shares = new double[scenario.zoneCount()];
        float[] all = new float[shares.length * shares.length];
        scenario.zonesWhere(z -> !scenario.zoning().isParent(z))
                .forEach(z -> flows(sector, z, shares, all, z * shares.length));
        return all;
    }

    /** The ratio |h| / p; infinite for a shadow price on a price of 0. */
    public static double ratioOf(double shadowPrice, double price) {
        return shadowPrice == 0 ? 0 : Math.abs(shadowPrice / price);
    }
}
