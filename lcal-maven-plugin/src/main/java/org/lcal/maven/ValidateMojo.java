package org.lcal.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.lcal.engine.pipeline.Build;

/** Reads the scenario and its settings, and lists every problem with its file, line and remedy. */
@Mojo(name = "validate", defaultPhase = LifecyclePhase.VALIDATE, threadSafe = true)
public final class ValidateMojo extends ScenarioMojo {
    public ValidateMojo() {
        super("validate");
    }

    @Override
    void run(Build build) {
        build.validate();
    }
}
