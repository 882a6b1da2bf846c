package org.lcal.engine.estimation.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.estimation.Dwellers.FAMILIES;
import static org.lcal.engine.estimation.Dwellers.FLATS;
import static org.lcal.engine.estimation.Dwellers.HOUSES;
import static org.lcal.engine.estimation.Dwellers.SINGLES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.estimation.Dwellers;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.papers.HousingTables.Row;
import org.lcal.engine.estimation.papers.PaperOptions.PenaltyFit;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Region;
import org.lcal.engine.testing.Region.Feature;

class PenaltyFitterTest {
    private static final Scenario EXACT = Dwellers.of(Dwellers.TRUTH, 8, 0);
    private static final PenaltyFit WITH_ELASTICITIES =
            new PenaltyFit(new Interval(0.2, 5), false, 0.1, 1, false, true);

    private static PenaltyFitter.Result fit(Scenario start, PenaltyFit options, Row... consumption) {
        return new PenaltyFitter(start, Dwellers.state(start), options, List.of(consumption), Workers.SERIAL)
                .fit(start.structure(), line -> {});
    }

    private static Scenario withPenalties(Scenario region, double... penalties) {
        return region.withStructure(region.structure()
                .withSubstitutions(List.of(
                        Dwellers.choice(FAMILIES, 0.002, penalties[0], penalties[1]),
                        Dwellers.choice(SINGLES, 0.004, penalties[2], penalties[3]))));
    }

    private static double[] values(PenaltyFitter.Result result) {
        return result.estimates().stream().mapToDouble(FittedValue::value).toArray();
    }

    @Test
    void standardErrorsAreThoseOfNonlinearLeastSquares() {
        Scenario region = Dwellers.of(Dwellers.TRUTH, 8, 0.01);
        UnaryOperator<double[]> errors = penalties -> MadeUp.array(
                16,
                k -> region.cell(FLATS + k % 2, k / 2).observed()
                        - Dwellers.area(
                                withPenalties(region, penalties),
                                FLATS + k % 2,
                                k / 2,
                                type -> Dwellers.rent(region, type, k / 2)));

        PenaltyFitter.Result result = fit(region, PenaltyFit.DEFAULT);

        RealMatrix slopes = MadeUp.jacobian(errors, values(result));
        RealMatrix inverse = MatrixUtils.inverse(slopes.transpose().multiply(slopes));
        double deviation = Vectors.norm(errors.apply(values(result))) / Math.sqrt(16 - 4);
        assertThat(inverse.operate(slopes.preMultiply(errors.apply(values(result)))))
                .as("Newton's step")
                .containsExactly(new double[4], within(1e-4));
        assertThat(result.estimates().stream()
                        .mapToDouble(FittedValue::standardError)
                        .toArray())
                .containsExactly(MadeUp.array(4, k -> deviation * Math.sqrt(inverse.getEntry(k, k))), within(1e-6));
        assertThat(result.cautions()).isEmpty();
    }

    @Test
    void theJointFitGivesNoStandardErrors() {
        assertThat(fit(
                                Dwellers.of(Dwellers.TRUTH, 8, 0.01),
                                new PenaltyFit(new Interval(0.2, 5), true, 0.1, 1, false, false))
                        .estimates())
                .hasSize(4)
                .allMatch(estimate -> Double.isNaN(estimate.standardError()));
    }

    @Test
    void elasticitiesComeBackIfAsked() {
        Scenario start = MadeUp.with(EXACT, Map.of(new Parameter(Parameter.Kind.ELASTICITY, FAMILIES, FLATS), 0.1));

        assertThat(values(fit(start, WITH_ELASTICITIES)))
                .containsExactly(new double[] {1.3, 0.08, 0.9, 0.1, 0.8, 0.12, 1.2, 0.06}, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"0.007,0.07", "0.9,0.09"})
    void anElasticityMovesAtMostTenfold(double start, double end) {
        Scenario far = MadeUp.with(EXACT, Map.of(new Parameter(Parameter.Kind.ELASTICITY, FAMILIES, FLATS), start));

        PenaltyFitter.Result result = fit(far, WITH_ELASTICITIES);

        assertThat(values(result)[1]).isCloseTo(end, within(1e-9));
        assertThat(result.cautions())
                .anyMatch(text -> text.contains("ended on a bound")
                        && text.contains("the elasticity of 1 'Families' for 3 'Flats'"));
    }

    @Test
    void vaguePenaltiesAreNamedWithTheTableThatWouldHelp() {
        Scenario noisy = Dwellers.of(Dwellers.TRUTH, 4, 0.3);
        double taken =
                MadeUp.sum(4, z -> Dwellers.area(noisy, FAMILIES, FLATS, z, type -> Dwellers.rent(noisy, type, z)));

        assertThat(fit(noisy, PenaltyFit.DEFAULT).cautions())
                .anyMatch(text -> text.contains("standard error above half") && text.endsWith("would help."));
        assertThat(fit(noisy, PenaltyFit.DEFAULT, new Row(2, FAMILIES, -1, FLATS, taken, 0))
                        .cautions())
                .anyMatch(text -> text.contains("standard error above half"))
                .noneMatch(text -> text.contains("would help"));
    }

    @Test
    void thePenaltiesOfHouseholdsWhoLiveNowhereAreLeftOpen() {
        Scenario empty = EXACT.withCells((n, z) -> n == SINGLES ? Cell.EMPTY : EXACT.cell(n, z));

        PenaltyFitter.Result result = fit(empty, PenaltyFit.DEFAULT);

        assertThat(result.estimates().get(2).standardError()).isInfinite();
        assertThat(result.cautions()).contains("The data say nothing about the penalty of 2 'Singles' on 3 'Flats'.");
    }

    @Test
    void theOtherPenaltiesAreTriedTooAndMustFitBetterToWin() {
        Scenario empty = EXACT.withCells((n, z) -> n == SINGLES ? Cell.EMPTY : EXACT.cell(n, z));
        List<String> lines = new ArrayList<>();

        PenaltyFitter.Result result = new PenaltyFitter(
                        empty, Dwellers.state(empty), PenaltyFit.DEFAULT, List.of(), Workers.SERIAL)
                .fit(withPenalties(empty, 1.3, 0.9, 2, 2).structure(), lines::add);

        assertThat(lines).containsExactly("fitting 4 parameters", "fitting 4 parameters");
        assertThat(Arrays.copyOfRange(values(result), 2, 4)).containsExactly(new double[] {0.8, 1.2}, within(1e-9));
    }

    @Test
    void oneZoneCannotTellAHouseholdsPenaltiesApart() {
        assertThat(fit(Dwellers.of(Dwellers.TRUTH, 1, 0), PenaltyFit.DEFAULT).cautions())
                .hasSize(2)
                .allSatisfy(text -> assertThat(text)
                        .startsWith("The data cannot tell apart")
                        .endsWith("'Houses': other values fit just as well."));
    }

    @Test
    void aLongListOfNamesIsCutAfterSix() {
        Scenario region = new Region(1, 2, 1, 4, 3, 0, Set.of()).observe();

        assertThat(fit(region, PenaltyFit.DEFAULT).cautions())
                .singleElement()
                .asString()
                .contains("on 10 'Housing 3' and 6 more:");
    }

    @Test
    void withoutAChoiceAmongLocalGoodsThereIsNothingToFit() {
        List<Substitution.Option> flats = List.of(new Substitution.Option(FLATS, 1));

        assertThat(List.of(
                        EXACT.withStructure(Dwellers.TRUTH.withSubstitutions(List.of(
                                Dwellers.choice(FAMILIES, 0, 1, 1), new Substitution(SINGLES, 1, 0, flats, false)))),
                        MadeUp.with(EXACT, Map.of(new Parameter(Parameter.Kind.DISPERSION, HOUSES), 1.0))))
                .allSatisfy(region -> assertThatThrownBy(() -> fit(region, PenaltyFit.DEFAULT))
                        .hasMessageContaining("no penalties to fit"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void truePenaltiesComeBack(boolean joint) {
        Scenario truth = Region.of(4, 25, 0, Set.of(Feature.GAPS));

        PaperResults result = Papers.estimate(
                Cases.withPenaltiesOfOne(truth),
                Map.of(),
                false,
                new PenaltyFit(new Interval(0.2, 5), joint, 0.1, 1, false, false));

        assertThat(Papers.penalties(result.handedOn().structure()))
                .containsExactly(Papers.penalties(truth.structure()), within(1e-5));
        assertThat(Cases.baseYear(MadeUp.calibrate(result.handedOn().applyTo(truth)))
                        .maxRatio())
                .isLessThan(1e-5);
        assertThat(result.cautions()).isEmpty();
    }

    @Test
    void whatTheDataCannotTellApartIsNamed() {
        Scenario truth = Region.of(4, 25, 0, Set.of());

        PaperResults result = Papers.estimate(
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
        assertThat(Papers.estimate(
                        Cases.withPenaltiesOfOne(Region.of(4, 25, 0, Set.of(Feature.SCALED))),
                        Map.of(),
                        false,
                        PenaltyFit.DEFAULT))
                .matches(scaled -> scaled.misfitAfter() < 1e-5)
                .matches(scaled -> scaled.cautions().get(0).contains("only their ratios"));
    }

    @Test
    void aBoundThatHoldsIsNamed() {
        PaperResults result = Papers.estimate(
                Cases.withPenaltiesOfOne(Region.of(4, 25, 0, Set.of())), Map.of(), false, Papers.bounded(0.9, 1.1));

        assertThat(Vectors.maxAbs(Papers.penalties(result.handedOn().structure())))
                .isEqualTo(1.1);
        assertThat(result.cautions())
                .anyMatch(text -> text.contains("ended on a bound") && text.contains("the penalty of"));
    }
}
