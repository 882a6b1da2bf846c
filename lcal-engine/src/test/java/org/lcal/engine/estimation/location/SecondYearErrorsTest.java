package org.lcal.engine.estimation.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.estimation.Commuters.BETA;
import static org.lcal.engine.estimation.Commuters.JOBS;
import static org.lcal.engine.estimation.Commuters.LAMBDA;
import static org.lcal.engine.estimation.Commuters.SHOPS;
import static org.lcal.engine.estimation.Commuters.WORKERS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lcal.engine.estimation.Commuters;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.evidence.Score;
import org.lcal.engine.forecast.SecondYear;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Structure;

class SecondYearErrorsTest {
    /**
     * Six zones in which workers and shops each went from 15 or 40 to 40, and nothing is unknown. With a quarter of the
     * mean added, the roots of their sizes are 5 and the root of 50.
     */
    private static SecondYearErrors twoSectors(IntPredicate fitted) {
        Structure structure = Commuters.structure();
        List<Sector> sectors = new ArrayList<>(structure.sectors());
        sectors.set(SHOPS, MadeUp.sector(SHOPS, "Shops", new Sector.Level(BETA, LAMBDA)));
        Scenario base = new Scenario(
                MadeUp.zoning(6),
                structure
                        .withSectors(sectors)
                        .withDemands(List.of(
                                new DemandCurve(JOBS, WORKERS, 1, 1, 0), new DemandCurve(JOBS, SHOPS, 1, 1, 0))),
                (n, z) -> Cell.EMPTY.withProduction(0, z == 0 ? 15 : 40),
                Map.of());
        return new SecondYearErrors(
                base, new SecondYear(base.withCells((n, z) -> Cell.EMPTY.withProduction(0, 40))), fitted);
    }

    /** A prediction of those zones that errs by the given amounts. */
    private static Grid erring(Grid.Source error) {
        return new Grid(IntStream.range(0, 4)
                .mapToObj(n -> MadeUp.array(6, z -> 40 + error.at(n, z)))
                .toArray(double[][]::new));
    }

    private static double value(SecondYearErrors errors, Grid point, Grid other) {
        return errors.addScore(new Score(0), point, List.of()).applyAsDouble(other);
    }

    @Test
    void eachSectorHasTheVarianceOfItsOwnErrorsWithTwoDegreesOfFreedomLess() {
        Grid apart = erring((n, z) -> n == z ? n : 0);

        assertThat(value(twoSectors(z -> true), apart, apart)).isCloseTo(-2 * (6 - 2) / 2.0, within(1e-9));
    }

    @Test
    void errorsCountByTheRootOfACellsSize() {
        Grid apart = erring((n, z) -> n == z ? 3 : 0);

        // The variance is 9 / 50 / 4, and an error of 3 in the small zone has the square 9 / 25.
        assertThat(value(twoSectors(z -> true), apart, erring((n, z) -> n == WORKERS && z == 0 ? 3 : 0)))
                .isCloseTo(-8 / 2.0, within(1e-9));
    }

    @Test
    void sectorsThatErrTogetherCountForLess() {
        Grid together = erring((n, z) -> z == 2 ? n : 0);

        // The standardised errors add up to a square of 4 × 4, where 12 independent cells would give 12.
        assertThat(value(twoSectors(z -> true), together, together)).isCloseTo(-4 / (16 / 12.0), within(1e-9));
    }

    @Test
    void zonesThatAreLeftOutCountForNothing() {
        SecondYearErrors likelihood = twoSectors(z -> z != 5);
        Grid apart = erring((n, z) -> n == z ? n : z == 5 ? 30 : 0);

        assertThat(value(likelihood, apart, erring((n, z) -> n == z ? n : 0)))
                .isCloseTo(-2 * (5 - 2) / 2.0, within(1e-9));
    }
}
