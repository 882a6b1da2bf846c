package org.lcal.engine.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.RunningWatch;
import org.lcal.engine.testing.Town;

class WatchTest {
    private static final String MODEL = "src/main/model/model.yaml";
    private static final String WAITING = "Waiting for the next save";
    private static final String DONE = "The report is complete";

    @TempDir
    Path temp;

    private static String request(RunningWatch watch, String line, String host) throws IOException {
        return request(watch.address(), line, host);
    }

    private static String request(String announcement, String line, String host) throws IOException {
        URI address = URI.create(announcement.replaceFirst(".*(http://\\S+).*", "$1"));
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            socket.getOutputStream()
                    .write((line + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                            .getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @Test
    void anEditGivesTheVerdictWhatMovedAndTheBytesOfAFreshBuild() throws Exception {
        Project project = Project.starter(temp.resolve("watched"));
        try (RunningWatch watch = new RunningWatch(project)) {
            watch.await(DONE);
            project.replace(MODEL, "dispersion: 0.0015", "dispersion: 0.001");

            assertThat(watch.await(DONE))
                    .contains(
                            "Converged, but nothing was judged (",
                            "3 'Households' dispersion: 0.0015 to 0.001",
                            "ratios moved, most that of");
        }
        Project fresh = Project.copyOf(project.folder, temp.resolve("fresh"));
        fresh.verify();
        for (String name :
                List.of("report.html", "shadow-prices.csv", "pruned/shadow-prices.csv", "tranus/25A/NEW25A.L1S")) {
            assertThat(project.output(name)).hasSameBinaryContentAs(fresh.output(name));
        }
    }

    @Test
    void aChangeOfTheGateCalibratesNothingAgain() throws Exception {
        Project project = Project.starter(temp);
        try (RunningWatch watch = new RunningWatch(project)) {
            watch.await(DONE);
            FileTime written = Files.getLastModifiedTime(project.output("shadow-prices.csv"));
            FileTime twin = Files.getLastModifiedTime(project.output("synthetic/tranus/25A/NEW25A.L1S"));
            project.settings("prune: {maxMisfit: 0.05}\ngate: {maxRatio: 0.01}");

            assertThat(watch.await(DONE)).contains("Failed (", "but the limit is 0.01", "Nothing moved.");
            assertThat(Files.getLastModifiedTime(project.output("shadow-prices.csv")))
                    .isEqualTo(written);
            assertThat(Files.getLastModifiedTime(project.output("synthetic/tranus/25A/NEW25A.L1S")))
                    .isEqualTo(twin);
        }
    }

    @Test
    void badInputIsShownAndTheWatchGoesOn() throws Exception {
        Project project = Project.starter(temp);
        try (RunningWatch watch = new RunningWatch(project)) {
            watch.await(DONE);
            project.replace(MODEL, "dispersion: 0.0015", "dispersion: <b>");

            assertThat(watch.await(WAITING)).contains("model.yaml:", "is '<b>', not a number");
            assertThat(request(watch, "GET /", "localhost"))
                    .contains("class=\"stale\"", "&lt;b&gt;")
                    .doesNotContain("'<b>'");
            assertThat(project.output("report.html")).doesNotExist();

            project.replace(MODEL, "<b>", "0.0015");
            watch.await(DONE);
            assertThat(request(watch, "GET /", "localhost")).doesNotContain("class=\"stale\"");
        }
    }

    @Test
    void itFollowsEveryFileThatTheBuildReadAndThoseThatMadeItFail() throws Exception {
        Project town = Town.in(temp);
        town.build().accept();
        Files.move(temp.resolve("calibration.lock"), Folders.createParent(temp.resolve("locks/main.lock")));
        town.settings(Town.SETTINGS + "baseline: {file: locks/main.lock}").replace(Town.FLOWS, "1,2,50", "1,2,-50");
        try (RunningWatch watch = new RunningWatch(town)) {
            assertThat(watch.await(WAITING)).contains("data/flows.csv:3");
            town.replace(Town.FLOWS, "1,2,-50", "1,2,50");
            watch.await(DONE);
            town.replace(Town.SECOND_YEAR, "Industry,1,1500", "Industry,1,many");
            assertThat(watch.await(WAITING)).contains("2030/observations.csv:2");
            town.replace(Town.SECOND_YEAR, "many", "1550");
            assertThat(watch.await(DONE)).contains("error in the second year: ").doesNotContain("Nothing moved");
            town.replace("locks/main.lock", "format = 3", "format = 9");
            assertThat(watch.await(WAITING)).contains("locks/main.lock:3");
        }
    }

    @Test
    void aWhatIfIsForecastWithoutEstimatingAgainAndALogInTheProjectStartsNoBuild() throws Exception {
        Project town = Town.in(temp).write("out.txt", "");
        try (RunningWatch watch = new RunningWatch(town, line -> town.write("out.txt", line))) {
            watch.await(DONE);
            FileTime estimated = Files.getLastModifiedTime(temp.resolve("target/lcal-cache/estimate-fit.result"));
            town.replace(MODEL, "    growth:", "    floorspace: {Flats: {Centre: 9000}}\n    growth:");
            assertThat(watch.await(DONE)).contains("35A").doesNotContain("Nothing moved", "Starting again");
            assertThat(Files.getLastModifiedTime(temp.resolve("target/lcal-cache/estimate-fit.result")))
                    .isEqualTo(estimated);
        }
    }

    @Test
    void theFirstLookSaysWhatItLacksAndAnEditThenStartsAgain() throws Exception {
        Project project = Project.starter(temp);
        List<String> firstLooks = new ArrayList<>();
        try (RunningWatch watch = new RunningWatch(project, line -> {
            if (line.startsWith("Converged") && firstLooks.add(project.read("report.html")) && firstLooks.size() == 1) {
                project.replace(MODEL, "dispersion: 0.0015", "dispersion: 0.0012345");
            }
        })) {
            assertThat(watch.await(DONE)).contains("Starting again after a change of " + MODEL, "0.0015 to 0.0012345");
            assertThat(firstLooks)
                    .hasSize(2)
                    .allSatisfy(html ->
                            assertThat(html).contains("first look at an edit").doesNotContain("id=\"pruning\""));
            assertThat(request(watch, "GET /", "localhost"))
                    .contains("id=\"pruning\"")
                    .doesNotContain("first look at an edit");
        }
    }

    @Test
    void aWarningIsGivenWhenItIsNewAndTheGoalsOtherLinesNever() throws Exception {
        String warning = "WARNING calibration.yml: Settings are not read";
        Project project = Project.starter(temp).write("calibration.yml", "");
        try (RunningWatch watch = new RunningWatch(project)) {
            assertThat(watch.await(DONE)).containsOnlyOnce(warning).doesNotContain("Tranus files");
            project.replace(MODEL, "dispersion: 0.0015", "dispersion: 0.001");
            assertThat(watch.await(DONE)).doesNotContain(warning);
            Files.delete(temp.resolve("calibration.yml"));
            watch.await(DONE);
            project.write("calibration.yml", "");
            assertThat(watch.await(DONE)).containsOnlyOnce(warning);
        }
    }

    @Test
    void theFirstLookIsServedAtOnceAndAVerdictThatChangesAfterItIsToldAgain() throws Exception {
        Project project = Project.withoutPriceResponse(temp);
        List<String> served = new ArrayList<>();
        try (RunningWatch watch = new RunningWatch(project, line -> {
            if (line.contains(" s). ")) {
                served.add(request(project.log.get(0), "GET /", "localhost"));
            }
        })) {
            assertThat(watch.await(DONE))
                    .containsSubsequence(
                            "Converged, but", "Failed. ", "does not recover the twin's true shadow prices");
            assertThat(served).singleElement().asString().contains("first look at an edit");
        }
    }

    @Test
    void itServesTheReportAloneAndOnlyUnderALoopbackName() throws Exception {
        try (RunningWatch watch = new RunningWatch(Project.starter(temp))) {
            watch.await(DONE);

            assertThat(watch.address()).startsWith("http://127.0.0.1:");
            assertThat(request(watch, "GET /", "127.0.0.1"))
                    .startsWith("HTTP/1.1 200")
                    .contains("Starter town");
            assertThat(request(watch, "HEAD /", "localhost"))
                    .containsIgnoringCase("Content-Type: text/html; charset=utf-8")
                    .containsIgnoringCase("Cache-Control: no-store")
                    .containsPattern("(?i)ETag: \".+-3\"")
                    .doesNotContain("Starter town");
            assertThat(request(watch, "GET /summary.json", "127.0.0.1"))
                    .startsWith("HTTP/1.1 404")
                    .doesNotContain("maxRatio");
            assertThat(request(watch, "POST /", "127.0.0.1")).startsWith("HTTP/1.1 405");
            assertThat(request(watch, "GET /", "other.test"))
                    .startsWith("HTTP/1.1 403")
                    .doesNotContain("Starter town");
        }
    }
}
