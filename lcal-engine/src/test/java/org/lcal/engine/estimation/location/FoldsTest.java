package org.lcal.engine.estimation.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.estimation.Commuters.SIZE_EXPONENT;
import static org.lcal.engine.estimation.Commuters.WORKERS;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lcal.engine.estimation.Commuters;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.forecast.Obstacle;
import org.lcal.engine.forecast.SecondYear;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Workers;

class FoldsTest {
    private static final Scenario BASE = new Commuters(1, 8, 0).housed();

    @Test
    void zonesAreDealtInTheOrderOfTheirIds() {
        List<Label> zones = IntStream.of(50, 10, 30, 60, 20, 40)
                .mapToObj(id -> new Label(id, ""))
                .toList();

        assertThat(Folds.deal(new Zoning(zones, 6, 6, List.of()))).containsExactly(0, 0, 2, 1, 1, 3);
    }

    @Test
    void parentsAndExternalZonesTakeNoTurn() {
        Zoning zoning = new Zoning(MadeUp.labels(5), 2, 4, List.of(new Zoning.Nest(0, 2, 4)));

        assertThat(Arrays.copyOfRange(Folds.deal(zoning), 1, 4)).containsExactly(0, 1, 2);
    }

    @Test
    void eachZoneIsPredictedByTheValuesOfItsOwnFold() {
        List<Scenario> years = IntStream.range(0, 4)
                .mapToObj(fold -> Commuters.later(BASE, fold / 4.0))
                .toList();
        Folds folds = new Folds(IntStream.range(0, 4)
                .mapToObj(fold -> Map.of(SIZE_EXPONENT, fold / 4.0))
                .toList());

        Grid predicted = folds.predict(BASE, SupplyTies.NONE, new SecondYear(years.get(0)), Workers.SERIAL);

        assertThat(predicted.row(WORKERS))
                .containsExactly(
                        MadeUp.array(8, z -> years.get(z % 4).cell(WORKERS, z).observed()), within(1e-4));
    }

    @Test
    void foldsWithoutAPredictionAreAnObstacle() {
        Folds folds = new Folds(Collections.nCopies(4, Map.of()));

        assertThatThrownBy(() -> folds.predict(
                        Commuters.unreachable(BASE), SupplyTies.NONE, new SecondYear(BASE), Workers.SERIAL))
                .isInstanceOf(Obstacle.Met.class);
    }
}
