package org.lcal.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.lcal.engine.pipeline.Build;

/** Writes target/lcal/report.html, and diff.md with the changes since the baseline. */
@Mojo(name = "report", defaultPhase = LifecyclePhase.PREPARE_PACKAGE, threadSafe = true)
public final class ReportMojo extends ScenarioMojo {
    public ReportMojo() {
        super("report");
    }

    @Override
    void run(Build build) {
        build.report();
    }
}
