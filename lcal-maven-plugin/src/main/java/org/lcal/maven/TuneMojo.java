package org.lcal.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.lcal.engine.pipeline.Build;

/** Tunes dispersions, price scales and attractor weights, if calibration.yaml has a tune section. */
@Mojo(name = "tune", defaultPhase = LifecyclePhase.PROCESS_SOURCES, threadSafe = true)
public final class TuneMojo extends ScenarioMojo {
    public TuneMojo() {
        super("tune");
    }

    @Override
    void run(Build build) {
        build.tune();
    }
}
