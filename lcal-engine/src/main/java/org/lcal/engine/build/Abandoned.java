package org.lcal.engine.build;

/** Ends a session because a file that it has read has changed since. The message is the file's name. */
public final class Abandoned extends RuntimeException {
    Abandoned(String file) {
        super(file, null, false, false);
    }
}
