package org.lcal.engine.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.lcal.engine.numerics.Gmres;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/**
 * The model evaluated at one set of perceived prices p + h, which decide every share and unit demand. Given those,
 * demand is linear in production and cost is linear in prices. Solvers move one economy from point to point. Arrays go
 * by sector, then zone.
 */
public final class Economy {
    private final Scenario scenario;
    private final Workers workers;
    private final Consumption consumption;
    private final int[] transportable;
    private final Map<Integer, Location> locations = new HashMap<>();
    private final int sectors;
    private final int zones;
    private final double[][] use;
    private final double[][] money;
    private double[][] perceived;

    public Economy(Scenario scenario, Workers workers) {
        this.scenario = scenario;
        this.workers = workers;
        consumption = new Consumption(scenario);
        transportable = scenario.transportable();
        for (int n : transportable) {
            locations.put(n, new Location(scenario, n, workers));
        }
        sectors = scenario.sectorCount();
        zones = scenario.zoneCount();
        use = new double[zones][consumption.curveCount()];
        money = newGrid();
        perceived = newGrid();
    }

    private Economy(Economy base, Scenario changed, int sector) {
        scenario = changed;
        workers = Workers.SERIAL;
        consumption = base.consumption;
        transportable = base.transportable;
        locations.putAll(base.locations);
        locations.put(sector, new Location(changed, sector, workers));
        sectors = base.sectors;
        zones = base.zones;
        use = base.use;
        money = base.money.clone();
        perceived = base.perceived;
    }

    /**
     * An economy that shares this one's consumption and flows but for one sector, whose location parameters are those
     * of the changed scenario. Only that sector's location may be moved, with {@link #refreshMoney} after it.
     */
    public Economy varying(Scenario changed, int sector) {
        return new Economy(this, changed, sector);
    }

    /** Takes note that a sector's location has moved. */
    public void refreshMoney(int sector) {
        money[sector] = location(sector).meanMoney();
    }

    public Scenario scenario() {
        return scenario;
    }

    public Consumption consumption() {
        return consumption;
    }

    public Workers workers() {
        return workers;
    }

    public Location location(int sector) {
        return Objects.requireNonNull(locations.get(sector));
    }

    /** Zeros for each sector and zone. */
    public double[][] newGrid() {
        return new double[sectors][zones];
    }

    /** Evaluates location and consumption at the given perceived prices. */
    public void moveTo(double[][] prices) {
        perceived = Vectors.copy(prices);
        overTransportable(n -> {
            location(n).moveTo(perceived[n]);
            refreshMoney(n);
        });
        double[][] disutility = disutility();
        overHosts(z -> use[z] = consumption.use(z, column(disutility, z)));
    }

    /** The disutilities on which consumption depends: 0 for a transportable good whose demand ignores its price. */
    public double[][] disutility() {
        double[][] disutility = Vectors.copy(perceived);
        for (int n : transportable) {
            disutility[n] = scenario.isResponsive(n) ? location(n).disutility() : new double[zones];
        }
        return disutility;
    }

    /** The demand that the given induced production brings about. */
    public double[][] demand(double[][] induced) {
        return demand(induced, z -> use[z]);
    }

    /** The same at other disutilities. Leaves the economy where it is. */
    public double[][] demand(double[][] induced, double[][] disutility) {
        return demand(induced, z -> scenario.zoning().isHost(z) ? consumption.use(z, column(disutility, z)) : use[z]);
    }

    private double[][] demand(double[][] induced, IntFunction<double[]> useIn) {
        double[][] demand = newGrid();
        for (int z = 0; z < zones; z++) {
            setColumn(demand, z, consumption.demand(z, useIn.apply(z), column(induced, z)));
        }
        return demand;
    }

    /** The induced production that meets the given demand. */
    public double[][] production(double[][] demand) {
        double[][] production = Vectors.copy(demand);
        overTransportable(n -> production[n] = location(n).production(demand[n]));
        return production;
    }

    /** What consumers pay for one unit at the given prices, equation (2.8) of Capelle et al. (2017). */
    public double[][] consumptionCost(double[][] price) {
        double[][] paid = meanPrice(price);
        for (int n : transportable) {
            Vectors.addScaled(paid[n], 1, money[n]);
        }
        return paid;
    }

    private double[][] meanPrice(double[][] price) {
        double[][] mean = Vectors.copy(price);
        overTransportable(n -> {
            if (Vectors.maxAbs(price[n]) != 0) {
                mean[n] = location(n).mean(price[n]);
            }
        });
        return mean;
    }

    /** Value added plus the cost of inputs, equation (2.9). */
    public double[][] productionCost(double[][] consumptionCost) {
        double[][] cost = inputCost(consumptionCost);
        for (int z = 0; z < zones; z++) {
            if (!scenario.zoning().isParent(z)) {
                for (int n = 0; n < sectors; n++) {
                    cost[n][z] += scenario.cell(n, z).valueAdded();
                }
            }
        }
        return cost;
    }

    private double[][] inputCost(double[][] paid) {
        double[][] cost = newGrid();
        for (int z = 0; z < zones; z++) {
            setColumn(cost, z, consumption.inputCost(use[z], column(paid, z)));
        }
        return cost;
    }

    /**
     * Solves the linear system (B.3), price = cost, by GMRES without forming its matrix.
     *
     * @param price the start, overwritten with the solution or, if that is not positive, with the direct costs
     * @param tolerance the largest relative gap between a price and its cost
     * @return whether prices that are not negative exist
     */
    public boolean solvePrices(double[][] price, double tolerance) {
        double[] direct = Vectors.flatten(productionCost(consumptionCost(newGrid())));
        double[] unit = Vectors.flatten(sizes(price, direct));
        double[] inverse = new double[unit.length];
        Arrays.setAll(inverse, k -> 1 / unit[k]);
        double[][] work = newGrid();
        UnaryOperator<double[]> matrix = scaled -> {
            Vectors.unflatten(Vectors.times(scaled, unit), 0, work);
            return Vectors.plus(scaled, -1, Vectors.times(Vectors.flatten(inputCost(meanPrice(work))), inverse));
        };
        double[] x = Vectors.times(Vectors.flatten(price), inverse);
        double precision = Math.max(tolerance, 1e-15 * Math.sqrt(x.length));
        boolean solved = Gmres.solve(matrix, Vectors.times(direct, inverse), x, precision, 600);
        double noise = Math.min(1e-3, 100 * precision);
        boolean positive = solved && Arrays.stream(x).allMatch(value -> value >= -noise);
        double[] result = positive ? Vectors.times(x, unit) : direct;
        Arrays.setAll(result, k -> Math.max(0, result[k]));
        Vectors.unflatten(result, 0, price);
        keepExactWithoutInputs(price, direct);
        return positive;
    }

    /** A cell that buys nothing costs exactly its value added, not that plus the solver's noise. */
    private void keepExactWithoutInputs(double[][] price, double[] direct) {
        double[] ones = new double[sectors];
        Arrays.fill(ones, 1);
        for (int z = 0; z < zones; z++) {
            double[] bought = consumption.inputCost(use[z], ones);
            for (int n = 0; n < sectors; n++) {
                if (bought[n] == 0) {
                    price[n][z] = Math.max(0, direct[n * zones + z]);
                }
            }
        }
    }

    /** A positive size for each price, so that one tolerance suits rents and wages alike. */
    private double[][] sizes(double[][] price, double[] direct) {
        double[][] size = newGrid();
        for (int n = 0; n < sectors; n++) {
            for (int z = 0; z < zones; z++) {
                size[n][z] = Math.max(price[n][z], Math.abs(direct[n * zones + z]));
            }
            double largest = Vectors.maxAbs(size[n]);
            for (int z = 0; z < zones; z++) {
                size[n][z] = largest > 0 ? Math.max(size[n][z], 1e-3 * largest) : 1;
            }
        }
        return size;
    }

    /** The state at the current perceived prices. The economy must not move afterwards: it holds the flows. */
    public Equilibrium settle(double[][] induced, double[][] price, double[][] shadowPrice) {
        double[][] demand = demand(induced);
        double[][] paid = consumptionCost(price);
        double[][] disutility = Vectors.copy(perceived);
        overTransportable(n -> disutility[n] = location(n).disutility());
        return new Equilibrium(
                scenario,
                new Grid(production(demand)),
                new Grid(demand),
                new Grid(price),
                new Grid(shadowPrice),
                new Grid(productionCost(paid)),
                new Grid(paid),
                new Grid(disutility),
                new Grid(unstock(induced)),
                (n, zone, shares) -> location(n).shares(zone, shares));
    }

    private double[][] unstock(double[][] induced) {
        double[][] unstock = newGrid();
        for (int c = 0; c < consumption.curveCount(); c++) {
            int consumer = consumption.curve(c).consumer();
            int good = consumption.curve(c).good();
            if (scenario.sector(consumer).type() == Sector.Type.TRANSFORMING
                    && scenario.sector(good).type() == Sector.Type.STOCK) {
                for (int z = 0; z < zones; z++) {
                    unstock[good][z] += consumption.volume(c, z, induced[consumer][z]) * use[z][c];
                }
            }
        }
        return unstock;
    }

    /** Runs work for each zone that hosts activity, on all threads. */
    public void overHosts(IntConsumer work) {
        int block = 16;
        workers.forEach((zones + block - 1) / block, b -> {
            for (int z = b * block; z < Math.min(zones, (b + 1) * block); z++) {
                if (scenario.zoning().isHost(z)) {
                    work.accept(z);
                }
            }
        });
    }

    private void overTransportable(IntConsumer work) {
        workers.forEach(transportable.length, k -> work.accept(transportable[k]));
    }

    /** One zone's value for each sector. */
    public static double[] column(double[][] grid, int zone) {
        double[] column = new double[grid.length];
        for (int n = 0; n < column.length; n++) {
            column[n] = grid[n][zone];
        }
        return column;
    }

    private static void setColumn(double[][] grid, int zone, double[] column) {
        for (int n = 0; n < column.length; n++) {
            grid[n][zone] = column[n];
        }
    }
}
