package org.lcal.engine.estimation.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcal.engine.estimation.Commuters.WORKERS;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lcal.engine.estimation.Commuters;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;

class FlowComparisonTest {
    private static FlowComparison compare(Scenario scenario, Grid.Source observed, Grid.Source modelledShare) {
        Grid none = Grid.zeros(scenario);
        return FlowComparison.of(
                WORKERS,
                Given.observed(scenario, observed),
                new Equilibrium(
                        scenario,
                        none,
                        none,
                        none,
                        none,
                        none,
                        none,
                        none,
                        none,
                        (n, i, shares) -> Arrays.setAll(shares, j -> modelledShare.at(i, j))));
    }

    private static Scenario region(Zoning zoning, Grid.Source disutility) {
        return new Scenario(
                zoning,
                Commuters.structure(),
                (n, z) -> zoning.isParent(z)
                        ? Cell.EMPTY
                        : Cell.EMPTY.withProduction(1, 0).withWeight(1),
                Map.of(WORKERS, MadeUp.costs(zoning.size(), disutility)));
    }

    /** Only the first zone was surveyed. Its mean disutility is 10, so a class is 2 wide. */
    private static FlowComparison oneRow() {
        double[] disutility = {5, 25, 90};
        double[] observed = {30, 10, 0};
        double[] modelled = {0.5, 0.375, 0.125};
        return compare(
                region(MadeUp.zoning(3), (i, j) -> disutility[j]),
                (i, j) -> i == 0 ? observed[j] : 0,
                (i, j) -> modelled[j]);
    }

    @Test
    void twentyClassesReachFourTimesTheObservedMeanAndTheLastTakesAllBeyond() {
        assertThat(oneRow().bins())
                .hasSize(20)
                .filteredOn(bin -> bin.observed() != 0 || bin.modelled() != 0)
                .containsExactly(
                        new FlowComparison.Point(6, 0.75, 0.5),
                        new FlowComparison.Point(26, 0.25, 0.375),
                        new FlowComparison.Point(40, 0, 0.125));
    }

    @Test
    void shortAndLongTripsAreSharesOfAll() {
        FlowComparison comparison = oneRow();

        assertThat(comparison.within()).isEqualTo(new FlowComparison.Measure(0.75, 0.5));
        assertThat(comparison.far()).isEqualTo(new FlowComparison.Point(20, 0.25, 0.5));
        assertThat(comparison.mean()).isEqualTo(new FlowComparison.Measure(10, 0.5 * 5 + 0.375 * 25 + 0.125 * 90));
    }

    @Test
    void observedPairsStandBesideTheModelScaledToTheirRow() {
        assertThat(oneRow().pairs())
                .containsExactlyInAnyOrder(new FlowComparison.Point(5, 30, 20), new FlowComparison.Point(25, 10, 15));
    }

    @Test
    void aParentIsNotCountedBesideItsSubZones() {
        Scenario nested = region(new Zoning(MadeUp.labels(3), 1, 3, List.of(new Zoning.Nest(0, 1, 3))), (i, j) -> 5);

        assertThat(compare(nested, (i, j) -> 1, (i, j) -> j == 0 ? 1 : 0.5).bins().stream()
                        .mapToDouble(FlowComparison.Point::modelled)
                        .sum())
                .isEqualTo(1);
    }

    @Test
    void onlyTheLargestThreeThousandPairsAreKept() {
        // The 3,600 pairs have the flows 1 to 3,600 in a shuffled order.
        FlowComparison comparison =
                compare(region(MadeUp.zoning(60), (i, j) -> 1), (i, j) -> 1 + (60 * i + j) * 7 % 3600, (i, j) -> 0);

        assertThat(comparison.pairs().stream()
                        .mapToLong(pair -> Math.round(pair.observed()))
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.rangeClosed(601, 3600).asLongStream().toArray());
    }
}
