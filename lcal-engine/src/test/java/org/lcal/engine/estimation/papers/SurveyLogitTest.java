package org.lcal.engine.estimation.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.estimation.Dwellers.FAMILIES;
import static org.lcal.engine.estimation.Dwellers.FLATS;
import static org.lcal.engine.estimation.Dwellers.HOUSES;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.estimation.Dwellers;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.papers.HousingTables.Row;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.testing.Cases;

/** In {@code plain}, sector indices 3 to 5 are households and 6 to 8 housing. */
class SurveyLogitTest {
    private static final Scenario PLAIN = Cases.scenario("plain");
    private static final Grid PRICES = Grid.of(PLAIN, (n, z) -> PLAIN.cell(n, z).valueAdded());

    private static List<Row> survey(IntBinaryOperator count) {
        List<Row> rows = new ArrayList<>();
        for (int z = 0; z < 12; z++) {
            for (int k = 0; k < 3; k++) {
                rows.addAll(Collections.nCopies(count.applyAsInt(z, k), new Row(2, 3, z, 6 + k, 250, 0)));
            }
        }
        return rows;
    }

    /** The expected values are from Newton's method on the conditional logit, in NumPy. */
    @Test
    void theLogitAgreesWithAnIndependentFit() {
        List<FittedValue> estimates =
                SurveyLogit.estimate(PLAIN, PRICES, 0, survey((z, k) -> 3 + (z * (k + 2) + k) % 7));

        assertThat(estimates.stream().mapToDouble(FittedValue::value).toArray())
                .containsExactly(new double[] {-0.49385597, -0.37194873, -0.6518147}, within(1e-6));
        assertThat(estimates.stream().mapToDouble(FittedValue::standardError).toArray())
                .containsExactly(new double[] {0.51577121, 0.38437147, 0.58315401}, within(1e-6));
    }

    @Test
    void aScaledLogitGivesThePenaltiesRelativeToTheFirst() {
        Scenario scaled = Cases.scenario("scaled");
        Grid prices = Grid.of(scaled, (n, z) -> scaled.cell(n, z).valueAdded());
        Consumption truth = new Consumption(scaled);
        double[] expected = Papers.penalties(scaled.structure());

        List<FittedValue> estimates = SurveyLogit.estimate(Cases.withPenaltiesOfOne(scaled), prices, 0, survey((z, k) ->
                (int) Math.round(3000 * truth.purchase(0, z, prices.column(z)).share(k))));

        assertThat(estimates.stream().mapToDouble(FittedValue::value).toArray())
                .containsExactly(new double[] {expected[1] / expected[0], expected[2] / expected[0]}, within(2e-3));
    }

    @Test
    void surveysThatGiveNoEstimateSayWhy() {
        assertThatThrownBy(() -> SurveyLogit.estimate(PLAIN, PRICES, 0, survey((z, k) -> k == 1 ? 5 : 0)))
                .hasMessageContainingAll("sector 4 'Household 1'", "only one alternative");
        assertThatThrownBy(() -> SurveyLogit.estimate(PLAIN, PRICES, 0, survey((z, k) -> k)))
                .hasMessageContaining("never choose sector 7 'Housing 1'");
        assertThatThrownBy(() -> SurveyLogit.estimate(PLAIN, PRICES, 0, survey((z, k) -> z < 2 ? 1 : 0)))
                .hasMessageContaining("are only 6");
        Grid extremes = Grid.of(PLAIN, (n, z) -> n - 6 == z % 3 ? 5 : 15);
        assertThatThrownBy(() -> SurveyLogit.estimate(PLAIN, extremes, 0, survey((z, k) -> k == z % 3 ? 4 : 0)))
                .hasMessageContaining("perfectly separated");
    }

    /** Families need one unit of either type and have a σ of 1. Flats cost 1 and 2 in the two zones, and houses 1. */
    private static List<FittedValue> twoZones(double scale, double start, double secondRent, int... counts) {
        Structure structure = Dwellers.TRUTH
                .withDemands(
                        List.of(new DemandCurve(FAMILIES, FLATS, 1, 1, 0), new DemandCurve(FAMILIES, HOUSES, 1, 1, 0)))
                .withSubstitutions(List.of(new Substitution(
                        FAMILIES,
                        1,
                        scale,
                        Dwellers.choice(FAMILIES, 1, 1, start).options(),
                        false)));
        Scenario region = new Scenario(
                MadeUp.zoning(2),
                structure,
                (n, z) -> Cell.EMPTY.withProduction(0, 1).withWeight(1),
                Map.of());
        return SurveyLogit.estimate(
                region,
                Grid.of(region, (n, z) -> n == FLATS && z == 1 ? secondRent : 1),
                0,
                IntStream.range(0, 4)
                        .boxed()
                        .flatMap(k ->
                                Collections.nCopies(counts[k], new Row(2, FAMILIES, k / 2, FLATS + k % 2, 3, 0))
                                        .stream())
                        .toList());
    }

    /** Two zones fit exactly, so the penalties are differences of log-odds, with Woolf's standard errors. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 6, -3})
    void aTwoByTwoTableGivesItsLogOddsRatioFromAnyStart(double start) {
        List<FittedValue> estimates = twoZones(0, start, 2, 4, 2, 1, 3);

        assertThat(estimates.stream()
                        .flatMapToDouble(each -> DoubleStream.of(each.value(), each.standardError()))
                        .toArray())
                .containsExactly(
                        new double[] {
                            Math.log(6),
                            Math.sqrt(1 / 4.0 + 1 / 2.0 + 1 + 1 / 3.0),
                            Math.log(12),
                            Math.sqrt(4 * (1 / 4.0 + 1 / 2.0) + 1 + 1 / 3.0)
                        },
                        within(1e-6));
    }

    /** Costs count as ratios to the lowest, so odds of 20 to 1 for houses need flats to cost 1 + ln 20 times as much. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1, 5})
    void underAScaledLogitPenaltiesStayPositiveFromAnyStart(double start) {
        assertThat(twoZones(1, start, 1, 1, 20, 1, 20))
                .singleElement()
                .satisfies(estimate -> assertThat(estimate.value()).isCloseTo(1 / (1 + Math.log(20)), within(1e-6)));
    }

    @Test
    void eachPenaltyNeedsFiveRespondents() {
        assertThatThrownBy(() -> twoZones(0, 1, 2, 3, 2, 1, 3))
                .hasMessageContaining("are only 9, and 2 penalties need 10");
    }

    @Test
    void zonesWithTheSameRentsCannotTellThePenaltiesApart() {
        assertThatThrownBy(() -> twoZones(0, 1, 1, 4, 2, 1, 3)).hasMessageContaining("too little variety of rents");
    }

    @Test
    void aRespondentInATypeThatTheZoneLacksIsNamed() {
        Scenario lacking = MadeUp.with(PLAIN, 7, 1, cell -> Cell.EMPTY);

        assertThatThrownBy(() -> SurveyLogit.estimate(lacking, PRICES, 0, survey((z, k) -> 1)))
                .hasMessageContaining("no sector 8 'Housing 2' in zone 2");
    }
}
