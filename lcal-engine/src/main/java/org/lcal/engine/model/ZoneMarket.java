package org.lcal.engine.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.numerics.Vectors;

/**
 * The local goods of one zone as a function of their perceived prices, equation (3.5) of Capelle et al. (2017), with
 * derivatives. Floorspace may consume land, so productions and prices are followed through the chain.
 */
public final class ZoneMarket {
    private static final int MAX_SWEEPS = 200;

    private final Scenario scenario;
    private final Consumption consumption;
    private final int zone;
    private final int[] goods;
    private final int[] slot;
    private final int[] links;
    private final boolean chained;
    private final boolean withPrices;
    private double[] perceivedNow = new double[0];
    private double @Nullable [][] priceSlopes;
    private final double[] disutility;
    private final double[] givenInduced;
    private final double[] givenPaid;
    private @Nullable Basket basket;
    private double[] use = new double[0];
    private double[] induced = new double[0];
    private double[] paid = new double[0];

    /** The state of every sector in the zone, of which the goods that do not vary keep theirs. */
    public static final class Surroundings {
        private final double[] disutility;
        private final double[] induced;
        private final double[] paid;

        public Surroundings(double[] disutility, double[] induced, double[] consumptionCost) {
            this.disutility = disutility;
            this.induced = induced;
            paid = consumptionCost;
        }

        /** What one unit of a good costs in the zone; for a local good, its price. */
        public double paid(int good) {
            return paid[good];
        }
    }

    /** The goods are the local ones whose prices vary. */
    public ZoneMarket(Consumption consumption, int zone, int[] goods, Surroundings given) {
        scenario = consumption.scenario();
        this.consumption = consumption;
        this.zone = zone;
        this.goods = goods;

        disutility = given.disutility.clone();
        givenInduced = given.induced;
        givenPaid = given.paid;
        slot = new int[givenPaid.length];
        Arrays.fill(slot, -1);
        boolean consumes = false;
        for (int k = 0; k < goods.length; k++) {
            slot[goods[k]] = k;
            consumes |= consumption.hasInputs(goods[k]);
        }
        withPrices = consumes;
        links = !withPrices
                ? new int[0]
                : IntStream.range(0, consumption.curveCount())
                        .filter(c -> slot[consumption.curve(c).good()] >= 0
                                && slot[consumption.curve(c).consumer()] >= 0)
                        .toArray();
        chained = links.length > 0;
    }

    /** Evaluates at one perceived price for each good. */
    public void moveTo(double[] perceived) {
        if (use.length > 0 && Arrays.equals(perceived, perceivedNow)) {
            return;
        }
        perceivedNow = perceived.clone();
        priceSlopes = null;
        Vectors.put(disutility, goods, perceived);
        basket = new Basket(consumption, zone, disutility);
        use = basket.use;
        induced = sweep(givenInduced, current -> consumption.demand(zone, use, current));
        paid = !withPrices
                ? givenPaid
                : sweep(givenPaid, current -> {
                    double[] cost = consumption.inputCost(use, current);
                    Arrays.setAll(cost, n -> cost[n] + scenario.cell(n, zone).valueAdded());
                    return cost;
                });
    }

    /** Repeats a linear update of the goods' entries until they stand still: one sweep a link of the chain. */
    private double[] sweep(double[] given, UnaryOperator<double[]> update) {
        double[] current = given.clone();
        boolean moved = true;
        for (int sweep = 0; moved && sweep < (chained ? MAX_SWEEPS : 1); sweep++) {
            double[] next = update.apply(current);
            moved = false;
            for (int n : goods) {
                moved |= Math.abs(next[n] - current[n]) > 1e-15 * Math.abs(next[n]);
                current[n] = Math.min(next[n], 1e30);
            }
        }
        return current;
    }

    public double production(int k) {
        return induced[goods[k]];
    }

    public double price(int k) {
        return paid[goods[k]];
    }

    /** The derivative of each good's production (row) by each perceived price, equation (A.5) along the chain. */
    public double[][] productionSlopes() {
        double[][] direct = new double[goods.length][goods.length];
        addSlopes(
                direct,
                DemandCurve::good,
                Vectors.of(
                        use.length,
                        c -> consumption.volume(
                                c, zone, induced[consumption.curve(c).consumer()])));
        return alongChain(direct, DemandCurve::consumer, DemandCurve::good);
    }

    /** The derivative of one good's price by each perceived price. */
    public double[] priceSlopes(int k) {
        priceSlopes = priceSlopes != null ? priceSlopes : allPriceSlopes();
        return priceSlopes[k].clone();
    }

    private double[][] allPriceSlopes() {
        double[][] direct = new double[goods.length][goods.length];
        if (withPrices) {
            addSlopes(
                    direct,
                    DemandCurve::consumer,
                    Vectors.of(use.length, c -> paid[consumption.curve(c).good()]));
        }
        return alongChain(direct, DemandCurve::good, DemandCurve::consumer);
    }

    /**
     * Adds the slopes of each curve's use, times a factor, to the row of one of the curve's ends. Sectors that are none of
     * the goods have no entry.
     */
    private void addSlopes(double[][] slopes, ToIntFunction<DemandCurve> end, double[] factors) {
        int[] row = new int[use.length];
        Arrays.setAll(row, c -> slot[end.applyAsInt(consumption.curve(c))]);
        int[] column = slot;
        Objects.requireNonNull(basket).slopes((c, good, slope) -> {
            if (row[c] >= 0 && column[good] >= 0) {
                slopes[row[c]][column[good]] += factors[c] * slope;
            }
        });
    }

    /** Adds to the direct effects those that pass from one end of each curve between two goods to the other. */
    private double[][] alongChain(double[][] direct, ToIntFunction<DemandCurve> from, ToIntFunction<DemandCurve> to) {
        double[][] total = direct;
        for (int sweep = 0; chained && sweep < MAX_SWEEPS; sweep++) {
            double[][] next = Vectors.copy(direct);
            for (int c : links) {
                DemandCurve curve = consumption.curve(c);
                Vectors.addScaled(next[slot[to.applyAsInt(curve)]], use[c], total[slot[from.applyAsInt(curve)]]);
            }
            if (Arrays.deepEquals(next, total)) {
                break;
            }
            total = next;
        }
        return total;
    }
}
