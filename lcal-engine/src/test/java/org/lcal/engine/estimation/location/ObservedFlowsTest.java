package org.lcal.engine.estimation.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcal.engine.estimation.Commuters.DISPERSION;
import static org.lcal.engine.estimation.Commuters.LAMBDA;
import static org.lcal.engine.estimation.Commuters.WORKERS;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.estimation.Commuters;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Likelihood;
import org.lcal.engine.estimation.evidence.Score;
import org.lcal.engine.estimation.evidence.Scores;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Location;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/** In two equal zones, three in four workers live where they work. A trip costs 1 within a zone and 2 between them. */
class ObservedFlowsTest {
    private static final double ODDS = StrictMath.log(3);
    private static final Scenario PAIR = region(MadeUp.zoning(2), (i, j) -> i == j ? 1 : 2);

    private static Scenario region(Zoning zoning, Grid.Source disutility) {
        return new Scenario(
                zoning,
                Parameter.assign(Commuters.structure(), Map.of(DISPERSION, ODDS)),
                (n, z) -> zoning.isParent(z) || n > WORKERS
                        ? Cell.EMPTY
                        : zoning.isExternal(z)
                                ? Cell.NO_TRADE.withBounds(0, 100).withWeight(1)
                                : Cell.EMPTY.withProduction(100, 0).withWeight(1),
                Map.of(WORKERS, MadeUp.costs(zoning.size(), disutility)));
    }

    private static Location location(Scenario scenario, double... prices) {
        Location location = new Location(scenario, WORKERS, Workers.SERIAL);
        location.moveTo(prices);
        return location;
    }

    private static ObservedFlows flows(float... counts) {
        return new ObservedFlows(PAIR, WORKERS, counts);
    }

    /** The unknowns are the logarithm of β, and the log-odds of living in the first zone. */
    private static double addScore(ObservedFlows flows, Score score) {
        double step = Likelihood.SLOPE_STEP;
        return flows.addScore(
                score,
                location(PAIR, 0, 0),
                List.of(
                        location(MadeUp.with(PAIR, Map.of(DISPERSION, ODDS * Math.exp(step))), 0, 0),
                        location(PAIR, 0, step / (ODDS * LAMBDA))));
    }

    @Test
    void totalsSharesAndTheMeanAreThoseOfTheTable() {
        ObservedFlows flows = flows(60, 40, 0, 0);
        double[] shares = new double[2];

        assertThat(flows.total()).isEqualTo(100);
        assertThat(flows.rowTotals()).containsExactly(100, 0);
        assertThat(flows.meanDisutility()).isCloseTo(1.4, within(1e-12));
        assertThat(flows.table().impossible()).isZero();
        flows.shares(0, shares);
        assertThat(shares).containsExactly(0.6, 0.4);
        flows.shares(1, shares);
        assertThat(shares).containsExactly(0, 0);
    }

    @Test
    void theLikelihoodIsThatOfMultinomialRows() {
        assertThat(flows(60, 40, 5, 15).logLikelihood(location(PAIR, 0, 0)))
                .isCloseTo(75 * Math.log(0.75) + 45 * Math.log(0.25), within(1e-5));
    }

    /** The rows miss 75 of 100 by 15 and 30 of 40 by 6, and a binomial count has the variance n p (1 - p). */
    @Test
    void theOverdispersionIsTheSquaredErrorOverTheBinomialVariance() {
        assertThat(addScore(flows(60, 40, 4, 36), new Score(2)))
                .isCloseTo((15 * 15 + 6 * 6) / (140 * 0.75 * 0.25), withinPercentage(1e-4));
    }

    @Test
    void theScoreIsThatOfLogisticRegressionDividedByTheOverdispersion() {
        Score score = new Score(2);

        addScore(flows(60, 40, 4, 36), score);

        double variance = 0.75 * 0.25;
        double overdispersion = (15 * 15 + 6 * 6) / (140 * variance);
        assertThat(Vectors.scaled(Scores.gradient(score), overdispersion))
                .containsExactly(new double[] {ODDS * (-15 + 6), -15 - 6}, within(0.02));
        assertThat(Vectors.scaled(
                        Vectors.flatten(Scores.information(score).get(Evidence.FLOWS)), overdispersion / variance))
                .containsExactly(new double[] {140 * ODDS * ODDS, 60 * ODDS, 60 * ODDS, 140}, within(0.2));
    }

    /** Over 900 pairs of zones the estimate has a relative standard error of about 5%. */
    @ParameterizedTest
    @CsvSource({"1,1", "2,1", "3,7"})
    void independentTripsHaveTheOverdispersionOfTheirExpansionFactor(int seed, int expansion) {
        Scenario even = region(MadeUp.zoning(30), (i, j) -> 1);
        Random random = new Random(seed);
        float[] counts = new float[900];
        random.ints(9000, 0, 900).forEach(pair -> counts[pair] += (float) expansion);

        assertThat(new ObservedFlows(even, WORKERS, counts)
                        .addScore(new Score(0), location(even, new double[30]), List.of()))
                .isCloseTo(expansion, withinPercentage(15));
    }

    @Test
    void flowsThatAModelMadeCountAsAHundredMillionTrips() {
        assertThat(addScore(flows(75, 25, 0, 0), new Score(2))).isCloseTo(100 / 1e8, within(1e-15));
    }

    @Test
    void flowsWithoutAChoiceCountAsTheyAreAndTellNothing() {
        Scenario islands = region(MadeUp.zoning(2), (i, j) -> i == j ? 1 : Costs.NO_PATH);
        Score score = new Score(1);

        double overdispersion = new ObservedFlows(islands, WORKERS, new float[] {5, 0, 0, 7})
                .addScore(score, location(islands, 0, 0), List.of(location(islands, 0, 1)));

        assertThat(overdispersion).isEqualTo(1);
        assertThat(Scores.gradient(score)).containsExactly(new double[] {0}, within(1e-6));
    }

    @Test
    void flowsWithoutAPathOrFromAClosedZoneAreLeftOut() {
        Scenario region = MadeUp.with(
                region(MadeUp.zoning(3), (i, j) -> i == 1 && j == 0 ? Costs.NO_PATH : 1),
                WORKERS,
                2,
                cell -> Cell.EMPTY);

        ObservedFlows flows = new ObservedFlows(region, WORKERS, new float[] {1, 2, 3, 4, 5, 6, 7, 8, 9});

        assertThat(flows.rowTotals()).containsExactly(1 + 2, 5, 7 + 8);
        assertThat(flows.table().impossible()).isEqualTo(3 + 4 + 6 + 9);
    }

    @Test
    void externalZonesDoNotTradeWithEachOther() {
        Scenario region = region(new Zoning(MadeUp.labels(2), 1, 1, List.of()), (i, j) -> 1);

        ObservedFlows flows = new ObservedFlows(region, WORKERS, new float[] {1, 2, 3, 4});

        assertThat(flows.rowTotals()).containsExactly(1 + 2, 3);
        assertThat(flows.table().impossible()).isEqualTo(4);
    }

    @Test
    void aParentConsumesNothingAndItsColumnOnlyRepeatsItsSubZones() {
        Scenario region = region(new Zoning(MadeUp.labels(3), 1, 3, List.of(new Zoning.Nest(0, 1, 3))), (i, j) -> 1);

        ObservedFlows flows = new ObservedFlows(region, WORKERS, new float[] {2, 1, 1, 5, 2, 3, 3, 1, 2});

        assertThat(flows.rowTotals()).containsExactly(0, 5, 3);
        assertThat(flows.table().impossible()).isEqualTo(1 + 1);
        // Rows of 5 and 3 are each half a trip from an even split.
        assertThat(flows.addScore(new Score(0), location(region, 0, 0, 0), List.of()))
                .isCloseTo((0.25 + 0.25) / (8 * 0.25), within(1e-6));
    }
}
