package org.lcal.engine.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Location;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.ZoneMarket;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.SolverState;
import org.lcal.engine.solver.Targets;
import org.lcal.engine.solver.ZoneConditions;
import org.lcal.engine.testing.Region;
import org.lcal.engine.testing.Region.Feature;

/** Every analytic derivative against central differences. */
class DerivativesTest {
    static List<Set<Feature>> features() {
        return List.of(
                Set.of(),
                Set.of(Feature.SCALED, Feature.LAND, Feature.GAPS),
                Set.of(Feature.SUB_ZONES, Feature.TRADE),
                Set.of(Feature.HALF_SCALED, Feature.SUB_ZONES, Feature.LAND, Feature.TRADE));
    }

    private static SolverState state(Set<Feature> features) {
        Scenario region = Region.of(2, 5, 0.1, features);
        return new SolverState(Targets.observed(region), Grid.zeros(region), Workers.SERIAL);
    }

    private static void assertSlope(
            UnaryOperator<double[]> function, double[] at, double[] direction, double[] analytic) {
        double step = 1e-5;
        double[] slope = Vectors.plus(
                function.apply(Vectors.plus(at, step, direction)),
                -1,
                function.apply(Vectors.plus(at, -step, direction)));
        Vectors.scale(slope, 0.5 / step);
        assertThat(Vectors.maxAbs(slope)).isPositive();
        assertThat(analytic).containsExactly(slope, within(1e-6 * Vectors.maxAbs(slope)));
    }

    private static double[] direction(double[] sizes, long seed) {
        Random random = new Random(seed);
        return Arrays.stream(sizes)
                .map(size -> (1 + Math.abs(size)) * random.nextGaussian())
                .toArray();
    }

    private static double[] apply(double[][] matrix, double[] vector) {
        return Arrays.stream(matrix)
                .mapToDouble(row -> Vectors.dot(row, vector))
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("features")
    void location(Set<Feature> features) {
        SolverState state = state(features);
        for (int n : state.scenario.transportable()) {
            Location location = state.economy.location(n);
            double[] demand = state.economy.demand(state.induced)[n];
            UnaryOperator<double[]> production = prices -> {
                location.moveTo(prices);
                return location.production(demand);
            };
            double[] direction = direction(state.perceived[n], n);

            double[] analytic = location.productionChange(demand, production.apply(state.perceived[n]), direction);

            assertSlope(production, state.perceived[n], direction, analytic);
        }
    }

    @ParameterizedTest
    @MethodSource("features")
    void localGoodsWithAFreeCell(Set<Feature> features) {
        Set<Feature> withFree = EnumSet.of(Feature.FREE_HOUSING);
        withFree.addAll(features);
        SolverState state = state(withFree);
        ZoneConditions fit = new ZoneConditions(
                state.targets,
                state.economy.consumption(),
                0,
                new ZoneMarket.Surroundings(
                        Economy.column(state.economy.disutility(), 0),
                        Economy.column(state.induced, 0),
                        Economy.column(state.paid, 0)));
        double[] at = IntStream.range(7, state.scenario.sectorCount())
                .mapToDouble(n -> 1.1 * state.price[n][0])
                .toArray();
        double[] direction = direction(at, 1);

        fit.at(at);

        assertSlope(fit::at, at, direction, apply(fit.jacobian(at), direction));
    }

    @ParameterizedTest
    @MethodSource("features")
    void jointCostFunction(Set<Feature> features) {
        JointProblem problem = new JointProblem(state(features), 2500);
        double[] at = problem.point();
        double[] direction = direction(at, 2);

        problem.residuals(at);

        assertSlope(problem::residuals, at, direction, apply(problem.jacobian(), direction));
    }
}
