package org.lcal.engine.pruning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Seeds;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.pruning.PruneOptions.Rule;
import org.lcal.engine.pruning.PruneOptions.Size;
import org.lcal.engine.solver.NewtonMethod;
import org.lcal.engine.solver.Targets;
import org.lcal.engine.synthesis.NoiseStudy;
import org.lcal.engine.synthesis.Twin;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.ReferenceModel;
import org.lcal.engine.testing.Region;

class PrunerTest {
    private static final Scenario PLAIN = Cases.scenario("plain");
    private static final Targets.Selection NONE = (n, z) -> false;
    private static final Set<Integer> HOUSING = Set.of(6, 7, 8);

    private static Pruner.Result prune(Scenario scenario, PruneOptions options, Scenario secondYear) {
        PricesAndQuantities full =
                PricesAndQuantities.of(Cases.calibrate(scenario).equilibrium());
        return Pruner.prune(
                        scenario,
                        full,
                        options,
                        Optional.ofNullable(secondYear).map(year -> pruned -> housingError(scenario, year, pruned)),
                        Workers.SERIAL,
                        line -> {})
                .orElseThrow();
    }

    /** With that year's exogenous production, and housing that follows demand. */
    private static double housingError(Scenario base, Scenario year, Equilibrium pruned) {
        return misfit(
                year,
                NewtonMethod.forward(Attractors.keep(base, year), pruned.shadowPrice(), 1e-8, Workers.SERIAL)
                        .equilibrium()
                        .induced(),
                PruneOptions.localSectors(base));
    }

    private static Pruner.Result prune(Rule rule, Size size, double amount) {
        return prune(PLAIN, new PruneOptions(rule, size, amount, HOUSING, NONE, NONE), null);
    }

    private static List<Integer> kept(Pruner.Result result, int zone) {
        return IntStream.of(6, 7, 8)
                .filter(n -> result.calibration().equilibrium().shadowPrice().at(n, zone) != 0)
                .boxed()
                .toList();
    }

    private static double misfit(Scenario scenario, Grid induced, Set<Integer> sectors) {
        double error = 0;
        double norm = 0;
        for (int n : sectors) {
            for (int z = 0; z < scenario.zoneCount(); z++) {
                double observed = scenario.cell(n, z).observed();
                error += observed > 0 ? Math.pow(induced.at(n, z) - observed, 2) : 0;
                norm += observed * observed;
            }
        }
        return Math.sqrt(error / norm);
    }

    @ParameterizedTest
    @MethodSource("org.lcal.engine.testing.Cases#all")
    void theResultIsAnEquilibriumWithTheMisfitReported(String name) {
        Scenario scenario = Cases.scenario(name);

        Pruner.Result result = prune(
                scenario,
                new PruneOptions(
                        Rule.MISFIT,
                        PruneOptions.Size.KEEP_PER_ZONE,
                        1,
                        PruneOptions.localSectors(scenario),
                        (n, z) -> false,
                        (n, z) -> false),
                null);

        ReferenceModel.assertEquilibrium(result.calibration().equilibrium(), 1e-8);
        double misfit =
                misfit(scenario, result.calibration().equilibrium().induced(), PruneOptions.localSectors(scenario));
        assertThat(result.curve().chosen().misfit())
                .isCloseTo(misfit, within(1e-12))
                .isLessThan(0.7 * result.curve().points().get(0).misfit());
        assertThat(kept(result, 0).size()).isLessThanOrEqualTo(1);
    }

    /** The reference is a search over each housing type and a fine grid of its shadow price. */
    @Test
    void oneAZoneIsTheBestThatAnySingleShadowPriceCanDo() {
        Equilibrium state =
                prune(Rule.MISFIT, Size.KEEP_PER_ZONE, 1).calibration().equilibrium();
        double[][] attractors =
                IntStream.range(0, 9).mapToObj(n -> Attractors.of(PLAIN, n)).toArray(double[][]::new);
        double[] best = Vectors.filled(12, Double.MAX_VALUE);
        for (int n : HOUSING) {
            for (double h = -5; h <= 5; h += 0.05) {
                double[][] shadow = Grid.zeros(PLAIN).toArray();
                Arrays.fill(shadow[n], h);
                double[][] made = new ReferenceModel(
                                PLAIN,
                                attractors,
                                state.induced().toArray(),
                                state.price().toArray(),
                                shadow)
                        .production;
                Arrays.setAll(best, z -> Math.min(best[z], squaredError(new Grid(made), z)));
            }
        }

        for (int z = 0; z < 12; z++) {
            assertThat(squaredError(state.induced(), z)).isLessThanOrEqualTo(best[z] * (1 + 1e-6));
        }
    }

    private static double squaredError(Grid induced, int zone) {
        return IntStream.of(6, 7, 8)
                .mapToDouble(
                        n -> Math.pow(induced.at(n, zone) - PLAIN.cell(n, zone).observed(), 2))
                .sum();
    }

    @Test
    void thePapersRulesKeepTheLargestRatios() {
        PricesAndQuantities full = PricesAndQuantities.of(Cases.calibrate(PLAIN).equilibrium());
        Pruner.Result largest = prune(Rule.LARGEST_RATIO, Size.KEEP_PER_ZONE, 1);
        Pruner.Result above = prune(Rule.LARGEST_RATIO, Size.THRESHOLD, 0.07);

        IntStream.range(0, 12).forEach(z -> {
            assertThat(kept(largest, z))
                    .containsExactly(Collections.max(HOUSING, Comparator.comparingDouble(n -> full.ratio(n, z))));
            assertThat(kept(above, z))
                    .isEqualTo(IntStream.of(6, 7, 8)
                            .filter(n -> full.ratio(n, z) > 0.07)
                            .boxed()
                            .toList());
        });
        assertThat(prune(Rule.MISFIT, Size.KEEP_PER_ZONE, 1).curve().chosen().misfit())
                .isLessThan(largest.curve().chosen().misfit());
    }

    @Test
    void aBudgetKeepsAsFewAsFit() {
        Curve curve = prune(Rule.MISFIT, Size.MAX_MISFIT, 0.03).curve();

        assertThat(curve.chosen().misfit())
                .isLessThanOrEqualTo(0.03)
                .isCloseTo(curve.points().get(curve.chosen().kept()).misfit(), within(1e-6));
        assertThat(prune(Rule.MISFIT, Size.KEEP_SHARE, (curve.chosen().kept() - 1) / 36.0)
                        .curve()
                        .chosen()
                        .misfit())
                .isGreaterThan(0.03);
        assertThat(curve.points())
                .hasSize(37)
                .isSortedAccordingTo(Comparator.comparingDouble(point -> -point.misfit()));
        assertThat(curve.points().get(36).misfit()).isLessThan(1e-7);
    }

    @Test
    void informationCriteria() {
        Curve curve = new Curve(100, 50, List.of(), new Curve.Point(10, 0.1, Double.NaN));

        assertThat(curve.aic(curve.chosen())).isCloseTo(-118.629436, within(1e-6));
        assertThat(curve.bic(curve.chosen())).isCloseTo(-92.577734, within(1e-6));
        assertThat(curve.aic(new Curve.Point(100, 0, Double.NaN))).isNaN();
    }

    @Test
    void cellsCanBeForcedInAndOut() {
        Pruner.Result result = prune(
                PLAIN,
                new PruneOptions(
                        Rule.MISFIT, Size.KEEP_PER_ZONE, 1, HOUSING, (n, z) -> n > 6 && z == 2, (n, z) -> n == 6),
                null);

        assertThat(kept(result, 2)).containsExactly(7, 8);
        assertThat(result.calibration().equilibrium().shadowPrice().row(6)).containsOnly(0);
        assertThat(result.curve().chosen().kept()).isEqualTo(13);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "everything"})
    void transportableSectorsOnRequest(String name) {
        Scenario scenario = Cases.scenario(name);
        Set<Integer> sectors = Set.of(2, 3, 4, 5);

        Pruner.Result result =
                prune(scenario, new PruneOptions(Rule.MISFIT, Size.KEEP_SHARE, 0.5, sectors, NONE, NONE), null);

        Equilibrium state = result.calibration().equilibrium();
        ReferenceModel.assertEquilibrium(state, 1e-8);
        long kept = sectors.stream()
                .flatMapToInt(n -> IntStream.range(0, scenario.zoning().internal())
                        .filter(z -> state.shadowPrice().at(n, z) != 0))
                .count();
        assertThat(kept).isEqualTo(Math.round(result.curve().observations() / 2.0));
        assertThat(misfit(scenario, state.induced(), sectors))
                .isLessThan(0.35 * result.curve().points().get(0).misfit());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aSecondYearFavoursThePrunedModelWhenFewShadowPricesAreReal(int seed) {
        Scenario region = Region.of(seed, 100, 0, Set.of());
        Grid truth = Grid.of(region, (n, z) -> n == 7 + z % 3 && z % 5 == 0 ? 3 : 0);
        Scenario grown = region.withCells((n, z) -> region.cell(n, z)
                .withProduction(
                        region.cell(n, z).exogenousProduction() * (1 + z % 4 * 0.1),
                        region.cell(n, z).observed()));
        Scenario first = observed(region, truth, seed);
        Scenario second = observed(Attractors.keep(region, grown), truth, 100 + seed);

        Curve curve = prune(
                        first,
                        new PruneOptions(
                                Rule.MISFIT,
                                Size.KEEP_SHARE,
                                20 / 300.0,
                                PruneOptions.localSectors(region),
                                NONE,
                                NONE),
                        second)
                .curve();

        Curve.Point full = curve.points().get(300);
        assertThat(curve.chosen().prediction()).isLessThan(0.95 * full.prediction());
        assertThat(curve.bestPrediction().orElseThrow().kept()).isBetween(1, 100);
    }

    /** The equilibrium at the truth, with errors of 4% in the observed housing. */
    private static Scenario observed(Scenario scenario, Grid truth, int seed) {
        Scenario exact = Twin.at(scenario, truth, Workers.SERIAL).orElseThrow().scenario();
        Scenario noisy = NoiseStudy.disturb(exact, 0.04, Seeds.stream(seed, "test", 0));
        return exact.withCells((n, z) -> (exact.isLocal(n) ? noisy : exact).cell(n, z));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void amongManyZonesTheFitByProductsFindsTheFewTrueShadowPrices(boolean scaled) {
        Scenario guess = new Region(1, 110, 1, 1, 1, 0, scaled ? Set.of(Region.Feature.SCALED) : Set.of()).guess();
        int sector = guess.transportable()[0];
        Grid truth = Grid.of(guess, (n, z) -> n != sector || z % 30 != 0 ? 0 : z % 60 == 0 ? 200 : -200);
        Scenario twin = Twin.at(guess, truth, Workers.SERIAL).orElseThrow().scenario();
        PruneOptions options = new PruneOptions(
                PruneOptions.Rule.MISFIT,
                PruneOptions.Size.KEEP_SHARE,
                0.1,
                Set.of(sector),
                (n, z) -> false,
                (n, z) -> false);

        Curve curve = Pruner.prune(
                        twin,
                        PricesAndQuantities.of(Cases.calibrate(twin).equilibrium()),
                        options,
                        Optional.empty(),
                        Workers.SERIAL,
                        line -> {})
                .orElseThrow()
                .curve();

        assertThat(curve.chosen().misfit())
                .isLessThan(0.01 * curve.points().get(0).misfit());
    }
}
