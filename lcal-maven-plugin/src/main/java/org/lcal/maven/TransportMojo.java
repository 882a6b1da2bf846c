package org.lcal.maven;

import java.io.File;
import java.nio.file.Path;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.pipeline.Build;

/** Runs land use and your transport model in turn until they agree, and writes the costs to src/main/transport. */
@Mojo(name = "transport", threadSafe = true)
public final class TransportMojo extends ScenarioMojo {
    /** The folder of Tranus's programs pasos, fluj, trans and cost. Without it they are sought on the PATH. */
    @Parameter(property = "lcal.tranus")
    private @Nullable File tranus;

    public TransportMojo() {
        super("transport");
    }

    @Override
    @Nullable
    Path tranus() {
        return tranus == null ? null : tranus.toPath();
    }

    @Override
    void run(Build build) {
        // The HDF5 library would warn at each OMX file that its writer is new. What it writes is read back in the
        // tests.
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log.io.jhdf", "error");
        build.transport();
    }
}
