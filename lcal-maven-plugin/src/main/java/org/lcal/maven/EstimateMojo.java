package org.lcal.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.lcal.engine.pipeline.Build;

/** Estimates rents, demand curves and penalties from tables, if calibration.yaml has an estimate section. */
@Mojo(name = "estimate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
public final class EstimateMojo extends ScenarioMojo {
    public EstimateMojo() {
        super("estimate");
    }

    @Override
    void run(Build build) {
        build.estimate();
    }
}
