package org.lcal.engine.estimation.location;

import java.util.Arrays;

/**
 * One row of a table against the model's shares, as Poisson counts at the rate that makes the row most likely. Pairs
 * that are not known have no part in it, which conditions the shares on the others. A withheld pair enters with the
 * chance of being below the limit.
 */
final class FlowRow {
    /** A share below this is none, and can still be divided by. */
    static final double LEAST_SHARE = 1e-200;

    /** The relative error of the rate, whose square is that of the likelihood. */
    private static final double TOLERANCE = 1e-9;

    private static final int MAX_STEPS = 50;

    /** The shares of pairs with one whole count below this are multiplied, so that one logarithm serves them all. */
    private static final int SMALL_COUNTS = 64;

    /** The product of two numbers above this does not underflow. */
    private static final double LEAST_FACTOR = 1e-150;

    /** The flow that the model expects, which is 0 for a pair that is not known. */
    final double[] expected;

    /** The observed flow less that. A withheld flow counts as what is expected of it below the limit. */
    final double[] errors;

    /** The information on the logarithm of each expected flow. */
    final double[] weights;

    private final FlowTable table;
    private final boolean withholds;
    private final WithheldCount withheld;
    private final double[] products = new double[SMALL_COUNTS];

    FlowRow(FlowTable table) {
        this.table = table;
        withholds = table.withheldBelow() > 0;
        withheld = new WithheldCount(table.withheldBelow());
        expected = new double[table.districts().count()];
        errors = new double[expected.length];
        weights = new double[expected.length];
    }

    /** Fills the arrays for a row whose published flows have a total above 0. */
    void fit(int row, double total, double[] shares) {
        double rate = rate(row, total, shares);
        for (int j = 0; j < shares.length; j++) {
            float flow = table.flow(row, j);
            boolean known = !Float.isNaN(flow);
            expected[j] = known ? rate * shares[j] : 0;
            if (withholds && flow == 0) {
                errors[j] = -withheld.at(expected[j]).shortfall();
                weights[j] = withheld.information();
            } else {
                errors[j] = known ? flow - expected[j] : 0;
                weights[j] = expected[j];
            }
        }
    }

    /** Up to a constant, which makes it the multinomial one where nothing is withheld. */
    double logLikelihood(int row, double total, double[] shares) {
        double rate = rate(row, total, shares);
        double sum = total * StrictMath.log(rate / total) + sumOfLogs(row, shares);
        if (withholds) {
            sum += total;
            for (int j = 0; j < shares.length; j++) {
                float flow = table.flow(row, j);
                sum += flow == 0 ? withheld.at(rate * shares[j]).logChance() : flow > 0 ? -rate * shares[j] : 0;
            }
        }
        return sum;
    }

    /** Of the shares, each times its flow. */
    private double sumOfLogs(int row, double[] shares) {
        Arrays.fill(products, 1);
        double sum = 0;
        for (int j = 0; j < shares.length; j++) {
            float flow = table.flow(row, j);
            int count = (int) flow;
            if (count > 0 && count < SMALL_COUNTS && count == flow && shares[j] > LEAST_FACTOR) {
                products[count] *= shares[j];
                if (products[count] < LEAST_FACTOR) {
                    sum += count * StrictMath.log(products[count]);
                    products[count] = 1;
                }
            } else if (flow > 0) {
                sum += flow * StrictMath.log(Math.max(shares[j], Double.MIN_NORMAL));
            }
        }
        for (int count = 1; count < SMALL_COUNTS; count++) {
            sum += products[count] == 1 ? 0 : count * StrictMath.log(products[count]);
        }
        return sum;
    }

    /** The rate at which the errors sum to 0. Their sum is concave in it, so Newton's method falls to it from above. */
    private double rate(int row, double total, double[] shares) {
        double known = 0;
        for (int j = 0; j < shares.length; j++) {
            known += Float.isNaN(table.flow(row, j)) ? 0 : shares[j];
        }
        if (!withholds || known < LEAST_SHARE) {
            return total / Math.max(known, LEAST_SHARE);
        }
        double published = 0;
        for (int j = 0; j < shares.length; j++) {
            published += table.flow(row, j) > 0 ? shares[j] : 0;
        }
        double rate = Math.min(total / published, (total + (double) table.withheldBelow() * shares.length) / known);
        double change = 1;
        for (int step = 0; step < MAX_STEPS && change > TOLERANCE; step++) {
            double excess = rate * published - total;
            double slope = rate * published;
            for (int j = 0; j < shares.length; j++) {
                if (table.flow(row, j) == 0) {
                    excess += withheld.at(rate * shares[j]).shortfall();
                    slope += withheld.information();
                }
            }
            change = excess > 0 ? excess / slope : 0;
            rate *= 1 - change;
        }
        return rate;
    }
}
