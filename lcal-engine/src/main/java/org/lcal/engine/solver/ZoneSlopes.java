package org.lcal.engine.solver;

import java.util.Arrays;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.Scenario;

/**
 * Each zone's own part of a later year's Jacobian: its slopes as they would be if it changed alone, in a region too large
 * to notice. They hold the tight loop from rents to prices to location and back.
 */
final class ZoneSlopes {
    /** The least share of a zone's production that counts as free to move, which keeps its block regular. */
    private static final double LEAST_MOBILE = 1e-3;

    /** The production of each transportable sector that has other zones to go to. */
    final double[][] mobile;

    final double[][] disutility;
    private final MarketPoint at;
    private final int sectors;

    /** The economy must be at the point. */
    ZoneSlopes(MarketPoint at) {
        this.at = at;
        sectors = at.price.length;
        disutility = at.economy.disutility();
        mobile = at.economy.newGrid();
        for (int n : at.scenario.transportable()) {
            double[] captive = at.economy.location(n).captive(at.demand[n]);
            Arrays.setAll(
                    mobile[n],
                    z -> at.wanted[n][z] > 0
                            ? Math.max(LEAST_MOBILE * at.wanted[n][z], at.wanted[n][z] - captive[z])
                            : 0);
        }
    }

    /** The derivatives of the zone's wanted productions and of its costs, by its productions and then by its prices. */
    void fill(int zone, double[][] wanted, double[][] cost) {
        Scenario scenario = at.scenario;
        for (int n : scenario.transportable()) {
            wanted[n][sectors + n] =
                    mobile[n][zone] > 0 ? -(at.economy.location(n).steepness(zone) * mobile[n][zone]) : 0;
        }
        if (!scenario.zoning().isHost(zone)) {
            return;
        }
        Consumption consumption = at.economy.consumption();
        double[][] slopes = new double[consumption.curveCount()][sectors];
        double[] use = consumption.use(zone, Economy.column(disutility, zone), slopes);
        for (int c = 0; c < use.length; c++) {
            int consumer = consumption.curve(c).consumer();
            int good = consumption.curve(c).good();
            if (scenario.isLocal(good)) {
                wanted[good][consumer] += use[c];
                cost[consumer][sectors + good] += use[c];
                double volume = consumption.volume(c, zone, at.induced[consumer][zone]);
                for (int q = 0; q < sectors; q++) {
                    if (scenario.isLocal(q)) {
                        wanted[good][sectors + q] += volume * slopes[c][q];
                        cost[consumer][sectors + q] += at.paid[good][zone] * slopes[c][q];
                    }
                }
            }
        }
    }
}
