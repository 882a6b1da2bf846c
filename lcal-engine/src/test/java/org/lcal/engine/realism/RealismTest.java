package org.lcal.engine.realism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.FORECASTER;
import static org.lcal.engine.forecast.Town.JOBS;
import static org.lcal.engine.forecast.Town.PEOPLE;
import static org.lcal.engine.forecast.Town.ROUNDING;
import static org.lcal.engine.forecast.Town.calibrated;
import static org.lcal.engine.forecast.Town.shareAfter;
import static org.lcal.engine.forecast.Town.structure;
import static org.lcal.engine.forecast.Town.twoZones;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.forecast.Amounts;
import org.lcal.engine.forecast.Change;
import org.lcal.engine.forecast.Plan;
import org.lcal.engine.forecast.Supply;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Region;

/** In the town of two zones, each person takes 4 exp(-δ r) of floorspace at a rent r, so that ε = δ r. */
class RealismTest {
    private static final double ELASTICITY = 0.05;
    private static final Offset<Double> SOLVER = within(3e-6);

    private static Scenario elastic(double priceScale, double... rents) {
        return twoZones(
                structure(0.1, priceScale)
                        .withDemands(List.of(
                                new DemandCurve(JOBS, PEOPLE, 1, 1, 0),
                                new DemandCurve(PEOPLE, FLATS, 0, 4, ELASTICITY))),
                rents);
    }

    private static double home(double rent) {
        return 4 * StrictMath.exp(-ELASTICITY * rent);
    }

    private static double spending(double rent) {
        return rent * home(rent);
    }

    private static Realism test(Scenario town, double exponent) {
        return Realism.of(
                calibrated(town),
                new SupplyTies(Map.of(PEOPLE, exponent)),
                List.of(FLATS),
                Workers.SERIAL,
                round -> {});
    }

    private static double[] values(Realism realism, Measurement.Test test) {
        return Vectors.of(realism.of(test), Measurement::value);
    }

    /** The slope -ε - β λ a p (1 - ε), of whose second term only the share of people who live elsewhere counts. */
    private static double slope(double priceScale, double rent, double elsewhere) {
        return -ELASTICITY * rent - elsewhere * 0.1 * priceScale * home(rent) * rent * (1 - ELASTICITY * rent);
    }

    @ParameterizedTest
    @CsvSource({"1, 10, 2", "0.1, 40, 10", "3, 40, 10"})
    void theSlopeOfDemandHasItsClosedForm(double priceScale, double first, double second) {
        Realism realism = test(elastic(priceScale, first, second), 0);

        assertThat(values(realism, Measurement.Test.DEMAND_SLOPE))
                .containsExactly(
                        new double[] {slope(priceScale, first, 0.4), slope(priceScale, second, 0.6)}, ROUNDING);
        assertThat(realism.spendingLess()).isEqualTo(ELASTICITY * first > 1 ? List.of(0) : List.of());
    }

    /** A weight that grows by γ brings γ times the people from elsewhere, and the rent must let what is left. */
    @ParameterizedTest
    @ValueSource(doubles = {-2, 0, 1, 3})
    void soHaveAZonesResponsesToHomesAndToAccess(double exponent) {
        Realism realism = test(elastic(1, 10, 2), exponent);
        double rent = (1 - 0.4 * exponent) / slope(1, 10, 0.4);

        assertThat(values(realism, Measurement.Test.OWN_RENT)[0]).isCloseTo(rent, ROUNDING);
        assertThat(values(realism, Measurement.Test.OWN_OCCUPANTS)[0]).isCloseTo(1 + ELASTICITY * 10 * rent, ROUNDING);
        assertThat(values(realism, Measurement.Test.ACCESS)[0]).isCloseTo(-0.4 / slope(1, 10, 0.4), ROUNDING);
    }

    @Test
    void moreHomesEverywhereLowerEqualRentsUntilHomesAreThatMuchLarger() {
        Realism realism = test(elastic(1, 10, 10), 1);
        double rent = -StrictMath.log(1.01) / ELASTICITY / 10;

        assertThat(values(realism, Measurement.Test.REGIONAL_RENT))
                .containsExactly(new double[] {100 * rent}, within(3e-4));
        assertThat(values(realism, Measurement.Test.EVEN_CHANGE)).containsExactly(new double[2], within(3e-4));
        assertFigures(realism.responses().get(0), rent, 0.01, 0, 0);
    }

    private static void assertFigures(ShockResponse found, double rent, double floorspace, double trips, double moved) {
        assertThat(new double[] {found.rent(), found.floorspace(), found.tripDisutility(), found.moved()})
                .containsExactly(new double[] {rent, floorspace, trips, moved}, SOLVER);
    }

    @Test
    void moreRentShrinksHomesAndSendsPeopleToTheCheaperZoneEvenWhereSupplyIsFixed() {
        double share = shareAfter(0.1 * ((spending(10.1) - spending(10)) - (spending(2.02) - spending(2))));

        assertFigures(
                test(Supply.fix(elastic(1, 10, 2), n -> n == FLATS), 0)
                        .responses()
                        .get(1),
                0.01,
                (share * home(10.1) + (1 - share) * home(2.02)) / (0.6 * home(10) + 0.4 * home(2)) - 1,
                (10 * share + 20 * (1 - share)) / 14 - 1,
                0.6 - share);
    }

    /** At rents of 20, ε is 1 and spending does not move, so people follow the costs alone. */
    @Test
    void dearerTransportDrawsPeopleToTheirJobs() {
        double share = shareAfter(0.1 * (0.1 - 0.2));
        double rent = (0.6 * StrictMath.log(share / 0.6) + 0.4 * StrictMath.log((1 - share) / 0.4)) / ELASTICITY / 20;

        assertFigures(
                test(elastic(0.001, 20, 20), 0).responses().get(2),
                rent,
                0,
                1.01 * (10 * share + 20 * (1 - share)) / 14 - 1,
                share - 0.6);
    }

    /**
     * To first order, a gap in the attractors moves ρ times as many people, with ρ = ε / (ε + β λ a p (1 - ε)) α. A zone's
     * people are its next attractor, so each move is ρ times the one before.
     */
    @ParameterizedTest
    @CsvSource({"10, 1", "10, 0.1", "30, 0.1"})
    void movesDieAwayOnlyWhileSpendingRisesWithTheRent(double rent, double priceScale) {
        double persistence = -ELASTICITY * rent / slope(priceScale, rent, 1);

        Realism realism = test(elastic(priceScale, rent, rent), 0);

        assertThat(values(realism, Measurement.Test.SETTLING)[0]).isCloseTo(persistence, withinPercentage(12));
        assertThat(Tolerances.DEFAULT.holds(
                        realism.of(Measurement.Test.SETTLING).get(0)))
                .isEqualTo(ELASTICITY * rent < 1);
        assertThat(values(realism, Measurement.Test.LATER_RENT)[0]).isNegative();
    }

    @Test
    void demandThatIgnoresTheRentBreaksTheSixthLaw() {
        assertThat(Tolerances.DEFAULT.holds(
                        test(twoZones(), 0).of(Measurement.Test.REGIONAL_RENT).get(0)))
                .isFalse();
    }

    /** In a large region a zone's own block is nearly the whole Jacobian, with substitutes and their weights too. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void theDerivativesAreThoseOfWholeForecasts(double exponent) {
        Scenario region = Region.of(3, 120, 0.05, Set.of());
        Year base = Year.of(Cases.calibrate(Supply.fix(region, region::isLocal)).equilibrium());
        Premises premises = Premises.of(region);
        SupplyTies ties =
                new SupplyTies(IntStream.range(4, 10).boxed().collect(Collectors.toMap(n -> n, n -> exponent)));
        int good = 8;
        int zone = Vectors.argMax(120, z -> -base.total(good, z));
        Amounts built = Amounts.of(Year.of(FORECASTER
                .project(
                        base,
                        region.structure(),
                        new Plan(base, ties)
                                .next(List.of(new Change(Change.Kind.FLOORSPACE, good, zone, 1e-3, true)))
                                .increments())
                .equilibrium()));

        Map<Measurement.Test, Double> found = new CellTests(base, ties, List.of(), Workers.SERIAL)
                .measurements().stream()
                        .filter(each -> each.sector() == good && each.zone() == zone)
                        .collect(Collectors.toMap(Measurement::test, Measurement::value));

        assertThat(found.get(Measurement.Test.OWN_RENT))
                .isCloseTo(built.priceChange(Amounts.of(base), premises.goods(), List.of(zone)) / 1e-3, within(0.01));
        assertThat(found.get(Measurement.Test.OWN_OCCUPANTS))
                .isCloseTo(built.growth(Amounts.of(base), premises.occupants(), List.of(zone)) / 1e-3, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "DEMAND_SLOPE, -0.01, 0",
        "OWN_RENT, 0.05, 0.06",
        "LATER_RENT, -3, 0.06",
        "OWN_OCCUPANTS, -0.05, -0.06",
        "EVEN_CHANGE, -2, -2.1",
        "EVEN_CHANGE, 2, 2.1",
        "UNHOUSED, 0, 1e-9",
        "NEW_HOMES_EMPTY, 1e-3, 0.01",
        "SETTLING, 0.99, 1",
        "ACCESS, 0.01, 0",
        "REGIONAL_RENT, -1, -0.9",
        "REGIONAL_RENT, -3.5, -3.6"
    })
    void eachTestHasItsRangeAndNoneHoldsWithoutASolution(Measurement.Test test, double within, double beyond) {
        assertThat(DoubleStream.of(within, beyond, Double.NaN)
                        .mapToObj(value -> Tolerances.DEFAULT.holds(new Measurement(test, 0, 0, value))))
                .containsExactly(true, false, false);
    }

    /** The logit and both zones' floorspace, solved for the share of people in zone 0 by bisection. */
    private static double shareWith(double[] rents, double[] flats) {
        return new BisectionSolver(1e-13)
                .solve(
                        100,
                        share -> share
                                - shareAfter(0.1
                                        * (spending(rentAt(flats[0], share))
                                                - spending(rents[0])
                                                - spending(rentAt(flats[1], 1 - share))
                                                + spending(rents[1]))),
                        0.55,
                        0.65);
    }

    private static double rentAt(double flats, double share) {
        return -StrictMath.log(flats / (400 * share)) / ELASTICITY;
    }

    @Test
    void moreHomesEverywhereFavourTheZoneWhereSpendingFallsMost() {
        double share = shareWith(new double[] {10, 2}, new double[] {1.01 * 60 * home(10), 1.01 * 40 * home(2)});

        assertThat(values(test(elastic(1, 10, 2), 0), Measurement.Test.EVEN_CHANGE))
                .containsExactly(new double[] {100 * (share / 0.6 - 1), 100 * ((1 - share) / 0.4 - 1)}, within(3e-4));
    }

    /** With an exponent of 1 and a price scale near 0, people go by the homes alone: 66 to 40 of them. */
    @Test
    void theLargerOfTwoZonesGainsATenthAndItsLaterRentIsMeasured() {
        double rent = rentAt(1.1 * 60 * home(10), 66 / 106.0);

        assertThat(test(elastic(1e-6, 10, 10), 1).of(Measurement.Test.LATER_RENT))
                .singleElement()
                .satisfies(found -> {
                    assertThat(found.zone()).isZero();
                    assertThat(found.value()).isCloseTo((rent / 10 - 1) / 0.1, within(3e-4));
                });
    }

    @ParameterizedTest
    @CsvSource({"1, false", "1.01, true"})
    void anAttractorThatGrowsFasterThanItsSectorIsNamed(double exponent, boolean named) {
        Scenario town = elastic(1, 10, 10);
        Scenario steeper = town.withStructure(Parameter.assign(
                town.structure(), Map.of(new Parameter(Parameter.Kind.ATTRACTOR_EXPONENT, PEOPLE), exponent)));

        assertThat(test(steeper, 0).amplified()).isEqualTo(named ? List.of(PEOPLE) : List.of());
    }

    @Test
    void eachTestBelongsToItsLaw() {
        assertThat(Stream.of(
                                Measurement.Test.OWN_RENT,
                                Measurement.Test.EVEN_CHANGE,
                                Measurement.Test.UNHOUSED,
                                Measurement.Test.SETTLING,
                                Measurement.Test.ACCESS,
                                Measurement.Test.REGIONAL_RENT)
                        .map(Measurement.Test::law))
                .containsExactly(1, 2, 3, 4, 5, 6);
    }
}
