package org.lcal.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.lcal.engine.pipeline.Build;

/**
 * Finds which parameters matter to each transportable sector, if calibration.yaml has a sensitivity or tune section.
 */
@Mojo(name = "sensitivity", defaultPhase = LifecyclePhase.PROCESS_SOURCES, threadSafe = true)
public final class SensitivityMojo extends ScenarioMojo {
    public SensitivityMojo() {
        super("sensitivity");
    }

    @Override
    void run(Build build) {
        build.sensitivity();
    }
}
