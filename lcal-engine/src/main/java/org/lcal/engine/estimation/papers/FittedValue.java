package org.lcal.engine.estimation.papers;

import java.io.Serializable;
import java.util.List;
import org.lcal.engine.model.Structure;
import org.lcal.engine.numerics.Vectors;

/** A value for a parameter, with its standard error: NaN if its method has none, infinite if the data leave it open. */
public record FittedValue(Unknown unknown, double value, double standardError) implements Serializable {
    static Structure applyAll(List<FittedValue> estimates, Structure structure) {
        return Unknown.assign(
                structure,
                estimates.stream().map(FittedValue::unknown).toList(),
                Vectors.of(estimates, FittedValue::value));
    }
}
