package org.lcal.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.lcal.engine.pipeline.Build;

/** Finds the shadow prices and writes the calibrated Tranus project to target/lcal/tranus. */
@Mojo(name = "calibrate", defaultPhase = LifecyclePhase.COMPILE, threadSafe = true)
public final class CalibrateMojo extends ScenarioMojo {
    public CalibrateMojo() {
        super("calibrate");
    }

    @Override
    void run(Build build) {
        build.calibrate();
    }
}
