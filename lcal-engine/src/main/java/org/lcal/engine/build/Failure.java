package org.lcal.engine.build;

import java.util.List;
import java.util.stream.Collectors;

/** The work has failed for a reason that the user can mend. The message is complete without a stack trace. */
public final class Failure extends RuntimeException {
    public Failure(String message) {
        super(message, null, false, false);
    }

    /** A headline, then indented lines. */
    public Failure(String headline, List<String> lines) {
        this(headline + lines.stream().map(line -> "\n  " + line).collect(Collectors.joining()) + "\n");
    }
}
