package org.lcal.engine.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.diagnosis.Explained;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Likelihood;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.evidence.Posterior;
import org.lcal.engine.estimation.evidence.Score;
import org.lcal.engine.estimation.housing.HousingEstimator;
import org.lcal.engine.estimation.location.LocationData;
import org.lcal.engine.estimation.location.LocationEstimator;
import org.lcal.engine.estimation.location.ObservedFlows;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.LogDeterminant;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.synthesis.Twin;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Region;
import org.lcal.engine.testing.Surveys;

/** Estimates against the parameters with which regions were made, and against closed forms. */
class EvidenceTest {
    private static LocationEstimator.Result locate(
            Scenario start, Map<Integer, ObservedFlows> flows, Set<Integer> weighted) {
        return new LocationEstimator(
                        start,
                        new LocationData(
                                Arrays.stream(start.transportable()).boxed().toList(),
                                weighted,
                                flows,
                                Map.of(),
                                Optional.empty(),
                                4,
                                Map.of()),
                        Workers.SERIAL,
                        line -> {})
                .estimate(Cases::calibrate, SupplyTies.NONE);
    }

    private static Scenario times(Scenario scenario, Map<Parameter.Kind, Double> factors) {
        return scenario.withStructure(Parameter.edit(
                scenario.structure(),
                (parameter, old) -> old * (parameter.other() < 0 ? factors.getOrDefault(parameter.kind(), 1.0) : 1)));
    }

    private static Scenario wrong(Scenario truth) {
        return times(
                truth,
                Map.of(
                        Parameter.Kind.DISPERSION,
                        0.7,
                        Parameter.Kind.SUB_ZONE_DISPERSION,
                        0.7,
                        Parameter.Kind.PRICE_SCALE,
                        1.5,
                        Parameter.Kind.SUB_ZONE_PRICE_SCALE,
                        1.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "scaled", "subzones", "trade", "quota", "gaps", "land"})
    void theTrueFlowsGiveTheTrueDispersion(String name) {
        Scenario truth = Cases.scenario(name);
        Equilibrium state = Cases.calibrate(truth).equilibrium();
        Map<Parameter, Double> values = Parameter.values(truth.structure());

        List<ParameterEstimate> rows = locate(
                        wrong(truth),
                        Arrays.stream(truth.transportable())
                                .boxed()
                                .collect(Collectors.toMap(n -> n, n -> Surveys.census(state, n))),
                        Set.of())
                .estimates();

        assertThat(rows)
                .filteredOn(row -> row.parameter().kind() == Parameter.Kind.DISPERSION)
                .hasSize(truth.transportable().length)
                .allSatisfy(
                        row -> assertThat(row.estimate()).isCloseTo(values.get(row.parameter()), withinPercentage(2)));
    }

    @Test
    void theBaseYearAloneFindsThePriceScaleThatSmallRatiosWouldInflate() {
        List<ParameterEstimate> rows = new ArrayList<>();
        List<Double> errors = new ArrayList<>();
        int held = 0;
        for (int seed = 1; seed <= 6; seed++) {
            Scenario truth = Region.of(seed, 60, 0.05, seed % 2 == 0 ? Set.of(Region.Feature.SCALED) : Set.of());
            for (ParameterEstimate row :
                    locate(wrong(truth), Map.of(), Set.of()).estimates()) {
                double value = Parameter.values(truth.structure()).get(row.parameter());
                rows.add(row);
                held += row.low() <= value && value <= row.high() ? 1 : 0;
                if (row.parameter().kind() == Parameter.Kind.PRICE_SCALE) {
                    errors.add(Math.abs(row.estimate() / value - 1));
                }
            }
        }

        assertThat(Statistics.percentile(
                        errors.stream().mapToDouble(error -> error).toArray(), 50))
                .isLessThan(0.25);
        assertThat((double) held / rows.size()).isGreaterThan(0.85);
    }

    @Test
    void attractorWeightsAreEstimatedIfAsked() {
        Scenario truth = Cases.scenario("plain");
        Parameter weight = new Parameter(Parameter.Kind.WEIGHT, 2, 0);
        Parameter own = new Parameter(Parameter.Kind.WEIGHT, 2, 2);
        Map<Parameter, Double> values = Parameter.values(truth.structure());
        Scenario exact =
                Twin.at(truth, Grid.zeros(truth), Workers.SERIAL).orElseThrow().scenario();

        List<ParameterEstimate> rows = locate(
                        exact.withStructure(
                                Parameter.assign(exact.structure(), Map.of(weight, 2 * values.get(weight)))),
                        Map.of(),
                        Set.of(weight.sector()))
                .estimates();

        // Only the ratio of the two weights counts.
        assertThat(rows)
                .filteredOn(row -> row.parameter().kind() == Parameter.Kind.WEIGHT)
                .singleElement()
                .satisfies(
                        row -> assertThat(row.parameter()).isEqualTo(own),
                        row -> assertThat(row.estimate()).isCloseTo(2 * values.get(own), withinPercentage(1)));
    }

    @Test
    void aSectorThatIsItsOwnAttractorKeepsItsPriceScale() {
        Scenario made = Region.of(3, 40, 0.05, Set.of());
        Scenario real = made.withCells(
                (n, z) -> made.isTransportable(n) ? made.cell(n, z).withWeight(1) : made.cell(n, z));

        LocationEstimator.Result result = locate(real, Map.of(), Set.of());

        assertThat(result.selfExplaining()).hasSize(real.transportable().length);
        assertThat(result.estimates())
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row.estimate()).isEqualTo(row.given()));
    }

    private static HousingEstimator.Result house(Scenario start) {
        return new HousingEstimator(
                        start,
                        PricesAndQuantities.of(Cases.calibrate(start).equilibrium()),
                        new HousingEstimator.Options(2, Optional.empty()),
                        Workers.SERIAL,
                        line -> {})
                .estimate(Set.of())
                .orElseThrow();
    }

    private static double misfit(Scenario scenario) {
        Calibration calibration = Cases.calibrate(scenario);
        assertThat(calibration.converged()).isTrue();
        return Explained.of(scenario, PricesAndQuantities.of(calibration.equilibrium()), Workers.SERIAL)
                .misfit(IntStream.range(0, scenario.sectorCount())
                        .filter(scenario::isLocal)
                        .boxed()
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void housingCalibratesAndExplainsAsMuchAsTheTruth(int seed) {
        Scenario truth = Region.of(
                seed,
                40,
                0.05,
                seed == 3
                        ? Set.of(Region.Feature.LAND)
                        : seed == 4 ? Set.of(Region.Feature.GAPS, Region.Feature.SUB_ZONES) : Set.of());
        Scenario start = Cases.withPenaltiesOfOne(truth);

        HousingEstimator.Result result = house(start);

        assertThat(misfit(result.applyTo(start))).isLessThan(1.15 * misfit(truth));
        assertThat(result.estimates()).noneMatch(row -> row.parameter().kind() == Parameter.Kind.SIZE_EXPONENT);
    }

    @Test
    void curvesThatReachNoZoneAreWidenedUntilTheModelCalibrates() {
        Scenario truth = Region.of(5, 30, 0.05, Set.of());
        Scenario start = truth.withStructure(Parameter.edit(
                truth.structure(),
                (parameter, old) -> parameter.other() >= 0
                                && truth.isLocal(parameter.other())
                                && (parameter.kind() == Parameter.Kind.MINIMUM
                                        || parameter.kind() == Parameter.Kind.MAXIMUM)
                        ? old / 3
                        : old));
        assertThat(Cases.calibrate(start).converged()).isFalse();

        assertThat(misfit(house(start).applyTo(start))).isLessThan(2 * misfit(truth));
    }

    @Test
    void thePosteriorOfALineIsThatOfTheClosedForm() {
        double[] x = {1, 2, 3};
        double[] y = {0.6, 0.9, 1.7};
        Function<double[], double[]> errors = slope -> Vectors.plus(Vectors.scaled(x, slope[0]), -1, y);
        Likelihood<double[]> line = new Likelihood<>() {
            @Override
            public Optional<double[]> at(double[] offsets, double[] near) {
                return Optional.of(offsets);
            }

            @Override
            public Local<double[]> around(double[] offsets, double[] point, boolean[] free) {
                Score score = new Score(2);
                score.addErrors(Evidence.FLOWS, errors.apply(point), new double[][] {x, new double[3]}, 0.01);
                return new Local<>(score, other -> -Vectors.dot(errors.apply(other), errors.apply(other)) / 0.02);
            }
        };

        Posterior<double[]> posterior = Posterior.maximise(line, new double[] {0.5, 0.5}, new double[2], new double[2])
                .keepUntold();

        assertThat(posterior.offsets()).containsExactly(new double[] {750.0 / 1404, 0}, within(1e-9));
        assertThat(posterior.covariance()[0][0]).isCloseTo(1.0 / 1404, within(1e-12));
        assertThat(List.of(posterior.evidence(0), posterior.evidence(1)))
                .containsExactly(Evidence.FLOWS, Evidence.PRIOR);
    }

    @ParameterizedTest
    @ValueSource(ints = {50, 1000})
    void theDeterminantFromProductsIsThatOfTheClosedForm(int size) {
        // A circulant matrix with 1 on the diagonal and -0.3 beside it has the eigenvalues 1 - 0.6 cos(2πk / n).
        UnaryOperator<double[]> ring = v -> IntStream.range(0, size)
                .mapToDouble(k -> v[k] - 0.3 * (v[(k + 1) % size] + v[(k + size - 1) % size]))
                .toArray();

        assertThat(LogDeterminant.of(ring, size) / size).isCloseTo(Math.log(0.9), within(size == 50 ? 1e-9 : 0.03));
    }

    @Test
    void aZoneThatAloneWidensTheCurvesIsNamed() {
        Scenario truth = Region.of(5, 30, 0.05, Set.of());
        Scenario resort = truth.withCells((n, z) -> truth.isLocal(n) && z == 7
                ? truth.cell(n, z).observedAt(4 * truth.cell(n, z).observed())
                : truth.cell(n, z));

        assertThat(house(resort).widenedFor()).containsExactly(7);
        assertThat(house(truth).widenedFor()).isEmpty();
    }
}
