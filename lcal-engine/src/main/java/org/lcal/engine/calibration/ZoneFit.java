package org.lcal.engine.calibration;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lcal.engine.numerics.BoundedLeastSquares;
import org.lcal.engine.numerics.Vectors;

/** Fits the local goods of one zone, problem (3.7) of Capelle et al. (2017), on the logarithms of the productions. */
final class ZoneFit implements BoundedLeastSquares.Residuals {
    /** How many times its price a perceived price may become when no price fits. */
    private static final double HIGHEST = 1e4;

    private final State state;
    private final Targets targets;
    private final int zone;
    private final int[] goods;
    private final ZoneMarket market;
    private final double[] unit;
    private final double[] lowest;
    private final double[] highest;
    private final boolean[] byProduction;
    private double[] evaluated = new double[0];

    ZoneFit(State state, int zone, double[] disutility) {
        this.state = state;
        this.zone = zone;
        targets = state.targets;
        goods = IntStream.range(0, disutility.length)
                .filter(n -> state.scenario.isLocal(n) && targets.role(n, zone) != Targets.Role.IDLE)
                .toArray();
        boolean flexible = Arrays.stream(goods).anyMatch(n -> !targets.isFitted(n, zone));
        market = new ZoneMarket(state, zone, goods, disutility, flexible);
        unit = byGood(this::typicalPrice);
        lowest = byGood(n -> targets.floor(n, zone, state.price[n][zone]));
        highest = unit.clone();
        Vectors.scale(highest, HIGHEST);
        byProduction = new boolean[goods.length];
    }

    private double[] byGood(IntToDoubleFunction value) {
        return Arrays.stream(goods).mapToDouble(value).toArray();
    }

    /** The price or, where there is none, the price at which the demand curves bend. */
    private double typicalPrice(int good) {
        if (state.price[good][zone] > 0) {
            return state.price[good][zone];
        }
        return state.scenario.structure().demands().stream()
                .filter(curve -> curve.good() == good && curve.isElastic())
                .mapToDouble(curve -> 1 / curve.elasticity())
                .findFirst()
                .orElse(1);
    }

    /** Stores the best perceived prices in the state and the productions that go with them in {@code induced}. */
    void solve(double tolerance, double[][] induced) {
        if (goods.length == 0) {
            return;
        }
        BoundedLeastSquares solver = new BoundedLeastSquares(tolerance, 100);
        double[] start = byGood(n -> state.perceived[n][zone]);
        BoundedLeastSquares.Fit best = solver.minimise(this, start, lowest, highest, unit);
        // Demand curves are flat at high prices, where derivatives point nowhere: try other heights.
        for (double height : new double[] {1, 0.25, 4, 0.03, 30}) {
            if (best.largestResidual() <= tolerance) {
                break;
            }
            double[] other = unit.clone();
            Vectors.scale(other, height);
            BoundedLeastSquares.Fit fit = solver.minimise(this, other, lowest, highest, unit);
            best = fit.norm() < best.norm() * 0.999 ? fit : best;
        }
        double[] perceived = best.point();
        if (!Arrays.equals(perceived, evaluated)) {
            market.moveTo(perceived);
        }
        for (int k = 0; k < goods.length; k++) {
            state.perceived[goods[k]][zone] = perceived[k];
            induced[goods[k]][zone] = market.production(k);
        }
    }

    @Override
    public double[] at(double[] perceived) {
        market.moveTo(perceived);
        evaluated = perceived;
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
        return state.scenario.structure().demands().stream()
                .anyMatch(curve -> curve.good() == good
                        && state.scenario.cell(curve.consumer(), zone).ceiling() > 0);
    }

    @Override
    public double[][] jacobian(double[] perceived) {
        double[][] jacobian = market.productionSlopes();
        double[][] priceSlopes = market.priceSlopes();
        for (int k = 0; k < goods.length; k++) {
            if (byProduction[k]) {
                Vectors.scale(jacobian[k], 1 / Math.max(market.production(k), 1e-280));
            } else {
                double price = market.price(k);
                double held = targets.heldPrice(goods[k], zone, price);
                double ratio = state.scenario.sector(goods[k]).priceCostRatio();
                jacobian[k] = priceSlopes[k];
                Vectors.scale(jacobian[k], held == price + targets.held(goods[k], zone) ? 1 : held > 0 ? ratio : 0);
                jacobian[k][k] -= 1;
                Vectors.scale(jacobian[k], 1 / unit[k]);
            }
        }
        return jacobian;
    }
}
