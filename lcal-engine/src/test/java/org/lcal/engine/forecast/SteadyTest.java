package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.FORECASTER;
import static org.lcal.engine.forecast.Town.HOUSES;
import static org.lcal.engine.forecast.Town.PEOPLE;
import static org.lcal.engine.forecast.Town.ROUNDING;
import static org.lcal.engine.forecast.Town.SOLVED;
import static org.lcal.engine.forecast.Town.calibrated;
import static org.lcal.engine.forecast.Town.edit;
import static org.lcal.engine.forecast.Town.nested;
import static org.lcal.engine.forecast.Town.row;
import static org.lcal.engine.forecast.Town.shareAfter;
import static org.lcal.engine.forecast.Town.twoZones;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;
import org.lcal.engine.solver.Solution;

class SteadyTest {
    private static final Scenario TOWN = edit(
            edit(edit(nested(), FLATS, 0, cell -> cell.withBounds(60, 120)), FLATS, 2, cell -> cell.withBounds(40, 40)),
            HOUSES,
            2,
            cell -> cell.withBounds(1, 9));

    /** People were observed as 60, 20 and 20, flats as 120, 40 and 40, and houses as 80, 0 and 20. */
    private static Equilibrium modelled(Scenario town, double... people) {
        Grid induced = new Grid(new double[][] {new double[5], people, {150, 0, 40 + 1e-8, 40, 0}, {80, 0, 5, 20, 0}});
        Grid zeros = Grid.zeros(town);
        return new Equilibrium(town, induced, zeros, zeros, zeros, zeros, zeros, zeros, zeros, (n, z, shares) -> {});
    }

    @Test
    void boundsMoveAsFarAsProductionHasFromItsObservation() {
        Scenario steady = Steady.withBounds(TOWN, modelled(TOWN, 60, 0, 20, 20, 0));

        assertThat(steady.cell(FLATS, 0)).isEqualTo(TOWN.cell(FLATS, 0).withBounds(75, 150));
        assertThat(steady.cell(FLATS, 2)).as("a fitted cell").isEqualTo(TOWN.cell(FLATS, 2));
        assertThat(steady.cell(HOUSES, 2)).as("a cell without an observation").isEqualTo(TOWN.cell(HOUSES, 2));
    }

    @Test
    void weightsGiveTheOldAttractorsFromTheModelledProduction() {
        Scenario steady = Steady.of(modelled(TOWN, 30, 0, 0, 50, 0)).scenario();

        assertThat(Attractors.of(steady, PEOPLE)).containsExactly(60, 40, 20, 20, 0);
        assertThat(row(steady, PEOPLE, Cell::weight))
                .containsExactly(new double[] {60 / 30.0, 40 / 50.0, 1, 20 / 50.0, 0}, ROUNDING);
        assertThat(steady.cell(FLATS, 0)).isEqualTo(TOWN.cell(FLATS, 0).withBounds(75, 150));
    }

    @Test
    void aYearWithoutChangeThenMovesNothing() {
        Structure structure = twoZones().structure();
        Solution taxed = FORECASTER
                .project(
                        calibrated(twoZones()),
                        structure,
                        List.of(Increment.of(Increment.Kind.VALUE_ADDED, FLATS, 0, 3)))
                .solution();

        Equilibrium next = FORECASTER
                .project(Year.of(Steady.of(taxed).equilibrium()), structure, List.of())
                .equilibrium();

        assertThat(next.total(PEOPLE, 0)).isCloseTo(100 * shareAfter(0.1 * 2 * 3), SOLVED);
    }
}
