package org.lcal.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.lcal.engine.pipeline.Build;

/** Keeps the shadow prices that matter most, re-fits them, and writes the result to target/lcal/pruned. */
@Mojo(name = "prune-shadow-prices", defaultPhase = LifecyclePhase.PROCESS_CLASSES, threadSafe = true)
public final class PruneMojo extends ScenarioMojo {
    public PruneMojo() {
        super("prune-shadow-prices");
    }

    @Override
    void run(Build build) {
        build.pruneShadowPrices();
    }
}
