package org.lcal.engine.build;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One stage within one session. It is checked once and runs at most once, whichever threads ask for it. */
final class Node<T> {
    private final Session session;
    private final Stage<T> stage;
    private @Nullable Trace trace;
    private @Nullable T result;
    private @Nullable RuntimeException failure;
    private Map<Read, String> reads = Map.of();
    private OptionalDouble seconds = OptionalDouble.empty();
    private boolean running;

    Node(Session session, Stage<T> stage) {
        this.session = session;
        this.stage = stage;
    }

    /** Whether it need not run. To tell, the stages that it read last time are brought up to date. */
    synchronized boolean isCurrent() {
        if (trace == null && failure == null && isRecorded()) {
            try {
                Optional<Trace> last = session.store().trace(stage);
                trace = last.isPresent() && holds(last.get()) ? last.get() : null;
            } catch (IOException e) {
                // What cannot be checked is not current.
                return false;
            }
        }
        return trace != null;
    }

    /** Whether it has been found current, has run or has failed in this session. */
    synchronized boolean isSettled() {
        return trace != null || failure != null;
    }

    private boolean isRecorded() {
        return stage.kind == Stage.Kind.STORED || stage.kind == Stage.Kind.REMADE;
    }

    /** The outputs come last, since a stage that runs meanwhile may remove them. */
    private boolean holds(Trace last) {
        return last.version().equals(session.setup().version())
                && last.reads().entrySet().stream()
                        .allMatch(read -> session.answer(read.getKey()).equals(read.getValue()))
                && last.outputs().equals(session.outputs().fingerprint(stage.name));
    }

    /** Brings it up to date, and keeps any failure for those who ask for the result. */
    synchronized void settle() {
        if (failure == null && !isCurrent()) {
            run();
        }
        if (failure instanceof Abandoned) {
            throw failure;
        }
    }

    synchronized void update() {
        settle();
        if (failure != null) {
            throw failure;
        }
    }

    synchronized T result() {
        update();
        if (result == null && stage.kind == Stage.Kind.STORED) {
            result = session.store().result(stage).orElse(null);
        }
        if (result == null) {
            run();
            update();
        }
        return Objects.requireNonNull(result);
    }

    /** The same reads give the same files, so those need not be read to tell their content. */
    synchronized String fingerprint(Read.Kind of) {
        settle();
        return failure != null || trace == null
                ? "failed " + Fingerprint.of(String.valueOf(failure))
                : of == Read.Kind.RESULT ? trace.result() : Fingerprint.ofData(Map.copyOf(trace.reads()), Set.of());
    }

    /** Of a shared stage, which runs in every session that wants it. */
    synchronized Map<Read, String> reads() {
        settle();
        return reads;
    }

    synchronized void requireOutputsUntouched() {
        if (trace != null
                && stage.kind == Stage.Kind.STORED
                && !trace.outputs().equals(session.outputs().fingerprint(stage.name))) {
            throw new Abandoned("the outputs of " + stage);
        }
    }

    synchronized OptionalDouble seconds() {
        return seconds;
    }

    private void run() {
        if (running) {
            throw new IllegalStateException("The stage '" + stage + "' depends on itself");
        }
        running = true;
        try {
            record();
        } catch (IOException e) {
            failure = new UncheckedIOException(e);
        } catch (RuntimeException e) {
            failure = e;
        } finally {
            running = false;
        }
    }

    private void record() throws IOException {
        boolean stored = stage.kind == Stage.Kind.STORED;
        session.setup().starting().accept(stage);
        if (stored) {

            session.discard(stage);
        }
        Context context = new Context(session, stage);
        long start = System.nanoTime();
        T made;
        try {
            made = stage.work.run(context);
        } finally {
            reads = context.finish();
            // Neither a result nor a failure counts if it may come from other bytes than the record says.
            session.sources().requireUnchanged(reads.keySet());
            context.usedOutputs().forEach(Node::requireOutputsUntouched);
        }
        seconds = OptionalDouble.of((System.nanoTime() - start - context.nanosWaited()) / 1e9);
        Trace now = new Trace(
                session.setup().version(),
                stored
                        ? session.store().saveResult(stage, made)
                        : stage.kind == Stage.Kind.SHARED ? "" : Fingerprint.ofData(made, stage.ignored),
                session.outputs().fingerprint(stage.name),
                reads);
        if (isRecorded()) {
            session.store().save(stage, now);
        }
        result = made;
        trace = now;
    }
}
