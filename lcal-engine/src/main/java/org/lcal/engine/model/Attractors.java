package org.lcal.engine.model;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.lcal.engine.numerics.Vectors;

/** The attractor A = W (Σ b X)^α of each zone for a transportable sector, from observed production X. */
public final class Attractors {
    private Attractors() {}

    /** The attractor of every zone; 0 closes the zone to the sector. */
    public static double[] of(Scenario scenario, int sector) {
        if (scenario.givenAttractors().isPresent()) {
            return scenario.givenAttractors().get().row(sector);
        }
        double[] attractors = perUnitWeight(scenario, sector);
        double[] weights = weights(scenario, sector);
        return Vectors.times(attractors, weights);
    }

    /**
     * The changed scenario with weights that give it the original's attractors. Attractors follow observed production,
     * so new observations alone would describe another model.
     */
    public static Scenario keep(Scenario original, Scenario changed) {
        double[][] weights = new double[original.sectorCount()][];
        for (int n : original.transportable()) {
            double[] wanted = of(original, n);
            double[] unit = perUnitWeight(changed, n);
            weights[n] = new double[unit.length];
            Arrays.setAll(
                    weights[n],
                    z -> unit[z] > 0 ? wanted[z] / unit[z] : changed.cell(n, z).weight());
        }
        return changed.withCells((n, z) ->
                original.isTransportable(n) ? changed.cell(n, z).withWeight(weights[n][z]) : changed.cell(n, z));
    }

    /** The attractor that a weight of 1 would give, (Σ b X)^α, or 0 where the sector cannot produce. */
    public static double[] perUnitWeight(Scenario scenario, int sector) {
        Zoning zoning = scenario.zoning();
        double[] base = weightedSum(scenario, sector, n -> sizes(scenario, n));
        double[] own = sizes(scenario, sector);
        double exponent = scenario.sector(sector).attractorExponent();
        for (int z = 0; z < base.length; z++) {
            base[z] = own[z] > 0 ? StrictMath.pow(zoning.isExternal(z) ? own[z] : base[z], exponent) : 0;
        }
        return base;
    }

    /** The sum Σ b X of each internal zone, for given sizes X of each sector. */
    public static double[] weightedSum(Scenario scenario, int sector, IntFunction<double[]> sizes) {
        Zoning zoning = scenario.zoning();
        double[] sum = new double[zoning.size()];
        for (Attraction attraction : scenario.structure().attractions()) {
            if (attraction.sector() == sector) {
                double[] size = sizes.apply(attraction.attracting());
                for (int z = 0; z < zoning.internal(); z++) {
                    double weight = zoning.isSubZone(z) ? attraction.second() : attraction.first();
                    sum[z] += Cell.isUnbounded(size[z]) ? 0 : weight * size[z];
                }
            }
        }
        return sum;
    }

    /** The weight W of every zone. That of a parent, unless given, is its sub-zones' mean by production. */
    public static double[] weights(Scenario scenario, int sector) {
        double[] weights =
                Vectors.of(scenario.zoneCount(), z -> scenario.cell(sector, z).weight());
        double[] size = sizes(scenario, sector);
        for (Zoning.Nest nest : scenario.zoning().nests()) {
            if (scenario.givenAttractors().isEmpty() && weights[nest.parent()] <= 0 && size[nest.parent()] > 0) {
                for (int z = nest.from(); z < nest.to(); z++) {
                    weights[nest.parent()] += weights[z] * size[z] / size[nest.parent()];
                }
            }
        }
        return weights;
    }

    /** Observed production; a free cell counts with its maximum, which may be Tranus's infinity. */
    private static double[] sizes(Scenario scenario, int sector) {
        double[] size = new double[scenario.zoneCount()];
        for (int z = 0; z < size.length; z++) {
            Cell cell = scenario.cell(sector, z);
            size[z] = cell.isFree() ? cell.maximum() : cell.total();
        }
        return scenario.zoning().withSums(size);
    }
}
