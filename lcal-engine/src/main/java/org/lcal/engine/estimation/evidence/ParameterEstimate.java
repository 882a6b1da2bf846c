package org.lcal.engine.estimation.evidence;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Numbers;

/**
 * One estimated parameter.
 *
 * @param low with {@code high}, its 95% interval; NaN if its method gives none that can be trusted
 * @param evidence what decided it
 */
public record ParameterEstimate(
        Parameter parameter, double given, double estimate, double low, double high, Evidence evidence)
        implements Serializable {
    /** Estimates are cut to this many digits, so that the files that hold them read well. */
    public static final int DIGITS = 7;

    public static ParameterEstimate withoutInterval(
            Parameter parameter, double given, double estimate, Evidence evidence) {
        return new ParameterEstimate(parameter, given, estimate, Double.NaN, Double.NaN, evidence);
    }

    /**
     * With an interval around a centre, which is not the estimate where that has stayed as given.
     *
     * @param reach below and above the centre: in logarithms, but for a size exponent
     */
    public static ParameterEstimate around(
            Parameter parameter, double given, double estimate, double centre, Interval reach, Evidence evidence) {
        DoubleUnaryOperator end = by -> end(
                parameter.kind() == Parameter.Kind.SIZE_EXPONENT
                        ? Prior.SIZE_EXPONENT.range().clamp(centre + by)
                        : centre * StrictMath.exp(by));
        return new ParameterEstimate(
                parameter,
                given,
                estimate,
                Math.min(estimate, end.applyAsDouble(reach.lowest())),
                Math.max(estimate, end.applyAsDouble(reach.highest())),
                evidence);
    }

    /** The given value times the exponential of an offset. */
    public static double moved(double given, double offset) {
        return offset == 0 ? given : Numbers.cut(given * StrictMath.exp(offset), DIGITS);
    }

    private static double end(double value) {
        return Double.isFinite(value) ? Numbers.cut(value, DIGITS) : value;
    }

    /** The estimate of each parameter. */
    public static Map<Parameter, Double> values(List<ParameterEstimate> rows) {
        return rows.stream().collect(Collectors.toMap(ParameterEstimate::parameter, ParameterEstimate::estimate));
    }
}
