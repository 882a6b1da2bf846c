package org.lcal.engine.stages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.testing.Cases;

class MemoryTest {
    private static final Set<Goal> ALL = EnumSet.of(Goal.SYNTHESIZE, Goal.CALIBRATE, Goal.FORECAST, Goal.REPORT);

    private static List<List<String>> waves(Set<Goal> goals, long heap) {
        return Memory.waves(
                goals,
                some -> some.stream()
                        .flatMap(goal ->
                                (goal == Goal.FORECAST ? List.of("bands", "laws") : List.of(goal.key())).stream())
                        .toList(),
                new Memory.ToOverlap(700, 400),
                heap);
    }

    @Test
    void allGoalsOverlapInAHeapThatHasRoomAndNoneInASmallOne() {
        assertThat(waves(ALL, 700)).containsExactly(List.of("synthesize", "calibrate", "bands", "laws", "report"));
        assertThat(waves(ALL, 399)).isEmpty();
    }

    @Test
    void theForecastsTakeTurnsInAHeapThatHasRoomForAllElse() {
        assertThat(waves(ALL, 400))
                .containsExactly(
                        List.of("synthesize", "calibrate"),
                        List.of("bands"),
                        List.of("laws"),
                        List.of("synthesize", "calibrate", "bands", "laws", "report"));
    }

    /** The report would start the forecasts that it needs beside the rest. */
    @Test
    void aLaterGoalAloneOverlapsWithNothingThere() {
        assertThat(waves(EnumSet.of(Goal.ESTIMATE, Goal.REPORT), 699)).containsExactly(List.of("estimate"));
    }

    /** For 12 zones. */
    @Test
    void overlappingNeedsMoreMemoryWithForecastsAndWithAScaledLogit() {
        Scenario plain = Cases.scenario("plain");
        long pairs = 144L * plain.transportable().length;
        long cells = 12L * plain.sectorCount();
        assertThat(Memory.needed(plain)).isEqualTo((long) (18.4 * pairs) + 2000 * cells + (48 << 20));
        assertThat(Memory.neededSideBySide(plain, false) - Memory.needed(plain)).isEqualTo(4000 * cells);
        assertThat(Memory.neededSideBySide(plain, true) - Memory.neededSideBySide(plain, false))
                .isEqualTo(32 * pairs);
        assertThat(Memory.neededSideBySide(Cases.scenario("scaled"), false) - Memory.neededSideBySide(plain, false))
                .isEqualTo(8 * pairs);
    }
}
