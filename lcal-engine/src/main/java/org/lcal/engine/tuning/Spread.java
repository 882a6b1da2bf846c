package org.lcal.engine.tuning;

import java.io.Serializable;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;

/** The variance and the maximum of a sector's normalised shadow prices, 100 |h / p|: (2) of Gilquin et al. (2017). */
public record Spread(double variance, double maximum) implements Serializable {
    /** For parameters at which the sector cannot be calibrated. */
    static final Spread NONE = new Spread(Double.NaN, Double.NaN);

    /** What tuning minimises. */
    public enum Objective {
        VARIANCE,
        MAXIMUM
    }

    /** Of the signed ratios h / p. */
    static Spread of(double[] ratios) {
        double[] percent = Vectors.of(ratios.length, k -> 100 * Math.abs(ratios[k]));
        return new Spread(Statistics.variance(percent), Vectors.maxAbs(percent));
    }

    public double of(Objective objective) {
        return objective == Objective.VARIANCE ? variance : maximum;
    }

    /** As the outputs of a sensitivity study. */
    double[] outputs() {
        return new double[] {variance, maximum};
    }
}
