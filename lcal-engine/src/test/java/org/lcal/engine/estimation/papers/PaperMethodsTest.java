package org.lcal.engine.estimation.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.estimation.papers.HousingTables.Row;
import org.lcal.engine.estimation.papers.HousingTables.Table;
import org.lcal.engine.estimation.papers.PaperOptions.PenaltyFit;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.numerics.BoundedLeastSquares;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Region;
import org.lcal.engine.testing.Region.Feature;

/** In {@code plain}, sector indices 3 to 5 are households and 6 to 8 housing. */
class PaperMethodsTest {
    private static final Scenario PLAIN = Cases.scenario("plain");
    private static final Grid PRICES = Grid.of(PLAIN, (n, z) -> PLAIN.cell(n, z).valueAdded());
    private static final PaperOptions.Sales INTEREST_FREE = new PaperOptions.Sales(0, 10, new Interval(10, 1000));

    private static PaperResults estimate(
            Scenario scenario, Map<Table, List<Row>> tables, boolean demand, PenaltyFit fit) {
        PaperOptions options = new PaperOptions(INTEREST_FREE, demand, Optional.ofNullable(fit));
        return new PaperMethods(new HousingTables(tables), options, Cases::calibrate, Workers.SERIAL, line -> {})
                .estimate(scenario);
    }

    private static double[] penalties(Structure structure) {
        return structure.substitutions().stream()
                .flatMap(set -> set.options().stream())
                .mapToDouble(Substitution.Option::penalty)
                .toArray();
    }

    @Test
    void theMonthlyPaymentIsASpreadsheetsPmt() {
        assertThat(200_000 * new PaperOptions.Sales(0.06, 30, null).monthlyPayment())
                .isCloseTo(1199.10, within(0.005));
    }

    /** Lo Feudo et al. (2017), Table 2. The paper does not print the shares, so they are those of its fourth row. */
    @ParameterizedTest
    @CsvSource({
        "0.0541,0.0399,0.0541,0.0798,0.0498,0.0469", "0.0979,0.0722,0.0979,0.1443,0.0902,0.0849",
                "0.0521,0.0384,0.0521,0.0768,0.0480,0.0452",
        "0.1814,0.1337,0.1814,0.2674,0.1671,0.1573", "0.0383,0.0282,0.0383,0.0565,0.0353,0.0332",
                "0.0264,0.0195,0.0264,0.0389,0.0243,0.0229",
        "0.0347,0.0256,0.0347,0.0512,0.0320,0.0301", "0.1474,0.1087,0.1474,0.2173,0.1358,0.1278",
                "0.1084,0.0799,0.1084,0.1598,0.0999,0.0940"
    })
    void theSplitReproducesGrenoblesTable2(
            double global, double active, double partly, double students, double inactive, double retired) {
        List<DemandCurve> old = IntStream.range(0, 5)
                .mapToObj(m -> new DemandCurve(m, 9, 1, 1, 0))
                .toList();

        List<DemandCurve> split = new SizeCurve(9, 9, 39, global, 0, List.of())
                .split(old, Map.of(0, 1337.0, 1, 1814.0, 2, 2674.0, 3, 1671.0, 4, 1573.0));

        assertThat(split.stream()
                        .mapToDouble(curve -> Math.rint(1e4 * curve.elasticity()))
                        .toArray())
                .containsExactly(
                        DoubleStream.of(active, partly, students, inactive, retired)
                                .map(d -> Math.rint(1e4 * d))
                                .toArray(),
                        within(1.0));
    }

    /** The expected values are from NumPy. */
    @Test
    void theRegressionThroughTheOriginHasRobustErrors() {
        double[] rents = {8, 9.5, 11, 12.5, 15};
        double[] sizes = {70, 66, 58, 57, 49};

        SizeCurve curve = SizeCurve.fit(
                PLAIN,
                6,
                new Interval(30, 100),
                IntStream.range(0, 5)
                        .mapToObj(k -> new SizeCurve.Point(rents[k], sizes[k]))
                        .toList(),
                Table.SALES);

        assertThat(curve.minimum()).isEqualTo(29);
        assertThat(curve.elasticity()).isCloseTo(0.07778976664159624, within(1e-14));
        assertThat(curve.standardError()).isCloseTo(0.0032976289069569136, within(1e-14));
    }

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
        double[] expected = penalties(scaled.structure());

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

    @Test
    void countsOfHouseholdsGiveEquation6() {
        HousingTables counts = new HousingTables(
                Map.of(Table.HOUSEHOLDS, List.of(new Row(2, 4, -1, 6, 300, 0), new Row(3, 4, -1, 7, 100, 0))));

        assertThat(StartingPenalties.estimate(PLAIN, PRICES, counts))
                .extracting(FittedValue::value)
                .containsExactly(1.25, 1.75, 2.0);
    }

    /** Each zone has sales of 40 and 80 square metres at its rent, and the extremes of price are outliers. */
    private static List<Row> sales(int type, int zones, IntToDoubleFunction rent) {
        List<Row> rows = new ArrayList<>();
        for (int z = 0; z < zones; z++) {
            for (double size : new double[] {40, 40, 80, 80}) {
                rows.add(new Row(2, -1, z, type, size, 120 * size * rent.applyAsDouble(z)));
            }
        }
        rows.addAll(List.of(
                new Row(2, -1, 0, type, 60, 1), new Row(2, -1, 0, type, 60, 1e9), new Row(2, -1, 0, type, 4, 70_000)));
        return rows;
    }

    @Test
    void rentsComeFromSalesThenRatiosThenTheCurveAndReachValueAdded() {
        List<Row> sales = Stream.concat(sales(6, 4, z -> 10 + z).stream(), sales(7, 6, z -> 0.8 * (10 + z)).stream())
                .toList();
        List<Row> sizes = List.of(new Row(2, -1, 6, 6, 59, 0), new Row(3, -1, 7, 6, 41, 0));

        PaperResults result = estimate(PLAIN, Map.of(Table.SALES, sales, Table.SIZES, sizes), false, null);

        List<Rent> rents = result.rents().subList(0, 12);
        // The curve through sizes of 60 in the range 39 to 80, at rents of 10 to 13.
        double elasticity = -Math.log(21.0 / 41) * 46 / 534;
        double[] expected = {
            10, 11, 12, 13, 14, 15, -Math.log(20.0 / 41) / elasticity, 1.2 * 11.5, 11.5, 11.5, 11.5, 11.5
        };
        assertThat(rents.stream().mapToDouble(Rent::rent).toArray()).containsExactly(expected, within(1e-9));
        assertThat(rents.subList(3, 9))
                .extracting(Rent::source)
                .containsExactly(
                        Rent.Source.SALES,
                        Rent.Source.RATIO,
                        Rent.Source.RATIO,
                        Rent.Source.CURVE,
                        Rent.Source.CURVE,
                        Rent.Source.MEAN);
        assertThat(result.salesKept()).isEqualTo(result.salesRead() - 6);
        assertThat(Cases.calibrate(result.handedOn().applyTo(PLAIN))
                        .equilibrium()
                        .price()
                        .row(6))
                .containsExactly(expected, within(1e-5));
    }

    @Test
    void housingThatConsumesLandGetsItsRentAsItsPrice() {
        Scenario land = Cases.scenario("land");

        PaperResults result = estimate(land, Map.of(Table.SALES, sales(6, 12, z -> 12)), false, null);

        assertThat(Cases.calibrate(result.handedOn().applyTo(land))
                        .equilibrium()
                        .price()
                        .row(6))
                .containsExactly(Vectors.filled(12, 12), within(1e-5));
    }

    @Test
    void badRecordsAreNamed() {
        List<Row> sales = sales(6, 4, z -> 10 + z);

        assertThat(catchThrowableOfType(
                        TableProblem.class,
                        () -> estimate(
                                PLAIN,
                                Map.of(Table.SALES, sales, Table.SIZES, List.of(new Row(9, -1, 6, 6, 200, 0))),
                                false,
                                null)))
                .hasMessageContainingAll("sector 7 'Housing 1' in zone 7 'Zone 7', 200", "40 to 80")
                .returns(9, TableProblem::line);
        assertThatThrownBy(() -> estimate(PLAIN, Map.of(Table.SALES, sales.subList(0, 3)), false, null))
                .hasMessageContaining("only 3 sales of sector 7");
        assertThatThrownBy(() -> estimate(PLAIN, Map.of(Table.SALES, sales(6, 2, z -> 10)), true, null))
                .hasMessageContaining("Only 2 zones");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void truePenaltiesComeBack(boolean joint) {
        Scenario truth = Region.of(4, 25, 0, Set.of(Feature.GAPS));

        PaperResults result = estimate(
                Cases.withPenaltiesOfOne(truth),
                Map.of(),
                false,
                new PenaltyFit(new Interval(0.2, 5), joint, 0.1, 1, false, false));

        assertThat(penalties(result.handedOn().structure()))
                .containsExactly(penalties(truth.structure()), within(1e-5));
        assertThat(Cases.baseYear(Cases.calibrate(result.handedOn().applyTo(truth)))
                        .maxRatio())
                .isLessThan(1e-5);
        assertThat(result.cautions()).isEmpty();
    }

    @Test
    void whatTheDataCannotTellApartIsNamed() {
        Scenario truth = Region.of(4, 25, 0, Set.of());

        PaperResults result = estimate(
                Cases.withPenaltiesOfOne(truth),
                Map.of(),
                false,
                new PenaltyFit(new Interval(0.2, 5), false, 0.1, 1, true, false));

        assertThat(result.misfitAfter()).isLessThan(1e-6);
        assertThat(result.cautions()).hasSize(3).allMatch(text -> text.contains("only as a product"));
        assertThat(result.cautions().get(0))
                .contains(
                        "the substitution dispersion of 5 'Household 1'",
                        "the penalty of 5 'Household 1' on 8 'Housing 1'");
        assertThat(estimate(
                        Cases.withPenaltiesOfOne(Region.of(4, 25, 0, Set.of(Feature.SCALED))),
                        Map.of(),
                        false,
                        PenaltyFit.DEFAULT))
                .matches(scaled -> scaled.misfitAfter() < 1e-5)
                .matches(scaled -> scaled.cautions().get(0).contains("only their ratios"));
    }

    @Test
    void aBoundThatHoldsIsNamed() {
        PaperResults result = estimate(
                Cases.withPenaltiesOfOne(Region.of(4, 25, 0, Set.of())),
                Map.of(),
                false,
                new PenaltyFit(new Interval(0.9, 1.1), false, 0.1, 1, false, false));

        assertThat(Vectors.maxAbs(penalties(result.handedOn().structure()))).isEqualTo(1.1);
        assertThat(result.cautions())
                .anyMatch(text -> text.contains("ended on a bound") && text.contains("the penalty of"));
    }

    @Test
    void parametersThatFitWorseAreNotHandedOn() {
        Scenario truth = Region.of(4, 12, 0, Set.of());
        List<Row> counts = List.of(new Row(2, 4, -1, 7, 300, 0), new Row(3, 4, -1, 8, 1, 0));

        PaperResults result = estimate(truth, Map.of(Table.HOUSEHOLDS, counts), false, null);

        assertThat(result.handedOn().structure()).isEqualTo(truth.structure());
        assertThat(result.cautions()).singleElement().asString().contains("not handed on");
    }

    @Test
    void observedConsumptionPullsTheFitTowardsIt() {
        Function<Double, Double> modelled = weight -> estimate(
                        PLAIN,
                        Map.of(Table.CONSUMPTION, List.of(new Row(2, 3, -1, 6, 150_000, 0))),
                        false,
                        new PenaltyFit(new Interval(0.2, 5), false, 0.1, weight, false, false))
                .totals()
                .get(3)
                .modelled();

        assertThat(modelled.apply(10.0)).isCloseTo(150_000, withinPercentage(0.1));
        assertThat(modelled.apply(0.0)).isNotCloseTo(150_000, withinPercentage(3));
    }

    /** The joint fit's Jacobian is that of Gauss–Newton, which is exact only where the model fits. */
    @ParameterizedTest
    @CsvSource({"false,false,0.1", "true,false,0.1", "false,true,0", "true,true,0"})
    void derivativesAgreeWithFiniteDifferences(boolean scaled, boolean joint, double noise) {
        Scenario region = Region.of(2, 4, noise, scaled ? Set.of(Feature.SCALED) : Set.of(Feature.GAPS));
        List<Unknown> unknowns = Arrays.stream(Unknown.Kind.values())
                .flatMap(kind -> Stream.of(
                        new Unknown(kind, 0, 0), new Unknown(kind, 2, kind == Unknown.Kind.DISPERSION ? 0 : 1)))
                .toList();
        PenaltyProblem problem = new PenaltyProblem(
                region,
                PricesAndQuantities.of(Cases.calibrate(region).equilibrium()),
                unknowns,
                new PenaltyFit(new Interval(0.2, 5), joint, 0.1, 1, true, true),
                List.of(new Row(2, 4, -1, 7, 1e4, 0)),
                Workers.SERIAL);
        double[] logs = Arrays.stream(Unknown.values(unknowns, region.structure()))
                .map(Math::log)
                .toArray();
        double[][] expected = BoundedLeastSquares.differenced(problem::at, Vectors.filled(6, 1e-3))
                .jacobian(logs);

        problem.at(logs);

        double[] flat = Vectors.flatten(expected);
        assertThat(Vectors.flatten(problem.jacobian(logs))).containsExactly(flat, within(1e-5 * Vectors.maxAbs(flat)));
    }
}
