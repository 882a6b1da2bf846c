package org.lcal.engine.pipeline;

import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/**
 * How a build behaves under a watch: it leaves for later what the first look at an edit can do without, and gives up
 * when the next edit comes.
 */
final class Watched {
    private static final Set<String> LATER = Set.of("synthesize", "prune-shadow-prices", ResponseStage.NAME);

    /** Looking at the files costs little, but not nothing. */
    private static final long PAUSE_NANOS = 50_000_000;

    private final BooleanSupplier edited;
    private final AtomicLong lastLook = new AtomicLong(System.nanoTime());
    private volatile boolean superseded;
    private boolean completing;

    /** Ends a build whose sources have changed. */
    static final class Superseded extends RuntimeException {
        Superseded() {
            super(null, null, false, false);
        }
    }

    Watched(BooleanSupplier edited) {
        this.edited = edited;
    }

    boolean defers(String goal) {
        return !completing && LATER.contains(goal);
    }

    /** From now on nothing is left for later. The report stays meanwhile, since its sources are the same. */
    void complete() {
        completing = true;
    }

    boolean isCompleting() {
        return completing;
    }

    void stopIfEdited() {
        long last = lastLook.get();
        long now = System.nanoTime();
        if (now - last > PAUSE_NANOS && lastLook.compareAndSet(last, now) && edited.getAsBoolean()) {
            superseded = true;
        }
        if (superseded) {
            throw new Superseded();
        }
    }
}
