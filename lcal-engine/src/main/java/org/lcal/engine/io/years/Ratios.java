package org.lcal.engine.io.years;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;

/** The later year's values over the base year's, wherever both have one. */
final class Ratios {
    /** One zone or two can change by any factor. */
    private static final int FEWEST = 3;

    /** With fewer zones, a correlation or a scatter says nothing. */
    static final int FEWEST_FOR_PATTERN = 8;

    /** Real sectors keep their pattern: the ranks of Helsinki's and England's all correlate by over 0.9. A sorted column does by 0. */
    private static final double LEAST_CORRELATION = 0.5;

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

    /** Each ratio over the median one; NaN where a year has no value. */
    static double[] againstTypical(double[] was, double[] is) {
        Ratios ratios = new Ratios(was, is);
        double typical = ratios.logs.length < FEWEST ? 1 : ratios.typical();
        return Vectors.of(was.length, k -> was[k] > 0 && is[k] > 0 ? is[k] / was[k] / typical : Double.NaN);
    }

    /** Ranks keep one huge zone from deciding. */
    static boolean areUnrelated(double[] was, double[] is) {
        return was.length >= FEWEST_FOR_PATTERN && new SpearmansCorrelation().correlation(was, is) < LEAST_CORRELATION;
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
