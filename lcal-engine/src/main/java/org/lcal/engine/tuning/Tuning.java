package org.lcal.engine.tuning;

import java.io.Serializable;
import java.util.List;
import org.lcal.engine.model.Structure;

/** The tuned parameters, and for each sector what they changed. */
public record Tuning(Structure given, Structure tuned, Spread.Objective objective, List<Change> sectors)
        implements Serializable {
    /** One sector, judged by full calibrations before and after. */
    public record Change(int sector, List<TunedParameter> parameters, Spread before, Spread after)
            implements Serializable {}

    /** The share by which a sector's objective fell. */
    public double gain(Change change) {
        double before = change.before().of(objective);
        return before > 0 ? 1 - change.after().of(objective) / before : 0;
    }
}
