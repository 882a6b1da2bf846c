package org.lcal.engine.solver;

import java.util.function.Function;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.ZoneMarket;
import org.lcal.engine.numerics.BoundedLeastSquares;
import org.lcal.engine.numerics.Vectors;

/** Fits the local goods of one zone, problem (3.7) of Capelle et al. (2017). */
public final class ZoneFit {
    /**
     * Demand curves are flat at high prices, where derivatives point nowhere, so a fit that stalls starts again at
     * these multiples of the prices. None is 1, which would hand a self-test its answer.
     */
    private static final double[] RESTARTS = {0.6, 2.5, 0.15, 10, 0.02};

    private ZoneFit() {}

    static ZoneConditions conditions(SolverState state, int zone, double[][] disutility) {
        return new ZoneConditions(
                state.targets,
                state.economy.consumption(),
                zone,
                new ZoneMarket.Surroundings(
                        Economy.column(disutility, zone),
                        Economy.column(state.induced, zone),
                        Economy.column(state.paid, zone)));
    }

    /** Stores the best perceived prices in the state and the productions that go with them in {@code induced}. */
    static void solve(SolverState state, int zone, double[][] disutility, double tolerance, double[][] induced) {
        ZoneConditions conditions = conditions(state, zone, disutility);
        int[] goods = conditions.goods();
        double[] perceived = best(conditions, Vectors.of(goods, n -> state.perceived[n][zone]), tolerance)
                .point();
        conditions.market().moveTo(perceived);
        for (int k = 0; k < goods.length; k++) {
            state.perceived[goods[k]][zone] = perceived[k];
            induced[goods[k]][zone] = conditions.market().production(k);
        }
    }

    /** The perceived prices that come nearest to meeting the conditions. */
    public static BoundedLeastSquares.Fit best(ZoneConditions conditions, double[] first, double tolerance) {
        double[] unit = conditions.unit();
        Function<double[], BoundedLeastSquares.Fit> from = start -> new BoundedLeastSquares(tolerance, 100)
                .minimise(conditions, start, conditions.floor(), conditions.ceiling(), unit);
        BoundedLeastSquares.Fit best = from.apply(first);
        for (int k = 0; k < RESTARTS.length && best.largestResidual() > tolerance; k++) {
            BoundedLeastSquares.Fit other = from.apply(Vectors.scaled(unit, RESTARTS[k]));
            best = other.norm() < best.norm() * 0.999 ? other : best;
        }
        return best;
    }
}
