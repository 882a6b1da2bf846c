package org.lcal.engine.transport;

import java.io.IOException;
import org.lcal.engine.build.Failure;
import org.lcal.engine.io.files.Folders;

/** Holds up the end of the JVM, as after Ctrl+C, until a child has been ended or a change of the sources is whole. */
final class Shutdown implements AutoCloseable {
    private final Thread hook;
    private boolean begun;

    /** The action runs if the JVM ends before this is closed, but never during {@link #whole}. */
    Shutdown(Runnable action) {
        hook = new Thread(
                () -> {
                    synchronized (this) {
                        begun = true;
                        action.run();
                    }
                },
                "lcal-shutdown");
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException e) {
            throw stopped();
        }
    }

    /** Does all of some work, or none of it if the build is being stopped. */
    synchronized void whole(Folders.Task work) throws IOException {
        requireGoingOn();
        work.run();
    }

    synchronized void requireGoingOn() {
        if (begun || Thread.currentThread().isInterrupted()) {
            throw stopped();
        }
    }

    private static Failure stopped() {
        return new Failure("The loop with the transport model was stopped.");
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The JVM is ending, and the hook is at work.
            throw stopped();
        }
    }
}
