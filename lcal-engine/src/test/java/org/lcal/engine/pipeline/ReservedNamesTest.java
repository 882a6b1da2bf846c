package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Project;

/** No code becomes a name that Windows keeps for a device. */
class ReservedNamesTest {
    private static final String MODEL = "src/main/model/model.yaml";
    private static final String BASE = "{code: 25A, name: Base year}";

    @TempDir
    Path temp;

    @ParameterizedTest
    @ValueSource(strings = {"CON", "nul", "Prn", "AUX"})
    void aScenarioIsRefusedOnceWithItsPlace(String code) throws IOException {
        Project project = Project.starter(temp)
                .replace(MODEL, BASE, "{code: " + code + "}\n  - {code: 35A, previous: " + code + "}");

        assertThat(project.failure(Build::validate))
                .containsOnlyOnce("model.yaml:")
                .contains("model.yaml:6: The scenario code '" + code + "'", "Windows reserves", "Use another code");
    }

    @Test
    void soIsOneInATranusFolder() throws IOException {
        Project project = Project.ofCase("plain", temp);
        Cases.edit(temp.resolve("src/main/tranus/W_TRANUS.CTL"), "'20A'", "'AUX'");

        assertThat(project.failure(Build::validate)).containsPattern("W_TRANUS.CTL:\\d+: The scenario code 'AUX'");
    }

    /** The go-betweens after AUA count down from AUZ. */
    @Test
    void aStudyMayHaveSuchACodeAndGoBetweensPassOverThem() throws IOException {
        Project project = Project.starter(temp)
                .replace(MODEL, "code: NEW", "code: CON")
                .replace(
                        MODEL,
                        BASE,
                        "{code: AUA}\n  - {code: AUZ, previous: AUA}\n  - {code: AUY, previous: AUA, costs: costs.csv}");

        project.verify();

        assertThat(Folders.list(project.output("")).keySet())
                .contains("tranus/W_CON.Z1E", "tranus/AUA/CONAUA.L1S", "tranus/AUW/CONAUW.C1S")
                .noneMatch(name -> name.matches("(?i)(.*/)?(CON|NUL|PRN|AUX)([./].*)?"));
    }
}
