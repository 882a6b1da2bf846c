package org.lcal.maven;

import org.apache.maven.plugin.logging.Log;
import org.lcal.engine.pipeline.BuildLog;

/** Sends the engine's lines to Maven's log. */
record MavenLog(Log log) implements BuildLog {
    static {
        // The reader of OMX files would narrate every step. Maven's logger takes its levels from system properties.
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log.io.jhdf", "warn");
    }

    @Override
    public void info(String line) {
        log.info(line);
    }

    @Override
    public void warn(String line) {
        log.warn(line);
    }
}
