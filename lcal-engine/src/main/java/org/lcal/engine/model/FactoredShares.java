package org.lcal.engine.model;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.numerics.Exponential;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/**
 * Keeps the probabilities Pr_ij of a {@link Location} up to date as rowFactor_i × kernel_ij × columnFactor_j.
 *
 * <p>With logit scale 0 and no sub-zones a change of prices changes the factors alone, as one of attractors does. So all
 * solves with the same costs and dispersion share a kernel, and make one of their own only when the factors grow
 * extreme. A parent zone has no row, and its column factor is 0.
 */
abstract sealed class FactoredShares permits Location {
    /** Enough rows to be worth handing to a thread. */
    private static final int BLOCK = 128;

    /** Factors that differ by no more than this are those of prices that have all moved by one amount. */
    private static final double ROUNDING = 2e-15;

    /** Factors within e to this power of each other lose no share that counts to underflow. */
    private static final double LARGEST_LOG_FACTOR = 60;

    /** The same for an attractor as a share of the largest. */
    private static final double LEAST_WEIGHT = 1e-30;

    final Zoning zoning;
    final Sector sector;
    final double[] attractors;
    final int zones;
    final boolean separable;
    final double[] rowFactor;
    final double[] columnFactor;
    Kernel kernel = new Kernel(0);
    double[] perceived;

    private final Costs costs;
    private final Workers workers;
    private final int[] rows;
    private final int index;
    private final double[] composite;

    /** Whether consumption depends on the composite cost, so that it is wanted at every move. */
    private final boolean wantsComposite;

    /** The part of each attractor that is not in the kernel. */
    private double[] outside;

    private boolean ownsKernel;
    private double @Nullable [] kernelPrices;
    private double commonShift;
    private boolean compositeKnown;
    private double @Nullable [] meanMoney;
    private double sharpness = 1;

    /** Work on one row, which may add to a sum over rows and use a scratch row. */
    interface RowWork {
        void run(int row, double[] sum, double[] scratch);
    }

    FactoredShares(Scenario scenario, int index, Workers workers) {
        this.workers = workers;
        zoning = scenario.zoning();
        sector = scenario.sector(index);
        costs = scenario.costs(index);
        attractors = Attractors.of(scenario, index);
        zones = zoning.size();
        rows = IntStream.range(0, zones).filter(i -> !zoning.isParent(i)).toArray();
        separable = !scenario.levelMovesFlows(index);
        this.index = index;
        outside = attractors;
        wantsComposite = !separable && scenario.isResponsive(index);
        rowFactor = new double[zones];
        columnFactor = new double[zones];
        composite = new double[zones];
        perceived = new double[zones];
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
        if (!separable || !(reference == null ? share() : rescale(reference))) {
            rebuild();
        }
    }

    /** Moves from the kernel of equal weights and prices, unless prices or attractors differ too much for that. */
    private boolean share() {
        double largest = Vectors.maxAbs(attractors);
        double[] level = new double[zones];
        if (sharpness != 1
                || sector.first().dispersion() == 0
                || !Double.isFinite(largest)
                || !isNear(rises(level))
                || Arrays.stream(attractors).anyMatch(weight -> weight > 0 && weight < LEAST_WEIGHT * largest)) {
            return false;
        }
        double[] open =
                Arrays.stream(attractors).map(weight -> weight > 0 ? 1 : 0).toArray();
        kernel = costs.kernels.get(
                index, List.of(sector.first().dispersion(), zoning.internal(), new ArrayRealVector(open)), zones);
        choose(kernel, open, level);
        ownsKernel = false;
        outside = Vectors.scaled(attractors, 1 / largest);
        kernelPrices = level;
        Arrays.fill(columnFactor, 0);
        return rescale(level);
    }

    double priceSlope() {
        return sharpness * sector.first().dispersion() * sector.first().priceScale();
    }

    /** By how much the prices of the open zones have risen since a reference. */
    private DoubleSummaryStatistics rises(double[] reference) {
        DoubleSummaryStatistics rises = new DoubleSummaryStatistics();
        for (int j = 0; j < zones; j++) {
            if (attractors[j] > 0) {
                rises.accept(perceived[j] - reference[j]);
            }
        }
        return rises;
    }

    private boolean isNear(DoubleSummaryStatistics rises) {
        return rises.getCount() > 0 && priceSlope() * (rises.getMax() - rises.getMin()) < LARGEST_LOG_FACTOR;
    }

    private boolean rescale(double[] reference) {
        DoubleSummaryStatistics rises = rises(reference);
        if (!isNear(rises)) {
            return false;
        }
        commonShift = rises.getMin();
        compositeKnown = false;
        double[] factors = new double[zones];
        boolean moved = false;
        for (int j = 0; j < zones; j++) {
            factors[j] = attractors[j] > 0
                    ? outside[j] * Exponential.of(-priceSlope() * (perceived[j] - reference[j] - commonShift))
                    : 0;
            moved |= attractors[j] > 0 && Math.abs(factors[j] - columnFactor[j]) > ROUNDING * factors[j];
        }
        if (moved) {
            System.arraycopy(factors, 0, columnFactor, 0, zones);
            overRows(() -> (i, sum, scratch) -> {
                double total = kernel.shares.dot(i, columnFactor);
                rowFactor[i] = total > 0 ? 1 / total : 0;
            });
            meanMoney = null;
        }
        return true;
    }

    /** Makes the rows that the kernel lacks. Solves that want the same one at the same time share the work. */
    private void choose(Kernel target, double[] weights, double[] prices) {
        if (target.isComplete()) {
            return;
        }
        overRows(() -> {
            LocationRow row = newRow(weights);
            return (i, sum, scratch) -> target.fillRow(i, () -> {
                Logit choice = row.choose(i, prices, scratch);
                target.setRow(i, row, choice, scratch);
                composite[i] = wantsComposite ? choice.composite() : 0;
            });
        });
        target.markComplete();
    }

    private void rebuild() {
        kernel = ownsKernel ? kernel.cleared() : new Kernel(zones);
        choose(kernel, attractors, perceived);
        ownsKernel = true;
        outside = Vectors.filled(zones, 1);
        Arrays.fill(columnFactor, 0);
        for (int j : rows) {
            columnFactor[j] = 1;
            rowFactor[j] = 1;
        }
        kernelPrices = perceived;
        meanMoney = null;
        commonShift = 0;
        compositeKnown = wantsComposite;
    }

    LocationRow newRow(double[] weights) {
        return new LocationRow(zoning, sector, costs, weights, sharpness);
    }

    /** The composite cost U of each consuming zone. */
    public double[] disutility() {
        if (!compositeKnown && !separable) {
            overRows(() -> {
                LocationRow row = newRow(attractors);
                return (i, sum, scratch) ->
                        composite[i] = row.choose(i, perceived, scratch).composite();
            });
        } else if (!compositeKnown) {
            double[] unweighted = (ownsKernel ? attractors : outside).clone();
            Arrays.setAll(unweighted, j -> attractors[j] > 0 ? columnFactor[j] / unweighted[j] : 0);
            overRows(() -> (i, sum, odds) -> {
                Vectors.multiply(kernel.shares.getRow(i, odds), unweighted);
                composite[i] = kernel.cheapest[i] < 0
                        ? 0
                        : -Logit.logOfAny(odds, kernel.logOddsFactor[i] - priceSlope() * commonShift) / kernel.slope[i];
            });
        }
        compositeKnown = true;
        return composite.clone();
    }

    /** The mean money cost of transport for each consuming zone. */
    double[] meanMoney() {
        if (meanMoney == null) {
            meanMoney = overRows(() ->
                    (i, mean, scratch) -> mean[i] = rowFactor[i] * costs.weighMoney(i, columnFactor, kernel.shares));
        }
        return meanMoney;
    }

    /** Runs over fixed blocks of rows and adds their sums in order, so that the bits do not depend on threads. */
    double[] overRows(Supplier<RowWork> newWork) {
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
