package org.lcal.maven;

import java.io.File;
import java.util.Optional;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.VersionRangeRequest;
import org.eclipse.aether.resolution.VersionRangeResolutionException;
import org.lcal.engine.pipeline.BuildOptions;

/** Finds the lock that was published with a released version of the scenario. */
record Releases(RepositorySystem system, RepositorySystemSession session, MavenProject project) {
    /** The version {@code latest} is the highest release below the project's own version. */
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
        } catch (ArtifactResolutionException | VersionRangeResolutionException e) {
            return Optional.empty();
        }
    }

    private Optional<String> latest() throws VersionRangeResolutionException {
        VersionRangeRequest request = new VersionRangeRequest(
                lock("(," + project.getVersion() + ")"), project.getRemoteProjectRepositories(), null);
        return system.resolveVersionRange(session, request).getVersions().stream()
                .map(Object::toString)
                .filter(version -> !version.endsWith("SNAPSHOT"))
                .reduce((lower, higher) -> higher);
    }

    private DefaultArtifact lock(String version) {
        return new DefaultArtifact(project.getGroupId(), project.getArtifactId(), "calibration", "lock", version);
    }
}
