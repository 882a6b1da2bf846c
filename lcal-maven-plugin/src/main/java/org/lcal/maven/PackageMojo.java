package org.lcal.maven;

import javax.inject.Inject;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.project.MavenProjectHelper;
import org.lcal.engine.pipeline.Artifact;
import org.lcal.engine.pipeline.Build;

/** Zips the calibrated Tranus project as the main artifact, and attaches the report, the lock and the pruned files. */
@Mojo(name = "package", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true)
public final class PackageMojo extends ScenarioMojo {
    private final MavenProjectHelper helper;

    @Inject
    public PackageMojo(MavenProjectHelper helper) {
        super("package");
        this.helper = helper;
    }

    @Override
    void run(Build build) {
        for (Artifact artifact : build.pack()) {
            if (artifact.classifier().isEmpty()) {
                project.getArtifact().setFile(artifact.file().toFile());
            } else {
                helper.attachArtifact(
                        project,
                        artifact.type(),
                        artifact.classifier(),
                        artifact.file().toFile());
            }
        }
    }
}
