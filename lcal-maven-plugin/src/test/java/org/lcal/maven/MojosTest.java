package org.lcal.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.zip.ZipFile;
import javax.inject.Inject;
import org.apache.maven.api.plugin.testing.InjectMojo;
import org.apache.maven.api.plugin.testing.MojoExtension;
import org.apache.maven.api.plugin.testing.MojoParameter;
import org.apache.maven.api.plugin.testing.MojoTest;
import org.apache.maven.artifact.DefaultArtifact;
import org.apache.maven.artifact.handler.DefaultArtifactHandler;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lcal.engine.pipeline.NewProject;
import org.mockito.Mockito;

/** The mojos as Maven configures them, on the starter project. */
@MojoTest
class MojosTest {
    @TempDir
    Path folder;

    @Inject
    MavenProject project;

    @Inject
    MavenSession session;

    @BeforeEach
    void createProject() {
        new NewProject(folder, "1", new MavenLog(new org.apache.maven.plugin.testing.SilentLog())).create();
        project.setFile(folder.resolve("pom.xml").toFile());
        Mockito.doReturn(folder.toFile()).when(project).getBasedir();
        project.getBuild().setDirectory(folder.resolve("target").toString());
        project.getBuild().setFinalName("town-1");
        project.setArtifact(
                new DefaultArtifact("org.example", "town", "1", null, "lcal", null, new DefaultArtifactHandler("zip")));
    }

    @Test
    @InjectMojo(goal = "calibrate")
    void calibrateWritesItsOutputs(CalibrateMojo mojo) throws Exception {
        mojo.execute();

        assertThat(folder.resolve("target/lcal/summary.json")).content().contains("\"converged\": true");
        assertThat(folder.resolve("target/lcal/tranus/25A/NEW25A.L1S")).exists();
    }

    @Test
    @InjectMojo(goal = "check")
    @MojoParameter(name = "maxRatio", value = "0.06")
    void checkFailsAboveTheLimitWithoutACause(CheckMojo mojo) {
        assertThatThrownBy(mojo::execute)
                .isInstanceOf(MojoFailureException.class)
                .hasMessageContainingAll("sector 3 'Households' in zone 3 'Hillside'", "the limit is 0.06")
                .hasNoCause();
    }

    @Test
    @InjectMojo(goal = "check")
    @MojoParameter(name = "maxRatio", value = "0.06")
    @MojoParameter(name = "haltOnFailure", value = "false")
    void checkOnlyWarnsWhenToldNotToHalt(CheckMojo mojo) throws Exception {
        mojo.execute();

        assertThat(folder.resolve("target/lcal/TEST-lcal-gate.xml")).content().contains("<failure");
    }

    @Test
    @InjectMojo(goal = "calibrate")
    @MojoParameter(name = "skip", value = "true")
    void skipSkipsEverything(CalibrateMojo mojo) throws Exception {
        mojo.execute();

        assertThat(folder.resolve("target")).doesNotExist();
    }

    @Test
    @InjectMojo(goal = "check")
    void aSkippedCalibrationDoesNotPassCheck(CheckMojo mojo) {
        session.getUserProperties().setProperty("lcal.calibrate.skip", "true");

        assertThatThrownBy(mojo::execute).hasMessageContaining("There is no calibration of the present inputs");
    }

    @Test
    @InjectMojo(goal = "package")
    @MojoParameter(name = "outputTimestamp", value = "2031-05-06T07:08:10+02:00")
    void packageSetsAndAttachesDatedArtifacts(PackageMojo mojo) throws Exception {
        mojo.execute();

        assertThat(project.getAttachedArtifacts())
                .extracting(artifact -> artifact.getClassifier())
                .containsExactly("pruned", "report", "calibration");
        try (ZipFile zip = new ZipFile(project.getArtifact().getFile())) {
            assertThat(zip.getEntry("W_TRANUS.CTL").getTimeLocal()).isEqualTo(LocalDateTime.of(2031, 5, 6, 5, 8, 10));
        }
    }

    @Test
    @InjectMojo(goal = "validate")
    @MojoParameter(name = "outputTimestamp", value = "yesterday")
    void aBadTimestampIsExplained(ValidateMojo mojo) {
        assertThatThrownBy(mojo::execute).hasMessageContaining("project.build.outputTimestamp is 'yesterday'");
    }

    @Test
    @InjectMojo(goal = "init")
    @MojoParameter(name = "version", value = "7.1")
    @MojoParameter(name = "format", value = "tranus")
    @MojoParameter(name = "ci", value = "gitlab")
    @MojoParameter(name = "pluginGit", value = "https://example.org/lcal.git")
    @MojoParameter(name = "pluginRef", value = "v7.1")
    void initWritesAPomForThisPlugin(InitMojo mojo, @TempDir File empty) throws Exception {
        MojoExtension.setVariableValueToObject(mojo, "folder", empty);

        mojo.execute();

        assertThat(new File(empty, "pom.xml")).content().contains("<version>7.1</version>");
        assertThat(new File(empty, "src/main/tranus/W_TRANUS.CTL")).exists();
        assertThat(new File(empty, ".gitlab-ci.yml")).content().contains("'https://example.org/lcal.git'", "'v7.1'");
    }

    @Test
    @InjectMojo(goal = "check")
    @MojoParameter(name = "haltOnFailure", value = "1")
    void aSwitchIsTrueOrFalseAndNoOldVerdictStays(CheckMojo mojo) throws Exception {
        Path diff = Files.writeString(
                Files.createDirectories(folder.resolve("target/lcal")).resolve("diff.md"), "Passed");

        assertThatThrownBy(mojo::execute).hasMessage("lcal.haltOnFailure is '1'. Choose from true, false.");
        assertThat(diff).doesNotExist();
    }

    @Test
    @InjectMojo(goal = "check")
    void noPropertyIsIgnoredInSilence(CheckMojo mojo) {
        Map.of("lcal.tune.skip", "yes", "lcal.maxratio", "0.1", "lcal.maxRatio", "")
                .forEach((name, value) -> {
                    session.getUserProperties().clear();
                    session.getUserProperties().setProperty(name, value);

                    assertThatThrownBy(mojo::execute)
                            .isInstanceOf(MojoFailureException.class)
                            .hasMessageContaining(name);
                });
    }

    @Test
    @InjectMojo(goal = "check")
    @MojoParameter(name = "lockUpToDate", value = "yes")
    void yesDoesNotSwitchTheLockCheckOff(CheckMojo mojo) {
        assertThatThrownBy(mojo::execute).hasMessageContaining("lcal.lockUpToDate is 'yes'");
    }
}
