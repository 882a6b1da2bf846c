package org.lcal.engine.tuning;

import java.io.Serializable;
import java.util.List;
import org.lcal.engine.model.Structure;
import org.lcal.engine.numerics.Interval;

/** The tuned parameters, and for each sector what they changed. */
public record Tuning(Structure given, Structure tuned, Spread.Objective objective, List<Change> sectors)
        implements Serializable {
    /** A search that ends within this share of a bound was stopped by it. */
    private static final double AT_BOUND = 0.01;

    /** One sector, judged by full calibrations before and after. */
    public record Change(
            int sector, List<TunedParameter> parameters, Spread before, Spread after, Behaviour given, Behaviour tuned)
            implements Serializable {}

    /** The share by which a sector's objective fell. */
    public double gain(Change change) {
        double before = change.before().of(objective);
        return before > 0 ? 1 - change.after().of(objective) / before : 0;
    }

    /**
     * The parameters that were moved to an end of their range. A weight of 0 is no such end, since it only drops an
     * attractor.
     */
    public List<TunedParameter> onBounds() {
        return sectors.stream()
                .flatMap(change -> change.parameters().stream())
                .filter(parameter -> {
                    double value = parameter.valueIn(tuned);
                    Interval range = parameter.range();
                    return value != parameter.valueIn(given)
                            && value > 0
                            && Math.min(Math.abs(value / range.lowest() - 1), Math.abs(value / range.highest() - 1))
                                    < AT_BOUND;
                })
                .toList();
    }
}
