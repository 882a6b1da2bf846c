package org.lcal.engine.model;

import java.io.Serializable;
import org.lcal.engine.numerics.Exponential;

/**
 * How much of a good one unit of a consumer needs, equation (3.6) of Capelle et al. (2017).
 *
 * @param maximum the demand at disutility 0, never below the minimum
 * @param elasticity δ
 */
public record DemandCurve(int consumer, int good, double minimum, double maximum, double elasticity)
        implements Serializable {
    /** The unit demand a at the given disutility. */
    public double at(double disutility) {
        return isElastic() ? minimum + (maximum - minimum) * Exponential.of(-elasticity * disutility) : maximum;
    }

    /** The derivative of the unit demand by the disutility, where the unit demand is the one given. */
    public double slopeWhere(double unitDemand) {
        return isElastic() ? -elasticity * (unitDemand - minimum) : 0;
    }

    /** The unit demand that no price can go below. */
    public double least() {
        return isElastic() ? minimum : maximum;
    }

    public boolean isElastic() {
        return elasticity != 0 && maximum != minimum;
    }
}
