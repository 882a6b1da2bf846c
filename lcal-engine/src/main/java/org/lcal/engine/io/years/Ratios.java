package org.lcal.engine.io.years;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Statistics;

/** The later year's values over the base year's, wherever both have one. */
final class Ratios {
    /** One zone or two can change by any factor. */
    private static final int FEWEST = 3;

    private final double[] logs;

    Ratios(double[] was, double[] is) {
        logs = IntStream.range(0, was.length)
                .filter(k -> was[k] > 0 && is[k] > 0)
                .mapToDouble(k -> StrictMath.log(is[k] / was[k]))
                .toArray();
    }

    /** Whether a ratio is beyond a factor, up or down. */
    static boolean isBeyond(double ratio, double factor) {
        return ratio > factor || ratio < 1 / factor;
    }

    /** For messages: "10.8 times", "1/60 of". */
    static String words(double ratio) {
        return ratio >= 1 ? Numbers.rounded(ratio, 3) + " times" : "1/" + Numbers.rounded(1 / ratio, 3) + " of";
    }

    /** The median; 1 if there is none. */
    double typical() {
        return logs.length == 0 ? 1 : StrictMath.exp(Statistics.percentile(logs, 50));
    }

    /** Whether three quarters are beyond a factor on the same side, as after a change of units. */
    boolean areAllBeyond(double factor) {
        double limit = StrictMath.log(factor);
        return logs.length >= FEWEST
                && (Statistics.percentile(logs, 25) > limit || Statistics.percentile(logs, 75) < -limit);
    }

    /** The factor within which half of them lie around the median. */
    double scatter() {
        double middle = StrictMath.log(typical());
        return logs.length == 0
                ? 1
                : StrictMath.exp(Statistics.percentile(
                        DoubleStream.of(logs).map(log -> Math.abs(log - middle)).toArray(), 50));
    }
}
