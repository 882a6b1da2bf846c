package org.lcal.engine.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.testing.ReferenceModel.assertCalibrated;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.diagnosis.Facts;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Targets;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Region;
import org.lcal.engine.testing.Region.Feature;

/** Regions that must converge with default settings. */
class RobustnessTest {
    private static final Scenario PLAIN = Cases.scenario("plain");

    private static final boolean LONG = Boolean.getBoolean("long");
    private static final int REGIONS = Integer.getInteger("regions", LONG ? 60 : 30);

    /** These regions take seconds each, and are left to the profile {@code long}. */
    private static final Set<Integer> SLOW = LONG ? Set.of() : Set.of(7, 22, 190, 204, 1822);

    private static final Set<Integer> BARELY_FIXED = Set.of(151, 190, 204, 895, 1822);

    /** In region 1482 one substitute has a share of 0.02%, so that its demand swings by orders of magnitude. */
    static IntStream seeds() {
        return IntStream.concat(IntStream.rangeClosed(1, REGIONS), IntStream.of(1482))
                .filter(seed -> !BARELY_FIXED.contains(seed) && !SLOW.contains(seed));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anyFeasibleRegion(int seed) {
        assertCalibrated(Cases.calibrate(region(seed)), 2e-9);
    }

    static IntStream barelyFixed() {
        return BARELY_FIXED.stream().mapToInt(seed -> seed).sorted().filter(seed -> !SLOW.contains(seed));
    }

    private static Scenario region(int seed) {
        Random random = new Random(31L * seed);
        Set<Feature> features = EnumSet.complementOf(EnumSet.of(Feature.FREE_HOUSEHOLDS));
        int zones = 2 + random.nextInt(18);
        features.removeIf(feature -> random.nextDouble() < 0.6);

        if (seed % 3 == 1) {
            features.add(Feature.FREE_HOUSEHOLDS);
        }
        return Region.of(seed, zones, 0.2 * random.nextDouble(), features);
    }

    @Test
    @EnabledIfSystemProperty(
            named = "long",
            matches = "true",
            disabledReason = "It takes longer than all the others together")
    void aSolverThatDoesNotSettleTriesAnotherRouteAndSaysWhich() {
        Calibration first = new Calibrator(CalibrationOptions.DEFAULT, Workers.SERIAL)
                .attempt(Targets.observed(region(1117)), Grid.zeros(region(1117)));
        Calibration result = Cases.calibrate(region(1117));

        assertThat(first.findings().get(0).cause()).isEqualTo(Finding.Cause.NOT_SETTLED);
        assertCalibrated(result, 2e-9);
        assertThat(result.findings()).extracting(Finding::facts).contains(Facts.Route.CLASSIC);
    }

    /** In these the level of a service hardly moves the demand for it, and chasing an exact total runs away. */
    @ParameterizedTest
    @MethodSource("barelyFixed")
    void aLevelThatTheDataBarelyFixLeavesASmallMismatch(int seed) {
        assertCalibrated(Cases.calibrate(region(seed)), 1e-3);
    }

    @ParameterizedTest
    @CsvSource({
        "plain,0.2",
        "plain,0.5",
        "plain,2",
        "plain,5",
        "plain,20",
        "plain,50",
        "plain,500",
        "scaled,0.2",
        "scaled,10",
        "scaled,50",
        "subzones,50",
        "quota,20"
    })
    void anyDispersion(String name, double factor) {
        Scenario scenario = Cases.withSectors(
                Cases.scenario(name),
                s -> s.withLevels(
                        new Sector.Level(
                                factor * s.first().dispersion(), s.first().priceScale()),
                        new Sector.Level(
                                factor * s.second().dispersion(), s.second().priceScale())));

        assertCalibrated(Cases.calibrate(scenario), 1e-8);
    }

    @Test
    void raisesTheLevelNoFurtherThanNeededAndSaysSo() {
        Scenario scenario = Cases.withSectors(
                PLAIN, s -> s.withLevels(new Sector.Level(s.first().dispersion(), 0.05), s.second()));

        Calibration calibration = Cases.calibrate(scenario);

        assertCalibrated(calibration, 1e-8);
        assertThat(calibration.findings()).isNotEmpty().allMatch(f -> f.cause() == Finding.Cause.LEVEL_RAISED);
        for (Finding note : calibration.findings()) {
            Equilibrium state = calibration.equilibrium();
            double lowest = IntStream.range(0, 12)
                    .mapToDouble(z -> state.shadowPrice().at(note.sector(), z)
                            / state.price().at(note.sector(), z))
                    .min()
                    .orElseThrow();
            assertThat(lowest).isCloseTo(-0.99, within(1e-8));
            assertThat(Cases.words(scenario, note)).contains(scenario.describe(note.sector()), "raised");
        }
    }

    @Test
    void keepsPricesAboveThePriceCostFloor() {
        Scenario scenario = Cases.withSectors(
                PLAIN, s -> new Sector(s.label(), s.first(), s.second(), 0, s.attractorExponent(), 1.2, s.type(), 0));

        Calibration calibration = Cases.calibrate(scenario);

        assertCalibrated(calibration, 1e-8);
        Equilibrium state = calibration.equilibrium();
        for (int n : scenario.transportable()) {
            double slack = IntStream.range(0, 12)
                    .mapToDouble(z -> state.price().at(n, z)
                            + state.shadowPrice().at(n, z)
                            - 1.2
                                    * (state.price().at(n, z)
                                            - scenario.cell(n, z).valueAdded()))
                    .min()
                    .orElseThrow();
            assertThat(slack).isCloseTo(0, within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({"plain,999999", "plain,9e9", "scaled,999999", "scaled,9e9"})
    void unreachablePairs(String name, double cost) {
        Scenario scenario = Cases.withCosts(
                Cases.scenario(name), (i, j, old) -> i != j && (i + 2 * j) % 3 == 0 && i + j > 6 ? cost : old);

        assertCalibrated(Cases.calibrate(scenario), 1e-8);
    }

    @Test
    void anIslandHasItsOwnLevel() {
        Scenario one = Region.of(1, 5, 0.1, Set.of());
        List<Label> zones =
                IntStream.rangeClosed(1, 10).mapToObj(id -> new Label(id, "")).toList();
        Map<Integer, Costs> costs = new HashMap<>();
        for (int n : one.transportable()) {
            float[][] disutility = new float[10][10];
            float[][] money = new float[10][10];
            for (int i = 0; i < 10; i++) {
                for (int j = 0; j < 10; j++) {
                    disutility[i][j] = i / 5 == j / 5 ? one.costs(n).disutility(i % 5)[j % 5] : (float) 9e9;
                    money[i][j] = one.costs(n).money(i % 5)[j % 5];
                }
            }
            costs.put(n, Cases.costs(disutility, money));
        }
        Scenario two = new Scenario(
                new Zoning(zones, 10, 10, List.of()), one.structure(), (n, z) -> one.cell(n, z % 5), costs);

        Calibration calibration = Cases.calibrate(two);

        assertCalibrated(calibration, 2e-9);
        double[] alone = Cases.calibrate(one).equilibrium().shadowPrice().row(4);
        double[] both = calibration.equilibrium().shadowPrice().row(4);
        assertThat(Arrays.copyOfRange(both, 0, 5)).containsExactly(alone, within(1e-5));
        assertThat(Arrays.copyOfRange(both, 5, 10)).containsExactly(alone, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "scaled", "everything"})
    void zeroCostWithinAZone(String name) {
        assertCalibrated(Cases.calibrate(Cases.withCosts(Cases.scenario(name), (i, j, old) -> i == j ? 0 : old)), 1e-8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void aZoneEmptyInEverySector(double weight) {
        Scenario resized = resized(PLAIN, z -> z == 4 ? 0 : 1);
        Scenario scenario = resized.withCells((n, z) -> z == 4 ? Cell.EMPTY.withWeight(weight) : resized.cell(n, z));

        Calibration calibration = Cases.calibrate(scenario);

        assertCalibrated(calibration, 1e-8);
        assertThat(Economy.column(calibration.equilibrium().induced().toArray(), 4))
                .containsOnly(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "scaled"})
    void zonesOfOneBesideZonesOfAMillion(String name) {
        Scenario scenario = resized(Cases.scenario(name), z -> z % 2 == 0 ? 2e-3 : 2e3);

        assertCalibrated(Cases.calibrate(scenario), 1e-8);
    }

    /** Multiplies each zone's activity, then each sector's so that its total meets the demand for it again. */
    private static Scenario resized(Scenario scenario, IntToDoubleFunction size) {
        double[][] total = Grid.of(scenario, (n, z) -> scenario.cell(n, z).total() * size.applyAsDouble(z))
                .toArray();
        for (int sweep = 0; sweep < 100; sweep++) {
            for (int n : scenario.transportable()) {
                double demand = scenario.structure().demands().stream()
                        .filter(curve -> curve.good() == n)
                        .mapToDouble(curve -> curve.maximum() * Vectors.sum(total[curve.consumer()]))
                        .sum();
                Vectors.scale(total[n], demand / Vectors.sum(total[n]));
            }
        }
        return scenario.withCells((n, z) -> {
            double growth = (total[3][z] + total[4][z] + total[5][z])
                    / (scenario.cell(3, z).total()
                            + scenario.cell(4, z).total()
                            + scenario.cell(5, z).total());
            double induced = scenario.isLocal(n) ? scenario.cell(n, z).total() * growth : total[n][z];
            return scenario.isConsumed(n)
                    ? scenario.cell(n, z).withProduction(0, induced)
                    : scenario.cell(n, z).withProduction(total[n][z], 0);
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"SCALED", "LAND", "ELASTIC", "TRADE"})
    void aSingleZone(Feature feature) {
        assertCalibrated(Cases.calibrate(Region.of(3, 1, 0.1, Set.of(feature))), 2e-9);
    }

    @ParameterizedTest
    @MethodSource("org.lcal.engine.testing.Cases#all")
    void observationsRoundedToThreeDigits(String name) {
        Scenario exact = Cases.scenario(name);
        Scenario rounded = exact.withCells((n, z) -> {
            Cell cell = exact.cell(n, z);
            return cell.withProduction(
                    cell.exogenousProduction(),
                    BigDecimal.valueOf(cell.observed())
                            .round(new MathContext(3))
                            .doubleValue());
        });

        Calibration calibration = Cases.calibrate(rounded);

        assertCalibrated(calibration, 2e-3);
        assertThat(calibration.findings()).anyMatch(finding -> finding.cause() == Finding.Cause.SMALL_MISMATCH);
    }

    @Test
    void theSameBitsOnAnyNumberOfThreads() {
        Scenario region = Region.of(5, 140, 0.1, EnumSet.of(Feature.SCALED, Feature.LAND, Feature.TRADE));
        Equilibrium serial = Cases.calibrate(region).equilibrium();

        try (Workers workers = new Workers(5)) {
            Equilibrium parallel = new Calibrator(CalibrationOptions.DEFAULT, workers)
                    .calibrate(region)
                    .equilibrium();

            assertThat(parallel.shadowPrice().toArray())
                    .isDeepEqualTo(serial.shadowPrice().toArray());
            assertThat(parallel.price().toArray()).isDeepEqualTo(serial.price().toArray());
        }
    }
}
