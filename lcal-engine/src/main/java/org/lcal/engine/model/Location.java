package org.lcal.engine.model;

import java.util.Arrays;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/**
 * Where the demand for one transportable sector is met: the probabilities Pr of equation (2.4) of Capelle et al.
 * (2017) at the perceived prices p + h last given, and the sums over them that solvers need, each in O(zones²).
 */
public final class Location extends FactoredShares {
    public Location(Scenario scenario, int index, Workers workers) {
        super(scenario, index, workers);
    }

    /** Whether adding one amount to every price leaves the flows as they are. */
    public boolean ignoresLevel() {
        return separable;
    }

    /** Whether any demand can go to the zone, which has no sub-zones. */
    public boolean isOpen(int zone) {
        return attractors[zone] > 0
                && !zoning.isParent(zone)
                && (!zoning.isSubZone(zone) || attractors[zoning.parentOf(zone)] > 0);
    }

    /** The production Σ_i D_i Pr_ij of each zone, equation (2.7); 0 for a parent. */
    public double[] production(double[] demand) {
        double[] sum = overRows(() -> (i, total, scratch) -> {
            if (demand[i] != 0) {
                Vectors.addScaled(total, demand[i] * rowFactor[i], kernel.shares.getRow(i, scratch));
            }
        });
        return Vectors.times(sum, columnFactor);
    }

    /** The mean Σ_j Pr_ij v_j, for each consuming zone, of a value at the producing zones. */
    public double[] mean(double[] values) {
        double[] scaled = Vectors.times(values, columnFactor);
        return overRows(() -> (i, mean, scratch) -> mean[i] = rowFactor[i] * kernel.shares.dot(i, scaled));
    }

    /** Fills in Pr_ij for one consuming zone that has no sub-zones. A parent gets the sum of its sub-zones. */
    public void shares(int consuming, double[] shares) {
        kernel.shares.getRow(consuming, shares);
        if (separable) {
            Vectors.multiply(shares, columnFactor);
            Vectors.scale(shares, rowFactor[consuming]);
        }
    }

    /** How one consuming zone's shares change, to first order, when the perceived prices move in a direction. */
    public double[] shareChange(int consuming, double[] direction) {
        double[] shares = new double[zones];
        double[] change = new double[zones];
        shares(consuming, shares);
        newRow(attractors).differentiate(consuming, perceived, shares, kernel.cheapest[consuming], direction, change);
        zoning.clearParents(change);
        return change;
    }

    /**
     * How production changes, to first order, when the perceived prices move in a direction and demand stays.
     *
     * @param production the result of {@link #production} for the same demand
     */
    public double[] productionChange(double[] demand, double[] production, double[] direction) {
        if (separable) {
            double[] scaled = Vectors.times(direction, columnFactor);
            double[] gained = overRows(() -> (i, sum, scratch) -> {
                if (demand[i] != 0) {
                    double mean = rowFactor[i] * Vectors.dot(kernel.shares.getRow(i, scratch), scaled);
                    Vectors.addScaled(sum, demand[i] * rowFactor[i] * mean, scratch);
                }
            });
            double slope = priceSlope();
            Arrays.setAll(gained, j -> slope * (gained[j] * columnFactor[j] - production[j] * direction[j]));
            return gained;
        }
        double[] change = overRows(() -> {
            LocationRow row = newRow(attractors);
            double[] shareChange = new double[zones];
            return (i, sum, scratch) -> {
                if (demand[i] != 0) {
                    row.differentiate(
                            i, perceived, kernel.shares.getRow(i, scratch), kernel.cheapest[i], direction, shareChange);
                    Vectors.addScaled(sum, demand[i], shareChange);
                }
            };
        });
        return Vectors.times(change, columnFactor);
    }

    /** Roughly the fall in a zone's log-odds for a unit of its price: the unit in which solvers measure prices. */
    public double steepness(int zone) {
        Sector.Level level = zoning.isSubZone(zone) ? sector.second() : sector.first();
        return level.dispersion()
                * level.priceScale()
                * kernel.slope[zone]
                / sector.first().dispersion();
    }

    /** For each zone Σ_i D_i Pr_ij², the part of its production that has nowhere else to go. */
    public double[] captive(double[] demand) {
        double[] sum = overRows(() -> (i, total, squares) -> {
            Vectors.multiply(kernel.shares.getRow(i, squares), squares);
            Vectors.addScaled(total, demand[i] * rowFactor[i] * rowFactor[i], squares);
        });
        return Vectors.times(Vectors.times(sum, columnFactor), columnFactor);
    }
}
