package org.lcal.engine.estimation.evidence;

import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Statistics;

/**
 * What is believed of one offset before the data are seen: it is normal around 0, and cut to a range.
 *
 * @param source what that belief rests on. Only an offset from a value that was given goes back to 0 if nothing tells it.
 */
public record Prior(double deviation, Interval range, Evidence source) {
    private static final Interval ANY = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /**
     * Below 0 new floorspace repels, and above 1 it draws more than it holds. Within that range the prior is nearly
     * even.
     */
    public static final Prior SIZE_EXPONENT = new Prior(1, new Interval(0, 1), Evidence.PRIOR);

    /** Around a given value, with a standard deviation. */
    public static Prior of(double deviation) {
        return new Prior(deviation, ANY, Evidence.PRIOR);
    }

    /** The standard deviation of a logarithm that puts a value within a factor of its centre, 19 times in 20. */
    public static double deviation(double factor) {
        return StrictMath.log(factor) / Statistics.NORMAL_95;
    }

    public Prior from(Evidence other) {
        return new Prior(deviation, range, other);
    }

    public Prior atMost(double highest) {
        return new Prior(deviation, new Interval(range.lowest(), highest), source);
    }
}
