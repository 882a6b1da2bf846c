package org.lcal.engine.estimation;

import java.io.Serializable;
import java.util.List;
import org.lcal.engine.model.Parameters;
import org.lcal.engine.model.Structure;

/**
 * All that estimation found.
 *
 * @param given the structure before, with substitution sets as the estimates index them
 * @param handedOn what later goals calibrate
 * @param misfitBefore the root of the cost of the penalty fit at the given parameters and the estimated rents
 * @param totals observed and modelled floor area by type, then by household and type
 */
public record Estimation(
        Structure given,
        Parameters handedOn,
        List<Rent> rents,
        int salesRead,
        int salesKept,
        List<SizeCurve> curves,
        List<Estimate> starting,
        List<Estimate> fitted,
        double misfitBefore,
        double misfitAfter,
        List<Total> totals,
        List<String> cautions)
        implements Serializable {

    /** The consumption of a type by one household sector, or by all if that is -1. */
    public record Total(int household, int type, double observed, double modelled) implements Serializable {}
}
