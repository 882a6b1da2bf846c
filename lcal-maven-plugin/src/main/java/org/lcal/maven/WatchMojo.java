package org.lcal.maven;

import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.lcal.engine.pipeline.Build;

/** Builds the report anew after each save, and serves it to a browser on this machine, until Ctrl+C. */
@Mojo(name = "watch", threadSafe = true)
public final class WatchMojo extends ScenarioMojo {
    /** The port of the report; 0 is any free one. */
    @Parameter(property = "lcal.port", defaultValue = "0")
    private int port;

    public WatchMojo() {
        super("watch");
    }

    @Override
    void run(Build build) {
        build.watch(port);
    }
}
