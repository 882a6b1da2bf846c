package org.lcal.engine.estimation;

import java.io.Serializable;
import java.util.List;
import org.lcal.engine.model.Structure;

/** A value for a parameter, with its standard error: NaN if its method has none, infinite if the data leave it open. */
public record Estimate(Unknown unknown, double value, double standardError) implements Serializable {
    static Structure applyAll(List<Estimate> estimates, Structure structure) {
        return Unknown.assign(
                structure,
                estimates.stream().map(Estimate::unknown).toList(),
                estimates.stream().mapToDouble(Estimate::value).toArray());
    }
}
