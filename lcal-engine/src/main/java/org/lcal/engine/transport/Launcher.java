package org.lcal.engine.transport;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lcal.engine.build.Failure;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.numerics.Numbers;

/**
 * Starts programs, without a shell and with nothing to read, and sees to it that none outlives the build.
 *
 * @param logs the folder for what they print
 * @param timeout in seconds
 * @param shown a path as messages show it
 * @param log hears now and then of a program that takes long
 */
public record Launcher(Path logs, double timeout, Function<Path, String> shown, Consumer<String> log) {
    private static final long POLL_MILLIS = 200;
    private static final long TELL_SECONDS = 60;

    /** How long a program gets to end by itself once it is asked to. */
    private static final long GRACE_SECONDS = 3;

    /**
     * Waits for the program to end, with whatever exit code. Fails if it cannot start or takes too long.
     *
     * @param title what messages call it
     * @param name of its log
     */
    Ended run(List<String> command, Path folder, String title, String name) throws IOException {
        Path file = Folders.createParent(logs.resolve(name + ".log"));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(file.toFile());
        Set<ProcessHandle> family = new CopyOnWriteArraySet<>();
        AtomicReference<Process> started = new AtomicReference<>();
        try (Shutdown shutdown = new Shutdown(() -> {
            end(family);
            log.accept("Stopped " + title + ". The sources are as they were.");
        })) {
            shutdown.whole(() -> {
                started.set(start(builder, title));
                family.add(Objects.requireNonNull(started.get()).toHandle());
            });
            Process process = Objects.requireNonNull(started.get());
            boolean inTime;
            try {
                process.getOutputStream().close();
                inTime = await(process, family, title + " is still running. Its log is " + shown.apply(file));
            } finally {
                end(family);
            }
            shutdown.requireGoingOn();
            Ended ended = Ended.of(title, inTime ? process.exitValue() : -1, file, shown.apply(file));
            if (!inTime) {
                throw ended.failure(
                        title + " had not ended after " + Numbers.rounded(timeout, 6) + " s, and was stopped.",
                        "If it needs longer, raise transport.timeout. If it waits for someone to answer, have it run without questions.");
            }
            return ended;
        }
    }

    private static Process start(ProcessBuilder builder, String title) {
        try {
            return builder.start();
        } catch (IOException e) {
            throw new Failure(
                    title + " could not be started:",
                    List.of(
                            String.valueOf(
                                    Objects.requireNonNullElse(e.getCause(), e).getMessage()),
                            "Check that " + builder.command().get(0)
                                    + " is a program for this system, and may be run."));
        }
    }

    /** Whether it has ended in time. The programs that it starts are noted, since they cannot be found once it has gone. */
    private boolean await(Process process, Set<ProcessHandle> family, String stillRunning) {
        long start = System.nanoTime();
        long told = 0;
        try {
            while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                family.removeIf(member -> !member.isAlive());
                process.descendants().forEach(family::add);
                double seconds = (System.nanoTime() - start) / 1e9;
                if (seconds > timeout) {
                    return false;
                }
                if (seconds > told + TELL_SECONDS) {
                    told += TELL_SECONDS;
                    log.accept("  ... " + stillRunning);
                }
            }
            // What a program that has ended well leaves running, such as a licence server, is its own affair.
            if (process.exitValue() == 0) {
                family.clear();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return true;
    }

    private static void end(Set<ProcessHandle> family) {
        List<ProcessHandle> all = family.stream()
                .filter(ProcessHandle::isAlive)
                .flatMap(member -> Stream.concat(Stream.of(member), member.descendants()))
                .toList();
        all.forEach(ProcessHandle::destroy);
        awaitEnd(all);
        all.forEach(ProcessHandle::destroyForcibly);
        awaitEnd(all);
    }

    private static void awaitEnd(List<ProcessHandle> all) {
        CompletableFuture.allOf(all.stream().map(ProcessHandle::onExit).toArray(CompletableFuture<?>[]::new))
                .thenApply(done -> true)
                .completeOnTimeout(false, GRACE_SECONDS, TimeUnit.SECONDS)
                .join();
    }
}
