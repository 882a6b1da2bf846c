package org.lcal.engine.model;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.numerics.Exponential;
import org.lcal.engine.numerics.Square;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/**
 * Where the demand for one transportable sector is met: the probabilities Pr of equation (2.4) of Capelle et al.
 * (2017) at the perceived prices p + h last given, and the sums over them that solvers need, each in O(zones²).
 *
 * <p>Pr_ij is held as rowFactor_i × kernel_ij × columnFactor_j. With logit scale 0 and no sub-zones a change of prices
 * changes the factors alone, so the exponentials of the kernel are taken again only when the factors grow extreme.
 * A parent zone has no row, and its column factor is 0.
 */
public final class Location {
    private static final int BLOCK = 128;

    /** Factors that differ by no more than this are those of prices that have all moved by one amount. */
    private static final double ROUNDING = 2e-15;

    private static final double LARGEST_LOG_FACTOR = 60;

    private final Zoning zoning;
    private final Sector sector;
    private final Costs costs;
    private final Workers workers;
    private final double[] attractors;
    private final int zones;
    private final int[] rows;
    private final boolean separable;
    private final Square kernel;
    private final double[] rowFactor;
    private final double[] columnFactor;
    private final double[] rowSlope;
    private final double[] logOddsFactor;
    private final double[] composite;
    private final int[] cheapest;
    private double[] perceived;
    private double @Nullable [] kernelPrices;
    private double commonShift;
    private boolean compositeKnown;
    private double @Nullable [] meanMoney;
    private double sharpness = 1;

    /** Work on one row, which may add to a sum over rows and use a scratch row. */
    private interface RowWork {
        void run(int row, double[] sum, double[] scratch);
    }

    public Location(Scenario scenario, int index, Workers workers) {
        this.workers = workers;
        zoning = scenario.zoning();
        sector = scenario.sector(index);
        costs = scenario.costs(index);
        attractors = Attractors.of(scenario, index);
        zones = zoning.size();
        rows = IntStream.range(0, zones).filter(i -> !zoning.isParent(i)).toArray();
        separable = !scenario.levelMovesFlows(index);
        kernel = new Square(zones);
        rowFactor = new double[zones];
        columnFactor = new double[zones];
        rowSlope = new double[zones];
        logOddsFactor = new double[zones];
        composite = new double[zones];
        cheapest = new int[zones];
        perceived = new double[zones];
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

    /** Multiplies the dispersions by a factor from the next {@link #moveTo} on, for continuation. */
    public void setSharpness(double factor) {
        sharpness = factor;
        kernelPrices = null;
    }

    /** Sets the perceived price p + h of every zone. */
    public void moveTo(double[] prices) {
        double[] reference = kernelPrices;
        if (reference != null && Arrays.equals(prices, perceived)) {
            return;
        }
        perceived = prices.clone();
        if (!separable || reference == null || !rescale(reference)) {
            rebuild();
        }
    }

    private double priceSlope() {
        return sharpness * sector.first().dispersion() * sector.first().priceScale();
    }

    private boolean rescale(double[] reference) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < zones; j++) {
            if (attractors[j] > 0) {
                least = Math.min(least, perceived[j] - reference[j]);
                most = Math.max(most, perceived[j] - reference[j]);
            }
        }
        if (!(most >= least && priceSlope() * (most - least) < LARGEST_LOG_FACTOR)) {
            return false;
        }
        commonShift = least;
        compositeKnown = false;
        double[] factors = new double[zones];
        boolean moved = false;
        for (int j = 0; j < zones; j++) {
            factors[j] = attractors[j] > 0 ? Exponential.of(-priceSlope() * (perceived[j] - reference[j] - least)) : 0;
            moved |= attractors[j] > 0 && Math.abs(factors[j] - columnFactor[j]) > ROUNDING * factors[j];
        }
        if (moved) {
            System.arraycopy(factors, 0, columnFactor, 0, zones);
            overRows(() -> (i, sum, scratch) -> {
                double total = kernel.dot(i, columnFactor);
                rowFactor[i] = total > 0 ? 1 / total : 0;
            });
            meanMoney = null;
        }
        return true;
    }

    private void rebuild() {
        overRows(() -> {
            LocationRow row = newRow();
            return (i, sum, scratch) -> {
                Logit choice = row.choose(i, perceived, scratch);
                kernel.setRow(i, scratch);
                cheapest[i] = choice.cheapest();
                rowSlope[i] = choice.slope();
                rowFactor[i] = 1;
                if (!separable) {
                    composite[i] = choice.composite();
                } else if (cheapest[i] >= 0) {
                    double lowest = row.cost(cheapest[i]);
                    logOddsFactor[i] = StrictMath.log(choice.total()) - choice.slope() * lowest;
                }
            };
        });
        Arrays.fill(columnFactor, 0);
        for (int j : rows) {
            columnFactor[j] = 1;
        }
        kernelPrices = perceived;
        meanMoney = null;
        commonShift = 0;
        compositeKnown = !separable;
    }

    private LocationRow newRow() {
        return new LocationRow(zoning, sector, costs, attractors, sharpness);
    }

    /** The composite cost U of each consuming zone. */
    public double[] disutility() {
        if (!compositeKnown) {
            double[] unweighted = new double[zones];
            Arrays.setAll(unweighted, j -> attractors[j] > 0 ? columnFactor[j] / attractors[j] : 0);
            overRows(() -> (i, sum, odds) -> {
                Vectors.multiply(kernel.getRow(i, odds), unweighted);
                composite[i] = cheapest[i] < 0
                        ? 0
                        : -Logit.logOfAny(odds, logOddsFactor[i] - priceSlope() * commonShift) / rowSlope[i];
            });
            compositeKnown = true;
        }
        return composite.clone();
    }

    /** The production Σ_i D_i Pr_ij of each zone, equation (2.7); 0 for a parent. */
    public double[] production(double[] demand) {
        double[] sum = overRows(() -> (i, total, scratch) -> {
            if (demand[i] != 0) {
                Vectors.addScaled(total, demand[i] * rowFactor[i], kernel.getRow(i, scratch));
            }
        });
        return Vectors.times(sum, columnFactor);
    }

    /** The mean Σ_j Pr_ij v_j, for each consuming zone, of a value at the producing zones. */
    public double[] mean(double[] values) {
        double[] scaled = Vectors.times(values, columnFactor);
        double[] mean = new double[zones];
        overRows(() -> (i, sum, scratch) -> mean[i] = rowFactor[i] * kernel.dot(i, scaled));
        return mean;
    }

    /** The mean money cost of transport for each consuming zone. */
    double[] meanMoney() {
        if (meanMoney == null) {
            double[] mean = new double[zones];
            overRows(() -> (i, sum, money) -> {
                costs.weighMoney(i, columnFactor, money);
                mean[i] = rowFactor[i] * kernel.dot(i, money);
            });
            meanMoney = mean;
        }
        return meanMoney;
    }

    /** Fills in Pr_ij for one consuming zone that has no sub-zones. A parent gets the sum of its sub-zones. */
    public void shares(int consuming, double[] shares) {
        kernel.getRow(consuming, shares);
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
        newRow().differentiate(consuming, perceived, shares, cheapest[consuming], direction, change);
        zoning.nests().forEach(nest -> change[nest.parent()] = 0);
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
                    double mean = rowFactor[i] * Vectors.dot(kernel.getRow(i, scratch), scaled);
                    Vectors.addScaled(sum, demand[i] * rowFactor[i] * mean, scratch);
                }
            });
            double slope = priceSlope();
            Arrays.setAll(gained, j -> slope * (gained[j] * columnFactor[j] - production[j] * direction[j]));
            return gained;
        }
        double[] change = overRows(() -> {
            LocationRow row = newRow();
            double[] shareChange = new double[zones];
            return (i, sum, scratch) -> {
                if (demand[i] != 0) {
                    row.differentiate(i, perceived, kernel.getRow(i, scratch), cheapest[i], direction, shareChange);
                    Vectors.addScaled(sum, demand[i], shareChange);
                }
            };
        });
        return Vectors.times(change, columnFactor);
    }

    /** Roughly the fall in a zone's log-odds for a unit of its price: the unit in which solvers measure prices. */
    public double steepness(int zone) {
        double slope = zoning.isSubZone(zone)
                ? sector.second().dispersion()
                : sector.first().dispersion();
        double scale = zoning.isSubZone(zone)
                ? sector.second().priceScale()
                : sector.first().priceScale();
        return slope * scale * rowSlope[zone] / sector.first().dispersion();
    }

    /** For each zone Σ_i D_i Pr_ij², the part of its production that has nowhere else to go. */
    public double[] captive(double[] demand) {
        double[] sum = overRows(() -> (i, total, squares) -> {
            Vectors.multiply(kernel.getRow(i, squares), squares);
            Vectors.addScaled(total, demand[i] * rowFactor[i] * rowFactor[i], squares);
        });
        return Vectors.times(Vectors.times(sum, columnFactor), columnFactor);
    }

    /** Runs over fixed blocks of rows and adds their sums in order, so that the bits do not depend on threads. */
    private double[] overRows(Supplier<RowWork> newWork) {
        int blocks = (rows.length + BLOCK - 1) / BLOCK;
        double[][] sums = new double[blocks][zones];
        workers.forEach(blocks, block -> {
            RowWork work = newWork.get();
            double[] scratch = new double[zones];
            for (int k = block * BLOCK; k < Math.min(rows.length, (block + 1) * BLOCK); k++) {
                work.run(rows[k], sums[block], scratch);
            }
        });
        for (int block = 1; block < blocks; block++) {
            Vectors.addScaled(sums[0], 1, sums[block]);
        }
        return sums[0];
    }
}
