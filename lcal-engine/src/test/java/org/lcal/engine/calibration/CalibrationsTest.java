package org.lcal.engine.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Cases;

class CalibrationsTest {
    private static final int HOUSING = 8;

    private final Scenario plain = Cases.scenario("plain");
    private final List<Integer> firstRounds = new ArrayList<>();

    private Calibrations calibrations(Excuse... excuses) {
        return new Calibrations(
                new Calibrations.Scope(false, List.of(excuses)),
                Workers.SERIAL,
                round -> firstRounds.addAll(round.number() == 1 ? List.of(1) : List.of()));
    }

    @Test
    void aScenarioIsExcusedOnceHoweverOftenItIsAskedFor() {
        Calibrations calibrations =
                calibrations(new Excuse(HOUSING, 2, plain.cell(HOUSING, 2).total(), "Empty"));
        Calibration once = calibrations.of(plain);
        Scenario excused = calibrations.excused(plain);
        assertThat(calibrations.of(plain)).isSameAs(once);
        assertThat(firstRounds).hasSize(2);
        assertThat(once.converged()).isTrue();
        assertThat(once.equilibrium().shadowPrice().at(HOUSING, 2)).isCloseTo(0, within(1e-7));
        assertThat(excused.cell(HOUSING, 2).observed())
                .isNotEqualTo(plain.cell(HOUSING, 2).observed());
    }

    @Test
    void theLastCalibrationServesOnceAndForTheSameQuestionAlone() {
        Calibrations calibrations = calibrations();
        Calibration first = calibrations.of(plain);
        assertThat(calibrations.take(plain, CalibrationOptions.DEFAULT, Optional.empty()))
                .isSameAs(first);
        Calibration second = calibrations.of(plain);
        assertThat(second).isNotSameAs(first);
        assertThat(calibrations.take(plain, CalibrationOptions.DEFAULT, Optional.of(Grid.zeros(plain))))
                .isNotSameAs(second);
        assertThat(calibrations.of(plain)).isNotSameAs(calibrations.of(Cases.scenario("scaled")));
    }
}
