package org.lcal.engine.estimation.papers;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Purchase;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

/**
 * The production of one zone's fitted goods at given parameters, with its consumers and prices standing still, and the
 * consumption that is observed by household. Derivatives are analytic: (A.5) and (A.6) of Capelle et al. (2017).
 */
final class ZoneDemand {
    private final Scenario scenario;
    private final Consumption consumption;
    private final int zone;
    private final int[] goods;
    private final int[] watched;
    private final double[] induced;
    private final double[] disutility;

    /** The watched curves are those whose consumption is observed, by index. */
    ZoneDemand(Consumption consumption, PricesAndQuantities state, int zone, int[] goods, int[] watched) {
        this.consumption = consumption;
        this.zone = zone;
        this.goods = goods;
        this.watched = watched;
        scenario = consumption.scenario();
        induced = state.induced().column(zone);
        disutility = state.disutility().column(zone);
        for (int n = 0; n < induced.length; n++) {
            Cell cell = scenario.cell(n, zone);
            induced[n] = cell.isFree() ? induced[n] : cell.observed();
            disutility[n] =
                    scenario.isTransportable(n) ? disutility[n] : state.price().at(n, zone);
        }
    }

    /** The goods' productions, then the watched consumptions, at the goods' perceived prices. */
    double[] at(double[] perceived) {
        double[] use = consumption.use(zone, with(perceived));
        return pick(consumption.demand(zone, use, induced), use);
    }

    /** The derivatives of those by each perceived price, an array a good. */
    double[][] byPrice(double[] perceived) {
        double[][] slopes = new double[consumption.curveCount()][induced.length];
        consumption.use(zone, with(perceived), slopes);
        return Arrays.stream(goods)
                .mapToObj(n -> change(Economy.column(slopes, n)))
                .toArray(double[][]::new);
    }

    /** The derivatives of those by each unknown, an array an unknown. */
    double[][] byParameter(double[] perceived, List<Unknown> unknowns) {
        Map<Integer, Purchase> purchases = new HashMap<>();
        double[][] columns = new double[unknowns.size()][];
        for (int k = 0; k < columns.length; k++) {
            Unknown unknown = unknowns.get(k);
            double[] slope = unknown.slope(
                    purchases.computeIfAbsent(unknown.set(), set -> consumption.purchase(set, zone, with(perceived))));
            double[] useChange = new double[consumption.curveCount()];
            for (int option = 0; option < slope.length; option++) {
                int curve = consumption.curveOf(unknown.set(), option);
                if (curve >= 0) {
                    useChange[curve] = slope[option];
                }
            }
            columns[k] = change(useChange);
        }
        return columns;
    }

    private double[] with(double[] perceived) {
        return Vectors.put(disutility, goods, perceived);
    }

    private double[] change(double[] useChange) {
        double[] demand = new double[induced.length];
        consumption.addInducedDemand(zone, useChange, induced, demand);
        return pick(demand, useChange);
    }

    private double[] pick(double[] demand, double[] use) {
        double[] picked = Arrays.copyOf(Vectors.pick(demand, goods), goods.length + watched.length);
        for (int w = 0; w < watched.length; w++) {
            int c = watched[w];
            picked[goods.length + w] =
                    consumption.volume(c, zone, induced[consumption.curve(c).consumer()]) * use[c];
        }
        return picked;
    }
}
