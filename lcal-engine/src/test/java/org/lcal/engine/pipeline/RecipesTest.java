package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.BasicAuthenticator;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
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

    private static final String GITHUB = ".github/workflows/calibration.yml";
    private static final String GITLAB = ".gitlab-ci.yml";

    /** A folder's name that means something to YAML, to the shell and to a regular expression's replacement. */
    private static final String AWKWARD = "it's: #$(false) `false` \"$1\" LCAL_PLUGIN_REF: ''";

    /** Version 1 has a tag and a branch, and the default branch has version 2. The pom holds only the version. */
    private static final String PLUGIN_HISTORY = """
        cd "$REPOSITORY"
        git init -q -b main . && git config user.name Test && git config user.email test@example.org
        release() { echo "version=$1" > pom.xml; git add pom.xml; git commit -qm "$1"; }
        release 1; git tag v1; git branch "old'\\$(false)#"
        release 2; git update-server-info
        """;

    /** Installs the version of a clone, and loads the plugin only if version 1 is installed. */
    private static final String MAVEN = """
        mvn() {
          case "$*" in
            *lcal:help) grep -qsx version=1 installed ;;
            *) made=${4%pom.xml}lcal-maven-plugin/target/maven-archiver
               echo "$*"; mkdir -p "$made"; cp "$4" "$made/pom.properties"; cp "$4" installed ;;
          esac
        }
        """;

    @TempDir
    Path temp;

    @TempDir
    Path elsewhere;

    private Project project;

    @BeforeEach
    void keepTheLog() {
        project = new Project(temp);
    }

    private NewProject init(String service) {
        return new NewProject(temp, "1", project).ci(service);
    }

    private Object at(String file, Object... path) throws IOException {
        Object node = new Yaml().load(Files.readString(temp.resolve(file)));
        for (Object step : path) {
            node = step instanceof Integer index ? ((List<?>) node).get(index) : ((Map<?, ?>) node).get(step);
        }
        return node;
    }

    private String script(String service, String file, Object... path) throws IOException {
        init(service).create();
        return (String) at(file, path);
    }

    private String github(int step) throws IOException {
        return script("github", GITHUB, "jobs", "calibrate", "steps", step, "run");
    }

    private String run(String script) throws IOException, InterruptedException {
        return run(script, Map.of(), 0);
    }

    private String run(String script, Map<String, String> variables, int status)
            throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("bash", "-e", "-o", "pipefail", "-c", script)
                .directory(temp.toFile())
                .redirectErrorStream(true);
        builder.environment().putAll(variables);
        Process shell = builder.start();
        String output = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(shell.waitFor()).as(output).isEqualTo(status);
        return output;
    }

    /** Makes the plugin's repository, and returns its URL. */
    private String publishPlugin() throws IOException, InterruptedException {
        Path repository = Files.createDirectory(elsewhere.resolve(AWKWARD));
        run(PLUGIN_HISTORY, Map.of("REPOSITORY", repository.toString()), 0);
        return "file://" + repository;
    }

    /** Runs the step that installs the plugin, with the variables of the file and then those of the repository. */
    private String install(String service, Map<String, String> ofRepository, int status)
            throws IOException, InterruptedException {
        boolean github = service.equals("github");
        Map<String, String> variables = new HashMap<>(
                Map.of("TMPDIR", elsewhere.toString(), "no_proxy", "*", "GIT_CONFIG_GLOBAL", "/dev/null"));
        for (String name : List.of("LCAL_PLUGIN_GIT", "LCAL_PLUGIN_REF")) {
            variables.put(name, (String)
                    (github ? at(GITHUB, "env", name) : at(GITLAB, "calibrate", "variables", name, "value")));
        }
        variables.putAll(ofRepository);
        Object step = github
                ? at(GITHUB, "jobs", "calibrate", "steps", 2, "run")
                : at(GITLAB, "calibrate", "before_script", 0);
        return run(MAVEN + step, variables, status);
    }

    @Test
    void bothServicesInstallThePluginWithOneScript() throws IOException {
        String github = github(2);

        assertThat(at(
                        Path.of("src/main/resources/org/lcal/engine/init/gitlab.yml")
                                .toAbsolutePath()
                                .toString(),
                        "calibrate",
                        "before_script",
                        0))
                .isEqualTo(github);
    }

    @ParameterizedTest
    @CsvSource({"github,v1", "gitlab,v1", "github,old'$(false)#", "gitlab,old'$(false)#"})
    void thePluginIsBuiltAtItsRefAndUsersTextStaysText(String service, String ref) throws Exception {
        init(service).pluginGit(publishPlugin()).pluginRef(ref).create();

        assertThat(install(service, Map.of(), 0))
                .contains("install -DskipTests", "Installed version 1 of the plugin from commit");
        assertThat(project.log).noneMatch(line -> line.startsWith("WARNING"));
    }

    @Test
    void aCommitServesAsARef() throws Exception {
        String url = publishPlugin();
        String commit = run("git ls-remote \"$URL\" v1", Map.of("URL", url), 0).substring(0, 10);
        init("github").pluginGit(url).pluginRef(commit).create();

        assertThat(install("github", Map.of(), 0)).contains("from commit " + commit);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LCAL_PLUGIN_REF | ''                           | asks for version 1 of the plugin, but version 2 was built. Change the version
            LCAL_PLUGIN_REF | --help                       | has no '--help'. Set LCAL_PLUGIN_REF
            LCAL_PLUGIN_GIT | nowhere                      | could not be cloned. Check LCAL_PLUGIN_GIT
            LCAL_PLUGIN_GIT | http://me:secret@127.0.0.1:0 | holds credentials. Give the URL without them
            LCAL_PLUGIN_GIT | ''                           | cannot load the plugin that pom.xml asks for. Set LCAL_PLUGIN_GIT
            """)
    void aWrongVariableGetsItsRemedy(String name, String value, String expected) throws Exception {
        init("gitlab").pluginGit(publishPlugin()).pluginRef("v1").create();

        assertThat(install("gitlab", Map.of(name, value), 1)).contains(expected).doesNotContain("me:secret");
    }

    @Test
    void aVersionInAPropertyIsLeftToMaven() throws Exception {
        init("github").pluginGit(publishPlugin()).create();
        project.replace("pom.xml", "<version>1<", "<version>${lcal}<");

        assertThat(install("github", Map.of(), 1)).contains("Make it ask for version 2, which was built");
    }

    @Test
    void withoutAUrlInitSaysWhatToSetAndAnInstalledPluginServes() throws Exception {
        init("github").pluginRef("").create();
        Files.writeString(temp.resolve("installed"), "version=1\n");

        assertThat(project.log).anyMatch(line -> line.contains("Set LCAL_PLUGIN_GIT") && line.contains(GITHUB));
        assertThat(install("github", Map.of(), 0)).isEmpty();
    }

    @Test
    void aPrivateRepositoryIsReachedWithTheToken() throws Exception {
        publishPlugin();
        HttpServer host = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        host.createContext("/", exchange -> {
                    Path file = elsewhere.resolve(
                            AWKWARD + "/.git" + exchange.getRequestURI().getPath());
                    boolean found = Files.isRegularFile(file);
                    exchange.sendResponseHeaders(found ? 200 : 404, 0);
                    try (exchange) {
                        exchange.getResponseBody().write(found ? Files.readAllBytes(file) : new byte[0]);
                    }
                })
                .setAuthenticator(new BasicAuthenticator("plugin") {
                    @Override
                    public boolean checkCredentials(String user, String password) {
                        return password.equals("made-up $token");
                    }
                });
        host.start();
        try {
            init("github")
                    .pluginGit("http://localhost:" + host.getAddress().getPort())
                    .pluginRef("v1")
                    .create();

            assertThat(install("github", Map.of(), 1)).contains("needs the secret LCAL_PLUGIN_TOKEN");
            assertThat(install("github", Map.of("LCAL_PLUGIN_TOKEN", "made-up $token"), 0))
                    .contains("Installed version 1")
                    .doesNotContain("made-up");
        } finally {
            host.stop(0);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "github,https://me:hunter2@example.org/a.git,LCAL_PLUGIN_TOKEN",
        "github,HTTPS://hunter2@example.org/a.git,LCAL_PLUGIN_TOKEN",
        "gitlab,https://example.org/a.git?private_token=hunter2,LCAL_PLUGIN_TOKEN",
        "gitlab,ssh://me:hunter2@example.org/a.git,LCAL_PLUGIN_TOKEN",
        "github,https://example.org/${{ github.token }},would not take as text",
        "gitlab,'https://example.org/a\nb: c',would not take as text",
        ",https://example.org/a.git,Add -Dlcal.ci=github"
    })
    void initRefusesAUrlThatItCannotWrite(String service, String url, String remedy) {
        assertThatThrownBy(init(service).pluginGit(url)::create)
                .isInstanceOf(BuildFailure.class)
                .hasMessageContaining(remedy)
                .hasMessageNotContaining("hunter2");
        assertThat(temp).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"git@example.org:team/a.git", "ssh://git@example.org:22/a.git"})
    void theUserOfAnSshUrlIsNoSecret(String url) throws IOException {
        init("gitlab").pluginGit(url).create();

        assertThat(at(GITLAB, "calibrate", "variables", "LCAL_PLUGIN_GIT"))
                .isEqualTo(Map.of("value", url, "expand", false));
    }

    @ParameterizedTest
    @CsvSource({"fork,at-the-fork", "lockless,no-baseline"})
    void gitlabComparesWithTheMergeBase(String base, String baseline) throws Exception {
        String script = script("gitlab", GITLAB, "calibrate", "script", 0);

        assertThat(run(HISTORY
                        + "git checkout -q branch; CI_MERGE_REQUEST_TARGET_BRANCH_SHA= CI_MERGE_REQUEST_DIFF_BASE_SHA="
                        + base + "\n" + script))
                .endsWith(baseline + "\n");
    }

    @ParameterizedTest
    @CsvSource({"main,moved-on", "lockless,no-baseline"})
    void githubComparesWithWhatTheBranchWasMergedInto(String target, String baseline) throws Exception {
        assertThat(run(HISTORY + "git checkout -q --detach " + target + "; git merge -q --no-ff -m merge branch\n"
                        + github(3)))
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

        assertThat(run("GITHUB_REPOSITORY=o/r PULL=7 GITHUB_STEP_SUMMARY=summary\n" + client + github(4)))
                .contains(expected);
        assertThat(temp.resolve("summary")).content(StandardCharsets.UTF_8).contains("failed before its verdict");
    }
}
