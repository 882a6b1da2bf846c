package org.lcal.engine.build;

/**
 * One question that a stage has put to its context.
 *
 * @param name of a stage, or of a file or folder as seen from the project
 * @param pattern for {@link Kind#NAMES}, else empty
 */
record Read(Kind kind, String name, String pattern) {
    enum Kind {
        /** A stage's result. */
        RESULT,
        /** The files that a stage has written. */
        OUTPUTS,
        /** A file's bytes. */
        CONTENT,
        /** Whether a path is a file, a folder or neither. */
        PRESENCE,
        /** The files under a folder, at any depth. */
        FILES,
        /** The names in a folder that match a pattern. */
        NAMES
    }

    Read(Kind kind, String name) {
        this(kind, name, "");
    }

    boolean isOfStage() {
        return kind == Kind.RESULT || kind == Kind.OUTPUTS;
    }
}
