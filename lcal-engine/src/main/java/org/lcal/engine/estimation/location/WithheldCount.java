package org.lcal.engine.estimation.location;

/**
 * A Poisson count of which it is known only that it is below a limit. All follows from the chance of the highest such
 * count, given that it is one of them. That is Erlang's loss formula, whose recurrence neither overflows nor cancels.
 */
final class WithheldCount {
    /** Counts that are less likely than this change no sum. */
    private static final double NEGLIGIBLE = 1e-13;

    private static final double LARGE = 1e100;

    private final int highest;
    private double mean;
    private double chanceOfHighest;

    /** The chance of being below the limit over that of being 0, as a factor and the logarithm of another. */
    private double odds;

    private double logOdds;

    WithheldCount(int limit) {
        highest = limit - 1;
    }

    /** Sets the mean that the count has before anything is known of it. */
    WithheldCount at(double expected) {
        mean = expected;
        chanceOfHighest = 1;
        odds = 1;
        logOdds = 0;
        for (int k = 1; k <= highest && chanceOfHighest > 0; k++) {
            double step = mean * chanceOfHighest / k;
            chanceOfHighest = step < NEGLIGIBLE ? 0 : step / (1 + step);
            odds *= 1 + step;
            if (odds > LARGE) {
                logOdds += StrictMath.log(odds);
                odds = 1;
            }
        }
        return this;
    }

    /** Of being below the limit. */
    double logChance() {
        return chanceOfHighest == 0 ? 0 : logOdds + StrictMath.log(odds) - mean;
    }

    /** By how much the count is expected to fall short of its mean: minus the slope of that by the mean's logarithm. */
    double shortfall() {
        return mean * chanceOfHighest;
    }

    /** The slope of the shortfall by the mean's logarithm. It is also the mean less the variance that is left. */
    double information() {
        return shortfall() * Math.max(1, 1 + highest - mean + shortfall());
    }
}
