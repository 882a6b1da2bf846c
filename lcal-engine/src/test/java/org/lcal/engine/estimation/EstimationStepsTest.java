package org.lcal.engine.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.calibration.Calibrations;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.estimation.housing.HousingEstimator;
import org.lcal.engine.estimation.location.LocationData;
import org.lcal.engine.estimation.papers.HousingTables;
import org.lcal.engine.estimation.papers.PaperOptions;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Cases;

class EstimationStepsTest {
    private final Scenario plain = Cases.scenario("plain");

    private EstimatedModel take(Balancing balance, boolean penalties, boolean housing, boolean location) {
        int sector = plain.transportable()[0];
        return EstimationSteps.take(
                new EstimationSteps.Plan(
                        plain,
                        balance,
                        Optional.of(new PaperOptions(
                                        new PaperOptions.Sales(0.04, 25, new Interval(10, 1000)),
                                        false,
                                        Optional.of(PaperOptions.PenaltyFit.DEFAULT)))
                                .filter(own -> penalties),
                        new HousingTables(Map.of()),
                        Optional.of(new HousingEstimator.Options(Optional.of(2.0), Optional.empty()))
                                .filter(own -> housing),
                        Optional.of(new LocationData(
                                        List.of(sector),
                                        Set.of(),
                                        Map.of(),
                                        Map.of(sector, 300.0),
                                        Optional.empty(),
                                        Optional.of(4.0),
                                        Map.of()))
                                .filter(own -> location),
                        Expectations.NONE),
                new Calibrations(new Calibrations.Scope(false, List.of()), Workers.SERIAL, round -> {}),
                Workers.SERIAL,
                line -> {});
    }

    @ParameterizedTest
    @CsvSource({"true,false,false", "false,true,false", "false,false,true", "true,true,true"})
    void whatTheRowsSayIsWhatIsHandedOn(boolean penalties, boolean housing, boolean location) {
        EstimatedModel model = take(Balancing.NONE, penalties, housing, location);
        assertThat(List.of(model.papers() != null, model.housing() != null, model.location() != null))
                .containsExactly(penalties, housing, location);
        assertThat(model.observedTrips()).hasSize(location ? 1 : 0);
        Map<Parameter, Double> given = Parameter.values(plain.structure());
        Map<Parameter, Double> expected = new HashMap<>(given);
        model.rows().forEach(row -> expected.replace(row.parameter(), row.estimate()));
        assertThat(Parameter.values(model.handedOn().structure()))
                .isEqualTo(expected)
                .isNotEqualTo(given);
    }

    @Test
    void balancingGivesARowForEachCoefficientOfItsGood() {
        int good = plain.transportable()[0];
        assertThat(take(new Balancing(Map.of(good, 2.0)), false, false, false).rows())
                .hasSize((int) plain.structure().demands().stream()
                        .filter(curve -> curve.good() == good)
                        .count())
                .allSatisfy(row -> {
                    assertThat(row.estimate()).isCloseTo(2 * row.given(), within(1e-6));
                    assertThat(row.evidence()).isEqualTo(Evidence.TOTALS);
                });
    }
}
