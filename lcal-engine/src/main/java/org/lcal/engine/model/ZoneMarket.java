package org.lcal.engine.calibration;

import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

/**
 * The local goods of one zone as a function of their perceived prices, equation (3.5) of Capelle et al. (2017), with
 * derivatives. Floorspace may consume land, so productions and prices are followed through the chain.
 */
final class ZoneMarket {
    private static final int MAX_SWEEPS = 200;

    private final Scenario scenario;
    private final Consumption consumption;
    private final int zone;
    private final int[] goods;
    private final int[] slot;
    private final int[] localCurves;
    private final boolean chained;
    private final boolean withPrices;
    private final double[] disutility;
    private final double[] givenInduced;
    private final double[] givenPaid;
    private final double[][] slopes;
    private double[] use = new double[0];
    private double[] induced = new double[0];
    private double[] paid = new double[0];

    /**
     * The arrays go by sector and hold the state of the other goods, which stay as they are.
     *
     * @param goods the local goods whose prices vary
     * @param withPrices whether prices are needed as well as productions
     */
    ZoneMarket(State state, int zone, int[] goods, double[] disutility, boolean withPrices) {
        scenario = state.scenario;
        consumption = state.economy.consumption();
        this.zone = zone;
        this.goods = goods;
        this.disutility = disutility;
        this.withPrices = withPrices;
        givenInduced = Economy.column(state.induced, zone);
        givenPaid = Economy.column(state.paid, zone);
        slot = new int[givenPaid.length];
        Arrays.fill(slot, -1);
        for (int k = 0; k < goods.length; k++) {
            slot[goods[k]] = k;
        }
        localCurves = IntStream.range(0, consumption.curveCount())
                .filter(c -> slot[consumption.curve(c).good()] >= 0)
                .toArray();
        chained = Arrays.stream(localCurves)
                .anyMatch(c -> slot[consumption.curve(c).consumer()] >= 0);
        slopes = new double[consumption.curveCount()][slot.length];
    }

    /** Evaluates at one perceived price for each good. */
    void moveTo(double[] perceived) {
        for (int k = 0; k < goods.length; k++) {
            disutility[goods[k]] = perceived[k];
        }
        use = consumption.use(zone, disutility, slopes);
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

    double production(int k) {
        return induced[goods[k]];
    }

    double price(int k) {
        return paid[goods[k]];
    }

    /** The derivative of each good's production (row) by each perceived price, equation (A.5) along the chain. */
    double[][] productionSlopes() {
        double[][] direct = new double[goods.length][goods.length];
        for (int c : localCurves) {
            DemandCurve curve = consumption.curve(c);
            addSlopes(direct[slot[curve.good()]], consumption.volume(c, zone, induced[curve.consumer()]), c);
        }
        return alongChain(direct, DemandCurve::consumer, DemandCurve::good);
    }

    /** The derivative of each good's price (row) by each perceived price. */
    double[][] priceSlopes() {
        double[][] direct = new double[goods.length][goods.length];
        for (int c = 0; withPrices && c < slopes.length; c++) {
            DemandCurve curve = consumption.curve(c);
            if (slot[curve.consumer()] >= 0) {
                addSlopes(direct[slot[curve.consumer()]], paid[curve.good()], c);
            }
        }
        return alongChain(direct, DemandCurve::good, DemandCurve::consumer);
    }

    private void addSlopes(double[] row, double factor, int curve) {
        for (int q = 0; q < goods.length; q++) {
            row[q] += factor * slopes[curve][goods[q]];
        }
    }

    /** Adds to the direct effects those that pass from one end of each curve between two goods to the other. */
    private double[][] alongChain(double[][] direct, ToIntFunction<DemandCurve> from, ToIntFunction<DemandCurve> to) {
        double[][] total = direct;
        for (int sweep = 0; chained && sweep < MAX_SWEEPS; sweep++) {
            double[][] next = Vectors.copy(direct);
            for (int c : localCurves) {
                DemandCurve curve = consumption.curve(c);
                if (slot[curve.consumer()] >= 0) {
                    Vectors.addScaled(next[slot[to.applyAsInt(curve)]], use[c], total[slot[from.applyAsInt(curve)]]);
                }
            }
            if (Arrays.deepEquals(next, total)) {
                break;
            }
            total = next;
        }
        return total;
    }
}
