package org.lcal.engine.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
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
    private final PriceSystem prices;
    private final int sectors;
    private final int zones;
    private final double[][] use;
    private final double[][] money;
    private final double[][] usedAt;
    private double[][] perceived;

    public Economy(Scenario scenario, Workers workers) {
        this.scenario = scenario;
        this.workers = workers;
        consumption = new Consumption(scenario);
        transportable = scenario.transportable();
        for (Location location :
                workers.map(transportable.length, k -> new Location(scenario, transportable[k], workers))) {
            locations.put(transportable[locations.size()], location);
        }
        sectors = scenario.sectorCount();
        zones = scenario.zoneCount();
        use = new double[consumption.curveCount()][zones];
        usedAt = new double[zones][0];
        money = newGrid();
        perceived = newGrid();
        prices = new PriceSystem(consumption, this::location, use, money);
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
        usedAt = base.usedAt;
        money = base.money.clone();
        perceived = base.perceived;
        prices = new PriceSystem(base.prices, this::location, money);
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
    public void moveTo(double[][] newPerceived) {
        perceived = Vectors.copy(newPerceived);
        overTransportable(n -> {
            location(n).moveTo(perceived[n]);
            refreshMoney(n);
        });
        double[][] disutility = disutility();
        overHosts(z -> {
            double[] own = column(disutility, z);
            if (!Arrays.equals(own, usedAt[z])) {
                usedAt[z] = own;
                setColumn(use, z, consumption.use(z, own));
            }
        });
    }

    /** The disutilities on which consumption depends: 0 for a good whose demand ignores its price. */
    public double[][] disutility() {
        double[][] disutility = newGrid();
        for (int n = 0; n < sectors; n++) {
            if (scenario.isResponsive(n)) {
                disutility[n] = scenario.isTransportable(n) ? location(n).disutility() : perceived[n].clone();
            }
        }
        return disutility;
    }

    /** The demand that the given induced production brings about. */
    public double[][] demand(double[][] induced) {
        return consumption.demand(use, induced);
    }

    /** The same at other disutilities. Leaves the economy where it is. */
    public double[][] demand(double[][] induced, double[][] disutility) {
        double[][] other = new double[use.length][zones];
        overHosts(z -> setColumn(other, z, consumption.use(z, column(disutility, z))));
        return consumption.demand(other, induced);
    }

    /** For each demand curve, what the given induced production of its consumer buys in the whole region. */
    public double[] purchases(double[][] induced) {
        return Vectors.of(
                use.length,
                c -> Vectors.dot(use[c], induced[consumption.curve(c).consumer()]));
    }

    /** The induced production that meets the given demand. */
    public double[][] production(double[][] demand) {
        double[][] production = Vectors.copy(demand);
        overTransportable(n -> production[n] = location(n).production(demand[n]));
        return production;
    }

    /** What consumers pay for one unit at the given prices, equation (2.8) of Capelle et al. (2017). */
    public double[][] consumptionCost(double[][] price) {
        return workers.map(sectors, n -> prices.consumptionCost(n, price[n], true))
                .toArray(double[][]::new);
    }

    /** Value added plus the cost of inputs, equation (2.9). */
    public double[][] productionCost(double[][] consumptionCost) {
        return prices.productionCost(consumptionCost);
    }

    /**
     * Solves price = cost.
     *
     * @param price overwritten with the solution or, if that has negative prices, with the direct costs
     * @param paid the consumption costs to start from, overwritten with those at the solution
     * @param tolerance the largest relative gap between a price and its cost
     * @return whether prices that are not negative exist
     */
    public boolean solvePrices(double[][] price, double[][] paid, double tolerance) {
        return prices.solve(price, paid, tolerance);
    }

    /** Whether price = cost has a solution without negative prices. */
    public boolean hasPositivePrices() {
        return solvePrices(newGrid(), newGrid(), 1e-6);
    }

    /** The state at the current perceived prices. The economy must not move afterwards: it holds the flows. */
    public Equilibrium settle(double[][] induced, double[][] price, double[][] shadowPrice) {
        double[][] demand = demand(induced);
        double[][] production = Vectors.copy(demand);
        double[][] paid = Vectors.copy(price);
        double[][] disutility = Vectors.copy(perceived);
        overTransportable(n -> {
            production[n] = location(n).production(demand[n]);
            paid[n] = prices.consumptionCost(n, price[n], true);
            disutility[n] = location(n).disutility();
        });
        return new Equilibrium(
                scenario,
                new Grid(production),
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
                    unstock[good][z] += consumption.volume(c, z, induced[consumer][z]) * use[c][z];
                }
            }
        }
        return unstock;
    }

    /** Runs work for each zone that hosts activity, on all threads. */
    public void overHosts(IntConsumer work) {
        int block = 32;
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
