package org.lcal.engine.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lcal.engine.io.files.Checksums;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.L2sReader;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.pipeline.BuildFailure;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.SixZones;

/**
 * Shell scripts that stand in for Tranus's programs on {@link SixZones}. They are no transport model, but read, write
 * and print as the programs do, and can be made to misbehave as those have been seen to.
 */
final class StandIns {
    static final String CONVERGED = """
            printf '\\r  29    1 Work     ( 50%%)\\r  29    2      6   0.0001000 F  0.00009 ( 1010 1007) V  0.00000 (  1009  1006)\\n'
            printf '\\r  30    2      6   0.0001000 F  0.00006 ( 1010 1007) V  0.00000 (  1009  1006)\\n'
            """;
    static final String END = "echo ' NORMAL END OF'; echo 'Note: floating-point exceptions are signalling' >&2\n";
    static final String ASSIGN = "if [ $2 = -I ]; then echo empty >$S.T1S; else cp $S.F1S $S.T1S; fi\n";
    static final double CAPACITY = 500;

    final Path folder;
    final Project project;

    /** Makes the project too, with a capacity for each scenario. */
    StandIns(Path temp, String format) throws IOException {
        folder = temp.resolve("stand-ins & more");
        project = SixZones.init(temp.resolve("a town; $(true)"), format);
        for (String code : List.of("20A", "25A", "30A")) {
            capacity(code, CAPACITY);
        }
        restore();
    }

    void restore() throws IOException {
        put("pasos", "cat $1/W_REG$1.P1E >$S.P0S; echo paths >$S.P1S\n" + END);
        put("fluj", "test -f $1/W_REG$1.F1E -a -f $1/W_REG$1.L1E -a -f $S.P0S || exit 1; cp $S.L2S $S.F1S\n" + END);
        put("trans", ASSIGN + CONVERGED + END);
        put(
                "cost",
                "exec '%s' -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp '%s' %s $1 '%s'\n"
                        .formatted(
                                Path.of(System.getProperty("java.home"), "bin", "java"),
                                Path.of("target/test-classes").toAbsolutePath(),
                                StandInCost.class.getName(),
                                SixZones.FOLDER.resolve(Cases.C1S).toAbsolutePath()));
    }

    /** In the script, $S is the path of the scenario's results without their extension. */
    StandIns put(String name, String script) throws IOException {
        Path file = Folders.createParent(folder.resolve(name));
        Files.writeString(file, "#!/bin/sh\nS=$1/REG$1\necho \"" + name + " $*\" >>\"${0%/*}/calls\"\n" + script);
        assertThat(file.toFile().setExecutable(true)).isTrue();
        return this;
    }

    Path network(String code, String kind) {
        Path tranus = project.folder.resolve(SixZones.SOURCES);
        return (Files.exists(tranus) ? tranus : project.folder.resolve("src/main/model/extra"))
                .resolve(code + "/W_REG" + code + "." + kind);
    }

    void capacity(String code, double capacity) throws IOException {
        Files.writeString(
                Folders.createParent(network(code, "P1E")),
                Files.readString(SixZones.FOLDER.resolve("20A/W_REG20A.P1E")) + capacity + "\r\n");
    }

    /** Those since the last time that it was asked. */
    List<String> calls() throws IOException {
        Path file = folder.resolve("calls");
        List<String> calls = Files.exists(file) ? Files.readAllLines(file) : List.of();
        Files.deleteIfExists(file);
        return calls;
    }

    void transport() {
        project.build(project.options().tranus(folder)).transport();
    }

    /** The message with which the goal fails. It must have left the sources as they were. */
    String failure() throws IOException {
        Map<String, String> before = sources(project);
        BuildFailure failure = catchThrowableOfType(BuildFailure.class, this::transport);
        assertThat(failure).as("the failure, after %s", project.log).isNotNull();
        assertThat(sources(project)).isEqualTo(before);
        return failure.getMessage();
    }

    static Map<String, String> sources(Project project) throws IOException {
        Map<String, String> checksums = new TreeMap<>();
        for (Map.Entry<String, Path> file :
                Folders.list(project.folder.resolve("src")).entrySet()) {
            checksums.put(file.getKey(), Checksums.sha256(file.getValue()));
        }
        return checksums;
    }

    /** That the costs which a build hands over for a scenario are those that its flows cause, by the stand-ins' formula. */
    static void assertAgreement(Project project, String code, double capacity, double tolerance) {
        Path written = project.output("tranus");
        Scenario scenario = Cases.read(SixZones.FOLDER).scenario();
        for (int n : scenario.transportable()) {
            float[] flows = L2sReader.read(
                    InputFile.of(written.resolve(code + "/REG" + code + ".L2S"), new Problems(written)), scenario, n);
            float[] costs = SixZones.costs(written, code).get(n).allDisutility();
            for (int k = 0; k < flows.length; k++) {
                assertThat(scenario.costs(n).allDisutility()[k] * (1 + flows[k] / capacity) / costs[k])
                        .isCloseTo(1, within(tolerance));
            }
        }
    }
}
