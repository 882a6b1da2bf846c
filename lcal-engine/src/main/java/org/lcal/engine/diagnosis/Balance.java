package org.lcal.engine.diagnosis;

import java.util.OptionalDouble;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

/** The factor on a good's fixed demand coefficients that makes the region's demand for it equal its production. */
public final class Balance {
    private Balance() {}

    /** Whether the demand for a good is fixed coefficients alone, which no price can bring into line. */
    public static boolean isFixed(Scenario scenario, int good) {
        return scenario.isConsumed(good) && !scenario.isResponsive(good);
    }

    /** The observed production of consumers, for a scenario that has not been solved. */
    public static Grid observed(Scenario scenario) {
        return Grid.of(
                scenario,
                (n, z) -> scenario.cell(n, z).floor() - scenario.cell(n, z).exogenousProduction());
    }

    /**
     * The factor nearest to 1, given the induced production of the consumers. Cells without observations and imports take what their bounds allow. Nothing if the demand is not fixed, or if no positive factor would do.
     */
    public static OptionalDouble factor(Scenario scenario, int good, Grid induced) {
        Consumption consumption = new Consumption(scenario);
        double derived = 0;
        double least = 0;
        double most = 0;
        for (int z = 0; z < scenario.zoneCount(); z++) {
            if (scenario.zoning().isParent(z) || consumption.offer(good, z) == 0) {
                continue;
            }
            Cell cell = scenario.cell(good, z);
            least += cell.floor() - cell.exogenousProduction() - cell.exogenousDemand();
            most += cell.ceiling() - cell.exogenousProduction() - cell.exogenousDemand();
            for (int c = 0; c < consumption.curveCount() && scenario.zoning().isHost(z); c++) {
                DemandCurve curve = consumption.curve(c);
                derived += curve.good() == good
                        ? curve.maximum() * consumption.volume(c, z, induced.at(curve.consumer(), z))
                        : 0;
            }
        }
        return isFixed(scenario, good) && derived > 0 && most > 0
                ? OptionalDouble.of(Vectors.clamp(1, least / derived, most / derived))
                : OptionalDouble.empty();
    }
}
