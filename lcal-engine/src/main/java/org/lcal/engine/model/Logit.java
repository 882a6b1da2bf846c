package org.lcal.engine.model;

import org.lcal.engine.numerics.Exponential;
import org.lcal.engine.numerics.Vectors;

/**
 * Tranus's scaled logit: share ∝ w exp(-d c / c_min^θ) over the open options, those of positive weight. It serves
 * location, equation (2.4) of Capelle et al. (2017), and substitution, (4.1).
 *
 * <p>An instance is a workspace that remembers its last choice, for one thread.
 */
final class Logit {

    private final double dispersion;
    private final double scale;
    private final double[] odds;
    private int cheapest;
    private int open;
    private double lowest;
    private double slope;
    private double total;

    public Logit(int options, double dispersion, double scale) {
        this.dispersion = dispersion;
        this.scale = scale;
        odds = new double[options];
    }

    /** Fills in the share of each option; all are 0 if none is open. */
    public void choose(double[] cost, double[] weight, double[] shares) {
        recall(cost, cheapest(cost, weight));
        weigh(cost, weight);
        System.arraycopy(odds, 0, shares, 0, odds.length);
        if (dispersion != 0) {
            Vectors.multiply(shares, weight);
        }
        total = Vectors.sum(shares);
        if (open > 0) {
            Vectors.scale(shares, 1 / total);
        }
    }

    // Each loop has a method of its own, which the JIT compiles long before it would get to one large method.
    private int cheapest(double[] cost, double[] weight) {
        int best = -1;
        int count = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < odds.length; k++) {
            if (weight[k] > 0) {
                count++;
                if (cost[k] < least || best < 0) {
                    least = cost[k];
                    best = k;
                }
            }
        }
        open = count;
        return best;
    }

    private void weigh(double[] cost, double[] weight) {
        double steepness = slope;
        double least = lowest;
        double[] own = odds;
        for (int k = 0; k < own.length; k++) {
            own[k] = weight[k] > 0 ? Exponential.of(steepness * (least - cost[k])) : 0;
        }
    }

    /** Prepares {@link #differentiate} for a choice made earlier, whose cheapest open option is known. */
    void recall(double[] cost, int cheapestOption) {
        cheapest = cheapestOption;
        lowest = cheapest < 0 ? 0 : cost[cheapest];
        slope = isScaled() ? dispersion / (scale == 1 ? lowest : StrictMath.pow(lowest, scale)) : dispersion;
    }

    private boolean isScaled() {
        return scale > 0 && lowest > 0;
    }

    /** The cheapest open option, or -1. */
    int cheapest() {
        return cheapest;
    }

    /** The fall in an option's log-odds for a unit of cost, d / c_min^θ. */
    double slope() {
        return slope;
    }

    /** The sum of w exp(-slope (c - c_min)), by which the shares were divided. */
    double total() {
        return total;
    }

    /** The composite cost, -u ln(1 - Π(1 - exp(-d c / c_min^θ))) / d, or the cost of the only option. */
    public double composite() {
        if (dispersion == 0 || open == 0) {
            return 0;
        }
        return open == 1 ? lowest : (scale > 0 ? lowest : 1) * -logOfAny(odds, -slope * lowest) / dispersion;
    }

    /** The value ln(1 - Π(1 - q)) for q = odds × exp(logFactor), in a form that survives the underflow of every q. */
    static double logOfAny(double[] odds, double logFactor) {
        double factor = StrictMath.exp(logFactor);
        // Two interleaved halves, since each step has to wait for the one before it.
        double even = 0;
        double odd = odds.length % 2 == 0 ? 0 : odds[odds.length - 1];
        for (int k = 0; k < odds.length - 1; k += 2) {
            even = even * (1 - factor * odds[k]) + odds[k];
            odd = odd * (1 - factor * odds[k + 1]) + odds[k + 1];
        }
        double any = even * (1 - factor * odd) + odd;
        return Math.min(0, logFactor + StrictMath.log(any));
    }

    /** Fills in how the shares change, to first order, when the costs change by the given amounts. */
    public void differentiate(double[] cost, double[] shares, double[] costChange, double[] shareChange) {
        double stretch = stretch(costChange);
        double steepness = slope;
        for (int k = 0; k < odds.length; k++) {
            shareChange[k] = steepness * (stretch * cost[k] - costChange[k]);
        }
        double mean = Vectors.dot(shares, shareChange);
        for (int k = 0; k < odds.length; k++) {
            shareChange[k] = shares[k] * (shareChange[k] - mean);
        }
    }

    /** The derivative of the shares by the dispersion. */
    public double[] differentiateByDispersion(double[] cost, double[] shares) {
        double mean = Vectors.dot(shares, cost);
        return Vectors.of(shares.length, k -> slope / dispersion * shares[k] * (mean - cost[k]));
    }

    /** How the composite cost of the last {@link #choose} changes, to first order. */
    public double differentiateComposite(double[] cost, double[] costChange) {
        if (dispersion == 0 || open == 0) {
            return 0;
        }
        if (open == 1) {
            return costChange[cheapest];
        }
        double stretch = stretch(costChange);
        double factor = StrictMath.exp(-slope * lowest);
        double any = 0;
        double change = 0;
        for (int k = 0; k < odds.length; k++) {
            double oddsChange = odds[k] * slope * (stretch * cost[k] - costChange[k]);
            change = change * (1 - factor * odds[k]) + oddsChange * (1 - factor * any);
            any = any * (1 - factor * odds[k]) + odds[k];
        }
        double ofUnit = isScaled() ? composite() * costChange[cheapest] / lowest : 0;
        return ofUnit - (scale > 0 ? lowest : 1) * change / any / dispersion;
    }

    /** The relative change of c_min^θ. */
    private double stretch(double[] costChange) {
        return isScaled() ? scale * costChange[cheapest] / lowest : 0;
    }
}
