package org.lcal.maven;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.VersionRangeRequest;
import org.eclipse.aether.resolution.VersionRangeResolutionException;
import org.eclipse.aether.resolution.VersionRangeResult;
import org.eclipse.aether.transfer.ArtifactNotFoundException;
import org.eclipse.aether.transfer.MetadataNotFoundException;
import org.lcal.engine.pipeline.BuildOptions;

/** Finds the lock that was published with a released version of the scenario. */
record Releases(RepositorySystem system, RepositorySystemSession session, MavenProject project) {
    /** Nothing if no repository has it. A repository that cannot say so is an {@link UncheckedIOException}. */
    Optional<BuildOptions.Release> find(String wanted) {
        try {
            Optional<String> version = wanted.equals("latest") ? latest() : Optional.of(wanted);
            if (version.isEmpty()) {
                return Optional.empty();
            }
            ArtifactRequest request =
                    new ArtifactRequest(lock(version.get()), project.getRemoteProjectRepositories(), null);
            File file = system.resolveArtifact(session, request).getArtifact().getFile();
            return Optional.of(new BuildOptions.Release(version.get(), file.toPath()));
        } catch (ArtifactResolutionException e) {
            passOnTrouble(e.getResult().getExceptions());
            return Optional.empty();
        } catch (VersionRangeResolutionException e) {
            throw trouble(e);
        }
    }

    /**
     * The highest release below the project's own version. A new project has only installed snapshots, so without one it is
     * the highest of any kind.
     */
    private Optional<String> latest() throws VersionRangeResolutionException {
        Optional<String> release = versions("(," + project.getVersion() + ")")
                .filter(version -> !version.endsWith("SNAPSHOT"))
                .reduce((lower, higher) -> higher);
        return release.isPresent() ? release : versions("[0-SNAPSHOT,)").reduce((lower, higher) -> higher);
    }

    private Stream<String> versions(String range) throws VersionRangeResolutionException {
        VersionRangeResult result = system.resolveVersionRange(
                session, new VersionRangeRequest(lock(range), project.getRemoteProjectRepositories(), null));
        // Offline, the versions that are at hand are all that the user can mean.
        if (!session.isOffline() || result.getVersions().isEmpty()) {
            passOnTrouble(result.getExceptions());
        }
        return result.getVersions().stream().map(Object::toString);
    }

    /** A repository that merely lacks the file is no trouble. One that could not be asked is. */
    private void passOnTrouble(List<Exception> failures) {
        for (Exception failure : failures) {
            if (session.isOffline()
                    || !(failure instanceof ArtifactNotFoundException
                            || failure instanceof MetadataNotFoundException)) {
                throw trouble(failure);
            }
        }
    }

    private UncheckedIOException trouble(Exception cause) {
        return new UncheckedIOException(
                (session.isOffline() ? "Maven is offline. " : "") + cause.getMessage(), new IOException(cause));
    }

    private DefaultArtifact lock(String version) {
        return new DefaultArtifact(project.getGroupId(), project.getArtifactId(), "calibration", "lock", version);
    }
}
