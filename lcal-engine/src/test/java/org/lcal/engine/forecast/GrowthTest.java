package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcal.engine.forecast.Increment.REGION;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.HOUSES;
import static org.lcal.engine.forecast.Town.JOBS;
import static org.lcal.engine.forecast.Town.PEOPLE;
import static org.lcal.engine.forecast.Town.ROUNDING;
import static org.lcal.engine.forecast.Town.edit;
import static org.lcal.engine.forecast.Town.nested;
import static org.lcal.engine.forecast.Town.obstacleTo;
import static org.lcal.engine.forecast.Town.row;
import static org.lcal.engine.forecast.Town.withGrowthAttractors;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.IncrementAttraction;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Structure;

/**
 * In {@link Town#nested()}, zone 0, the parent and its two sub-zones have 100, 40, 30 and 10 jobs, and 120, 80, 40 and
 * 40 flats at rents of 10, 6, 4 and 8. Here they also have room for 30, 20, 5 and 15 more.
 */
class GrowthTest {
    private static final double[] MOST_FLATS = {150, Cell.UNBOUNDED, 45, 55, 0};
    private static final Scenario TOWN = nested().withCells(
                    (n, z) -> n == FLATS ? nested().cell(n, z).withBounds(0, MOST_FLATS[z]) : nested().cell(n, z));
    private static final IncrementAttraction BY_JOBS = new IncrementAttraction(JOBS, JOBS, 1, 1, 1, 0, 0);

    private static Scenario grow(Scenario town, Increment... increments) {
        return Growth.apply(Year.asObserved(town), town.structure(), List.of(increments), new ArrayList<>());
    }

    private static Increment regionalJobs(double amount) {
        return Increment.of(Increment.Kind.REGIONAL, JOBS, REGION, amount, 0, 0, 0);
    }

    private static void assertJobs(Scenario town, double first, double second, double third) {
        assertThat(row(town, JOBS, Cell::exogenousProduction))
                .containsExactly(new double[] {first, 0, second, third, 0}, ROUNDING);
    }

    private static Scenario byFlats(double production, double price, double capacity) {
        return withGrowthAttractors(TOWN, new IncrementAttraction(JOBS, FLATS, 1, 1, production, price, capacity));
    }

    @Test
    void allFourRegionalAmountsAreSpreadOverZonesAndThenOverSubZones() {
        Scenario town = withGrowthAttractors(TOWN, new IncrementAttraction(FLATS, JOBS, 1, 1, 1, 0, 0));
        Scenario even = town.withCells((n, z) -> town.cell(n, z).withWeight(1));

        Scenario grown = grow(even, Increment.of(Increment.Kind.REGIONAL, FLATS, REGION, 14, 28, 42, 56));

        assertThat(grown.cell(FLATS, 0))
                .extracting(Cell::exogenousProduction, Cell::exogenousDemand, Cell::minimum, Cell::maximum)
                .containsExactly(10.0, 20.0, 30.0, 190.0);
        assertThat(row(grown, FLATS, Cell::exogenousDemand)).containsExactly(new double[] {20, 0, 6, 2, 0}, ROUNDING);
    }

    @Test
    void ofTwoRegionalRowsTheLastCounts() {
        assertJobs(grow(withGrowthAttractors(TOWN, BY_JOBS), regionalJobs(99), regionalJobs(14)), 110, 33, 11);
    }

    @Test
    void growthFollowsPricesOrSpareCapacity() {
        assertJobs(grow(byFlats(0, 1, 0), regionalJobs(48)), 100 + 30, 30 + 6, 10 + 12);
        assertJobs(grow(byFlats(0, 0, 1), regionalJobs(50)), 100 + 30, 30 + 5, 10 + 15);
    }

    @Test
    void aNegativeTermCountsByItsReciprocal() {
        assertJobs(grow(byFlats(0, -1, 0), regionalJobs(48)), 100 + 18, 30 + 20, 10 + 10);
    }

    /** The terms are 60 + 20 + 90, 40 + 12 + 60, 20 + 8 + 15 and 20 + 16 + 45. */
    @Test
    void theTermsOfARowAddUp() {
        assertJobs(
                grow(byFlats(0.5, 2, 3), regionalJobs(282)), 100 + 170, 30 + 112 * 43 / 124.0, 10 + 112 * 81 / 124.0);
    }

    @Test
    void rowsCountByTheirWeightsAtEachLevelAndByTheReciprocalsWhenTheRegionShrinks() {
        Scenario town = withGrowthAttractors(
                TOWN,
                new IncrementAttraction(JOBS, JOBS, 2, 1, 1, 0, 0),
                new IncrementAttraction(JOBS, FLATS, 4, 5, 0, 5, 0));

        // 200 + 200 against 80 + 120, and within that 30 + 100 against 10 + 200.
        assertJobs(grow(town, regionalJobs(51)), 100 + 34, 30 + 6.5, 10 + 10.5);
        // 50 + 12.5 against 20 + 7.5, and within that 30 + 4 against 10 + 8.
        assertJobs(grow(town, regionalJobs(-9)), 100 - 6.25, 30 - 2.75 * 34 / 52, 10 - 2.75 * 18 / 52);
    }

    @Test
    void aRowWithoutWeightAtOneLevelStaysOutOfItWhenTheRegionShrinks() {
        Scenario town = withGrowthAttractors(
                TOWN,
                new IncrementAttraction(JOBS, JOBS, 1, 0, 1, 0, 0),
                new IncrementAttraction(JOBS, FLATS, 0, 1, 1, 0, 0));

        assertJobs(grow(town, regionalJobs(-14)), 90, 28, 8);
    }

    @Test
    void aParentWithNoneOfTheAttractingSectorHasNoPriceToDrawGrowth() {
        Scenario town = withGrowthAttractors(
                edit(TOWN, HOUSES, 3, cell -> Cell.EMPTY), new IncrementAttraction(JOBS, HOUSES, 1, 1, 0, 1, 0));

        assertJobs(grow(town, regionalJobs(14)), 114, 30, 10);
    }

    @Test
    void aZonesOwnWeightMultipliesItsPull() {
        Scenario town = edit(withGrowthAttractors(TOWN, BY_JOBS), JOBS, 0, cell -> cell.withWeight(3));

        assertJobs(grow(town, regionalJobs(34)), 130, 33, 11);
    }

    @Test
    void growthByZoneAttractsAtOnceButNotYetToTheParent() {
        Increment byZone = Increment.of(Increment.Kind.EXOGENOUS_PRODUCTION, JOBS, 3, 30);

        assertJobs(grow(withGrowthAttractors(TOWN, BY_JOBS), byZone, regionalJobs(49)), 100 + 35, 30 + 6, 40 + 8);
    }

    @Test
    void subZonesWithoutAGrowthWeightAreOneCautionWhileNothingIsSpread() {
        Scenario town = withGrowthAttractors(TOWN, new IncrementAttraction(JOBS, JOBS, 1, 0, 1, 0, 0));
        List<Obstacle> cautions = new ArrayList<>();

        assertJobs(Growth.apply(Year.asObserved(town), town.structure(), List.of(), cautions), 100, 30, 10);
        assertThat(cautions).containsExactly(new Obstacle(Obstacle.Kind.NO_SUB_ZONE_WEIGHT, JOBS, 1, List.of()));
    }

    @Test
    void attractorsSeeGrowthByZoneButNotRegionalGrowth() {
        Scenario town = withGrowthAttractors(TOWN, BY_JOBS);
        Structure rooted = Parameter.assign(
                town.structure()
                        .withAttractions(
                                List.of(new Attraction(PEOPLE, JOBS, 1, 2), new Attraction(PEOPLE, PEOPLE, 1, 1))),
                Map.of(new Parameter(Parameter.Kind.ATTRACTOR_EXPONENT, PEOPLE), 0.5));

        Scenario grown = grow(
                town.withStructure(rooted),
                regionalJobs(500),
                Increment.of(Increment.Kind.EXOGENOUS_PRODUCTION, JOBS, 0, 9),
                Increment.of(Increment.Kind.WEIGHT, PEOPLE, 0, 1));

        assertThat(Attractors.of(grown, PEOPLE))
                .containsExactly(
                        new double[] {
                            2 * Math.sqrt(109 + 60), Math.sqrt(40 + 40), Math.sqrt(60 + 20), Math.sqrt(20 + 20), 0
                        },
                        ROUNDING);
        assertThat(Attractors.of(grown, FLATS)).containsOnly(0);
    }

    @Test
    void anExternalZoneKeepsItsAttractorUntilItsImportsChange() {
        Scenario town = edit(TOWN, PEOPLE, 4, cell -> cell.withBounds(0, 9).withWeight(2))
                .withAttractors(Grid.of(TOWN, (n, z) -> 7));
        Scenario sameImports = grow(
                town,
                Increment.of(Increment.Kind.EXPORTS, PEOPLE, 4, 1),
                Increment.of(Increment.Kind.IMPORTS, FLATS, 4, 0, 1, 1));

        assertThat(Attractors.of(sameImports, PEOPLE)[4]).isEqualTo(7);
        assertThat(Attractors.of(grow(town, Increment.of(Increment.Kind.IMPORTS, PEOPLE, 4, 0, 7, 1)), PEOPLE)[4])
                .isEqualTo((2 + 1) * (9 + 7));
    }

    @Test
    void aMaximumOfZeroClosesTheZone() {
        Scenario grown = grow(
                TOWN,
                Increment.of(Increment.Kind.BOUNDS, FLATS, 0, 0, -150),
                Increment.of(Increment.Kind.BOUNDS, PEOPLE, 2, 0, 0));

        assertThat(row(grown, FLATS, Cell::weight)).startsWith(0).endsWith(2, 1, 0);
        assertThat(Attractors.of(grown, PEOPLE)).endsWith(0, 20, 0);
    }

    @Test
    void exogenousProductionMayFillAMaximumButNotPassIt() {
        assertThat(grow(TOWN, Increment.of(Increment.Kind.EXOGENOUS_PRODUCTION, FLATS, 2, 45))
                        .cell(FLATS, 2)
                        .exogenousProduction())
                .isEqualTo(45);
        assertThat(obstacleTo(() -> grow(TOWN, Increment.of(Increment.Kind.EXOGENOUS_PRODUCTION, FLATS, 2, 46))))
                .isEqualTo(new Obstacle(Obstacle.Kind.BOUNDS_CROSS, FLATS, 2, List.of(46.0, 45.0)));
    }

    @Test
    void aMinimumAboveTheMaximumIsNamed() {
        assertThat(obstacleTo(() -> grow(TOWN, Increment.of(Increment.Kind.IMPORTS, PEOPLE, 4, 5, 3, 1))))
                .isEqualTo(new Obstacle(Obstacle.Kind.BOUNDS_CROSS, PEOPLE, 4, List.of(5.0, 3.0)));
    }

    @Test
    void aNegativeAttractorIsNamed() {
        Structure repelled = TOWN.structure().withAttractions(List.of(new Attraction(PEOPLE, JOBS, 1, -1)));

        assertThat(obstacleTo(() -> grow(TOWN.withStructure(repelled))))
                .isEqualTo(new Obstacle(Obstacle.Kind.NEGATIVE_ATTRACTOR, PEOPLE, 2, List.of()));
    }

    @Test
    void stockSectorsAreRefusedByName() {
        List<Sector> sectors = new ArrayList<>(TOWN.structure().sectors());
        sectors.set(
                HOUSES,
                new Sector(new Label(4, ""), Sector.Level.NONE, Sector.Level.NONE, 0, 1, 0, Sector.Type.STOCK, 0));

        assertThat(obstacleTo(() -> grow(TOWN.withStructure(TOWN.structure().withSectors(sectors)))))
                .isEqualTo(new Obstacle(Obstacle.Kind.STOCK_SECTOR, HOUSES, -1, List.of()));
    }
}
