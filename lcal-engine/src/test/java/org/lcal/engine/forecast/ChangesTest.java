package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lcal.engine.forecast.Increment.REGION;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.HOUSES;
import static org.lcal.engine.forecast.Town.JOBS;
import static org.lcal.engine.forecast.Town.PEOPLE;
import static org.lcal.engine.forecast.Town.ROUNDING;
import static org.lcal.engine.forecast.Town.flats;
import static org.lcal.engine.forecast.Town.nested;
import static org.lcal.engine.forecast.Town.obstacleTo;
import static org.lcal.engine.forecast.Town.row;
import static org.lcal.engine.forecast.Town.withGrowthAttractors;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.IncrementAttraction;
import org.lcal.engine.model.Scenario;

/** The hosts of {@link Town#nested()} have 100, 30 and 10 jobs, and 120, 40 and 40 flats at rents of 10, 4 and 8. */
class ChangesTest {
    private static final Scenario TOWN = nested();
    private static final List<Increment> SPREAD_EARLIER =
            List.of(Increment.of(Increment.Kind.REGIONAL, FLATS, REGION, 0, 0, 0, 50));

    private static List<Increment> resolve(Scenario town, List<Increment> earlier, Change... changes) {
        return new Plan(Year.asObserved(town), SupplyTies.NONE)
                .next(town.structure(), earlier, List.of())
                .next(List.of(changes))
                .increments();
    }

    private static Scenario after(Change... changes) {
        return Increment.applyByZone(TOWN, resolve(TOWN, List.of(), changes));
    }

    @ParameterizedTest
    @CsvSource({
        " 2,  6,   false, 100, 36, 10",
        " 2,  0.5, true,  100, 45, 10",
        "-1,  14,  false, 110, 33, 11",
        "-1, -0.2, true,   80, 24,  8"
    })
    void growthIsAnAmountOrAShareAndIsSpreadInProportion(
            int zone, double amount, boolean isShare, double first, double second, double third) {
        assertThat(row(
                        after(new Change(Change.Kind.GROWTH, JOBS, zone, amount, isShare)),
                        JOBS,
                        Cell::exogenousProduction))
                .containsExactly(new double[] {first, 0, second, third, 0}, ROUNDING);
    }

    @Test
    void aTaxForTheRegionAppliesInEveryZone() {
        assertThat(row(after(new Change(Change.Kind.TAX, FLATS, REGION, 3, false)), FLATS, Cell::valueAdded))
                .containsExactly(13, 0, 7, 11, 0);
        assertThat(row(after(new Change(Change.Kind.TAX, FLATS, REGION, 0.5, true)), FLATS, Cell::valueAdded))
                .containsExactly(15, 0, 6, 12, 0);
    }

    @Test
    void changesOfFloorspaceInOneZoneAddUp() {
        Scenario town = after(flats(REGION, 50), new Change(Change.Kind.FLOORSPACE, FLATS, 2, 0.5, true));

        assertThat(row(town, FLATS, Cell::minimum)).containsExactly(new double[] {150, 0, 70, 50, 0}, ROUNDING);
    }

    @Test
    void growthAttractorsTakeOnlyARegionalAmountOfTheirOwnSector() {
        Change regional = new Change(Change.Kind.GROWTH, JOBS, REGION, 14, false);
        Scenario attracted = withGrowthAttractors(TOWN, new IncrementAttraction(JOBS, PEOPLE, 1, 1, 1, 0, 0));
        Scenario others = withGrowthAttractors(TOWN, new IncrementAttraction(PEOPLE, JOBS, 1, 1, 1, 0, 0));

        assertThat(resolve(attracted, List.of(), regional))
                .containsExactly(Increment.of(Increment.Kind.REGIONAL, JOBS, REGION, 14, 0, 0, 0));
        assertThat(resolve(attracted, List.of(), new Change(Change.Kind.GROWTH, JOBS, 2, 14, false)))
                .containsExactly(Increment.of(Increment.Kind.EXOGENOUS_PRODUCTION, JOBS, 2, 14));
        assertThat(resolve(others, List.of(), regional))
                .extracting(Increment::zone)
                .containsExactly(0, 2, 3);
    }

    @Test
    void afterRegionalGrowthOnlyThatSectorsQuantitiesAreUnknown() {
        assertThat(obstacleTo(
                        () -> resolve(TOWN, SPREAD_EARLIER, new Change(Change.Kind.FLOORSPACE, FLATS, 0, 0.5, true))))
                .isEqualTo(new Obstacle(Obstacle.Kind.SHARE_OF_UNKNOWN, FLATS, 0, List.of()));
        assertThat(resolve(
                        TOWN,
                        SPREAD_EARLIER,
                        new Change(Change.Kind.TAX, FLATS, 0, 0.5, true),
                        new Change(Change.Kind.GROWTH, JOBS, 0, 0.5, true)))
                .containsExactly(
                        Increment.of(Increment.Kind.VALUE_ADDED, FLATS, 0, 5),
                        Increment.of(Increment.Kind.EXOGENOUS_PRODUCTION, JOBS, 0, 50));
    }

    @Test
    void anAmountCannotBeSpreadInProportionToNothing() {
        assertThat(obstacleTo(() -> after(new Change(Change.Kind.GROWTH, PEOPLE, REGION, 7, false))))
                .isEqualTo(new Obstacle(Obstacle.Kind.NOTHING_TO_GROW, PEOPLE, REGION, List.of(7.0)));
    }

    @ParameterizedTest
    @CsvSource({"GROWTH, 0, 2, 30", "GROWTH, 0, -1, 140", "FLOORSPACE, 2, 3, 40", "TAX, 2, 2, 4"})
    void aDeclineMayExceedWhatThereIsOnlyByARounding(Change.Kind kind, int sector, int zone, double present) {
        assertThat(resolve(TOWN, List.of(), new Change(kind, sector, zone, -present * 1.0005, false)))
                .isNotEmpty();
        assertThat(obstacleTo(() -> after(new Change(kind, sector, zone, -2 * present, false))))
                .isEqualTo(Obstacle.of(Obstacle.Kind.BEYOND_WHAT_EXISTS, sector, zone, 2 * present, present));
    }

    @Test
    void ofDeclinesThatAreTooMuchTogetherTheLastIsToBlame() {
        Change last = new Change(Change.Kind.GROWTH, JOBS, 2, -15, false);

        assertThatThrownBy(() -> after(new Change(Change.Kind.GROWTH, JOBS, 2, -20, false), last))
                .isInstanceOfSatisfying(
                        Changes.Excess.class,
                        excess -> assertThat(excess.change()).isEqualTo(last));
    }

    /** Houses let for 20 in zone 0 and for 5 in zone 3. Zone 2 has none. */
    @Test
    void aSubsidyForTheRegionIsLimitedByTheZonesThatHaveTheGood() {
        assertThat(row(after(new Change(Change.Kind.TAX, HOUSES, REGION, -4, false)), HOUSES, Cell::valueAdded))
                .containsExactly(16, 0, 0, 1, 0);
        assertThat(obstacleTo(() -> after(new Change(Change.Kind.TAX, HOUSES, REGION, -6, false))))
                .isEqualTo(Obstacle.of(Obstacle.Kind.BEYOND_WHAT_EXISTS, HOUSES, 3, 6, 5));
        assertThat(obstacleTo(() -> after(new Change(Change.Kind.TAX, HOUSES, 2, -4, false))))
                .isEqualTo(Obstacle.of(Obstacle.Kind.BEYOND_WHAT_EXISTS, HOUSES, 2, 4, 0));
    }
}
