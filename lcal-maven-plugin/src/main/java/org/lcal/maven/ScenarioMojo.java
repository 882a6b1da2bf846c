package org.lcal.maven;

import java.io.File;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.pipeline.Build;
import org.lcal.engine.pipeline.BuildFailure;
import org.lcal.engine.pipeline.BuildOptions;

/** What every goal on a scenario project has: its parameters, and the build that the goals of one run share. */
abstract class ScenarioMojo extends AbstractMojo {
    private static final List<String> GOALS = List.of(
            "validate",
            "estimate",
            "sensitivity",
            "tune",
            "synthesize",
            "calibrate",
            "prune-shadow-prices",
            "report",
            "package",
            "check",
            "accept");

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    protected MavenProject project;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    /** Skips every goal. To skip one, set its own property, as in -Dlcal.synthesize.skip. */
    @Parameter(property = "lcal.skip", defaultValue = "false")
    private boolean skip;

    /** How many threads to use; 0 is one for each core. Results do not depend on it. */
    @Parameter(property = "lcal.threads", defaultValue = "0")
    private int threads;

    /** The limit on every ratio of shadow price to price, in place of gate.maxRatio in calibration.yaml. */
    @Parameter(property = "lcal.maxRatio")
    private @Nullable Double maxRatio;

    /** Whether a failed gate or self-test fails the build. If false, it only warns. */
    @Parameter(property = "lcal.haltOnFailure", defaultValue = "true")
    private boolean haltOnFailure;

    /** Whether calibration.lock must match the calibration, in place of gate.lockUpToDate in calibration.yaml. */
    @Parameter(property = "lcal.lockUpToDate")
    private @Nullable Boolean lockUpToDate;

    /** A lock file to compare with, in place of calibration.lock. */
    @Parameter(property = "lcal.baseline")
    private @Nullable File baseline;

    /** A released version of this scenario to compare with, or "latest". */
    @Parameter(property = "lcal.baselineVersion")
    private @Nullable String baselineVersion;

    /** The date written into outputs, as in 2026-01-31T00:00:00Z. Without one, a constant is used. */
    @Parameter(defaultValue = "${project.build.outputTimestamp}")
    private @Nullable String outputTimestamp;

    @Inject
    private RepositorySystem repositories;

    private final String goal;

    ScenarioMojo(String goal) {
        this.goal = goal;
    }

    abstract void run(Build build);

    @Override
    public final void execute() throws MojoFailureException {
        if (skip || isSkipped(goal)) {
            getLog().info("Skipped.");
            return;
        }
        if ("pom".equals(project.getPackaging()) && !project.getModules().isEmpty()) {
            getLog().info("Nothing to do: this project only lists modules.");
            return;
        }
        try {
            run(build());
        } catch (BuildFailure e) {
            throw new MojoFailureException(e.getMessage());
        }
    }

    private boolean isSkipped(String name) {
        return Stream.of(session.getUserProperties(), session.getSystemProperties(), project.getProperties())
                .flatMap(properties -> Stream.ofNullable(properties.getProperty("lcal." + name + ".skip")))
                .findFirst()
                .map(Boolean::parseBoolean)
                .orElse(false);
    }

    /** Goals with the same parameters share a build, and so read the input once. A large reactor may drop it. */
    private Build build() throws MojoFailureException {
        String key = "lcal"
                + Arrays.asList(
                        threads, maxRatio, haltOnFailure, lockUpToDate, baseline, baselineVersion, outputTimestamp);
        if (project.getContextValue(key) instanceof SoftReference<?> shared && shared.get() instanceof Build build) {
            return build;
        }
        BuildOptions options = new BuildOptions(project.getBasedir().toPath())
                .buildDirectory(Path.of(project.getBuild().getDirectory()))
                .name(project.getBuild().getFinalName())
                .threads(threads)
                .maxRatio(maxRatio)
                .haltOnFailure(haltOnFailure)
                .lockUpToDate(lockUpToDate)
                .baselineFile(baseline == null ? null : baseline.toPath())
                .baselineVersion(baselineVersion)
                .skip(GOALS.stream().filter(this::isSkipped).collect(Collectors.toSet()))
                .releases(version -> new Releases(repositories, session.getRepositorySession(), project).find(version));
        OutputTimestamp.parse(outputTimestamp).ifPresent(options::timestamp);
        Build build = new Build(options, new MavenLog(getLog()));
        project.setContextValue(key, new SoftReference<>(build));
        return build;
    }
}
