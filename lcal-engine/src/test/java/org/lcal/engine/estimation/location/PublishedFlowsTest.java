package org.lcal.engine.estimation.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcal.engine.estimation.Commuters.BETA;
import static org.lcal.engine.estimation.Commuters.DISPERSION;
import static org.lcal.engine.estimation.Commuters.WORKERS;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.lcal.engine.estimation.Commuters;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Likelihood;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.evidence.Score;
import org.lcal.engine.estimation.evidence.Scores;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Location;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/** Made-up counts of commuters, with the gaps that statistics offices leave in them. */
class PublishedFlowsTest {
    private static final int ZONES = 18;
    private static final int REGIONS = Integer.getInteger("lcal.flowRegions", 100);
    private static final Commuters REGION = new Commuters(1, ZONES, 0.05);

    /** A way to publish the counts. */
    enum Kind {
        WHOLE(false, 0, 1),
        NO_DIAGONAL(true, 0, 1),
        BELOW_3(false, 3, 1),
        BELOW_20(false, 20, 1),
        DISTRICTS(false, 0, 2),
        ALL_AT_ONCE(true, 20, 2);

        final boolean lacksDiagonal;
        final int limit;
        final int zonesPerDistrict;

        Kind(boolean lacksDiagonal, int limit, int zonesPerDistrict) {
            this.lacksDiagonal = lacksDiagonal;
            this.limit = limit;
            this.zonesPerDistrict = zonesPerDistrict;
        }

        ObservedFlows publish(Scenario scenario, Grid.Source count) {
            int size = ZONES / zonesPerDistrict;
            float[] flows = new float[size * size];
            IntStream.range(0, ZONES * ZONES)
                    .forEach(k -> flows[k / ZONES / zonesPerDistrict * size + k % ZONES / zonesPerDistrict] +=
                            (float) count.at(k / ZONES, k % ZONES));
            FlowTable table = new FlowTable(
                    scenario,
                    WORKERS,
                    zonesPerDistrict == 1
                            ? Districts.zones(ZONES)
                            : Districts.of(IntStream.range(0, ZONES)
                                    .map(z -> z / zonesPerDistrict)
                                    .toArray()),
                    flows);
            table.leaveOut((i, j) -> lacksDiagonal && i == j);
            if (limit > 0) {
                table.withhold(limit);
            }
            return new ObservedFlows(scenario, WORKERS, table, List.of());
        }
    }

    private static Grid.Source census(Commuters region, long seed) {
        RandomGenerator random = new Well19937c(seed);
        float[] counts = MadeUp.matrix(
                ZONES, (i, j) -> new PoissonDistribution(random, region.flow(i, j), 1e-12, 10_000_000).sample());
        return (i, j) -> counts[i * ZONES + j];
    }

    private static Scenario start(Commuters region) {
        return MadeUp.with(region.selfAttracting(), Map.of(DISPERSION, 0.6 * BETA));
    }

    private static LocationData data(ObservedFlows flows) {
        return Given.data(Map.of(WORKERS, flows), Map.of(), Optional.empty());
    }

    private static ParameterEstimate dispersion(Scenario start, ObservedFlows flows) {
        return MadeUp.row(Given.estimate(start, data(flows)).estimates(), DISPERSION);
    }

    /** The location at a logarithm of β over the true one. */
    private static Location location(double offset) {
        Location location = new Location(
                MadeUp.with(REGION.scenario(), Map.of(DISPERSION, BETA * Math.exp(offset))), WORKERS, Workers.SERIAL);
        location.moveTo(MadeUp.array(ZONES, z -> REGION.price(z) + REGION.shadowPrice(z)));
        return location;
    }

    /** The share that covers is binomial, and may be three standard errors from 95%. */
    @ParameterizedTest
    @EnumSource
    void estimatesAreUnbiasedAndTheirIntervalsCover(Kind kind) {
        List<ParameterEstimate> rows = IntStream.rangeClosed(1, REGIONS)
                .mapToObj(seed -> {
                    Commuters region = new Commuters(seed, ZONES, 0.05);
                    return dispersion(start(region), kind.publish(start(region), census(region, seed)));
                })
                .toList();

        double covered = Statistics.mean(Vectors.of(rows, row -> row.low() <= BETA && BETA <= row.high() ? 1 : 0));
        double mean = Statistics.mean(Vectors.of(rows, ParameterEstimate::estimate));
        assertThat(covered).isCloseTo(0.95, within(3 * Math.sqrt(0.95 * 0.05 / REGIONS)));
        assertThat(mean).isCloseTo(BETA, withinPercentage(1));
    }

    @Test
    void theSameGapsTakenForZerosExcludeTheTruth() {
        Scenario start = start(REGION);
        Grid.Source count = census(REGION, 1);

        assertThat(dispersion(start, Kind.WHOLE.publish(start, (i, j) -> count.at(i, j) < 20 ? 0 : count.at(i, j)))
                        .low())
                .isGreaterThan(BETA);
        assertThat(dispersion(start, Kind.WHOLE.publish(start, (i, j) -> i == j ? 0 : count.at(i, j)))
                        .high())
                .isLessThan(BETA);
    }

    @ParameterizedTest
    @CsvSource({"NO_DIAGONAL", "DISTRICTS"})
    void exactFlowsGiveTheTrueDispersionAndImplyTheTrueMean(Kind kind) {
        Scenario start = start(REGION);
        LocationData data = data(kind.publish(start, REGION::flow));

        LocationEstimator.Result result = Given.estimate(start, data);

        assertThat(MadeUp.row(result.estimates(), DISPERSION).estimate()).isCloseTo(BETA, withinPercentage(0.05));
        assertThat(data.observedMeans()).isEmpty();
        assertThat(data.observedMeans(result.flows()).get(WORKERS))
                .isCloseTo(REGION.meanDisutility(), withinPercentage(0.05));
    }

    @Test
    void aTableOfAFewConsumingZonesDoesNotHaveTheRegionsMean() {
        Scenario start = start(REGION);

        assertThat(Given.flows(start, (i, j) -> i < 5 ? REGION.flow(i, j) : 0).observedMeans())
                .isEmpty();
        assertThat(Given.flows(start, REGION::flow).observedMeans().get(WORKERS))
                .isCloseTo(REGION.meanDisutility(), withinPercentage(1e-4));
    }

    @ParameterizedTest
    @EnumSource
    void theScoreHasTheSlopeAndTheBendOfTheLikelihood(Kind kind) {
        ObservedFlows flows = kind.publish(REGION.scenario(), census(REGION, 2));
        DoubleFunction<Double> value = offset -> flows.logLikelihood(location(offset));
        Score there = new Score(1);
        Score here = new Score(1);

        double divisor = flows.addScore(there, location(0.3), List.of(location(0.3 + Likelihood.SLOPE_STEP)));
        double overdispersion = flows.addScore(here, location(0), List.of(location(Likelihood.SLOPE_STEP)));

        assertThat(Scores.gradient(there)[0] * divisor)
                .isCloseTo((value.apply(0.31) - value.apply(0.29)) / 0.02, withinPercentage(0.2));
        // The expected bend differs from this table's by its noise.
        assertThat(Scores.information(here).get(Evidence.FLOWS)[0][0] * overdispersion)
                .isCloseTo((2 * value.apply(0) - value.apply(0.02) - value.apply(-0.02)) / 4e-4, withinPercentage(8));
    }

    /** So many pairs share each small count that the products of their shares would underflow. */
    @Test
    void theLikelihoodOfALongRowIsTheSumOfItsTerms() {
        int zones = 400;
        Grid.Source count = (i, j) -> j % 50 == 0 ? 70.5 : j % 3;
        Scenario even = new Scenario(
                MadeUp.zoning(zones),
                Commuters.structure(),
                (n, z) -> Cell.EMPTY.withProduction(1, 0).withWeight(1),
                Map.of(WORKERS, MadeUp.costs(zones, (i, j) -> 1)));
        FlowTable table = Given.observed(even, count).table();
        double[] shares = Vectors.filled(zones, 1.0 / zones);
        double total = MadeUp.sum(zones, j -> count.at(0, j));

        assertThat(new FlowRow(table).logLikelihood(0, total, shares))
                .isCloseTo(-total * Math.log(zones), within(1e-8));
    }

    @Test
    void theZonesOfADistrictCountByTheirDemand() {
        ObservedFlows flows = Kind.DISTRICTS.publish(REGION.scenario(), REGION::flow);
        double[] row = new double[ZONES / 2];

        flows.withDemand(MadeUp.array(ZONES, z -> z == 0 ? 3 : 1))
                .modelled((zone, shares) -> Arrays.setAll(shares, j -> j == 2 * zone ? 1 : 0), 0, row);

        assertThat(row).startsWith(0.75, 0.25, 0);
    }
}
