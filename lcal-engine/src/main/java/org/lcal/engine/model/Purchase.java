package org.lcal.engine.model;

import org.jspecify.annotations.Nullable;
import org.lcal.engine.numerics.Vectors;

/**
 * One consumer's choice among its substitutes in one zone, equation (4.1) of Capelle et al. (2017), with the
 * derivatives of its use a S by each thing that the choice depends on. Arrays go by option.
 */
public final class Purchase {
    private final double[] penalties;
    private final @Nullable DemandCurve[] curves;
    private final double[] disutility;
    private final double[] unit;
    private final double[] cost;
    private final double[] shares;
    private final Logit logit;

    /** An option without a curve has no demand and costs nothing. One of weight 0 cannot be had. */
    Purchase(Consumption.Choice choice, double[] unit, double[] disutility, double[] weight) {
        penalties = choice.penalties;
        curves = choice.demands;
        this.unit = unit;
        this.disutility = disutility;
        cost = new double[unit.length];
        shares = new double[unit.length];
        for (int k = 0; k < unit.length; k++) {
            cost[k] = penalties[k] * unit[k] * disutility[k];
        }
        logit = new Logit(unit.length, choice.set.dispersion(), choice.set.logitScale());
        logit.choose(cost, weight, shares);
    }

    public double share(int option) {
        return shares[option];
    }

    public double use(int option) {
        return unit[option] * shares[option];
    }

    public double[] useByDisutility(int option) {
        DemandCurve curve = curves[option];
        double unitChange = curve == null || unit[option] == 0 ? 0 : curve.slopeWhere(unit[option]);
        return useChange(option, unitChange, penalties[option] * (unit[option] + unitChange * disutility[option]));
    }

    public double[] useByElasticity(int option) {
        DemandCurve curve = curves[option];
        double unitChange =
                curve == null || unit[option] == 0 ? 0 : -disutility[option] * (unit[option] - curve.minimum());
        return useChange(option, unitChange, penalties[option] * unitChange * disutility[option]);
    }

    public double[] useByPenalty(int option) {
        return Vectors.times(sharesByPenalty(option), unit);
    }

    public double[] sharesByPenalty(int option) {
        return shareChange(option, unit[option] * disutility[option]);
    }

    public double[] useByDispersion() {
        return Vectors.times(logit.differentiateByDispersion(cost, shares), unit);
    }

    private double[] useChange(int option, double unitChange, double costChange) {
        double[] change = shareChange(option, costChange);
        Vectors.multiply(change, unit);
        change[option] += unitChange * shares[option];
        return change;
    }

    private double[] shareChange(int option, double amount) {
        double[] costChange = new double[cost.length];
        double[] change = new double[cost.length];
        costChange[option] = amount;
        logit.differentiate(cost, shares, costChange, change);
        return change;
    }
}
