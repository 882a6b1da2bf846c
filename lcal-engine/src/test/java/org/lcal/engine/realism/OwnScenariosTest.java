package org.lcal.engine.realism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.forecast.Increment.REGION;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.FORECASTER;
import static org.lcal.engine.forecast.Town.JOBS;
import static org.lcal.engine.forecast.Town.PEOPLE;
import static org.lcal.engine.forecast.Town.ROUNDING;
import static org.lcal.engine.forecast.Town.calibrated;
import static org.lcal.engine.forecast.Town.edit;
import static org.lcal.engine.forecast.Town.flats;
import static org.lcal.engine.forecast.Town.twoZones;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.lcal.engine.forecast.Amounts;
import org.lcal.engine.forecast.Change;
import org.lcal.engine.forecast.Plan;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

/** The laws on a modeller's own scenarios. In the town, 60 and 40 people take 120 and 80 flats at rents of 10 and 5. */
class OwnScenariosTest {
    private static final Amounts REFERENCE = Amounts.of(Year.asObserved(twoZones()));

    /** A made-up result, which need solve no equation. */
    private static Year year(double[] people, double[] flats, double[] rents) {
        Scenario town = twoZones();
        return new Year(
                town,
                new Grid(new double[][] {new double[2], people, flats, new double[2]}),
                Grid.of(town, (n, z) -> n == FLATS ? rents[z] : 0),
                Grid.zeros(town));
    }

    private static void assertBuilt(List<Measurement> found, int zone, double rent, double occupants) {
        assertThat(found)
                .extracting(Measurement::test, Measurement::zone, Measurement::scenario)
                .containsExactly(
                        tuple(Measurement.Test.BUILT_RENT, zone, "A"),
                        tuple(Measurement.Test.BUILT_OCCUPANTS, zone, "A"));
        assertThat(Vectors.of(found, Measurement::value)).containsExactly(new double[] {rent, occupants}, ROUNDING);
    }

    @Test
    void responsesAreForEachPercentOfTheHomesWhereTheyWereBuilt() {
        Year year = year(new double[] {54, 46}, new double[] {108, 100}, new double[] {9, 4.5});
        Change elsewhere = new Change(Change.Kind.FLOORSPACE, JOBS, 0, 1, false);

        assertBuilt(
                ScenarioTests.built("A", List.of(flats(1, 20), elsewhere), REFERENCE, year),
                1,
                -0.1 / 0.25,
                0.15 / 0.25);
    }

    @Test
    void severalZonesCountAsOneUnderTheNameOfTheOneThatGainsMost() {
        Year year = year(new double[] {58, 47}, new double[] {130, 110}, new double[] {9, 4});

        assertBuilt(
                ScenarioTests.built("A", List.of(flats(REGION, 40)), REFERENCE, year), 1, -200 / 1600.0 / 0.2, 0.25);
    }

    @Test
    void aTraceOfBuildingOrAZoneThatWasEmptyTellsNothing() {
        double[] rents = {10, 5};
        Year trace = year(new double[] {60, 40}, new double[] {120, 80.04}, rents);
        Year empty = year(new double[] {100, 0}, new double[] {200, 0}, rents);
        Year deserted = year(new double[] {100, 0}, new double[] {200, 40}, rents);
        List<Change> changes = List.of(flats(1, 1));

        assertThat(ScenarioTests.built("A", changes, REFERENCE, trace)).isEmpty();
        assertThat(ScenarioTests.built("A", changes, Amounts.of(empty), trace)).isEmpty();
        assertThat(ScenarioTests.built("A", changes, Amounts.of(deserted), trace))
                .isEmpty();
    }

    private static List<Measurement> heldBack(Scenario town, Amounts reference, double jobs, Change... built) {
        Year base = calibrated(town);
        List<Change> changes = new ArrayList<>(List.of(built));
        changes.add(new Change(Change.Kind.GROWTH, JOBS, 0, jobs, false));
        Equilibrium state = FORECASTER
                .project(
                        base,
                        town.structure(),
                        new Plan(base, SupplyTies.NONE).next(changes).increments())
                .equilibrium();
        return ScenarioTests.heldBack("A", changes, town, reference, state);
    }

    /** Of 150 people, 60 would live in zone 1, but its 100 flats hold 50. Its odds fall from 2/3 to 1/2 by exp(-0.1 × 2 × rise). */
    @Test
    void buildingLessThanWouldHaveComeAnywayRaisesTheRentAboveItsCost() {
        assertThat(heldBack(twoZones(), REFERENCE, 50, flats(1, 20)))
                .singleElement()
                .satisfies(found -> {
                    assertThat(List.of(found.sector(), found.zone())).containsExactly(FLATS, 1);
                    assertThat(found.value()).isCloseTo(StrictMath.log(4 / 3.0) / 0.2 / 5, within(1e-7));
                });
    }

    @Test
    void buildingMoreThanIsWantedHoldsNothingBack() {
        assertThat(heldBack(twoZones(), REFERENCE, 0, flats(1, 10)))
                .extracting(Measurement::value)
                .containsExactly(0.0);
    }

    @Test
    void aSupplyThatWasAlreadyFixedOrIsDemolishedIsHeldAsMeant() {
        Scenario fixed = edit(twoZones(), FLATS, 1, cell -> cell.withBounds(80, 80));

        assertThat(heldBack(fixed, REFERENCE, 50, flats(1, 20))).isEmpty();
        assertThat(heldBack(twoZones(), REFERENCE, 50, flats(1, -20))).isEmpty();
    }

    /** A tenth more people fill a tenth more flats, which are 132 and 88. */
    @Test
    void whereAllZonesAreHeldOnlyThoseBelowTheirReferenceCount() {
        Amounts reference = Amounts.of(year(new double[] {65, 45}, new double[] {130, 90}, new double[] {10, 5}));

        assertThat(heldBack(twoZones(), reference, 10, flats(REGION, 20)))
                .extracting(Measurement::zone)
                .containsExactly(1);
    }

    @Test
    void peopleWithoutHomesAndHomesWithoutPeopleAreFound() {
        Year homeless = Year.asObserved(edit(twoZones(), FLATS, 1, cell -> Cell.EMPTY));
        Year vacant = Year.asObserved(edit(twoZones(), FLATS, 1, cell -> cell.withBounds(100, 100)));

        assertThat(ScenarioTests.unhoused("A", homeless.scenario(), homeless))
                .containsExactly(new Measurement(Measurement.Test.UNHOUSED, PEOPLE, 1, "A", 40));
        assertThat(ScenarioTests.unhoused("A", twoZones(), vacant))
                .containsExactly(new Measurement(Measurement.Test.UNHOUSED, PEOPLE, Measurement.ALL, "A", 0));
        assertThat(ScenarioTests.newHomes("A", Amounts.of(homeless), vacant))
                .singleElement()
                .satisfies(found -> assertThat(found.value()).isCloseTo(0.2, ROUNDING));
        assertThat(ScenarioTests.newHomes("A", Amounts.of(vacant), vacant)).isEmpty();
    }

    @Test
    void aScenariosMovesAreSetAgainstThoseOfTheOneBefore() {
        Function<double[], Amounts> year =
                people -> new Amounts(new Grid(new double[][] {people}), new Grid(new double[1][3]));
        Amounts first = year.apply(new double[] {40, 30, 30});
        Amounts second = year.apply(new double[] {42, 29, 29});

        assertThat(ScenarioTests.settling("C", List.of(0), first, second, year.apply(new double[] {88, 60, 52})))
                .hasValueSatisfying(found -> {
                    assertThat(found.value()).isCloseTo(1.5, ROUNDING);
                    assertThat(found.zone()).isEqualTo(2);
                });
        assertThat(ScenarioTests.settling("C", List.of(0), first, second, year.apply(new double[] {42.5, 29, 28.5})))
                .isEmpty();
    }
}
