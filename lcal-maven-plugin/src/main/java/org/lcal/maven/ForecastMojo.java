package org.lcal.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.lcal.engine.pipeline.Build;

/** Projects each later scenario, and tests the model against a second year, if the project has any. */
@Mojo(name = "forecast", defaultPhase = LifecyclePhase.TEST, threadSafe = true)
public final class ForecastMojo extends ScenarioMojo {
    public ForecastMojo() {
        super("forecast");
    }

    @Override
    void run(Build build) {
        build.forecast();
    }
}
