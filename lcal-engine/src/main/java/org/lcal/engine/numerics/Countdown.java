package org.lcal.engine.numerics;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Tells how far some work is and how long is left. Any thread may count a piece. */
public final class Countdown {
    /** With less of the work done, its pace says nothing yet. */
    private static final double TELLING = 0.02;

    private final String work;
    private final int pieces;
    private final Consumer<String> progress;
    private final long start = System.nanoTime();
    private final AtomicInteger done = new AtomicInteger();

    public Countdown(String work, int pieces, Consumer<String> progress) {
        this.work = work;
        this.pieces = pieces;
        this.progress = progress;
    }

    /** Counts a piece as done, and hands back its result. */
    public <T> T count(T result) {
        done.incrementAndGet();
        tell();
        return result;
    }

    /** Says where the work stands, from within a long piece. */
    public void tell() {
        progress.accept(describe(work, Math.min(done.get(), pieces), pieces, (System.nanoTime() - start) / 1e9));
    }

    static String describe(String work, int done, int pieces, double seconds) {
        long left = Math.round(Math.ceil(seconds * (pieces - done) / Math.max(1, done)));
        return work + ", " + done + " of " + pieces + " done"
                + (done < TELLING * pieces
                        ? ""
                        : ", about " + (left < 120 ? left + " s" : Math.round(left / 60.0) + " min") + " left");
    }
}
