package org.lcal.engine.stages;

import java.util.Arrays;
import org.lcal.engine.build.Failure;
import org.lcal.engine.model.Scenario;

/** Says how much heap a scenario needs before any of it is taken. */
public final class Memory {
    private static final long MEGABYTE = 1 << 20;

    private static final long BYTES_A_CELL = 2000;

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
