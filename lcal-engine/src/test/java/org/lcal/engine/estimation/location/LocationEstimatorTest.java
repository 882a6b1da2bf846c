package org.lcal.engine.estimation.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcal.engine.estimation.Commuters.BETA;
import static org.lcal.engine.estimation.Commuters.DISPERSION;
import static org.lcal.engine.estimation.Commuters.JOBS;
import static org.lcal.engine.estimation.Commuters.LAMBDA;
import static org.lcal.engine.estimation.Commuters.PRICE_SCALE;
import static org.lcal.engine.estimation.Commuters.SHOPS;
import static org.lcal.engine.estimation.Commuters.WORKERS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.estimation.Commuters;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Region;
import org.lcal.engine.testing.Region.Feature;
import org.lcal.engine.testing.Surveys;

/** Estimates against the parameters with which regions were made. */
class LocationEstimatorTest {
    private static final Commuters REGION = new Commuters(1, 10, 0.05);

    /** Each β is too low and each λ too high. */
    private static Scenario wrong(Scenario truth) {
        return truth.withStructure(Parameter.edit(
                truth.structure(),
                (parameter, old) -> parameter.other() >= 0
                        ? old
                        : switch (parameter.kind()) {
                            case DISPERSION, SUB_ZONE_DISPERSION -> 0.7 * old;
                            case PRICE_SCALE, SUB_ZONE_PRICE_SCALE -> 1.5 * old;
                            default -> old;
                        }));
    }

    private static LocationData only(int sector, Set<Integer> weighted, Map<Integer, ObservedFlows> flows) {
        return new LocationData(
                List.of(sector), weighted, flows, Map.of(), Optional.empty(), Optional.of(4.0), Map.of());
    }

    @Test
    void aBaseYearWithoutShadowPricesGivesTheTrueParameters() {
        LocationEstimator.Result result = Given.estimate(wrong(new Commuters(1, 10, 0).scenario()), Given.NOTHING);

        assertThat(result.estimates().stream()
                        .mapToDouble(ParameterEstimate::estimate)
                        .toArray())
                .containsExactly(new double[] {BETA, LAMBDA}, within(1e-5));
        assertThat(result.estimates()).allMatch(row -> row.evidence() == Evidence.BASE_YEAR);
        assertThat(result.selfExplaining()).isEmpty();
        assertThat(result.whole().secondYearFailed()).isFalse();
    }

    @Test
    void aScaledLogitWhosePricesFollowTheEstimatesSettlesOnTheTrueParameters() {
        Scenario truth = new Region(1, 10, 1, 1, 1, 0, Set.of(Feature.SCALED)).observe();
        Map<Parameter, Double> values = Parameter.values(truth.structure());

        List<ParameterEstimate> rows = Given.estimate(
                        wrong(truth),
                        new LocationData(
                                List.of(2, 3),
                                Set.of(),
                                Map.of(),
                                Map.of(),
                                Optional.empty(),
                                Optional.of(4.0),
                                Map.of()))
                .estimates();

        assertThat(rows)
                .hasSize(4)
                .allSatisfy(
                        row -> assertThat(row.estimate()).isCloseTo(values.get(row.parameter()), withinPercentage(1)));
    }

    @Test
    void flowsSampledAtAnotherRateInEachZoneGiveTheTrueDispersion() {
        Scenario start = wrong(REGION.scenario());

        LocationEstimator.Result result =
                Given.estimate(start, Given.flows(start, (i, j) -> REGION.flow(i, j) / (1 + i)));

        assertThat(MadeUp.row(result.estimates(), DISPERSION).estimate()).isCloseTo(BETA, within(1e-5));
        assertThat(MadeUp.row(result.estimates(), DISPERSION).evidence()).isEqualTo(Evidence.FLOWS);
        assertThat(result.flows())
                .singleElement()
                .satisfies(flows -> assertThat(flows.pairs())
                        .hasSize(100)
                        .allSatisfy(
                                pair -> assertThat(pair.modelled()).isCloseTo(pair.observed(), withinPercentage(0.1))));
    }

    @Test
    void flowsTellTheDispersionOfASectorThatExplainsItself() {
        Scenario start = wrong(REGION.selfAttracting());

        assertThat(MadeUp.row(
                                Given.estimate(start, Given.flows(start, REGION::flow))
                                        .estimates(),
                                DISPERSION)
                        .estimate())
                .isCloseTo(BETA, within(1e-5));
    }

    @Test
    void aMeanDisutilityTellsTheDispersionOfASectorThatExplainsItself() {
        LocationEstimator.Result result =
                Given.estimate(wrong(REGION.selfAttracting()), Given.mean(REGION.meanDisutility()));

        assertThat(MadeUp.row(result.estimates(), DISPERSION).estimate()).isCloseTo(BETA, withinPercentage(0.5));
        assertThat(result.estimates())
                .extracting(ParameterEstimate::evidence)
                .containsExactly(Evidence.MEAN_DISUTILITY, Evidence.PRIOR);
    }

    @Test
    void aGivenMeanDisutilityTakesThePlaceOfThatOfTheFlows() {
        Map<Integer, ObservedFlows> flows = Map.of(WORKERS, Given.observed(REGION.scenario(), REGION::flow));

        assertThat(Given.data(flows, Map.of(), Optional.empty()).observedMeans().get(WORKERS))
                .isCloseTo(REGION.meanDisutility(), within(1e-5));
        assertThat(Given.data(flows, Map.of(WORKERS, 7.0), Optional.empty()).observedMeans())
                .isEqualTo(Map.of(WORKERS, 7.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "scaled", "subzones", "trade", "quota", "gaps", "land"})
    void theTrueFlowsGiveTheTrueDispersion(String name) {
        Scenario truth = Cases.scenario(name);
        Equilibrium state = MadeUp.calibrate(truth).equilibrium();
        List<Integer> sectors = Arrays.stream(truth.transportable()).boxed().toList();
        Map<Integer, ObservedFlows> flows =
                sectors.stream().collect(Collectors.toMap(n -> n, n -> Surveys.census(state, n)));

        List<ParameterEstimate> rows = Given.estimate(
                        wrong(truth),
                        new LocationData(
                                sectors, Set.of(), flows, Map.of(), Optional.empty(), Optional.of(4.0), Map.of()))
                .estimates();

        Map<Parameter, Double> values = Parameter.values(truth.structure());
        assertThat(rows)
                .filteredOn(row -> row.parameter().kind() == Parameter.Kind.DISPERSION)
                .hasSize(sectors.size())
                .allSatisfy(
                        row -> assertThat(row.estimate()).isCloseTo(values.get(row.parameter()), withinPercentage(2)));
    }

    /** The property {@code lcal.estimationRegions} asks for a longer series. */
    @Test
    void theBaseYearAloneFindsThePriceScaleThatSmallRatiosWouldInflate() {
        int regions = Integer.getInteger("lcal.estimationRegions", 12);

        List<ParameterEstimate> rows = IntStream.rangeClosed(1, regions)
                .mapToObj(seed -> Given.estimate(wrong(new Commuters(seed, 24, 0.15).scenario()), Given.NOTHING))
                .map(result -> MadeUp.row(result.estimates(), PRICE_SCALE))
                .toList();

        assertThat(Statistics.percentile(
                        MadeUp.array(regions, k -> Math.abs(rows.get(k).estimate() / LAMBDA - 1)), 50))
                .isLessThan(0.25);
        assertThat(rows.stream()
                                .filter(row -> row.low() <= LAMBDA && LAMBDA <= row.high())
                                .count()
                        / (double) regions)
                .isGreaterThan(0.85);
    }

    @Test
    void attractorWeightsAreEstimatedIfAsked() {
        Scenario plain = new Commuters(1, 10, 0).scenario();
        Scenario truth = Attractors.keep(
                plain,
                plain.withStructure(plain.structure()
                        .withAttractions(
                                List.of(new Attraction(WORKERS, JOBS, 1, 1), new Attraction(WORKERS, SHOPS, 2, 2)))));
        Parameter weight = new Parameter(Parameter.Kind.WEIGHT, WORKERS, SHOPS);

        List<ParameterEstimate> rows = Given.estimate(
                        MadeUp.with(truth, Map.of(weight, 1.0)), only(WORKERS, Set.of(WORKERS), Map.of()))
                .estimates();

        assertThat(rows).extracting(ParameterEstimate::parameter).containsExactly(DISPERSION, PRICE_SCALE, weight);
        assertThat(MadeUp.row(rows, weight).estimate()).isCloseTo(2, within(1e-4));
    }

    @Test
    void aSectorThatIsItsOwnAttractorKeepsItsPriceScale() {
        LocationEstimator.Result result = Given.estimate(REGION.selfAttracting(), Given.NOTHING);

        assertThat(result.selfExplaining()).containsExactly(WORKERS);
        assertThat(result.estimates()).extracting(ParameterEstimate::estimate).containsExactly(BETA, LAMBDA);
    }

    @Test
    void aSectorThatIgnoresPricesIsNotEstimated() {
        assertThat(Given.estimate(REGION.scenario(), only(JOBS, Set.of(), Map.of()))
                        .estimates())
                .isEmpty();
    }

    @Test
    void passesEndWithTheFirstThatMovesNothing() {
        List<String> lines = new ArrayList<>();

        new LocationEstimator(wrong(REGION.scenario()), Given.mean(REGION.meanDisutility()), Workers.SERIAL, lines::add)
                .estimate(MadeUp::calibrate, SupplyTies.NONE, Expectations.NONE);

        assertThat(lines)
                .extracting(line -> line.substring(0, line.indexOf(" of at most")))
                .containsExactly("estimating location, pass 1", "estimating location, pass 2");
    }

    /** The estimates are the given values here, so the first calibration is for a pass and the second for the result. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void estimatesWithWhichTheModelDoesNotCalibrateAreNotHandedOn(int successes) {
        Calibration failure = MadeUp.calibrate(Commuters.unreachable(REGION.scenario()));
        List<Scenario> tried = new ArrayList<>();

        LocationEstimator.Result result = new LocationEstimator(
                        REGION.selfAttracting(), Given.NOTHING, Workers.SERIAL, line -> {})
                .estimate(
                        scenario -> {
                            tried.add(scenario);
                            return tried.size() > successes ? failure : MadeUp.calibrate(scenario);
                        },
                        SupplyTies.NONE,
                        Expectations.NONE);

        assertThat(result.estimates()).isEmpty();
        assertThat(result.obstacles()).isNotEmpty().isEqualTo(failure.errors());
    }
}
