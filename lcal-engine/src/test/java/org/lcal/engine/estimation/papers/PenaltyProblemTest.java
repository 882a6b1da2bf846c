package org.lcal.engine.estimation.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcal.engine.estimation.Dwellers.FAMILIES;
import static org.lcal.engine.estimation.Dwellers.FLATS;
import static org.lcal.engine.estimation.Dwellers.HOUSES;
import static org.lcal.engine.estimation.Dwellers.SINGLES;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.estimation.Dwellers;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.papers.HousingTables.Row;
import org.lcal.engine.estimation.papers.PaperOptions.PenaltyFit;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.BoundedLeastSquares;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Region;
import org.lcal.engine.testing.Region.Feature;

class PenaltyProblemTest {
    private static final Scenario REGION = Dwellers.of(Dwellers.FLATS_ALONE, 4, 0.2);

    private static PenaltyProblem problem(Scenario region, boolean joint, Row... consumption) {
        return new PenaltyProblem(
                region,
                Dwellers.state(region),
                List.of(),
                new PenaltyFit(new Interval(0.2, 5), joint, 0.3, 2, false, false),
                List.of(consumption),
                Workers.SERIAL);
    }

    private static double observed(int zone) {
        return REGION.cell(FLATS, zone).observed();
    }

    private static double modelled(int zone, double ratio) {
        return Dwellers.area(REGION, FLATS, zone, type -> (1 + ratio) * Dwellers.rent(REGION, type, zone));
    }

    @Test
    void theResidualsAreTheRelativeErrorsOfProductionAndOfWeightedConsumption() {
        PenaltyProblem problem = problem(REGION, false, new Row(2, FAMILIES, -1, FLATS, 50_000, 0));
        double norm = Vectors.norm(MadeUp.array(4, PenaltyProblemTest::observed));
        double total = MadeUp.sum(4, z -> modelled(z, 0));

        assertThat(problem.at(REGION.structure()))
                .containsExactly(
                        MadeUp.array(5, z -> z < 4 ? (modelled(z, 0) - observed(z)) / norm : 2 * (total / 50_000 - 1)),
                        within(1e-9));
        assertThat(problem.production(FLATS)).isCloseTo(total, within(1e-6));
        assertThat(problem.production(HOUSES)).isZero();
    }

    @Test
    void inTheJointFitEachZoneTakesTheRatioThatCostsItLeast() {
        double norm = Vectors.norm(MadeUp.array(4, PenaltyProblemTest::observed));
        IntToDoubleFunction leastByScanning = z -> IntStream.rangeClosed(-300, 300)
                .mapToDouble(k ->
                        Math.pow((modelled(z, k / 1e3) - observed(z)) / norm, 2) + Math.pow(0.3 * k / 1e3, 2) / 4)
                .min()
                .orElseThrow();

        double[] residuals = problem(REGION, true).at(REGION.structure());

        assertThat(Vectors.dot(residuals, residuals)).isCloseTo(MadeUp.sum(4, leastByScanning), withinPercentage(0.01));
    }

    @Test
    void aCellWithoutAnObservationHasNoResidual() {
        Scenario open = MadeUp.with(REGION, FLATS, 0, cell -> cell.withProduction(0, 0));

        assertThat(problem(open, true).at(open.structure())).hasSize(2 * 3);
    }

    @Test
    void theCalibrationsShadowPricesAndItsNumbersForObservedConsumersPlayNoPart() {
        Scenario region =
                MadeUp.with(Dwellers.of(Dwellers.TRUTH, 1, 0.2), HOUSES, 0, cell -> cell.withProduction(0, 0));
        Grid rents = Dwellers.state(region).price();
        Grid other = Grid.of(region, (n, z) -> 77);
        PenaltyProblem problem = new PenaltyProblem(
                region,
                new PricesAndQuantities(other, other, rents, other, rents, other),
                List.of(),
                PenaltyFit.DEFAULT,
                List.of(new Row(2, FAMILIES, -1, FLATS, 1, 0), new Row(3, SINGLES, -1, FLATS, 1, 0)),
                Workers.SERIAL);

        problem.at(region.structure());

        assertThat(problem.consumption())
                .containsExactly(
                        MadeUp.array(
                                2, household -> Dwellers.area(region, household, FLATS, 0, type -> rents.at(type, 0))),
                        within(1e-6));
    }

    @Test
    void consumptionThatTheModelHasNoDemandForIsNamed() {
        assertThat(catchThrowableOfType(
                        TableProblem.class, () -> problem(REGION, false, new Row(6, SINGLES, -1, FLATS, 1, 0))))
                .hasMessage("The model has no demand of sector 2 'Singles' for sector 3 'Flats'.")
                .returns(6, TableProblem::line);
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
                PricesAndQuantities.of(MadeUp.calibrate(region).equilibrium()),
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
