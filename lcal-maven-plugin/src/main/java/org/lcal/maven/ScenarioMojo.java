package org.lcal.maven;

import java.io.File;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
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
    /** The phases that need the work of every bound goal. */
    private static final Set<String> LATE_PHASES = Set.of("package", "verify", "install", "deploy");

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    protected MavenProject project;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    /** Skips every goal. To skip one, set its own property, as in -Dlcal.synthesize.skip. */
    @Parameter(property = "lcal.skip", defaultValue = "false")
    private String skip;

    /** How many threads to use; 0 is one for each core. Results do not depend on it. */
    @Parameter(property = "lcal.threads", defaultValue = "0")
    private int threads;

    /** The limit on every ratio of shadow price to price, in place of gate.maxRatio in calibration.yaml. */
    @Parameter(property = "lcal.maxRatio")
    private @Nullable String maxRatio;

    /** Whether a failed gate or self-test fails the build. If false, it only warns. */
    @Parameter(property = "lcal.haltOnFailure", defaultValue = "true")
    private String haltOnFailure;

    /** Whether calibration.lock must match the calibration, in place of gate.lockUpToDate in calibration.yaml. */
    @Parameter(property = "lcal.lockUpToDate")
    private @Nullable String lockUpToDate;

    /** A lock file to compare with, in place of calibration.lock. */
    @Parameter(property = "lcal.baseline")
    private @Nullable File baseline;

    /**
     * A released version of this scenario to compare with. "latest" is the highest release below the project's own
     * version or, without one, the highest version of any kind.
     */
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

    /** The folder of Tranus's programs, for the one goal that runs them. */
    @Nullable
    Path tranus() {
        return null;
    }

    /** What a goal must do even when it is skipped. */
    void skipped() {}

    @Override
    public final void execute() throws MojoFailureException {
        if (!isScenario()) {
            getLog().info("Nothing to do: this module is no scenario.");
            return;
        }
        try {
            Optional<Build> build = configure();
            if (build.isEmpty()) {
                getLog().info("Skipped.");
                skipped();
            }
            build.ifPresent(this::run);
        } catch (BuildFailure e) {
            throw new MojoFailureException(e.getMessage());
        }
    }

    /**
     * A project of another packaging is one if it has a model, or if there is nothing else that the goal could be meant
     * for.
     */
    private boolean isScenario() {
        return "lcal".equals(project.getPackaging())
                || Stream.of("model", "tranus")
                        .anyMatch(name -> new File(project.getBasedir(), "src/main/" + name).isDirectory())
                || (project.getModules().isEmpty()
                        && (session.getProjects() == null
                                || session.getProjects().size() <= 1));
    }

    /** Nothing if the goal is skipped. */
    private Optional<Build> configure() throws MojoFailureException {
        try {
            UserProperties properties = new UserProperties(session, project);
            properties.check();
            Set<String> skippedGoals = properties.skippedGoals();
            return UserProperties.flag("lcal.skip", skip) || properties.skips(goal)
                    ? Optional.empty()
                    : Optional.of(build(skippedGoals));
        } catch (MojoFailureException e) {
            new Build(folders(), new MavenLog(getLog())).discardVerdict();
            throw e;
        }
    }

    private BuildOptions folders() {
        return new BuildOptions(project.getBasedir().toPath())
                .buildDirectory(Path.of(project.getBuild().getDirectory()));
    }

    /** Goals with the same parameters share a build, and so read the input once. A large reactor may drop it. */
    private Build build(Set<String> skippedGoals) throws MojoFailureException {
        String key = "lcal"
                + Arrays.asList(
                        threads,
                        maxRatio,
                        haltOnFailure,
                        lockUpToDate,
                        baseline,
                        baselineVersion,
                        outputTimestamp,
                        tranus());
        if (project.getContextValue(key) instanceof SoftReference<?> shared && shared.get() instanceof Build build) {
            return build;
        }
        BuildOptions options = folders()
                .name(project.getBuild().getFinalName())
                .threads(threads)
                .maxRatio(maxRatio == null ? null : UserProperties.number("lcal.maxRatio", maxRatio))
                .haltOnFailure(UserProperties.flag("lcal.haltOnFailure", haltOnFailure))
                .lockUpToDate(lockUpToDate == null ? null : UserProperties.flag("lcal.lockUpToDate", lockUpToDate))
                .baselineFile(baseline == null ? null : baseline.toPath())
                .baselineVersion(baselineVersion)
                .tranus(tranus())
                .skip(skippedGoals)
                .lookAhead("lcal".equals(project.getPackaging())
                        && session.getGoals().stream().anyMatch(LATE_PHASES::contains))
                .releases(version -> new Releases(repositories, session.getRepositorySession(), project).find(version));
        OutputTimestamp.parse(outputTimestamp).ifPresent(options::timestamp);
        Build build = new Build(options, new MavenLog(getLog()));
        project.setContextValue(key, new SoftReference<>(build));
        return build;
    }
}
