package org.lcal.engine.pipeline;

/** Where a build tells its user what it is doing, a line at a time. May be called from any thread. */
public interface BuildLog {
    void info(String line);

    void warn(String line);
}
