package org.lcal.maven;

import org.apache.maven.plugins.annotations.Mojo;
import org.lcal.engine.pipeline.Build;

/** Writes the calibration to calibration.lock, the baseline of later builds. */
@Mojo(name = "accept", threadSafe = true)
public final class AcceptMojo extends ScenarioMojo {
    public AcceptMojo() {
        super("accept");
    }

    @Override
    void run(Build build) {
        build.accept();
    }
}
