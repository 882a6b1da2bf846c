package org.lcal.engine.stages;

import org.lcal.engine.build.Failure;
import org.lcal.engine.model.Scenario;

/** Says how much heap a scenario needs before any of it is taken. */
public final class Memory {
    private static final long MEGABYTE = 1 << 20;

    private Memory() {}

    /** For each transportable sector and pair of zones, two costs in single precision and a share in double. */
    public static long needed(Scenario scenario) {
        long zones = scenario.zoneCount();
        long matrices = 16L * scenario.transportable().length * zones * zones;
        long cells = 2000L * scenario.sectorCount() * zones;
        return (long) (1.15 * matrices) + cells + 48 * MEGABYTE;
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
