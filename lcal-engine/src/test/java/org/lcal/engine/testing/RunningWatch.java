package org.lcal.engine.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.lcal.engine.pipeline.Build;
import org.lcal.engine.pipeline.BuildLog;

/** A watch on a thread of its own, for a test to edit against. */
public final class RunningWatch implements AutoCloseable {
    /** Only a hang takes this long. */
    private static final long PATIENCE_SECONDS = 120;

    private final Project project;
    private final Thread thread;
    private int read;

    /** Acts on a line of the log, on the watch's own thread. */
    public interface Listener {
        void heard(String line) throws IOException;
    }

    public RunningWatch(Project project) {
        this(project, line -> {});
    }

    public RunningWatch(Project project, Listener listener) {
        this.project = project;
        project.log.clear();
        Build build = new Build(project.options(), new BuildLog() {
            @Override
            public void info(String line) {
                try {
                    listener.heard(line);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                project.info(line);
            }

            @Override
            public void warn(String line) {
                project.warn(line);
            }
        });
        thread = new Thread(() -> build.watch(0));
        thread.start();
    }

    public static void until(BooleanSupplier condition) throws InterruptedException {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            assertThat(TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start))
                    .isLessThan(PATIENCE_SECONDS);
            Thread.sleep(10);
        }
    }

    /** Waits for a new line that starts so, and returns the log up to it since the last wait. */
    public String await(String start) throws InterruptedException {
        int from = read;
        until(() -> {
            while (read < project.log.size()) {
                if (project.log.get(read++).startsWith(start)) {
                    return true;
                }
            }
            return false;
        });
        return String.join("\n", List.copyOf(project.log).subList(from, read));
    }

    public String address() {
        return project.log.get(0).replaceFirst(".*(http://\\S+).*", "$1");
    }

    @Override
    public void close() {
        thread.interrupt();
        try {
            thread.join();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
