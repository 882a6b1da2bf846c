package org.lcal.engine.solver;

import java.util.List;
import org.lcal.engine.model.Equilibrium;

/**
 * Where a solver stopped.
 *
 * @param settled whether prices and productions had stopped changing
 * @param pricesPositive whether price = cost had a solution without negative prices
 * @param tolerance the relative error to which the solver worked
 */
public record Solution(
        Equilibrium equilibrium, List<Round> rounds, boolean settled, boolean pricesPositive, double tolerance) {
    public Solution {
        rounds = List.copyOf(rounds);
    }
}
