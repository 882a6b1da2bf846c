package org.lcal.engine.solver;

import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.ZoneMarket;
import org.lcal.engine.numerics.BoundedLeastSquares;
import org.lcal.engine.numerics.Vectors;

/**
 * What the local goods of one zone must meet, as one residual for each good's perceived price: the logarithm of
 * modelled over observed production or, for a flexible cell, its complementarity condition.
 */
public final class ZoneConditions implements BoundedLeastSquares.Residuals {
    private final Targets targets;
    private final Scenario scenario;
    private final int zone;
    private final int[] goods;
    private final ZoneMarket market;
    private final double[] unit;
    private final double[] floor;
    private final boolean[] byProduction;

    /** The conditions with the rest of the model as it stands in the zone. */
    public ZoneConditions(Targets targets, Consumption consumption, int zone, ZoneMarket.Surroundings given) {
        this.targets = targets;
        this.zone = zone;
        scenario = targets.scenario();
        goods = scenario.sectorsWhere(n -> scenario.isLocal(n) && targets.role(n, zone) != Targets.Role.IDLE)
                .toArray();
        market = new ZoneMarket(consumption, zone, goods, given);
        unit = Vectors.of(goods, n -> typicalPrice(n, given.paid(n)));
        floor = Vectors.of(goods, n -> targets.floor(n, zone, given.paid(n)));
        byProduction = new boolean[goods.length];
    }

    /** The price or, where there is none, the price at which the demand curves bend. */
    private double typicalPrice(int good, double price) {
        if (price > 0) {
            return price;
        }
        return scenario.structure().demands().stream()
                .filter(curve -> curve.good() == good && curve.isElastic())
                .mapToDouble(curve -> 1 / curve.elasticity())
                .findFirst()
                .orElse(1);
    }

    /** The sector of each unknown. */
    public int[] goods() {
        return goods.clone();
    }

    /** A typical size of each perceived price. */
    public double[] unit() {
        return unit.clone();
    }

    /** The lowest that each perceived price may be. */
    public double[] floor() {
        return floor.clone();
    }

    /** The highest that each perceived price may become when no price fits. */
    public double[] ceiling() {
        return Vectors.scaled(unit, 1e4);
    }

    /** The market at the prices last given to {@link #at}. */
    public ZoneMarket market() {
        return market;
    }

    @Override
    public double[] at(double[] perceived) {
        market.moveTo(perceived);
        double[] residuals = new double[goods.length];
        for (int k = 0; k < goods.length; k++) {
            int n = goods[k];
            if (targets.isFitted(n, zone)) {
                residuals[k] = targets.excess(n, zone, market.production(k));
                byProduction[k] = true;
            } else {
                double gap = (targets.heldPrice(n, zone, market.price(k)) - perceived[k]) / unit[k];
                residuals[k] = targets.complementarity(n, zone, market.production(k), gap);
                byProduction[k] = residuals[k] != gap;
            }
            if (byProduction[k] && market.production(k) == 0 && !hasConsumers(n)) {
                residuals[k] = 0;
            }
        }
        return residuals;
    }

    /** A good that nobody in the zone wants cannot be fitted, and must not swamp the goods that can. */
    private boolean hasConsumers(int good) {
        return scenario.structure().demands().stream()
                .anyMatch(curve -> curve.good() == good
                        && scenario.cell(curve.consumer(), zone).ceiling() > 0);
    }

    @Override
    public double[][] jacobian(double[] perceived) {
        double[][] jacobian = market.productionSlopes();
        for (int k = 0; k < goods.length; k++) {
            if (byProduction[k]) {
                Vectors.scale(jacobian[k], 1 / Math.max(market.production(k), 1e-280));
            } else {
                double price = market.price(k);
                double held = targets.heldPrice(goods[k], zone, price);
                double ratio = scenario.sector(goods[k]).priceCostRatio();
                jacobian[k] = market.priceSlopes(k);
                Vectors.scale(jacobian[k], held == price + targets.held(goods[k], zone) ? 1 : held > 0 ? ratio : 0);
                jacobian[k][k] -= 1;
                Vectors.scale(jacobian[k], 1 / unit[k]);
            }
        }
        return jacobian;
    }
}
