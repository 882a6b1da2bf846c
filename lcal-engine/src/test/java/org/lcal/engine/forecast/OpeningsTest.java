package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.HOUSES;
import static org.lcal.engine.forecast.Town.JOBS;
import static org.lcal.engine.forecast.Town.PEOPLE;
import static org.lcal.engine.forecast.Town.flats;
import static org.lcal.engine.forecast.Town.structure;
import static org.lcal.engine.forecast.Town.twoZones;
import static org.lcal.engine.forecast.Town.withFreeSupply;

import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Substitution;

/**
 * All 100 people live in zone 0, and zone 1 is empty. A person takes 2 units of flats at 15 or 3 of houses at 10. The new
 * supply is left without its bounds, so that rents stay and the weights alone must bring the right demand.
 */
class OpeningsTest {
    /** A seed is a millionth of those who come, and takes homes too. */
    private static final Offset<Double> SEED = within(3e-4);

    private static final Structure BOTH_NEEDED = structure(0.1, 1)
            .withDemands(List.of(
                    new DemandCurve(JOBS, PEOPLE, 1, 1, 0),
                    new DemandCurve(PEOPLE, FLATS, 2, 2, 0),
                    new DemandCurve(PEOPLE, HOUSES, 3, 3, 0)));
    private static final Structure SUBSTITUTES = BOTH_NEEDED.withSubstitutions(List.of(new Substitution(
            PEOPLE, 0.1, 0, List.of(new Substitution.Option(FLATS, 1), new Substitution.Option(HOUSES, 1)), false)));

    private static Year base(Structure structure) {
        double each = structure.substitutions().isEmpty() ? 100 : 50;
        double[] induced = {0, 100, 2 * each, 3 * each};
        double[] prices = {0, 0.6 * each, 15, 10};
        Scenario town = twoZones()
                .withStructure(structure)
                .withCells((n, z) -> z == 1
                        ? Cell.EMPTY
                        : Cell.EMPTY
                                .withWeight(1)
                                .withProduction(n == JOBS ? 100 : 0, induced[n])
                                .withPrices(0, n == PEOPLE ? 0 : prices[n]));
        return new Year(
                town,
                Year.asObserved(town).induced(),
                Grid.of(town, (n, z) -> z == 0 ? prices[n] : 0),
                Grid.zeros(town));
    }

    /** The scenario that builds in zone 1, and two without changes. */
    private static List<Year> chain(Structure structure, double flats, double houses) {
        return withFreeSupply(
                base(structure),
                Stream.of(flats(1, flats), new Change(Change.Kind.FLOORSPACE, HOUSES, 1, houses, false))
                        .filter(Change::builds)
                        .toList());
    }

    /** The region keeps its 100 people, so all zones are filled to the same share. */
    private static void assertFilled(List<Year> years, double people, double flats, double houses) {
        double share = 100 / (100 + people);
        assertThat(years)
                .allSatisfy(year -> assertThat(year.induced().column(1))
                        .containsExactly(new double[] {0, share * people, share * flats, share * houses}, SEED));
    }

    @ParameterizedTest
    @CsvSource({"20, 90, 40", "80, 30, 50", "0, 75, 25"})
    void newSubstitutesAreEachWantedInProportionToTheirSupply(double flats, double houses, double people) {
        assertFilled(chain(SUBSTITUTES, flats, houses), people, flats, houses);
    }

    @Test
    void aZoneOpensOnlyOnceItMeetsAllNeeds() {
        assertFilled(chain(BOTH_NEEDED, 50, 75), 25, 50, 75);
        assertFilled(chain(BOTH_NEEDED, 50, 0), 0, 0, 0);
    }

    /** Neither the jobs, of which none will come, nor the people, who have no weight in the attractor, can be the seed. */
    @Test
    void theSeedIsOfSomethingThatAttractsAndWillCome() {
        Structure byFlats = SUBSTITUTES.withAttractions(List.of(
                new Attraction(PEOPLE, JOBS, 1, 1),
                new Attraction(PEOPLE, PEOPLE, 0, 0),
                new Attraction(PEOPLE, FLATS, 1, 1)));

        List<Year> years = chain(byFlats, 80, 30);

        assertThat(years.get(0).induced().at(PEOPLE, 1)).isCloseTo(100 * 50 / 150.0, SEED);
        assertThat(List.of(JOBS, PEOPLE, FLATS, HOUSES))
                .filteredOn(n -> years.get(0).scenario().cell(n, 1).exogenousProduction() > 0)
                .containsExactly(FLATS);
        assertThat(years.get(0).scenario().cell(FLATS, 1).exogenousProduction()).isBetween(80 * 0.4e-6, 80 * 1e-6);
        assertThat(years.get(1).scenario().cell(FLATS, 1).exogenousProduction()).isZero();
    }
}
