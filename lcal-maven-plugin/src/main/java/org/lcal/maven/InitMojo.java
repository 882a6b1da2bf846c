package org.lcal.maven;

import java.io.File;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.pipeline.BuildFailure;
import org.lcal.engine.pipeline.NewProject;

/** Makes a scenario project in the current folder, from a Tranus project or from a small starter. Never overwrites. */
@Mojo(name = "init", requiresProject = false, aggregator = true, threadSafe = true)
public final class InitMojo extends AbstractMojo {
    @Parameter(defaultValue = "${session.executionRootDirectory}", readonly = true, required = true)
    private File folder;

    @Parameter(defaultValue = "${plugin.version}", readonly = true, required = true)
    private String version;

    /** The Tranus project folder to start from: the one with TRANUS.CTL or W_TRANUS.CTL. */
    @Parameter(property = "lcal.from")
    private @Nullable File from;

    /** "tranus" copies the project as it is; "model" converts it to model.yaml and CSV tables. */
    @Parameter(property = "lcal.format")
    private @Nullable String format;

    /** The code of the scenario to calibrate, if not the base scenario. */
    @Parameter(property = "lcal.scenario")
    private @Nullable String scenario;

    /** "github" or "gitlab" adds a pipeline that shows the calibration diff in each pull request. */
    @Parameter(property = "lcal.ci")
    private @Nullable String ci;

    /** The URL of the Git repository from which that pipeline builds this plugin. It must hold no credentials. */
    @Parameter(property = "lcal.pluginGit")
    private @Nullable String pluginGit;

    /** The tag, branch or commit of that repository to build, if not its default branch. */
    @Parameter(property = "lcal.pluginRef")
    private @Nullable String pluginRef;

    @Override
    public void execute() throws MojoFailureException {
        try {
            new NewProject(folder.toPath(), version, new MavenLog(getLog()))
                    .from(from == null ? null : from.toPath())
                    .format(format)
                    .scenario(scenario)
                    .ci(ci)
                    .pluginGit(pluginGit)
                    .pluginRef(pluginRef)
                    .create();
        } catch (BuildFailure e) {
            throw new MojoFailureException(e.getMessage());
        }
    }
}
