package org.lcal.engine.estimation.housing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcal.engine.estimation.Commuters.FLOORSPACE;
import static org.lcal.engine.estimation.Renters.ZONES;
import static org.lcal.engine.estimation.Renters.curve;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.estimation.Dwellers;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.Renters;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.evidence.TrialModel;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.realism.Tolerances;

/** With one kind of home, every response has a closed form. */
class LawfulFitTest {
    private static final DemandCurve GUESS = curve(1, 3, 0.1);

    private static double rent(int zone) {
        return 6 + zone / 2.0;
    }

    private static HousingEstimator.Result estimate(Scenario start, Expectations expected) {
        return new HousingEstimator(
                        start,
                        MadeUp.state(start),
                        new HousingEstimator.Options(Optional.empty(), Optional.empty()),
                        expected,
                        Workers.SERIAL,
                        line -> {})
                .estimate(Set.of())
                .orElseThrow();
    }

    private static HousingEstimator.Result estimate(Scenario start) {
        return estimate(start, Renters.EXPECTED);
    }

    /** The mean of -1 / ε, by what is paid. */
    private static double rentResponse(Scenario region) {
        IntToDoubleFunction paid = z -> region.cell(FLOORSPACE, z).observed() * Renters.rent(region, z);
        return -MadeUp.sum(ZONES, z -> paid.applyAsDouble(z) / Renters.elasticity(region, z)) / MadeUp.sum(ZONES, paid);
    }

    /** Homes hardly differ in size, whatever their rent. */
    private static Scenario flat(DemandCurve guess) {
        return Renters.of(
                guess, LawfulFitTest::rent, z -> 2 * Math.pow(rent(z) / 9, -0.1) * (1 + 0.01 * Math.sin(2.3 * z)));
    }

    @Test
    void aBaseYearWithinThePublishedRangeIsBelieved() {
        Scenario truth = Renters.of(GUESS, LawfulFitTest::rent);

        HousingEstimator.Result result =
                estimate(Renters.of(curve(0.5, 9, 0.3), LawfulFitTest::rent, z -> Renters.size(truth, z)));

        assertThat(Vectors.of(result.estimates(), ParameterEstimate::estimate))
                .containsExactly(new double[] {1, 3, 0.1}, within(1e-3));
        assertThat(result.estimates()).allMatch(row -> row.evidence() == Evidence.BASE_YEAR);
        assertThat(result.notes().rentResponse()).isCloseTo(rentResponse(truth), within(1e-2));
        assertThat(result.notes().setAside()).isNaN();
        assertThat(result.notes().deciding()).isEmpty();
    }

    @Test
    void oneOutsideItIsHeldToTheRangeAndDoesNotNarrowIt() {
        HousingEstimator.Result result = estimate(flat(GUESS));

        Scenario estimated = result.applyTo(flat(GUESS));
        assertThat(result.notes().setAside()).isLessThan(-5);
        assertThat(rentResponse(estimated))
                .isBetween(-3.5, -3.2)
                .isCloseTo(result.notes().rentResponse(), within(1e-4));
        double deviation = Vectors.norm(Vectors.of(
                result.uncertainty().ways(),
                way -> Math.log(rentResponse(new TrialModel(estimated, SupplyTies.NONE)
                                        .along(way, 1e-3)
                                        .scenario())
                                / rentResponse(estimated))
                        / 1e-3));
        assertThat(deviation).isCloseTo(Math.log(3.5) / (2 * 1.96), withinPercentage(3));
    }

    @Test
    void theModellersOwnRangeTakesItsPlace() {
        Expectations own = new Expectations(new Tolerances(new Interval(-2, -1.5), 2, 0.05), List.of(FLOORSPACE));

        assertThat(rentResponse(estimate(flat(GUESS), own).applyTo(flat(GUESS))))
                .isCloseTo(-2 * Math.exp(-0.0625), within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"2,6,0.1", "0.5,1.5,0.2", "1,9,0.001", "100,300,5"})
    void theGuessOnlyStartsTheSearch(double minimum, double maximum, double elasticity) {
        assertThat(Vectors.of(
                        estimate(flat(curve(minimum, maximum, elasticity))).estimates(), ParameterEstimate::estimate))
                .containsExactly(
                        Vectors.of(estimate(flat(GUESS)).estimates(), ParameterEstimate::estimate), within(1e-4));
    }

    @Test
    void theExpectedCurveGivesTheMeanHomeAtTheMeanRentAndRespondsAsPublished() {
        Scenario region = Renters.of(curve(7, 9, 3), z -> 10, z -> 2);

        DemandCurve expected = MadeUp.with(
                        region,
                        new PublishedCurves(region, MadeUp.state(region), Renters.EXPECTED).of(List.of(FLOORSPACE)))
                .structure()
                .demands()
                .get(1);

        assertThat(expected.at(10)).isCloseTo(2, within(1e-9));
        assertThat(expected.minimum()).isCloseTo(1, within(1e-9));
        assertThat(10 * expected.slopeWhere(2) / 2).isCloseTo(-1 / Math.sqrt(3.5), within(1e-9));
    }

    /** Its homes are the largest although its rent is the highest, so the best fit would end with the maximum at their size. */
    @ParameterizedTest
    @ValueSource(doubles = {30, 50, 80})
    void aDearZoneOfLargeHomesKeepsRoomAndIsNamed(double rent) {
        Scenario start =
                Renters.of(GUESS, z -> z == 3 ? rent : rent(z), z -> z == 3 ? 2.4 : Renters.size(flat(GUESS), z));

        HousingEstimator.Result result = estimate(start);

        Scenario estimated = result.applyTo(start);
        assertThat(MadeUp.calibrate(estimated).errors()).isEmpty();
        assertThat(MadeUp.state(estimated).perceived(FLOORSPACE, 3)).isGreaterThan(0.19 * rent);
        assertThat(estimated.structure().demands().get(1).maximum()).isGreaterThan(1.04 * 2.4);
        assertThat(result.notes().deciding()).contains(3);
        assertThat(result.notes().attracting().contains(3)).isEqualTo(Renters.elasticity(estimated, 3) > 1);
        assertThat(rentResponse(estimated)).isBetween(-3.5, -1.0);
    }

    /** Flats have 50 and houses 120 for each family, in a mix that differs from zone to zone. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 2})
    void theExpectedSizeOfEachTypeComesFromTheZonesAndNotFromTheGuess(double guess) {
        Scenario draft = Dwellers.of(
                Dwellers.TRUTH
                        .withDemands(List.of(
                                new DemandCurve(Dwellers.FAMILIES, Dwellers.FLATS, 40, 100, 0.08),
                                new DemandCurve(Dwellers.FAMILIES, Dwellers.HOUSES, guess * 60, guess * 160, 0.1)))
                        .withSubstitutions(Dwellers.TRUTH.substitutions().subList(0, 1)),
                200,
                0);
        Scenario region = draft.withCells((n, z) -> {
            double inFlats = z % 5 / 4.0;
            double families = draft.cell(Dwellers.FAMILIES, z).total();
            return n < Dwellers.FLATS
                    ? draft.cell(n, z)
                    : draft.cell(n, z)
                            .withPrices(0, 10)
                            .withProduction(0, families * (n == Dwellers.FLATS ? 50 * inFlats : 120 * (1 - inFlats)));
        });

        Map<Parameter, Double> expected = new PublishedCurves(region, Dwellers.state(region), Renters.EXPECTED)
                .of(List.of(Dwellers.FLATS, Dwellers.HOUSES));

        assertThat(Vectors.of(MadeUp.with(region, expected).structure().demands(), curve -> curve.at(10)))
                .containsExactly(new double[] {50, 120}, within(0.5));
    }
}
