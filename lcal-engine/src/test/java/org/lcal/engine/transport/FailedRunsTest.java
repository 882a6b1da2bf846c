package org.lcal.engine.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.lcal.engine.pipeline.BuildFailure;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.SixZones;

/** Stand-ins that misbehave as Tranus's programs do. Each failure also checks that the sources are as they were. */
@DisabledOnOs(OS.WINDOWS)
class FailedRunsTest {
    private static final String LOGS = "Its log: target/lcal/transport/logs/";

    @TempDir
    Path temp;

    private StandIns tranus;

    @BeforeEach
    void start() throws IOException {
        tranus = new StandIns(temp, "tranus");
    }

    private void assignWith(String script) throws IOException {
        tranus.put("trans", "if [ $2 = -I ]; then\n" + StandIns.ASSIGN + StandIns.END + "exit; fi\n" + script);
    }

    @Test
    void transReachesItsLimitAndSaysNothing() throws IOException {
        assignWith(StandIns.ASSIGN + """
                printf '\\r 299    2      6   0.0001000 F  0.00005 ( 1010 1007) V ******** (  1009  1006)\\n'
                printf '\\r 300    2      6   0.0001000 F  0.66447 ( 1010 1007) V  0.00001 (  1009  1006)\\n'
                """ + StandIns.END);

        assertThat(tranus.failure())
                .contains(
                        "trans 20A -N has not converged",
                        "iteration 300",
                        "66.4%",
                        "src/main/tranus/20A/W_REG20A.T1E",
                        "| 299    2",
                        LOGS + "20A-round-1-trans.log");
    }

    @Test
    void transWritesNothingAndExitsWithZero() throws IOException {
        assignWith("echo 'The curve of link type 2 is out of range'\n");
        assertThat(tranus.failure()).contains("stopped before its normal end", "| The curve of link type 2", LOGS);

        assignWith(StandIns.CONVERGED + StandIns.END);
        assertThat(tranus.failure())
                .as("the T1S of the first costs is not taken")
                .contains("has written no T1S", LOGS);

        assignWith(StandIns.ASSIGN + StandIns.END);
        assertThat(tranus.failure()).contains("has printed no iteration");
    }

    @Test
    void aJamInALaterScenarioLeavesEvenTheBaseYearUnwritten() throws IOException {
        tranus.capacity("30A", 1e-4);

        assertThat(tranus.failure())
                .contains("The network is jammed: after trans 30A -N", LOGS + "30A-forecast-trans.log");
        assertThat(tranus.project.read("transport/rounds.csv").lines()).hasSizeGreaterThan(2);
    }

    @Test
    void pasosCrashesOnAZoneWithoutLinks() throws IOException {
        tranus.put("pasos", "kill -SEGV $$\n");
        assertThat(tranus.failure()).contains("pasos 20A crashed, with exit code 139", "printed nothing");

        Cases.edit(tranus.network("20A", "P1E"), "^ 4 1009 .*\\R 1009 4 .*\\R", "");
        assertThat(tranus.failure())
                .contains("zone 4 'Zone 4' lacks links", "20A/W_REG20A.P1E", LOGS + "20A-paths-pasos.log");

        tranus.restore();
        tranus.calls();
        tranus.put("fluj", "exit 1\n").failure();
        assertThat(tranus.calls()).as("no failed run is kept").contains("pasos 20A");
    }

    @Test
    void anErrorIsQuotedAndAMissingCategoryNamed() throws IOException {
        tranus.put("fluj", "echo ' F1E(1.0) - Cat: 9'; echo ' ERROR#    6: ERROR G06:  Unknown category'; exit 1\n");
        assertThat(tranus.failure())
                .contains("fluj 20A failed: ERROR G06:  Unknown category", "| F1E(1.0) - Cat: 9", LOGS);

        tranus.put("fluj", "echo ' ERROR# 2011: ERROR F09:  This sector generates flows but not trips'; exit 1\n");
        Cases.edit(tranus.network("20A", "F1E"), "^ 2 3 1.*\\R", "");
        assertThat(tranus.failure()).contains("no transport category for sector 3 'Service 1'", "20A/W_REG20A.F1E");
    }

    @Test
    void costsThatAreCutOffAreRefused() throws IOException {
        tranus.put("cost", "echo rubbish >$S.C1S\n" + StandIns.END);

        assertThat(tranus.failure()).contains("The costs from cost 20A cannot be used", "cut off", LOGS);
    }

    @Test
    void aLoopThatDoesNotSettle() throws IOException {
        tranus.project.settings("transport: {rounds: 2}");

        assertThat(tranus.failure())
                .contains("have not settled after 2 rounds", "raise transport.rounds", LOGS + "20A-round-2-trans.log");
    }

    @Test
    void aCalibrationThatFailsIsNotHandedToTransport() throws IOException {
        Cases.edit(tranus.project.folder.resolve(SixZones.L1E), "^( 1 4) \\S+ \\S+", "$1 9 9");

        assertThat(tranus.failure()).contains("The calibration has not converged in round 1");
        assertThat(tranus.calls()).doesNotContain("fluj 20A");
    }

    @Test
    void aScenarioThatCannotBeReadStopsTheLoopBeforeItStartsUnlessItIsSkipped() throws IOException {
        tranus.project.write(SixZones.SOURCES + "25A/W_REG25A.L2E", "cut off");
        assertThat(tranus.failure()).contains("Scenario 25A has no forecast", "skip: [25A]");
        assertThat(tranus.calls()).isEmpty();

        tranus.project.settings("transport: {skip: [25a]}");
        tranus.transport();
        assertThat(tranus.project.log).contains("Transport is not run on 30A, since it follows one that is skipped.");
    }

    @Test
    void anEditWhileItRunsEndsTheLoop() throws IOException {
        tranus.put("fluj", "touch '" + tranus.network("30A", "P1E") + "'; cp $S.L2S $S.F1S\n" + StandIns.END);

        assertThat(tranus.failure()).contains("30A/W_REG30A.P1E has changed while it ran");
    }

    @Test
    void missingProgramsAndFilesAreNamed() throws IOException {
        Files.move(tranus.folder.resolve("pasos"), tranus.folder.resolve("pasos.exe"));
        Files.move(tranus.folder.resolve("fluj"), tranus.folder.resolve("FLUJ.EXE"));
        assertThat(new Programs(List.of(temp, tranus.folder)).tranus(Optional.empty()))
                .containsEntry("fluj", tranus.folder.resolve("FLUJ.EXE"))
                .hasSize(4);

        Files.move(tranus.folder.resolve("trans"), temp.resolve("trans"));
        assertThat(tranus.failure())
                .contains("pasos, fluj, trans and cost are needed", "which lacks trans.", "transport.command");
        assertThatThrownBy(() -> new Programs(List.of(temp, tranus.folder)).tranus(Optional.empty()))
                .hasMessageContaining("No folder on the PATH has them");

        Files.delete(tranus.network("20A", "T1E"));
        assertThat(tranus.failure()).contains("The base year lacks W_REG20A.T1E");
    }

    /** It starts a child of its own, and leaves both their numbers. */
    private Path hang() throws IOException {
        Path numbers = temp.resolve("pids");
        tranus.put(
                "pasos",
                "echo waiting; sleep 600 & echo $$ $! >'" + numbers + ".new'; mv '" + numbers + ".new' '" + numbers
                        + "'; wait\n");
        return numbers;
    }

    private static List<Long> await(Path numbers) throws IOException, InterruptedException {
        while (!Files.exists(numbers)) {
            Thread.sleep(20);
        }
        return Stream.of(Files.readString(numbers).strip().split(" ", -1))
                .map(Long::valueOf)
                .toList();
    }

    /** One that has ended may wait for its parent to notice, but then has no command. */
    private static void assertEnded(List<Long> numbers) {
        assertThat(numbers)
                .hasSize(2)
                .noneMatch(pid -> ProcessHandle.of(pid)
                        .flatMap(process -> process.info().command())
                        .isPresent());
    }

    @Test
    void aProgramThatHangsIsEndedWithItsChildren() throws Exception {
        Path numbers = hang();
        tranus.project.settings("transport: {timeout: 1s}");

        assertThat(tranus.failure())
                .contains("pasos 20A had not ended after 1 s", "transport.timeout", "| waiting", LOGS);
        assertEnded(await(numbers));
    }

    @Test
    void anInterruptionEndsTheProgram() throws Exception {
        Path numbers = hang();
        Thread caller = Thread.currentThread();
        FutureTask<List<Long>> stopper = new FutureTask<>(() -> {
            List<Long> running = await(numbers);
            caller.interrupt();
            return running;
        });
        new Thread(stopper).start();

        BuildFailure failure = catchThrowableOfType(BuildFailure.class, tranus::transport);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(failure).hasMessageContaining("was stopped");
        assertEnded(stopper.get());
    }

    /** The signal reaches the JVM alone, as when a pipeline is cancelled. Ctrl+C runs the same hook. */
    @Test
    void theEndOfTheJvmEndsTheProgram() throws Exception {
        Path numbers = hang();
        Map<String, String> before = StandIns.sources(tranus.project);
        Process jvm = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Alone.class.getName(),
                        tranus.project.folder.toString(),
                        tranus.folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(temp.resolve("jvm.log").toFile())
                .start();
        while (jvm.isAlive() && !Files.exists(numbers)) {
            Thread.sleep(20);
        }
        assertThat(numbers).as(Files.readString(temp.resolve("jvm.log"))).exists();

        jvm.destroy();
        jvm.waitFor();

        assertEnded(await(numbers));
        assertThat(StandIns.sources(tranus.project)).isEqualTo(before);
    }

    static final class Alone {
        private Alone() {}

        public static void main(String[] folders) {
            Project project = new Project(Path.of(folders[0]));
            project.build(project.options().tranus(Path.of(folders[1]))).transport();
        }
    }
}
