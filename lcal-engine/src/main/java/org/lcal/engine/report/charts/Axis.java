package org.lcal.engine.report.charts;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;

/** A scale from values to a share of a chart's length, with round tick marks. */
public record Axis(
        String title, double lowest, double highest, boolean logarithmic, List<Double> ticks, List<String> names) {
    /** The names that have room on an axis. */
    private static final int MOST_NAMES = 8;

    /** An axis that covers the finite values. */
    public static Axis linear(String title, double... values) {
        double low = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
        double high = Arrays.stream(values).filter(Double::isFinite).max().orElse(1);
        double span = high - low > 1e-9 * Math.abs(high) ? high - low : Math.max(Math.abs(high), 1e-3);
        double power = StrictMath.pow(10, Math.floor(StrictMath.log10(span / 5)));
        double step = power * (span / 5 / power > 5 ? 10 : span / 5 / power > 2 ? 5 : 2);
        long first = (long) Math.floor(low / step + 1e-9);
        long last = Math.max(first + 1, (long) Math.ceil(high / step - 1e-9));
        List<Double> ticks =
                LongStream.rangeClosed(first, last).mapToObj(k -> k * step).toList();
        return new Axis(title, first * step, last * step, false, ticks, List.of());
    }

    /** An axis that covers the positive values, in powers of ten. */
    public static Axis logarithmic(String title, double... values) {
        double[] logs = Arrays.stream(values)
                .filter(v -> v > 0 && Double.isFinite(v))
                .map(StrictMath::log10)
                .toArray();
        int first = (int) Math.floor(Arrays.stream(logs).min().orElse(0));
        int last = Math.max(first + 1, (int) Math.ceil(Arrays.stream(logs).max().orElse(1)));
        int step = (last - first + 5) / 6;
        List<Double> ticks = IntStream.iterate(last, k -> k >= first, k -> k - step)
                .mapToObj(k -> StrictMath.pow(10, k))
                .toList();
        return new Axis(title, StrictMath.pow(10, first), StrictMath.pow(10, last), true, ticks, List.of());
    }

    /** An axis on which two or more names stand at 0, 1, 2 and so on. */
    public static Axis named(String title, List<String> names) {
        int step = (names.size() + MOST_NAMES - 1) / MOST_NAMES;
        return new Axis(
                title,
                0,
                names.size() - 1,
                false,
                IntStream.iterate(0, k -> k < names.size(), k -> k + step)
                        .mapToObj(k -> (double) k)
                        .toList(),
                names);
    }

    /** What stands at a tick. */
    String text(double tick) {
        return names.isEmpty() ? label(tick) : names.get((int) tick);
    }

    /** Values beyond the ends are drawn at the ends. */
    public double share(double value) {
        double within = Vectors.clamp(value, lowest, highest);
        return logarithmic
                ? StrictMath.log(within / lowest) / StrictMath.log(highest / lowest)
                : (within - lowest) / (highest - lowest);
    }

    public static String label(double tick) {
        double size = Math.abs(tick);
        if (size >= 1e4 && size < 1e9) {
            return size >= 1e6 ? Numbers.rounded(tick / 1e6, 4) + "M" : Numbers.rounded(tick / 1e3, 4) + "k";
        }
        return Numbers.rounded(tick, 4);
    }
}
