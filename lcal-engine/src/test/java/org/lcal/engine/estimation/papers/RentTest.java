package org.lcal.engine.estimation.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.papers.HousingTables.Row;
import org.lcal.engine.estimation.papers.HousingTables.Table;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.testing.Cases;

/** In {@code plain}, sector indices 3 to 5 are households and 6 to 8 housing. */
class RentTest {
    private static final Scenario PLAIN = Cases.scenario("plain");

    @Test
    void theMonthlyPaymentIsASpreadsheetsPmt() {
        assertThat(200_000 * new PaperOptions.Sales(0.06, 30, null).monthlyPayment())
                .isCloseTo(1199.10, within(0.005));
    }

    @Test
    void rentsComeFromSalesThenRatiosThenTheCurveAndReachValueAdded() {
        List<Row> sales = Stream.concat(
                        Papers.sales(6, 4, z -> 10 + z).stream(), Papers.sales(7, 6, z -> 0.8 * (10 + z)).stream())
                .toList();
        List<Row> sizes = List.of(new Row(2, -1, 6, 6, 59, 0), new Row(3, -1, 7, 6, 41, 0));

        PaperResults result = Papers.estimate(PLAIN, Map.of(Table.SALES, sales, Table.SIZES, sizes), false, null);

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
        assertThat(MadeUp.calibrate(result.handedOn().applyTo(PLAIN))
                        .equilibrium()
                        .price()
                        .row(6))
                .containsExactly(expected, within(1e-5));
    }

    @Test
    void housingThatConsumesLandGetsItsRentAsItsPrice() {
        Scenario land = Cases.scenario("land");

        PaperResults result = Papers.estimate(land, Map.of(Table.SALES, Papers.sales(6, 12, z -> 12)), false, null);

        assertThat(MadeUp.calibrate(result.handedOn().applyTo(land))
                        .equilibrium()
                        .price()
                        .row(6))
                .containsExactly(Vectors.filled(12, 12), within(1e-5));
    }

    @Test
    void badRecordsAreNamed() {
        List<Row> sales = Papers.sales(6, 4, z -> 10 + z);

        assertThat(catchThrowableOfType(
                        TableProblem.class,
                        () -> Papers.estimate(
                                PLAIN,
                                Map.of(Table.SALES, sales, Table.SIZES, List.of(new Row(9, -1, 6, 6, 200, 0))),
                                false,
                                null)))
                .hasMessageContainingAll("sector 7 'Housing 1' in zone 7 'Zone 7', 200", "40 to 80")
                .returns(9, TableProblem::line);
        assertThatThrownBy(() -> Papers.estimate(PLAIN, Map.of(Table.SALES, sales.subList(0, 3)), false, null))
                .hasMessageContaining("only 3 sales of sector 7");
        assertThatThrownBy(() -> Papers.estimate(PLAIN, Map.of(Table.SALES, Papers.sales(6, 2, z -> 10)), true, null))
                .hasMessageContaining("Only 2 zones");
    }

    private static HousingMarket market(Scenario scenario, List<Row> sales, Row... sizes) {
        return new HousingMarket(
                scenario,
                new HousingTables(Map.of(Table.SALES, sales, Table.SIZES, List.of(sizes))),
                Papers.INTEREST_FREE);
    }

    /** Five sales of one size in each of the first zones. */
    private static Stream<Row> alike(int type, double size, double... rents) {
        return IntStream.range(0, rents.length)
                .filter(z -> rents[z] > 0)
                .boxed()
                .flatMap(z -> Collections.nCopies(5, Papers.sale(type, z, size, rents[z])).stream());
    }

    @Test
    void aZoneWithoutSalesBorrowsFromTheTypeNearestInSizeThatItHas() {
        List<Row> sales = Stream.of(alike(6, 50, 4, 4, 5, 2), alike(7, 110, 5, 10, 20), alike(8, 100, 10, 10))
                .flatMap(rows -> rows)
                .toList();

        assertThat(Rent.estimate(PLAIN, market(PLAIN, sales)))
                .filteredOn(rent -> rent.type() == 8 && rent.zone() > 0 && rent.zone() < 4)
                .extracting(rent -> Math.round(1e6 * rent.rent()) / 1e6, Rent::sales, Rent::donor)
                .containsExactly(tuple(10.0, 5, -1), tuple(20 * (2 + 1) / 2.0, 0, 7), tuple(2 * 2.5, 0, 6));
    }

    @Test
    void aTypeThatNeverSellsBesideAnotherHasNoRatioToIt() {
        List<Row> sales = Stream.concat(alike(6, 50, 4), alike(7, 60, 0, 9)).toList();

        assertThat(Rent.estimate(PLAIN, market(PLAIN, sales)).get(1).source()).isEqualTo(Rent.Source.MEAN);
    }

    @Test
    void aRentFromTheCurveIsAtLeastFourFifthsOfTheMean() {
        HousingMarket market = market(PLAIN, Papers.sales(6, 4, z -> 10 + z), new Row(2, -1, 4, 6, 80, 0));

        assertThat(Rent.estimate(PLAIN, market).get(4).rent()).isCloseTo(0.8 * 11.5, within(1e-9));
    }

    @Test
    void aSizeMustBeAboveTheCurvesMinimum() {
        assertThatThrownBy(() -> market(PLAIN, Papers.sales(6, 4, z -> 10 + z), new Row(2, -1, 4, 6, 39, 0))
                        .sizes(6))
                .hasMessageContaining("outside the range");
    }

    @Test
    void aZoneInWhichATypeCannotBeHadGetsNoRent() {
        Scenario lacking = MadeUp.with(PLAIN, 6, 5, cell -> Cell.EMPTY);

        assertThat(Rent.estimate(lacking, market(lacking, alike(6, 50, 4).toList())))
                .extracting(Rent::zone)
                .hasSize(11)
                .doesNotContain(5);
    }

    @Test
    void aTypeWithoutSalesHasItsCurveFittedToTheGivenPrices() {
        HousingMarket market = market(
                PLAIN,
                alike(7, 50, 4).toList(),
                IntStream.range(0, 4)
                        .mapToObj(z -> new Row(2, -1, z, 6, 40 + 10 * z, 0))
                        .toArray(Row[]::new));

        assertThat(market.types()).containsExactly(6, 7);
        assertThat(market.curve(6, Grid.of(PLAIN, (n, z) -> z)).points())
                .containsExactly(new SizeCurve.Point(1, 50), new SizeCurve.Point(2, 60), new SizeCurve.Point(3, 70));
        assertThat(catchThrowableOfType(TableProblem.class, () -> market.curve(6, Grid.zeros(PLAIN)))
                        .table())
                .isEqualTo(Table.SIZES);
    }

    @Test
    void rentsBelowTheCostOfLandLeaveNoValueAddedAndAreCounted() {
        PaperResults result = Papers.estimate(
                Cases.scenario("land"), Map.of(Table.SALES, Papers.sales(6, 12, z -> z < 2 ? 0.1 : 12)), false, null);

        assertThat(result.handedOn().valueAdded().row(6)).startsWith(0, 0);
        assertThat(result.cautions())
                .singleElement()
                .asString()
                .startsWith("In 2 cells the rent is below the cost of the inputs");
    }
}
