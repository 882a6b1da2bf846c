package org.lcal.engine.stages;

import java.util.function.Consumer;

/** Where the user is told what happens, a line at a time and from any thread. */
public record Log(Consumer<String> info, Consumer<String> warn) {
    public void info(String line) {
        info.accept(line);
    }

    public void warn(String line) {
        warn.accept(line);
    }
}
