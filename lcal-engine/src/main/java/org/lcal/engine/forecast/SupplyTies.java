package org.lcal.engine.forecast;

import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;

/**
 * How attractor weights follow the supply of floorspace: a weight grows by the growth of supply to a power. For a local
 * good that is its own supply, and for a transportable sector that of the local goods that it consumes.
 *
 * @param exponents by sector; one that is not there has 0
 */
public record SupplyTies(Map<Integer, Double> exponents) implements Serializable {
    public static final SupplyTies NONE = new SupplyTies(Map.of());

    /** Weights that follow a power of the supply this closely were made from it. */
    private static final double MADE_FROM = 0.999;

    /** With fewer zones a line fits by chance. */
    private static final int FEWEST_ZONES = 5;

    public double of(int sector) {
        return exponents.getOrDefault(sector, 0.0);
    }

    /** The ties that a scenario shows by itself: local goods whose weights are a power of their production. */
    public static SupplyTies shownBy(Scenario scenario) {
        Map<Integer, Double> exponents = new TreeMap<>();
        scenario.sectorsWhere(scenario::isLocal).forEach(n -> {
            SimpleRegression line = new SimpleRegression();
            scenario.zoning()
                    .hosts()
                    .mapToObj(z -> scenario.cell(n, z))
                    .filter(cell -> cell.total() > 0 && cell.weight() > 0)
                    .forEach(cell -> line.addData(StrictMath.log(cell.total()), StrictMath.log(cell.weight())));
            if (line.getN() >= FEWEST_ZONES && line.getRSquare() > MADE_FROM && line.getSlope() > 1 - MADE_FROM) {
                exponents.put(n, Numbers.cut(line.getSlope(), 3));
            }
        });
        return new SupplyTies(exponents);
    }

    /** These ties, with others in their place where there are any. */
    public SupplyTies and(Map<Integer, Double> others) {
        Map<Integer, Double> merged = new TreeMap<>(exponents);
        merged.putAll(others);
        return new SupplyTies(merged);
    }
}
