package org.lcal.engine.model;

import org.lcal.engine.numerics.Square;

/**
 * The choice of every consuming zone at one set of weights and prices: the part of a {@link Location} that takes an
 * exponential for each pair of zones. Arrays go by consuming zone.
 */
final class Kernel {
    final Square shares;
    final double[] slope;
    final int[] cheapest;

    /** The logarithm of the factor from a share over its weight to exp(-β c). */
    final double[] logOddsFactor;

    Kernel(int zones) {
        shares = new Square(zones);
        slope = new double[zones];
        cheapest = new int[zones];
        logOddsFactor = new double[zones];
    }

    /** Takes the choice that a row has just made. */
    void setRow(int consuming, LocationRow row, Logit choice, double[] own) {
        shares.setRow(consuming, own);
        cheapest[consuming] = choice.cheapest();
        slope[consuming] = choice.slope();
        logOddsFactor[consuming] = choice.cheapest() < 0
                ? 0
                : StrictMath.log(choice.total()) - choice.slope() * row.cost(choice.cheapest());
    }
}
