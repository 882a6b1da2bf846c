package org.lcal.engine.pipeline;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.stages.Goal;
import org.lcal.engine.stages.Layout;
import org.lcal.engine.stages.Options;

/** What a build needs besides the files of the scenario project. Set everything before creating the {@link Build}. */
public final class BuildOptions {
    /** The date in outputs unless another is given. It is Maven 4's default, so that Maven 3 gives the same bytes. */
    private static final Instant CONSTANT_DATE = Instant.parse("1980-02-01T00:00:00Z");

    private final Path project;
    private Path buildDirectory;
    private String name = "scenario";
    private Instant timestamp = CONSTANT_DATE;
    private int threads;
    private boolean haltOnFailure = true;
    private boolean lookAhead;
    private Set<Goal> skipped = Set.of();
    private @Nullable Double maxRatio;
    private @Nullable Boolean lockUpToDate;
    private @Nullable Path baselineFile;
    private @Nullable Path tranus;
    private @Nullable String baselineVersion;
    private Function<String, Optional<Release>> releases = version -> Optional.empty();

    /** The lock file of a released version of the scenario. */
    public record Release(String version, Path lock) {}

    /** For the scenario project in a folder, with outputs under its {@code target}. */
    public BuildOptions(Path project) {
        this.project = project.toAbsolutePath().normalize();
        buildDirectory = this.project.resolve("target");
    }

    public BuildOptions buildDirectory(Path folder) {
        buildDirectory = folder.toAbsolutePath().normalize();
        return this;
    }

    /** The name of the packaged files, without extension. */
    public BuildOptions name(String finalName) {
        name = finalName;
        return this;
    }

    /** The date written into outputs. */
    public BuildOptions timestamp(Instant date) {
        timestamp = date;
        return this;
    }

    /** How many threads to use; 0 is one a core. Results do not depend on it. */
    public BuildOptions threads(int count) {
        threads = count;
        return this;
    }

    /** Whether a failed gate or self-test fails the goal, or only warns. */
    public BuildOptions haltOnFailure(boolean halt) {
        haltOnFailure = halt;
        return this;
    }

    /**
     * Whether the caller will ask for every goal of {@code mvn verify}. The first of them after {@code tune} then does the
     * work of all side by side, if there are threads and memory for that. Results do not depend on it.
     */
    public BuildOptions lookAhead(boolean allGoals) {
        lookAhead = allGoals;
        return this;
    }

    /**
     * The goals that must not run, even where a later goal would use their results. A name that is no goal, such as
     * {@code prune} for {@code prune-shadow-prices}, is refused with a {@link BuildFailure}.
     */
    public BuildOptions skip(Set<String> goals) {
        skipped = BuildFailure.guard(() -> goals.stream().map(Goal::named).collect(Collectors.toUnmodifiableSet()));
        return this;
    }

    /** Replaces every failing limit on the largest ratio in the settings. */
    public BuildOptions maxRatio(@Nullable Double limit) {
        maxRatio = limit;
        return this;
    }

    /** Replaces {@code gate.lockUpToDate}. */
    public BuildOptions lockUpToDate(@Nullable Boolean required) {
        lockUpToDate = required;
        return this;
    }

    /** Compares with this lock file, whatever the settings say. */
    public BuildOptions baselineFile(@Nullable Path lock) {
        baselineFile = lock;
        return this;
    }

    /** Compares with this released version, whatever the settings say. */
    public BuildOptions baselineVersion(@Nullable String version) {
        baselineVersion = version;
        return this;
    }

    /**
     * How to find a release by its version, or by {@code latest}. The finder throws an {@link UncheckedIOException}
     * with the reason if it cannot tell whether there is one.
     */
    public BuildOptions releases(Function<String, Optional<Release>> finder) {
        releases = finder;
        return this;
    }

    /** The folder of Tranus's programs, as seen from the project. Without one they are sought on the PATH. */
    public BuildOptions tranus(@Nullable Path folder) {
        tranus = folder == null ? null : project.resolve(folder).normalize();
        return this;
    }

    Options frozen() {
        return new Options(
                new Layout(project, buildDirectory),
                name,
                timestamp,
                threads,
                haltOnFailure,
                lookAhead,
                skipped,
                Optional.ofNullable(maxRatio),
                Optional.ofNullable(lockUpToDate),
                Optional.ofNullable(baselineFile),
                Optional.ofNullable(baselineVersion),
                releases.andThen(found -> found.map(release -> Map.entry(release.version(), release.lock()))),
                Optional.ofNullable(tranus),
                Optional.empty());
    }
}
