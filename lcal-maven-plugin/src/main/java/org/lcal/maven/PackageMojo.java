package org.lcal.maven;

import java.util.List;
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

    /** There is then nothing to publish, at which Maven's install and deploy would fail. */
    @Override
    void skipped() {
        List.of("maven.install.skip", "maven.deploy.skip")
                .forEach(name -> project.getProperties().setProperty(name, "true"));
    }
}
