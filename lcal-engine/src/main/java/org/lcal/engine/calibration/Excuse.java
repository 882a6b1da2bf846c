package org.lcal.engine.calibration;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.solver.Targets;

/**
 * A cell of land or floorspace that the model need not reproduce.
 *
 * @param total the production that was observed
 */
public record Excuse(int sector, int zone, double total, String reason) implements Serializable {
    /** Finer than the fit's tolerance, so that the cell's shadow price stays 0. */
    private static final int DIGITS = 12;

    static Targets.Selection cells(List<Excuse> excuses) {
        Set<List<Integer>> cells =
                excuses.stream().map(own -> List.of(own.sector, own.zone)).collect(Collectors.toSet());
        return (n, z) -> cells.contains(List.of(n, z));
    }

    /**
     * The scenario in which each excused cell is observed at what the model gives it without a shadow price. Tranus then
     * finds the results in equilibrium too. Attractors stay as they were, and bounds move with the production.
     *
     * @param state the equilibrium in which those cells have no shadow price
     */
    static Scenario observedAt(List<Excuse> excuses, Scenario scenario, Equilibrium state) {
        Targets.Selection excused = cells(excuses);
        Scenario changed = scenario.withCells((n, z) -> excused.contains(n, z)
                        && Double.isFinite(state.induced().at(n, z))
                ? scenario.cell(n, z).observedAt(Numbers.cut(state.induced().at(n, z), DIGITS))
                : scenario.cell(n, z));
        boolean attracts = scenario.structure().attractions().stream()
                .anyMatch(row -> excuses.stream().anyMatch(own -> own.sector == row.attracting()));
        return attracts ? Attractors.keep(scenario, changed) : changed;
    }
}
