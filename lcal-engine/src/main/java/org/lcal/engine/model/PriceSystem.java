package org.lcal.engine.model;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lcal.engine.numerics.Gmres;
import org.lcal.engine.numerics.Vectors;

/**
 * The linear system price = cost, (B.3) of Capelle et al. (2017), at an economy's present flows, solved by GMRES
 * without forming its matrix.
 *
 * <p>The unknowns are what consumers pay, and a product is one Gauss–Seidel sweep over the sectors. That costs one
 * pass over each sector's flows, and needs half as many as working on the prices directly.
 */
final class PriceSystem {
    private final Scenario scenario;
    private final Consumption consumption;
    private final IntFunction<Location> locations;
    private final double[][] use;
    private final double[][] money;
    private final double[][] valueAdded;
    private final int[][] inputs;
    private final int[] order;

    /** The use goes by curve and zone; the mean money cost of transport by sector and zone. */
    PriceSystem(Consumption consumption, IntFunction<Location> locations, double[][] use, double[][] money) {
        this.consumption = consumption;
        this.locations = locations;
        this.use = use;
        this.money = money;
        scenario = consumption.scenario();
        valueAdded = Grid.of(
                        scenario,
                        (n, z) -> scenario.zoning().isParent(z)
                                ? 0
                                : scenario.cell(n, z).valueAdded())
                .toArray();
        inputs = new int[scenario.sectorCount()][];
        Arrays.setAll(
                inputs,
                n -> IntStream.range(0, use.length)
                        .filter(c -> consumption.curve(c).consumer() == n)
                        .toArray());
        // Land comes before the housing on it, and housing before the households in it, in most lists read backwards.
        order = IntStream.concat(
                        IntStream.iterate(inputs.length - 1, n -> n >= 0, n -> n - 1)
                                .filter(scenario::isLocal),
                        Arrays.stream(scenario.transportable()))
                .toArray();
    }

    /** Shares all but the flows and the money costs with another system. */
    PriceSystem(PriceSystem base, IntFunction<Location> locations, double[][] money) {
        this.locations = locations;
        this.money = money;
        scenario = base.scenario;
        consumption = base.consumption;
        use = base.use;
        valueAdded = base.valueAdded;
        inputs = base.inputs;
        order = base.order;
    }

    /** Value added plus the cost of inputs, equation (2.9). */
    double[][] productionCost(double[][] paid) {
        double[][] cost = new double[paid.length][];
        Arrays.setAll(cost, n -> cost(n, paid, true));
        return cost;
    }

    private double[] cost(int sector, double[][] paid, boolean whole) {
        double[] cost = whole ? valueAdded[sector].clone() : new double[paid[sector].length];
        for (int c : inputs[sector]) {
            Vectors.addProducts(cost, use[c], paid[consumption.curve(c).good()]);
        }
        return cost;
    }

    /** What one sector's consumers pay at its prices, equation (2.8). */
    double[] consumptionCost(int sector, double[] price, boolean whole) {
        if (!scenario.isTransportable(sector)) {
            return price.clone();
        }
        double[] mean = locations.apply(sector).mean(price);
        Vectors.addScaled(mean, whole ? 1 : 0, money[sector]);
        return mean;
    }

    /** One sweep from the given payments. Unless it is whole, it leaves out the constants. */
    private double[] sweep(double[] from, boolean whole) {
        double[][] paid = new double[inputs.length][scenario.zoneCount()];
        Vectors.unflatten(from, paid);
        for (int n : order) {
            paid[n] = consumptionCost(n, cost(n, paid, whole), whole);
        }
        return Vectors.flatten(paid);
    }

    /**
     * Overwrites both grids with the solution or, if no solution is free of negative prices, with the direct costs.
     *
     * @param paid the start
     * @param tolerance the largest relative gap between a price and its cost
     * @return whether there was such a solution
     */
    boolean solve(double[][] price, double[][] paid, double tolerance) {
        double[] start = Vectors.flatten(paid);
        double[] swept = sweep(start, true);
        double[][] rows = Vectors.copy(paid);
        Vectors.unflatten(swept, rows);
        double[] inverse = Vectors.inverseSizes(rows, 1e-3);
        double[] unit = Vectors.of(inverse.length, k -> 1 / inverse[k]);
        UnaryOperator<double[]> matrix =
                scaled -> Vectors.plus(scaled, -1, Vectors.times(sweep(Vectors.times(scaled, unit), false), inverse));
        double[] step = new double[start.length];
        double precision = Math.max(tolerance, 1e-15 * Math.sqrt(step.length));
        boolean solved =
                Gmres.solve(matrix, Vectors.times(Vectors.plus(swept, -1, start), inverse), step, precision, 400);
        Vectors.unflatten(Vectors.maxAbs(step) == 0 ? swept : Vectors.plus(start, 1, Vectors.times(step, unit)), rows);
        double[][] cost = productionCost(rows);
        double noise = Math.min(1e-3, 100 * precision);
        for (double[] own : cost) {
            solved &= Arrays.stream(own).min().orElse(0) >= -noise * Vectors.maxAbs(own);
        }
        double[][] result = solved ? cost : productionCost(money);
        for (int n = 0; n < price.length; n++) {
            double[] own = result[n];
            Arrays.setAll(price[n], z -> Math.max(0, own[z]));
            double[] pays =
                    !scenario.isTransportable(n) ? price[n] : solved ? rows[n] : consumptionCost(n, price[n], true);
            System.arraycopy(pays, 0, paid[n], 0, pays.length);
        }
        return solved;
    }
}
