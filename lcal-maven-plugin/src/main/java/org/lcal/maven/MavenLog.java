package org.lcal.maven;

import org.apache.maven.plugin.logging.Log;
import org.lcal.engine.pipeline.BuildLog;

/** Sends the engine's lines to Maven's log. */
record MavenLog(Log log) implements BuildLog {
    @Override
    public void info(String line) {
        log.info(line);
    }

    @Override
    public void warn(String line) {
        log.warn(line);
    }
}
