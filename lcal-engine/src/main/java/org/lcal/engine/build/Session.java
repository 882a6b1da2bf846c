package org.lcal.engine.build;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.lcal.engine.numerics.Workers;

/**
 * Brings stages up to date with one state of the sources. A stage runs only if something that it read last time has
 * other content now, so one that gives its old result again stops the rebuild. Once a file has changed, the session ends
 * with {@link Abandoned}, and a new one goes on from the results that were stored.
 */
public final class Session {
    private final Setup setup;
    private final SourceFiles sources;
    private final Outputs outputs;
    private final Map<Stage<?>, Node<?>> nodes = new ConcurrentHashMap<>();

    /**
     * What a session works with. The folders are absolute and normalised.
     *
     * @param cache where results are kept
     * @param version changes with the code of the stages, and no result of another one counts
     * @param stages all that have a name, by which a trace finds them
     * @param given see {@link Context#given}
     * @param starting hears of each stage before it runs, and may forbid that with an exception
     */
    public record Setup(
            Path project,
            Path outputs,
            Path cache,
            String version,
            Supplier<List<Stage<?>>> stages,
            Object given,
            Workers workers,
            Consumer<Stage<?>> starting,
            Consumer<String> progress) {}

    /** The caller must hold the {@link FolderLock}, now and whenever it uses the session. */
    public Session(Setup setup) throws IOException {
        this.setup = setup;
        sources = new SourceFiles(setup.project(), setup.outputs());
        outputs = new Outputs(setup.outputs(), setup.cache());
    }

    /** For a caller that is no stage. What it reads counts for {@link #sources}, and it cannot claim outputs. */
    public Context context() {
        return new Context(this, Stage.shared(context -> ""));
    }

    /** Runs a stage if it is not current, without loading a stored result. Its failure is thrown here. */
    public void update(Stage<?> stage) {
        node(stage).update();
    }

    /** Runs stages side by side, as far as they do not wait for each other. Their failures are kept for later. */
    public void overlap(Collection<Stage<?>> stages) {
        stages.stream()
                .filter(stage -> !node(stage).isSettled())
                .map(stage -> CompletableFuture.runAsync(
                        node(stage)::settle, work -> new Thread(work, "lcal-" + stage).start()))
                .toList()
                // An error, such as want of memory, is not kept: the stage runs again, alone, when it is asked for.
                .forEach(done -> done.exceptionally(error -> null).join());
    }

    /** Whether a stage need not run. Those that it depends on may run meanwhile. */
    public boolean isCurrent(Stage<?> stage) {
        return node(stage).isCurrent();
    }

    /** How long a stage has worked in this session, without the stages that it waited for; nothing if it has not run. */
    public OptionalDouble seconds(Stage<?> stage) {
        return node(stage).seconds();
    }

    /** Every file that the session has asked about. */
    public SourceFiles sources() {
        return sources;
    }

    /** Throws {@link Abandoned} if a file that the session has written, or found current, is no longer as it was. */
    public void requireOutputsUntouched() {
        nodes.values().forEach(Node::requireOutputsUntouched);
    }

    /** Removes a stage's trace and outputs, and those that were made from them. A running stage has no trace. */
    synchronized void discard(Stage<?> stage) throws IOException {
        outputs.clear(stage.name);
        if (store().forget(stage)) {
            for (Stage<?> other : setup.stages().get()) {
                if (store().hasRead(other, new Read(Read.Kind.OUTPUTS, stage.name))) {
                    discard(other);
                }
            }
        }
    }

    @SuppressWarnings("unchecked") // Each node is made for its own key.
    <T> Node<T> node(Stage<T> stage) {
        return (Node<T>) nodes.computeIfAbsent(stage, key -> new Node<>(this, key));
    }

    /** The fingerprint of today's answer to a question on record. */
    String answer(Read read) {
        return !read.isOfStage()
                ? sources.fingerprint(read)
                : setup.stages().get().stream()
                        .filter(stage -> stage.name.equals(read.name()))
                        .findFirst()
                        .map(stage -> node(stage).fingerprint(read.kind()))
                        .orElse("unknown");
    }

    Setup setup() {
        return setup;
    }

    Store store() {
        return new Store(setup.cache());
    }

    Outputs outputs() {
        return outputs;
    }
}
