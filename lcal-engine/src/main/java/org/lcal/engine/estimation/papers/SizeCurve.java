package org.lcal.engine.estimation.papers;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.OriginRegression;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;

/**
 * The demand curve of one housing type for the average household, equation (2) of Lo Feudo et al. (2017), with the
 * zones to which it was fitted.
 *
 * @param minimum one unit below the smallest dwelling, so that the logarithm exists for every zone
 */
public record SizeCurve(
        int type, double minimum, double maximum, double elasticity, double standardError, List<Point> points)
        implements Serializable {
    private static final int FEWEST_ZONES = 3;

    /** One zone's rent and mean dwelling size. */
    public record Point(double rent, double size) implements Serializable {}

    /** The range is that of the dwellings' sizes. */
    static SizeCurve fit(Scenario scenario, int type, Interval range, List<Point> points, HousingTables.Table source) {
        if (points.size() < FEWEST_ZONES) {
            throw new TableProblem(
                    source,
                    0,
                    "Only " + points.size() + " zones have both a rent and a dwelling size for "
                            + scenario.describe(type) + ", and its demand curve needs " + FEWEST_ZONES + ".",
                    "Add records, or leave this type out of the table.");
        }
        double minimum = Math.max(0, range.lowest() - 1);
        OriginRegression line = OriginRegression.of(
                Vectors.of(points, Point::rent),
                Vectors.of(points, point -> logShare(point.size(), minimum, range.highest())));
        if (!(line.slope() < 0)) {
            throw new TableProblem(
                    source,
                    0,
                    "Every dwelling of " + scenario.describe(type) + " has the same size, which gives no demand curve.",
                    "Add records, or leave this type out of the table.");
        }
        return new SizeCurve(type, minimum, range.highest(), -line.slope(), line.standardError(), points);
    }

    private static double logShare(double size, double minimum, double maximum) {
        return StrictMath.log((size - minimum) / (maximum - minimum));
    }

    /** The rent at which the average household takes a size, equation (4). */
    double rentFor(double size) {
        return logShare(size, minimum, maximum) / -elasticity;
    }

    /** The curve as a demand of the average household. */
    public DemandCurve average() {
        return new DemandCurve(-1, type, minimum, maximum, elasticity);
    }

    /**
     * Gives the consumers of this type the curve, each with an elasticity in proportion to what it spends on housing,
     * so that their mean is the estimate (Table 2). If expenditures are given, consumers without one keep their curves.
     */
    List<DemandCurve> split(List<DemandCurve> demands, Map<Integer, Double> expenditure) {
        Predicate<DemandCurve> replaced =
                old -> old.good() == type && (expenditure.isEmpty() || expenditure.containsKey(old.consumer()));
        ToDoubleFunction<DemandCurve> spending = old -> expenditure.getOrDefault(old.consumer(), 1.0);
        double mean = Statistics.mean(
                demands.stream().filter(replaced).mapToDouble(spending).toArray());
        DoubleUnaryOperator cut = value -> Numbers.cut(value, ParameterEstimate.DIGITS);
        return demands.stream()
                .map(old -> !replaced.test(old)
                        ? old
                        : new DemandCurve(
                                old.consumer(),
                                type,
                                cut.applyAsDouble(minimum),
                                cut.applyAsDouble(maximum),
                                cut.applyAsDouble(elasticity * spending.applyAsDouble(old) / mean)))
                .toList();
    }
}
