package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcal.engine.forecast.Increment.REGION;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.row;
import static org.lcal.engine.forecast.Town.twoZones;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Scenario;

class IncrementTest {
    private static final Cell CELL = new Cell(1, 2, 3, 4, 5, 6, 7, 80);

    private static Cell after(Cell cell, Increment.Kind kind, double... amounts) {
        return Increment.of(kind, 0, 0, amounts).applyTo(cell);
    }

    @Test
    void eachKindAddsToItsOwnValues() {
        assertThat(after(CELL, Increment.Kind.EXOGENOUS_PRODUCTION, 10)).isEqualTo(new Cell(11, 2, 3, 4, 5, 6, 7, 80));
        assertThat(after(CELL, Increment.Kind.EXOGENOUS_DEMAND, 10)).isEqualTo(new Cell(1, 2, 13, 4, 5, 6, 7, 80));
        assertThat(after(CELL, Increment.Kind.EXPORTS, 10)).isEqualTo(new Cell(1, 2, 13, 4, 5, 6, 7, 80));
        assertThat(after(CELL, Increment.Kind.VALUE_ADDED, 10)).isEqualTo(new Cell(1, 2, 3, 4, 15, 6, 7, 80));
        assertThat(after(CELL, Increment.Kind.WEIGHT, 10)).isEqualTo(new Cell(1, 2, 3, 4, 5, 16, 7, 80));
        assertThat(after(CELL, Increment.Kind.BOUNDS, 10, 20)).isEqualTo(new Cell(1, 2, 3, 4, 5, 6, 17, 100));
        assertThat(after(CELL, Increment.Kind.IMPORTS, 10, 20, 30)).isEqualTo(new Cell(1, 2, 3, 4, 5, 36, 17, 100));
        assertThat(after(CELL, Increment.Kind.REGIONAL, 10, 20, 30, 40)).isEqualTo(CELL);
    }

    @Test
    void resultsAreCutOffAtZero() {
        assertThat(after(CELL, Increment.Kind.VALUE_ADDED, -9).valueAdded()).isZero();
    }

    @Test
    void aMaximumReplacesAnUnlimitedOneAndIsNeverBelowTheMinimum() {
        assertThat(after(Cell.EMPTY, Increment.Kind.BOUNDS, 10, 20)).isEqualTo(Cell.EMPTY.withBounds(10, 20));
        assertThat(after(CELL, Increment.Kind.BOUNDS, 0, -79)).isEqualTo(CELL.withBounds(7, 7));
    }

    @Test
    void valueAddedForTheRegionGoesToEveryZone() {
        Scenario town = Increment.applyByZone(
                twoZones(),
                List.of(
                        Increment.of(Increment.Kind.VALUE_ADDED, FLATS, REGION, 1),
                        Increment.of(Increment.Kind.VALUE_ADDED, FLATS, 1, 2)));

        assertThat(row(town, FLATS, Cell::valueAdded)).containsExactly(11, 8);
    }
}
