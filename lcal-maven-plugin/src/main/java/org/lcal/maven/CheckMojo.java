package org.lcal.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.lcal.engine.pipeline.Build;

/** Fails the build unless the calibration has converged and is within the limits of the gate. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class CheckMojo extends ScenarioMojo {
    public CheckMojo() {
        super("check");
    }

    @Override
    void run(Build build) {
        build.check();
    }
}
