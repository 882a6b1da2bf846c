package org.lcal.engine.model;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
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

    private final AtomicBoolean[] filled;
    private volatile boolean complete;

    Kernel(int zones) {
        filled = new AtomicBoolean[zones];
        Arrays.setAll(filled, i -> new AtomicBoolean());
        shares = new Square(zones);
        slope = new double[zones];
        cheapest = new int[zones];
        logOddsFactor = new double[zones];
    }

    /** Has a row made unless it is, and waits if another thread is making it. */
    void fillRow(int consuming, Runnable maker) {
        synchronized (filled[consuming]) {
            if (!filled[consuming].get()) {
                maker.run();
                filled[consuming].set(true);
            }
        }
    }

    boolean isComplete() {
        return complete;
    }

    void markComplete() {
        complete = true;
    }

    /** For its only user to fill again. */
    Kernel cleared() {
        complete = false;
        Arrays.stream(filled).forEach(row -> row.set(false));
        return this;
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
