package org.lcal.engine.estimation.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcal.engine.estimation.Dwellers.FAMILIES;
import static org.lcal.engine.estimation.Dwellers.FLATS;
import static org.lcal.engine.estimation.Dwellers.HOUSES;
import static org.lcal.engine.estimation.Dwellers.SINGLES;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.estimation.Dwellers;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.papers.HousingTables.Row;
import org.lcal.engine.estimation.papers.HousingTables.Table;
import org.lcal.engine.estimation.papers.PaperOptions.PenaltyFit;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.testing.Cases;

class PaperMethodsTest {
    private static final Scenario TRUTH = Dwellers.of(Dwellers.TRUTH, 8, 0);
    private static final Scenario WRONG =
            MadeUp.with(TRUTH, Map.of(Dwellers.penalty(FAMILIES, FLATS), 3.0, Dwellers.penalty(FAMILIES, HOUSES), 0.5));
    /** These give the families penalties of 1.75 and 1.25, which are nearer to the truth than the wrong ones. */
    private static final Map<Table, List<Row>> COUNTS = Map.of(
            Table.HOUSEHOLDS,
            List.of(new Row(2, FAMILIES, -1, FLATS, 100, 0), new Row(3, FAMILIES, -1, HOUSES, 300, 0)));

    private static double area(Scenario region, int type, int zone) {
        return Dwellers.area(region, type, zone, good -> Dwellers.rent(region, good, zone));
    }

    private static Substitution oldStyle(int first, int second, double dispersion) {
        return new Substitution(
                FAMILIES,
                dispersion,
                0,
                List.of(new Substitution.Option(first, 1), new Substitution.Option(second, 1)),
                true);
    }

    @Test
    void theMisfitIsTheRelativeErrorOfProductionBeforeAndAfter() {
        PaperResults result = Papers.estimate(WRONG, Map.of(), false, PenaltyFit.DEFAULT);

        double[] observed = MadeUp.array(16, k -> area(TRUTH, FLATS + k % 2, k / 2));
        double[] modelled = MadeUp.array(16, k -> area(WRONG, FLATS + k % 2, k / 2));
        assertThat(result.misfitBefore())
                .isCloseTo(Vectors.norm(Vectors.plus(modelled, -1, observed)) / Vectors.norm(observed), within(1e-9));
        assertThat(result.misfitAfter()).isLessThan(1e-6);
    }

    @Test
    void totalsSetTheModelBesideEachTypeAndEachObservedConsumption() {
        PaperResults result = Papers.estimate(
                WRONG, Map.of(Table.CONSUMPTION, List.of(new Row(2, SINGLES, -1, HOUSES, 9000, 0))), false, null);

        assertThat(result.totals())
                .extracting(PaperResults.Total::household, PaperResults.Total::type)
                .containsExactly(tuple(-1, FLATS), tuple(-1, HOUSES), tuple(SINGLES, HOUSES));
        assertThat(result.totals().stream()
                        .flatMapToDouble(total -> DoubleStream.of(total.observed(), total.modelled()))
                        .toArray())
                .containsExactly(
                        new double[] {
                            MadeUp.sum(8, z -> area(TRUTH, FLATS, z)),
                            MadeUp.sum(8, z -> area(WRONG, FLATS, z)),
                            MadeUp.sum(8, z -> area(TRUTH, HOUSES, z)),
                            MadeUp.sum(8, z -> area(WRONG, HOUSES, z)),
                            9000,
                            MadeUp.sum(
                                    8,
                                    z -> Dwellers.area(
                                            WRONG, SINGLES, HOUSES, z, type -> Dwellers.rent(WRONG, type, z)))
                        },
                        within(1e-4));
        assertThat(result.cautions()).isEmpty();
    }

    @Test
    void startingPenaltiesThatFitBetterAreHandedOnWithoutAnInterval() {
        assertThat(Papers.estimate(WRONG, COUNTS, false, null).rows(Evidence.HOUSEHOLDS))
                .containsExactly(
                        ParameterEstimate.withoutInterval(
                                Dwellers.penalty(FAMILIES, FLATS), 3, 1.75, Evidence.HOUSEHOLDS),
                        ParameterEstimate.withoutInterval(
                                Dwellers.penalty(FAMILIES, HOUSES), 0.5, 1.25, Evidence.HOUSEHOLDS));
    }

    @Test
    void aFittedPenaltyHasTheIntervalOfItsRelativeError() {
        PaperResults result =
                Papers.estimate(Dwellers.of(Dwellers.TRUTH, 8, 0.01), Map.of(), false, PenaltyFit.DEFAULT);

        FittedValue fit = result.fitted().get(0);
        ParameterEstimate row = MadeUp.row(result.rows(Evidence.SURVEY), Dwellers.penalty(FAMILIES, FLATS));
        assertThat(row).returns(1.3, ParameterEstimate::given).returns(Evidence.BASE_YEAR, ParameterEstimate::evidence);
        assertThat(row.high())
                .isCloseTo(fit.value() * Math.exp(1.959964 * fit.standardError() / fit.value()), within(1e-5));
    }

    @Test
    void aStartingPenaltyBeyondItsBoundIsMovedThereAndNamed() {
        PaperResults result = Papers.estimate(WRONG, COUNTS, false, Papers.bounded(0.5, 1.5));

        assertThat(result.starting()).extracting(FittedValue::value).containsExactly(1.5, 1.25);
        assertThat(result.cautions())
                .containsExactly(
                        "The starting value of the penalty of 1 'Families' on 3 'Flats' came out as 1.75 and was moved to the bound of 1.5.");
    }

    @Test
    void parametersThatFitWorseAreNotHandedOn() {
        PaperResults result = Papers.estimate(TRUTH, COUNTS, false, null);

        assertThat(result.handedOn().structure()).isEqualTo(Dwellers.TRUTH);
        assertThat(result.obstacles()).isEmpty();
        assertThat(result.cautions())
                .singleElement()
                .asString()
                .startsWith("The estimated demand curves and penalties were not handed on: their misfit is");
    }

    @Test
    void parametersWithWhichTheModelDoesNotCalibrateAreNotHandedOn() {
        Calibration failure = MadeUp.calibrate(MadeUp.with(TRUTH, FLATS, 0, cell -> cell.observedAt(1e9)));

        PaperResults result = Papers.estimate(
                WRONG,
                Map.of(),
                false,
                PenaltyFit.DEFAULT,
                scenario -> scenario.structure().equals(WRONG.structure()) ? MadeUp.calibrate(TRUTH) : failure);

        assertThat(result.handedOn().structure()).isEqualTo(WRONG.structure());
        assertThat(result.obstacles()).isNotEmpty().isEqualTo(failure.errors());
        assertThat(result.cautions())
                .containsExactly("The fitted parameters were not handed on: the model does not calibrate with them.");
    }

    @Test
    void curvesFromDwellingSizesAreSplitByExpenditure() {
        Scenario start = MadeUp.with(TRUTH, Map.of(new Parameter(Parameter.Kind.MAXIMUM, FAMILIES, FLATS), 400.0));
        List<Row> sizes = IntStream.range(0, 3)
                .mapToObj(z -> new Row(2, -1, z, FLATS, 41 + 20 * z, 0))
                .toList();
        List<Row> spending = List.of(new Row(2, FAMILIES, -1, -1, 600, 0), new Row(3, SINGLES, -1, -1, 200, 0));
        IntToDoubleFunction rent = z -> Dwellers.rent(TRUTH, FLATS, z);
        double elasticity = -MadeUp.sum(3, z -> rent.applyAsDouble(z) * Math.log((1 + 20 * z) / 41.0))
                / MadeUp.sum(3, z -> Math.pow(rent.applyAsDouble(z), 2));

        List<ParameterEstimate> rows = Papers.estimate(
                        start, Map.of(Table.SIZES, sizes, Table.EXPENDITURE, spending), true, null)
                .rows(Evidence.SURVEY);

        assertThat(rows).allMatch(row -> row.evidence() == Evidence.DWELLING_SIZES);
        assertThat(rows.stream().mapToDouble(ParameterEstimate::estimate).toArray())
                .as("all but the families' minimum, which was 40 before")
                .containsExactly(new double[] {81, 1.5 * elasticity, 40, 81, 0.5 * elasticity}, within(1e-6));
    }

    @Test
    void oldStyleRowsThatDescribeOneChoiceBecomeOneSet() {
        Scenario old = TRUTH.withStructure(Dwellers.TRUTH.withSubstitutions(List.of(
                oldStyle(FLATS, HOUSES, 0.002),
                oldStyle(HOUSES, FLATS, 0.002),
                Dwellers.TRUTH.substitutions().get(1))));

        assertThat(Papers.penalties(Papers.estimate(old, Map.of(), false, PenaltyFit.DEFAULT)
                        .handedOn()
                        .structure()))
                .containsExactly(Papers.penalties(Dwellers.TRUTH), within(1e-5));
        assertThat(Papers.estimate(old, Map.of(), false, null).handedOn().structure())
                .as("unless penalties are asked for")
                .isEqualTo(old.structure());
    }

    @Test
    void oldStyleRowsThatDifferCannotTakePenalties() {
        Scenario old = TRUTH.withStructure(Dwellers.TRUTH.withSubstitutions(
                List.of(oldStyle(FLATS, HOUSES, 0.002), oldStyle(HOUSES, FLATS, 0.003))));

        assertThatThrownBy(() -> Papers.estimate(old, COUNTS, false, null))
                .hasMessageContaining("substitutes of sector 1 'Families' differ from row to row");
    }

    @Test
    void observedConsumptionPullsTheFitTowardsIt() {
        Function<Double, Double> modelled = weight -> Papers.estimate(
                        Cases.scenario("plain"),
                        Map.of(Table.CONSUMPTION, List.of(new Row(2, 3, -1, 6, 150_000, 0))),
                        false,
                        new PenaltyFit(new Interval(0.2, 5), false, 0.1, weight, false, false))
                .totals()
                .get(3)
                .modelled();

        assertThat(modelled.apply(10.0)).isCloseTo(150_000, withinPercentage(0.1));
        assertThat(modelled.apply(0.0)).isNotCloseTo(150_000, withinPercentage(3));
    }
}
