package org.lcal.engine.estimation.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.estimation.Commuters.WORKERS;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lcal.engine.estimation.Commuters;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;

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
        Folds folds = Folds.of(BASE, Grid.of(BASE, (n, z) -> 10), fold -> Grid.of(BASE, (n, z) -> 10 + fold));

        assertThat(folds.predict(BASE, Grid.of(BASE, (n, z) -> 20))
                        .orElseThrow()
                        .row(WORKERS))
                .containsExactly(MadeUp.array(8, z -> 20 + 2 * (z % 4)), within(1e-12));
    }

    @Test
    void withoutAFitNoZoneIsLeftOut() {
        assertThat(Folds.NONE.predict(BASE, Grid.zeros(BASE))).isEmpty();
    }
}
