package org.lcal.engine.build;

/** Ends a session because a file that it has read or written has changed since. The message names it. */
public final class Abandoned extends RuntimeException {
    Abandoned(String file) {
        super(file, null, false, false);
    }
}
