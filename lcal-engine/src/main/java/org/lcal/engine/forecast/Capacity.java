package org.lcal.engine.forecast;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

/**
 * How many dwellings a unit of each kind of premises counts for when a sector's weight follows their supply. Floor area
 * would overrate large houses, and could not add goods that come in different units.
 *
 * <p>Each kind counts by the share of the sector that lives in it in the base year. A weight that grows in step then
 * brings as many more of each sector as fill the new homes at the old rents. A kind that a zone lacks counts by its size at
 * the region's mean rent.
 */
public final class Capacity {
    private final Year base;
    private final Map<Integer, Grid> bySector = new HashMap<>();

    /** Only a sector with a size exponent and several local inputs needs any. */
    public Capacity(Year base, SupplyTies ties) {
        this.base = base;
        Scenario scenario = base.scenario();
        List<Integer> sectors = Premises.of(scenario).occupants().stream()
                .filter(n -> ties.of(n) != 0 && scenario.localInputs(n).length > 1)
                .toList();
        if (sectors.isEmpty()) {
            return;
        }
        Consumption consumption = new Consumption(scenario);
        Grid perceived = Grid.of(
                scenario, (n, z) -> base.price().at(n, z) + base.shadowPrice().at(n, z));
        List<double[]> use = scenario.zonesWhere(z -> true)
                .mapToObj(z -> consumption.use(z, perceived.column(z)))
                .toList();
        for (int n : sectors) {
            double[][] dwellings = Grid.zeros(scenario).toArray();
            for (List<Integer> need : Premises.needs(scenario, n)) {
                int[] curves = IntStream.range(0, consumption.curveCount())
                        .filter(c -> consumption.curve(c).consumer() == n
                                && need.contains(consumption.curve(c).good())
                                && consumption.curve(c).maximum() > 0)
                        .toArray();
                List<DemandCurve> own =
                        Arrays.stream(curves).mapToObj(consumption::curve).toList();
                double[] usual = Vectors.of(own, curve -> curve.at(meanRent(curve.good())));
                scenario.zoning()
                        .hosts()
                        .forEach(z -> fill(dwellings, z, own, usual, Vectors.pick(use.get(z), curves), perceived));
            }
            bySector.put(n, new Grid(dwellings));
        }
    }

    /** For the goods of one need in one zone. */
    private void fill(
            double[][] dwellings, int z, List<DemandCurve> curves, double[] usual, double[] use, Grid perceived) {
        double[] supply = Vectors.of(curves, curve -> base.total(curve.good(), z));
        double[] size = Vectors.of(curves, curve -> curve.at(perceived.at(curve.good(), z)));
        double[] shares = Vectors.of(use.length, k -> supply[k] > 0 && use[k] > 0 ? use[k] / size[k] : 0);
        double all = Vectors.sum(Vectors.of(use.length, k -> shares[k] > 0 ? supply[k] / size[k] : 0));
        for (int k = 0; k < use.length; k++) {
            dwellings[curves.get(k).good()][z] =
                    shares[k] > 0 ? shares[k] / Vectors.sum(shares) * all / supply[k] : usual[k] > 0 ? 1 / usual[k] : 0;
        }
    }

    private double meanRent(int good) {
        double[] supply = base.scenario().zoning().onHosts(z -> base.total(good, z));
        return Vectors.sum(supply) > 0 ? Vectors.dot(supply, base.price().row(good)) / Vectors.sum(supply) : 0;
    }

    /** By good and zone. */
    public Grid.Source of(int sector) {
        Grid own = bySector.get(sector);
        return own == null ? (good, z) -> 1 : own::at;
    }
}
