package org.lcal.engine.io.tranus;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Workers;

/**
 * How to read a scenario.
 *
 * @param scenario the code of the scenario, or null for the base scenario
 * @param costs which transport costs to read
 * @param sized called with the scenario once its size is known, before the costs take their memory
 * @param acceptedOrder whether zones are in the order of the last accepted calibration, if that is known
 * @param map asked for only if costs are derived from outlines
 */
public record ReadOptions(
        @Nullable String scenario,
        Need costs,
        Workers workers,
        Consumer<Scenario> sized,
        Function<Zoning, Optional<Boolean>> acceptedOrder,
        Supplier<MapFile> map) {
    /** With {@code IF_GIVEN}, a project may have no costs at all. */
    public enum Need {
        NONE,
        IF_GIVEN,
        ALL
    }

    /** What the settings say of the map's outlines: their file, and the property that holds the zones' ids. */
    public record MapFile(Optional<Path> file, Optional<String> property) {
        public static final MapFile UNNAMED = new MapFile(Optional.empty(), Optional.empty());
    }

    public ReadOptions(@Nullable String scenario, boolean withCosts, Workers workers, Consumer<Scenario> sized) {
        this(
                scenario,
                withCosts ? Need.ALL : Need.NONE,
                workers,
                sized,
                zoning -> Optional.empty(),
                () -> MapFile.UNNAMED);
    }

    /** Whether to read the costs of a project that has some, or of one that has none. */
    public boolean withCosts(boolean given) {
        return costs == Need.ALL || (costs == Need.IF_GIVEN && given);
    }

    /** The base scenario with its costs. */
    public static ReadOptions base(Workers workers) {
        return new ReadOptions(null, true, workers, scenario -> {});
    }
}
