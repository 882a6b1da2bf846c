package org.lcal.engine.estimation;

import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.model.Balance;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;

/**
 * Fixed demand coefficients, scaled until the region's totals match.
 *
 * @param factors of each good whose coefficients have moved
 */
public record Balancing(Map<Integer, Double> factors) implements Serializable {
    public static final Balancing NONE = new Balancing(Map.of());

    /** The passes that consumers without observations may take to settle. */
    private static final int MAX_PASSES = 20;

    /** The calibrator is needed only where the model decides how many consumers there are. */
    public static Balancing of(Scenario given, Function<Scenario, Calibration> calibrator) {
        boolean open = given.structure().demands().stream()
                .anyMatch(curve -> Balance.isFixed(given, curve.good())
                        && given.isConsumed(curve.consumer())
                        && given.zoning()
                                .hosts()
                                .anyMatch(z -> given.cell(curve.consumer(), z).isFree()));
        Map<Integer, Double> factors = new TreeMap<>();
        for (int pass = 0; pass < (open ? MAX_PASSES : 1); pass++) {
            Scenario scenario = new Balancing(factors).applyTo(given);
            Grid observed = Balance.observed(scenario);
            Grid solved = open ? calibrator.apply(scenario).equilibrium().induced() : observed;
            Grid induced = Grid.of(scenario, (n, z) -> (scenario.cell(n, z).isFree() ? solved : observed).at(n, z));
            Map<Integer, Double> before = Map.copyOf(factors);
            for (int n = 0; n < scenario.sectorCount(); n++) {
                double factor = Balance.factor(scenario, n, induced).orElse(1);
                if (Balance.matters(factor)) {
                    factors.merge(n, factor, (earlier, further) -> earlier * further);
                }
            }
            if (factors.equals(before)) {
                break;
            }
        }
        return new Balancing(factors);
    }

    public Scenario applyTo(Scenario scenario) {
        return scenario.withStructure(
                Balance.scaled(scenario.structure(), factors, value -> Numbers.cut(value, ParameterEstimate.DIGITS)));
    }
}
