package org.lcal.engine.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.diagnosis.Finding.Cause;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.solver.Targets;
import org.lcal.engine.testing.Cases;

/** Edits of {@code plain} that cannot fit. Sector index 2 is the service, 3 to 5 households, 6 to 8 housing. */
class DiagnosisTest {
    private static final Scenario PLAIN = Cases.scenario("plain");

    private static Scenario times(Targets.Selection cells, double factor) {
        return PLAIN.withCells((n, z) -> {
            Cell cell = PLAIN.cell(n, z);
            return cells.contains(n, z) ? cell.withProduction(0, cell.observed() * factor) : cell;
        });
    }

    private static double total(Scenario scenario, int sector) {
        return IntStream.range(0, 12)
                .mapToDouble(z -> scenario.cell(sector, z).observed())
                .sum();
    }

    /** The only error, which must have been foreseen, of a best fit that is finite throughout. */
    private static String onlyError(Scenario scenario, Cause cause) {
        List<Finding> errors = errors(scenario);
        assertThat(errors).extracting(Finding::cause).containsExactly(cause);
        assertThat(Precheck.of(Targets.observed(scenario))).contains(errors.get(0));
        return Cases.words(scenario, errors.get(0));
    }

    private static String firstError(Scenario scenario) {
        return Cases.words(scenario, errors(scenario).get(0));
    }

    private static List<Finding> errors(Scenario scenario) {
        Calibration calibration = Cases.calibrate(scenario);
        Equilibrium state = calibration.equilibrium();
        assertThat(calibration.converged()).isFalse();
        for (Grid grid : List.of(state.induced(), state.price(), state.shadowPrice(), state.disutility())) {
            assertThat(Vectors.maxAbs(Vectors.flatten(grid.toArray()))).isFinite();
        }
        return calibration.findings().stream().filter(Finding::isError).toList();
    }

    @Test
    void housingBelowMinimumDemand() {
        Scenario scenario = times((n, z) -> n >= 6 && z == 2, 0.05);
        double supply = IntStream.of(6, 7, 8)
                .mapToDouble(n -> scenario.cell(n, 2).observed())
                .sum();

        assertThat(onlyError(scenario, Cause.TOO_LITTLE_SUPPLY))
                .contains(
                        "7 'Housing 1', 8 'Housing 2', 9 'Housing 3'",
                        "zone 3 'Zone 3'",
                        "at least",
                        "only " + Numbers.amount(supply),
                        "section 1.1 of W_REG.L0E:");
        assertThat(Cases.calibrate(scenario).fit().error(6, 3)).isLessThan(1e-9);
    }

    @Test
    void housingAboveMaximumDemand() {
        assertThat(onlyError(times((n, z) -> n >= 6 && z == 2, 3), Cause.TOO_LITTLE_DEMAND))
                .contains("zone 3 'Zone 3'", "at most", "maximum demand");
    }

    @Test
    void oneHousingTypeCutIsAbsorbedBySubstitutes() {
        assertThat(Cases.calibrate(times((n, z) -> n == 6 && z == 2, 0.05)).converged())
                .isTrue();
    }

    @Test
    void householdsRaisedByATenth() {
        Scenario scenario = times((n, z) -> n == 4, 1.1);

        assertThat(onlyError(scenario, Cause.TOO_LITTLE_DEMAND))
                .contains(
                        "sector 5 'Household 2'", Numbers.amount(total(PLAIN, 4)), Numbers.amount(total(scenario, 4)));
        assertThat(Cases.calibrate(scenario).fit().error(4, 0)).isCloseTo(1 - 1 / 1.1, within(1e-7));
    }

    @Test
    void exportsWithoutProduction() {
        Scenario trade = Cases.scenario("trade");
        Scenario scenario = trade.withCells(
                (n, z) -> n == 5 && z == 12 ? trade.cell(n, z).withExogenousDemand(700) : trade.cell(n, z));

        assertThat(errors(scenario))
                .filteredOn(finding -> finding.cause() == Cause.TOO_LITTLE_SUPPLY)
                .extracting(finding -> Cases.words(scenario, finding))
                .singleElement()
                .asString()
                .contains("sector 6 'Household 3'", "exports of 700", "section 2.1 of W_REG.L0E");
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 7})
    void attractorWeightsAllZero(int sector) {
        Scenario scenario =
                PLAIN.withCells((n, z) -> n == sector ? PLAIN.cell(n, z).withWeight(0) : PLAIN.cell(n, z));

        assertThat(firstError(scenario))
                .contains(
                        PLAIN.describe(sector),
                        "12 zones",
                        Numbers.amount(total(PLAIN, sector)),
                        "attractor weight is 0");
    }

    @Test
    void nothingAttractsTheSector() {
        List<Attraction> others = PLAIN.structure().attractions().stream()
                .filter(a -> a.sector() != 4)
                .toList();

        assertThat(firstError(PLAIN.withStructure(PLAIN.structure().withAttractions(others))))
                .contains("sector 5 'Household 2'", "section 3.2 of 20A/W_REG20A.L1E:");
    }

    @ParameterizedTest
    @ValueSource(doubles = {999999, 9e9})
    void productionThatNoDemandReaches(double cost) {
        Scenario scenario = Cases.withCosts(PLAIN, (i, j, old) -> j == 6 ? cost : old);

        assertThat(errors(scenario))
                .filteredOn(finding -> finding.cause() == Cause.UNREACHABLE)
                .hasSize(4)
                .allMatch(f -> f.zone() == 6);
        assertThat(firstError(scenario))
                .contains(
                        "zone 7 'Zone 7'",
                        "sector 3 'Service 1'",
                        Numbers.amount(PLAIN.cell(2, 6).observed()),
                        "Connect the zone");
    }

    @Test
    void productionThatTooLittleDemandReaches() {
        int largest = IntStream.range(0, 12)
                .boxed()
                .max(Comparator.comparingDouble(z -> PLAIN.cell(2, z).observed()))
                .orElseThrow();
        Scenario cut = Cases.withCosts(PLAIN, (i, j, old) -> j == largest && i != 1 ? 9e9 : old);
        Scenario scenario = PLAIN.withCosts(IntStream.of(PLAIN.transportable())
                .boxed()
                .collect(Collectors.toMap(n -> n, n -> (n == 2 ? cut : PLAIN).costs(n))));

        double reaching = Cases.calibrate(PLAIN).equilibrium().demand().at(2, 1);

        assertThat(firstError(scenario))
                .contains("zone 6 'Zone 6'", "sector 3 'Service 1'", "only " + Numbers.amount(reaching) + " of that");
    }

    @Test
    void noPositivePrices() {
        List<DemandCurve> greedy = PLAIN.structure().demands().stream()
                .map(c -> c.good() == 2 ? new DemandCurve(c.consumer(), 2, 2, 2, 0) : c)
                .toList();
        Scenario scenario = PLAIN.withStructure(PLAIN.structure().withDemands(greedy));
        double labour = greedy.stream()
                .filter(c -> c.consumer() == 2)
                .mapToDouble(DemandCurve::maximum)
                .sum();

        assertThat(firstError(scenario))
                .contains(
                        "No positive prices",
                        "uses up " + Numbers.rounded(Math.sqrt(2 * labour), 3),
                        "needs 2 of sector 3 'Service 1'",
                        "section 2.2 of 20A/W_REG20A.L1E:");
    }

    @Test
    void negativeValueAdded() {
        Scenario scenario =
                PLAIN.withCells((n, z) -> n == 2 && z == 1 ? PLAIN.cell(n, z).withPrices(0, -9000) : PLAIN.cell(n, z));

        assertThat(firstError(scenario)).contains("sector 3 'Service 1' in zone 2 'Zone 2'", "-9000");
    }

    @Test
    void priceScaleOfZero() {
        Scenario scenario = Cases.withSectors(
                PLAIN, s -> s.label().id() == 3 ? s.withLevels(new Sector.Level(0.001, 0), s.second()) : s);

        assertThat(errors(scenario).get(0).cause()).isEqualTo(Cause.PRICE_HAS_NO_EFFECT);
    }

    @Test
    void aFloorThatKeepsHousingTooDear() {
        Scenario scenario = Cases.withSectors(
                Cases.scenario("land"),
                s -> s.label().id() == 7 ? new Sector(s.label(), s.first(), s.second(), 0, 1, 2, s.type(), 0) : s);
        Scenario dearLand =
                scenario.withCells((n, z) -> n >= 9 ? scenario.cell(n, z).withPrices(0, 12) : scenario.cell(n, z));

        assertThat(errors(dearLand))
                .anyMatch(f -> f.cause() == Cause.PRICE_AT_FLOOR
                        && Cases.words(dearLand, f).contains("price-cost ratio"));
    }

    @Test
    void inducedProductionThatNothingConsumes() {
        Scenario scenario = PLAIN.withCells((n, z) -> n == 0 && z == 1
                ? PLAIN.cell(n, z).withProduction(PLAIN.cell(n, z).total(), 5)
                : PLAIN.cell(n, z));

        assertThat(onlyError(scenario, Cause.TOO_LITTLE_DEMAND))
                .contains("sector 1 'Basic 1'", "no sector consumes it");
    }

    @Test
    void exogenousProductionInAnOpenCellFitsWithAWarning() {
        Scenario scenario =
                PLAIN.withCells((n, z) -> n == 2 && z == 1 ? PLAIN.cell(n, z).withProduction(50, 0) : PLAIN.cell(n, z));

        assertThat(Precheck.of(Targets.observed(scenario)))
                .anyMatch(f -> f.cause() == Cause.EXOGENOUS_ONLY && f.zone() == 1);
        assertThat(Cases.calibrate(scenario).equilibrium().induced().at(2, 1)).isLessThan(1e-6);
    }
}
