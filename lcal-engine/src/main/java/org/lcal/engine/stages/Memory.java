package org.lcal.engine.stages;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.lcal.engine.build.Failure;
import org.lcal.engine.model.Scenario;

/** Says how much heap a scenario needs before any of it is taken. */
public final class Memory {
    private static final long MEGABYTE = 1 << 20;

    private static final long BYTES_A_CELL = 2000;

    /** The bytes with which all goals can work side by side, and all but the forecast goal. */
    record ToOverlap(long all, long aroundForecasts) implements Serializable {}

    private Memory() {}

    /** For each transportable sector and pair of zones, two costs in single precision and a share in double. */
    public static long needed(Scenario scenario) {
        long zones = scenario.zoneCount();
        long matrices = 16L * scenario.transportable().length * zones * zones;
        long cells = BYTES_A_CELL * scenario.sectorCount() * zones;
        return (long) (1.15 * matrices) + cells + 48 * MEGABYTE;
    }

    /**
     * The same if the self-test, the calibration or its pruning, a forecast and the tests of the laws are solved at
     * once. They share their kernels unless the level moves the flows, and the last two may have costs of their own.
     */
    static long neededSideBySide(Scenario scenario, boolean forecasts) {
        long pairs = (long) scenario.zoneCount() * scenario.zoneCount();
        long matrices = Arrays.stream(scenario.transportable())
                .mapToLong(n -> pairs * ((scenario.levelMovesFlows(n) ? 8 : 0) + (forecasts ? 32 : 0)))
                .sum();
        return needed(scenario) + matrices + 2 * BYTES_A_CELL * scenario.sectorCount() * scenario.zoneCount();
    }

    /**
     * The stages of some goals in groups, each of which a heap has room for at once. Where it lacks room for the forecasts
     * alone, their stages take turns between those of the earlier goals and the rest. What is in no group runs in turn.
     */
    static <S> List<List<S>> waves(
            Set<Goal> goals, Function<Set<Goal>, List<S>> stagesOf, ToOverlap needed, long available) {
        if (available >= needed.all()) {
            return List.of(stagesOf.apply(goals));
        }
        List<List<S>> waves = new ArrayList<>();
        if (available >= needed.aroundForecasts()) {
            Set<Goal> earlier = EnumSet.copyOf(goals);
            earlier.removeIf(goal -> goal.compareTo(Goal.FORECAST) >= 0);
            waves.add(stagesOf.apply(earlier));
            if (goals.contains(Goal.FORECAST)) {
                stagesOf.apply(Set.of(Goal.FORECAST)).forEach(stage -> waves.add(List.of(stage)));
                waves.add(stagesOf.apply(goals));
            }
        }
        return waves;
    }

    public static void require(Scenario scenario) {
        require(scenario, Runtime.getRuntime().maxMemory());
    }

    public static void require(Scenario scenario, long available) {
        long needed = needed(scenario);
        if (needed > available) {
            throw new Failure(
                    "A scenario of %s zones and %s transportable sectors needs about %s MB of Java heap, but the limit is %s MB. Put -Xmx%sm in the file .mvn/jvm.config, or in the environment variable MAVEN_OPTS."
                            .formatted(
                                    scenario.zoneCount(),
                                    scenario.transportable().length,
                                    needed / MEGABYTE,
                                    available / MEGABYTE,
                                    (needed * 5 / 4 / MEGABYTE / 128 + 1) * 128));
        }
    }
}
