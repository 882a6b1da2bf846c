package org.lcal.engine.review;

import java.io.Serializable;
import java.util.List;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.diagnosis.Explained;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Trips;
import org.lcal.engine.numerics.Workers;

/** How a calibration stands by each measure that a change of parameters can make worse. */
public record Scorecard(BaseYear baseYear, Explained explained, List<Trips> trips) implements Serializable {
    public static Scorecard of(Calibration calibration, Workers workers) {
        Equilibrium state = calibration.equilibrium();
        return new Scorecard(
                BaseYear.unworded(calibration),
                Explained.of(calibration.targets().scenario(), PricesAndQuantities.of(state), workers),
                Trips.of(state, workers));
    }

    public double largestRatio(BaseYear.Kind kind) {
        return baseYear.sectors(kind).stream()
                .flatMap(n -> baseYear.cells(n).stream())
                .mapToDouble(BaseYear.CellResult::ratio)
                .max()
                .orElse(0);
    }

    /** With all shadow prices at 0. */
    public double misfit(BaseYear.Kind kind) {
        return explained.misfit(baseYear.sectors(kind));
    }

    public double meanDisutility(int sector) {
        return Trips.meanDisutility(trips, sector).orElse(Double.NaN);
    }
}
