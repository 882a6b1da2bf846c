package org.lcal.engine.solver;

import java.util.List;
import java.util.function.BiFunction;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;

/** Runs many solves of one scenario: side by side while they are small, else one by one on all threads each. */
public final class Batch {
    /** Above this many zones, the matrices of several solves at once would take too much memory. */
    private static final int SMALL = 300;

    private Batch() {}

    /** The work gets its index and the workers that it may use. */
    public static <T> List<T> map(Scenario scenario, Workers workers, int count, BiFunction<Integer, Workers, T> work) {
        return scenario.zoneCount() <= SMALL
                ? workers.map(count, k -> work.apply(k, Workers.SERIAL))
                : Workers.SERIAL.map(count, k -> work.apply(k, workers));
    }
}
