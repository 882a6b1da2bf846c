package org.lcal.engine.numerics;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RecursiveAction;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs independent pieces of work on a fixed number of threads. Callers split work in a way that does not depend on
 * that number and combine the pieces in order, which is what keeps results identical bit for bit.
 */
public final class Workers implements AutoCloseable {
    /** Runs everything on the calling thread. */
    public static final Workers SERIAL = new Workers(1);

    private final int threads;
    private @Nullable ForkJoinPool pool;

    /** Uses the given number of threads, or one a core for 0. */
    public Workers(int threads) {
        this.threads = threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
    }

    public boolean isSerial() {
        return threads == 1;
    }

    private synchronized ForkJoinPool pool() {
        if (pool == null) {
            pool = new ForkJoinPool(threads);
        }
        return pool;
    }

    /** Calls the body with 0 to count - 1 and waits. Calls may nest. The failure of the lowest index is rethrown. */
    public void forEach(int count, IntConsumer body) {
        if (isSerial() || count <= 1) {
            for (int k = 0; k < count; k++) {
                body.accept(k);
            }
            return;
        }
        @Nullable Throwable[] failures = new Throwable[count];
        Split all = new Split(0, count, k -> {
            try {
                body.accept(k);
            } catch (RuntimeException | Error e) {
                failures[k] = e;
            }
        });
        pool().invoke(all);
        for (Throwable failure : failures) {
            if (failure instanceof RuntimeException e) {
                throw e;
            }
            if (failure instanceof Error e) {
                throw e;
            }
        }
    }

    /** Like {@link #forEach}, returning the results in index order. */
    public <T> List<T> map(int count, IntFunction<T> body) {
        Map<Integer, T> results = new ConcurrentHashMap<>();
        forEach(count, k -> results.put(k, body.apply(k)));
        return List.copyOf(new TreeMap<>(results).values());
    }

    /** Ends the threads. Further work starts new ones. */
    @Override
    public synchronized void close() {
        if (pool != null) {
            pool.shutdown();
            pool = null;
        }
    }

    private static final class Split extends RecursiveAction {
        private final int from;
        private final int to;
        private final transient IntConsumer body;

        Split(int from, int to, IntConsumer body) {
            this.from = from;
            this.to = to;
            this.body = body;
        }

        @Override
        protected void compute() {
            if (to - from == 1) {
                body.accept(from);
            } else {
                int middle = (from + to) >>> 1;
                invokeAll(new Split(from, middle, body), new Split(middle, to, body));
            }
        }
    }
}
