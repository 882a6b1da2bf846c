package org.lcal.engine.model;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.lcal.engine.numerics.Vectors;

/** The factor on a good's fixed demand coefficients that makes the region's demand for it equal its production. */
public final class Balance {
    /** A gap this small is the rounding of the coefficients. */
    private static final double BALANCED = 1e-6;

    private Balance() {}

    /** Whether a factor differs from 1 by more than rounding. */
    public static boolean matters(double factor) {
        return Math.abs(factor - 1) > BALANCED;
    }

    /** The parameters with every demand for some goods times the good's factor, and then rounded. */
    public static Structure scaled(Structure structure, Map<Integer, Double> factors, DoubleUnaryOperator rounding) {
        return Parameter.edit(
                structure,
                (parameter, old) ->
                        (parameter.kind() == Parameter.Kind.MINIMUM || parameter.kind() == Parameter.Kind.MAXIMUM)
                                        && factors.containsKey(parameter.other())
                                ? rounding.applyAsDouble(old * factors.getOrDefault(parameter.other(), 1.0))
                                : old);
    }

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
        double derived = derived(consumption, good, induced);
        double least = 0;
        double most = 0;
        for (int z = 0; z < scenario.zoneCount(); z++) {
            if (scenario.zoning().isParent(z) || consumption.offer(good, z) == 0) {
                continue;
            }
            Cell cell = scenario.cell(good, z);
            least += cell.floor() - cell.exogenousProduction() - cell.exogenousDemand();
            most += cell.ceiling() - cell.exogenousProduction() - cell.exogenousDemand();
        }
        return isFixed(scenario, good) && derived > 0 && most > 0
                ? OptionalDouble.of(Vectors.clamp(1, least / derived, most / derived))
                : OptionalDouble.empty();
    }

    /** The region's whole demand for a good at a price of 0, which for a fixed demand is that at any price. */
    public static double demand(Scenario scenario, int good, Grid induced) {
        Consumption consumption = new Consumption(scenario);
        return derived(consumption, good, induced)
                + Vectors.sum(Vectors.of(
                        scenario.zoneCount(),
                        z -> scenario.zoning().isParent(z) || consumption.offer(good, z) == 0
                                ? 0
                                : scenario.cell(good, z).exogenousDemand()));
    }

    /** The part of it that comes from other sectors. */
    private static double derived(Consumption consumption, int good, Grid induced) {
        Scenario scenario = consumption.scenario();
        double derived = 0;
        for (int z = 0; z < scenario.zoneCount(); z++) {
            boolean counts = scenario.zoning().isHost(z) && consumption.offer(good, z) != 0;
            for (int c = 0; counts && c < consumption.curveCount(); c++) {
                DemandCurve curve = consumption.curve(c);
                derived += curve.good() == good
                        ? curve.maximum() * consumption.volume(c, z, induced.at(curve.consumer(), z))
                        : 0;
            }
        }
        return derived;
    }
}
