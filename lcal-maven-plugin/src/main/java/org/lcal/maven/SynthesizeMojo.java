package org.lcal.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.lcal.engine.pipeline.Build;

/** Makes a twin of the scenario with known shadow prices, and fails unless the solver recovers them. */
@Mojo(name = "synthesize", defaultPhase = LifecyclePhase.GENERATE_RESOURCES, threadSafe = true)
public final class SynthesizeMojo extends ScenarioMojo {
    public SynthesizeMojo() {
        super("synthesize");
    }

    @Override
    void run(Build build) {
        build.synthesize();
    }
}
