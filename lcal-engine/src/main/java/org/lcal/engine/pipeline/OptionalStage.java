package org.lcal.engine.pipeline;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.lcal.engine.report.blocks.Chapter;

/** A goal that a build may go without. The report has a chapter for each that is active. */
abstract class OptionalStage<T extends Serializable> {
    final Run run;
    final String name;

    private final Class<T> type;

    OptionalStage(Run run, String name, Class<T> type) {
        this.run = run;
        this.name = name;
        this.type = type;
    }

    /** Why the goal has nothing to do with these settings, if so. */
    Optional<String> idleBecause() throws IOException {
        return Optional.empty();
    }

    /** Of all that the result depends on. */
    abstract String fingerprint() throws IOException;

    /** The files and folders under target/lcal that {@link #compute} writes. */
    abstract List<Path> outputs();

    abstract T compute() throws IOException;

    abstract void log(T result) throws IOException;

    abstract Chapter chapter(T result) throws IOException;

    /** The files that {@link #compute} adds to another stage's folder. */
    Cache.Guests guests() throws IOException {
        return Cache.Guests.NONE;
    }

    boolean isActive() throws IOException {
        return !run.skips(name) && idleBecause().isEmpty();
    }

    private Cache.Entry<T> entry() throws IOException {
        return new Cache.Entry<>(name, type, fingerprint(), outputs(), guests());
    }

    /** The result, made now if need be; nothing, and no old outputs, if the goal is not active. */
    Optional<T> result() throws IOException {
        if (!isActive()) {
            run.cache.drop(new Cache.Entry<>(name, type, "", outputs(), guests()));
            return Optional.empty();
        }
        return run.defers(name) ? run.cache.find(entry()) : Optional.of(run.stage(entry(), this::compute));
    }

    Optional<Chapter> chapter() throws IOException {
        Optional<T> result = result();
        return result.isPresent() ? Optional.of(chapter(result.get())) : Optional.empty();
    }

    Optional<T> run() throws IOException {
        Optional<T> result = result();
        if (result.isPresent()) {
            log(result.get());
        } else {
            run.log.info("Nothing to do: " + idleBecause().orElse("the goal is skipped") + ".");
        }
        return result;
    }

    /** Whether a watch has yet to get to it. */
    boolean isPending() throws IOException {
        return isActive() && result().isEmpty();
    }
}
