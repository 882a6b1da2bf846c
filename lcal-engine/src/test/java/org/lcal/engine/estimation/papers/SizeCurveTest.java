package org.lcal.engine.estimation.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.estimation.Dwellers.FAMILIES;
import static org.lcal.engine.estimation.Dwellers.FLATS;
import static org.lcal.engine.estimation.Dwellers.SINGLES;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.estimation.Dwellers;
import org.lcal.engine.estimation.papers.HousingTables.Table;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.testing.Cases;

/** In {@code plain}, sector indices 3 to 5 are households and 6 to 8 housing. */
class SizeCurveTest {
    private static final Scenario PLAIN = Cases.scenario("plain");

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

    private static List<SizeCurve.Point> threeZones(double size) {
        return List.of(new SizeCurve.Point(8, size), new SizeCurve.Point(10, size), new SizeCurve.Point(12, size));
    }

    @Test
    void theRentForASizeInvertsTheAverageCurve() {
        SizeCurve curve = new SizeCurve(6, 30, 90, 0.1, 0, List.of());

        assertThat(curve.average()).isEqualTo(new DemandCurve(-1, 6, 30, 90, 0.1));
        assertThat(curve.rentFor(30 + 60 / Math.E)).isCloseTo(10, within(1e-12));
    }

    @Test
    void consumersWithoutAnExpenditureKeepTheirCurvesUnlessNoneHasOne() {
        SizeCurve curve = new SizeCurve(FLATS, 30, 90, 0.1, 0, List.of());
        List<DemandCurve> old = Dwellers.TRUTH.demands();
        DemandCurve singles = new DemandCurve(SINGLES, FLATS, 30, 90, 0.1);

        assertThat(curve.split(old, Map.of(SINGLES, 700.0)))
                .containsExactly(old.get(0), old.get(1), singles, old.get(3));
        assertThat(curve.split(old, Map.of()))
                .containsExactly(new DemandCurve(FAMILIES, FLATS, 30, 90, 0.1), old.get(1), singles, old.get(3));
    }

    @Test
    void threeZonesAreEnoughAndTheMinimumIsNeverNegative() {
        assertThat(SizeCurve.fit(PLAIN, 6, new Interval(0.5, 2), threeZones(1), Table.SIZES)
                        .minimum())
                .isZero();
    }

    @Test
    void dwellingsOfOneSizeGiveNoCurve() {
        assertThat(catchThrowableOfType(
                        TableProblem.class,
                        () -> SizeCurve.fit(PLAIN, 6, new Interval(50, 50), threeZones(50), Table.SIZES)))
                .hasMessageContaining("has the same size")
                .returns(Table.SIZES, TableProblem::table)
                .returns("Add records, or leave this type out of the table.", TableProblem::remedy);
    }
}
