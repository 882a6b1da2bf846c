package org.lcal.engine.transport;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lcal.engine.numerics.Numbers;

/** Reads from its log whether {@code trans} has converged, which neither its exit code nor its last words tell. */
final class TransIterations {
    private static final Pattern LINE = Pattern.compile(
            "(\\d{1,9}|\\*{1,9}) {1,9}\\d{1,9} {1,9}\\d{1,9} {1,12}([\\d.]{1,12}) F {1,9}(\\S{1,12}) \\(.{1,20}?\\) V {1,9}(\\S{1,12}) ");

    /** The changes are printed to five decimals. */
    private static final double ROUNDING = 0.5e-5;

    private TransIterations() {}

    private record Iteration(String number, double tolerance, String flows, String speeds) {
        boolean isWithin() {
            return Math.max(value(flows), value(speeds)) < tolerance + ROUNDING;
        }

        /** Asterisks stand for a number that is too large to print. */
        private static double value(String text) {
            return text.matches("\\d{0,9}\\.\\d{1,9}") ? Double.parseDouble(text) : Double.POSITIVE_INFINITY;
        }
    }

    /** Why it has not converged, if so. It does one more iteration after it has, whatever that one gives. */
    static Optional<String> shortfall(List<String> lines) {
        List<Iteration> all = lines.stream()
                .map(LINE::matcher)
                .filter(Matcher::lookingAt)
                .map(line -> new Iteration(line.group(1), Iteration.value(line.group(2)), line.group(3), line.group(4)))
                .filter(iteration -> Double.isFinite(iteration.tolerance()))
                .toList();
        if (all.isEmpty()) {
            return Optional.of("It has printed no iteration.");
        }
        Iteration last = all.get(all.size() - 1);
        return all.stream().skip(Math.max(0, all.size() - 2)).anyMatch(Iteration::isWithin)
                ? Optional.empty()
                : Optional.of("In iteration " + last.number() + ", its last, a link's flow still changed by "
                        + share(last.flows()) + " and a speed by " + share(last.speeds()) + ", where the T1E allows "
                        + Numbers.percent(last.tolerance()) + ".");
    }

    private static String share(String text) {
        double value = Iteration.value(text);
        return Double.isFinite(value) ? Numbers.percent(value) : "more than it can print";
    }
}
