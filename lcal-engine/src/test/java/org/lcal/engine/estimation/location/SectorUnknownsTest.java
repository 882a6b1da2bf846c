package org.lcal.engine.estimation.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcal.engine.estimation.Commuters.DISPERSION;
import static org.lcal.engine.estimation.Commuters.FLOORSPACE;
import static org.lcal.engine.estimation.Commuters.JOBS;
import static org.lcal.engine.estimation.Commuters.PRICE_SCALE;
import static org.lcal.engine.estimation.Commuters.SHOPS;
import static org.lcal.engine.estimation.Commuters.WORKERS;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.lcal.engine.estimation.Commuters;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;

class SectorUnknownsTest {
    /** Jobs pull with 2 × 200, workers with 1 × 600 and shops with 30 × 10. Floorspace has no weight. */
    private static Scenario region(Zoning zoning) {
        double[] totals = {200, 600, 1000, 10};
        return new Scenario(
                zoning,
                Commuters.structure()
                        .withAttractions(List.of(
                                new Attraction(WORKERS, SHOPS, 30, 30),
                                new Attraction(WORKERS, JOBS, 2, 2),
                                new Attraction(WORKERS, WORKERS, 1, 1),
                                new Attraction(WORKERS, FLOORSPACE, 0, 1),
                                new Attraction(SHOPS, JOBS, 9, 9))),
                (n, z) -> Cell.EMPTY.withProduction(totals[n] / 2, 0),
                Map.of());
    }

    private static Parameter weight(int attracting) {
        return new Parameter(Parameter.Kind.WEIGHT, WORKERS, attracting);
    }

    @Test
    void weightsAreUnknownOnlyIfAsked() {
        assertThat(SectorUnknowns.of(region(MadeUp.zoning(2)), WORKERS, false).spread(new double[] {0.1, 0.2}))
                .isEqualTo(Map.of(DISPERSION, 0.1, PRICE_SCALE, 0.2));
    }

    @Test
    void theWeightThatAttractsMostIsTheUnitOfTheOtherPositiveOnes() {
        assertThat(SectorUnknowns.of(region(MadeUp.zoning(2)), WORKERS, true).parameters())
                .containsExactly(DISPERSION, PRICE_SCALE, weight(JOBS), weight(SHOPS));
    }

    @Test
    void aRowPullsByTheSizeOfItsWeightTimesTheRegionsProduction() {
        assertThat(SectorUnknowns.pull(region(MadeUp.zoning(2)), new Attraction(WORKERS, JOBS, -3, 0)))
                .isEqualTo(600);
    }

    @Test
    void theSecondZoneLevelMovesWithTheFirst() {
        Scenario nested = region(new Zoning(MadeUp.labels(3), 1, 3, List.of(new Zoning.Nest(0, 1, 3))));

        assertThat(SectorUnknowns.of(nested, WORKERS, true).spread(new double[] {0.1, 0.2, 0.3, 0.4}))
                .hasSize(8)
                .containsEntry(new Parameter(Parameter.Kind.SUB_ZONE_DISPERSION, WORKERS), 0.1)
                .containsEntry(new Parameter(Parameter.Kind.SUB_ZONE_PRICE_SCALE, WORKERS), 0.2)
                .containsEntry(new Parameter(Parameter.Kind.SUB_ZONE_WEIGHT, WORKERS, SHOPS), 0.4);
    }
}
