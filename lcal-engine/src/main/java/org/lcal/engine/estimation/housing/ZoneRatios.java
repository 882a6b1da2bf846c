package org.lcal.engine.estimation.housing;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.numerics.BoundedLeastSquares;
import org.lcal.engine.numerics.LogDeterminant;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.solver.Targets;
import org.lcal.engine.solver.ZoneConditions;
import org.lcal.engine.solver.ZoneFit;

/**
 * One zone's land and floorspace at some parameters: the ratios h / p that reproduce it, on the scale on which they are
 * taken as normal.
 */
final class ZoneRatios {
    /**
     * The weight of a term that runs to minus infinity as price plus shadow price nears 0, and so keeps the fit from
     * the edge of a zone's reach.
     */
    private static final double BARRIER = 0.25;

    private static final double TOLERANCE = 1e-11;

    private final ZoneConditions conditions;
    private final int[] fitted;

    ZoneRatios(Targets targets, Consumption consumption, int zone, PricesAndQuantities state) {
        conditions = new ZoneConditions(targets, consumption, zone, state.surroundings(zone));
        int[] goods = conditions.goods();
        fitted = IntStream.range(0, goods.length)
                .filter(k -> targets.isFitted(goods[k], zone))
                .toArray();
    }

    int[] goods() {
        return conditions.goods();
    }

    /** The places among the goods of those that have an observation to reproduce. */
    int[] fitted() {
        return fitted.clone();
    }

    /** The price of one of the goods, at the perceived prices last used. */
    double price(int k) {
        return conditions.market().price(k);
    }

    /** How far each perceived price can fall. */
    double[] aboveFloor(double[] perceived) {
        return Vectors.plus(perceived, -1, conditions.floor());
    }

    /** The perceived prices that come nearest to reproducing the zone. */
    BoundedLeastSquares.Fit nearest(double[] start) {
        return ZoneFit.best(conditions, start, TOLERANCE);
    }

    /** Those that do, if the zone is within reach. */
    Optional<double[]> solve(double[] start) {
        return Optional.of(nearest(start))
                .filter(fit -> fit.largestResidual() <= 10 * TOLERANCE)
                .map(BoundedLeastSquares.Fit::point)
                .filter(perceived -> Double.isFinite(logJacobian(perceived) + Vectors.maxAbs(scaled(perceived))));
    }

    /** The logarithm of modelled over observed production, or the gap to a held price, of each good. */
    double[] gaps(double[] perceived) {
        return conditions.at(perceived);
    }

    double[][] slopes(double[] perceived) {
        conditions.at(perceived);
        return conditions.jacobian(perceived);
    }

    double[] ratios(double[] perceived) {
        conditions.market().moveTo(perceived);
        return Vectors.of(fitted, k -> perceived[k] / conditions.market().price(k) - 1);
    }

    /** Near 0 a ratio itself. Far out it is a logarithm, so that a few odd zones do not decide the fit. */
    double[] scaled(double[] perceived) {
        return Arrays.stream(ratios(perceived))
                .map(r -> (1 - BARRIER) * StrictMath.log(r + Math.sqrt(1 + r * r)) + BARRIER * StrictMath.log1p(r))
                .toArray();
    }

    /** The derivative of each scaled ratio by each perceived price. */
    double[][] scaledSlopes(double[] perceived) {
        double[] ratios = ratios(perceived);
        double[][] slopes = new double[fitted.length][];
        for (int f = 0; f < fitted.length; f++) {
            double r = ratios[f];
            slopes[f] = Vectors.scaled(conditions.market().priceSlopes(fitted[f]), -(1 + r));
            slopes[f][fitted[f]] += 1;
            Vectors.scale(
                    slopes[f],
                    ((1 - BARRIER) / Math.sqrt(1 + r * r) + BARRIER / (1 + r))
                            / conditions.market().price(fitted[f]));
        }
        return slopes;
    }

    /** Of the derivative of ln X by the scaled ratios, with the other goods keeping to their conditions. */
    double logJacobian(double[] perceived) {
        if (fitted.length == 0) {
            return 0;
        }
        double[][] byProduction = slopes(perceived);
        double[][] byRatio = byProduction.clone();
        double[][] own = scaledSlopes(perceived);
        IntStream.range(0, fitted.length).forEach(f -> byRatio[fitted[f]] = own[f]);
        return LogDeterminant.of(byProduction) - LogDeterminant.of(byRatio);
    }
}
