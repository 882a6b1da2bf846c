package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.testing.Project;
import org.yaml.snakeyaml.Yaml;

/**
 * Runs the scripts of the pipelines that {@code init} writes, in a real repository and with stand-ins for Maven and
 * GitHub's client.
 */
@DisabledOnOs(OS.WINDOWS)
class RecipesTest {
    private static final String HISTORY = """
        git init -q -b main . && git config user.name Test && git config user.email test@example.org
        commit() { echo "$2" > "$1"; git add "$1"; git commit -qm "$2"; }
        commit start none; git tag lockless
        commit calibration.lock at-the-fork; git tag fork
        git checkout -qb branch; commit change change
        git checkout -q main; commit calibration.lock moved-on
        mvn() { case "$*" in *baseline=*) cat target-branch.lock;; *) echo no-baseline;; esac; }
        """;

    @TempDir
    Path temp;

    private String script(String service, String file, Object... path) throws IOException {
        new NewProject(temp, "1", new Project(temp)).ci(service).create();
        Object node = new Yaml().load(Files.readString(temp.resolve(file)));
        for (Object step : path) {
            node = step instanceof Integer index ? ((List<?>) node).get(index) : ((Map<?, ?>) node).get(step);
        }
        return (String) node;
    }

    private String github(int step) throws IOException {
        return script("github", ".github/workflows/calibration.yml", "jobs", "calibrate", "steps", step, "run");
    }

    private String run(String script) throws IOException, InterruptedException {
        Process shell = new ProcessBuilder("bash", "-e", "-o", "pipefail", "-c", script)
                .directory(temp.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(shell.waitFor()).as(output).isZero();
        return output;
    }

    @ParameterizedTest
    @CsvSource({"fork,at-the-fork", "lockless,no-baseline"})
    void gitlabComparesWithTheMergeBase(String base, String baseline) throws Exception {
        String script = script("gitlab", ".gitlab-ci.yml", "calibrate", "script", 0);

        assertThat(run(HISTORY
                        + "git checkout -q branch; CI_MERGE_REQUEST_TARGET_BRANCH_SHA= CI_MERGE_REQUEST_DIFF_BASE_SHA="
                        + base + "\n" + script))
                .endsWith(baseline + "\n");
    }

    @ParameterizedTest
    @CsvSource({"main,moved-on", "lockless,no-baseline"})
    void githubComparesWithWhatTheBranchWasMergedInto(String target, String baseline) throws Exception {
        assertThat(run(HISTORY + "git checkout -q --detach " + target + "; git merge -q --no-ff -m merge branch\n"
                        + github(2)))
                .endsWith(baseline + "\n");
    }

    @ParameterizedTest
    @CsvSource({
        "'',0,POST repos/o/r/issues/7/comments",
        "41,0,PATCH repos/o/r/issues/comments/41",
        "'',1,may not comment"
    })
    void githubKeepsOneCommentAndSurvivesAReadOnlyToken(String comment, int refusal, String expected) throws Exception {
        String client = "gh() { case \"$*\" in *--jq*) echo " + comment + ";; *) echo \"$*\"; return " + refusal
                + ";; esac; }\n";

        assertThat(run("GITHUB_REPOSITORY=o/r PULL=7 GITHUB_STEP_SUMMARY=summary\n" + client + github(3)))
                .contains(expected);
        assertThat(temp.resolve("summary")).content(StandardCharsets.UTF_8).contains("failed before its verdict");
    }
}
