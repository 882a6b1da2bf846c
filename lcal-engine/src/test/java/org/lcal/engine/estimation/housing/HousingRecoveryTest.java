package org.lcal.engine.estimation.housing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.diagnosis.Explained;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Region;
import org.lcal.engine.testing.Region.Feature;

/** Housing in whole made-up regions, where it is one of several markets. */
class HousingRecoveryTest {
    private static double misfit(Scenario scenario) {
        Calibration calibration = MadeUp.calibrate(scenario);
        assertThat(calibration.converged()).isTrue();
        return Explained.of(scenario, PricesAndQuantities.of(calibration.equilibrium()), Workers.SERIAL)
                .misfit(IntStream.range(0, scenario.sectorCount())
                        .filter(scenario::isLocal)
                        .boxed()
                        .toList());
    }

    static Stream<Set<Feature>> features() {
        return Stream.of(Set.of(), Set.of(Feature.LAND), Set.of(Feature.GAPS, Feature.SUB_ZONES));
    }

    @ParameterizedTest
    @MethodSource("features")
    void housingCalibratesAndExplainsAsMuchAsTheTruth(Set<Feature> features) {
        Scenario truth = new Region(1, 40, 1, 2, 2, 0.05, features).observe();
        Scenario start = truth.withStructure(Parameter.edit(
                truth.structure(), (parameter, old) -> parameter.kind() == Parameter.Kind.PENALTY ? 1 : old));

        HousingEstimator.Result result = new HousingEstimator(
                        start,
                        MadeUp.state(start),
                        new HousingEstimator.Options(Optional.of(2.0), Optional.empty()),
                        Expectations.NONE,
                        Workers.SERIAL,
                        line -> {})
                .estimate(Set.of())
                .orElseThrow();

        assertThat(misfit(result.applyTo(start))).isLessThan(1.15 * misfit(truth));
        assertThat(result.estimates()).noneMatch(row -> row.parameter().kind() == Parameter.Kind.SIZE_EXPONENT);
    }
}
