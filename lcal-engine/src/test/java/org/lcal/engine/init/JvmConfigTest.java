package org.lcal.engine.init;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Maven puts the options of .mvn/jvm.config before those of MAVEN_OPTS, and a JVM refuses some pairs. */
class JvmConfigTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "-XX:+UseG1GC",
                "-XX:+UseParallelGC",
                "-XX:+UseSerialGC",
                "-XX:+UseZGC",
                "-Xmx32m",
                "-Xms64m",
                "-XX:-TieredCompilation"
            })
    void javaStartsWhateverTheUserHasChosen(String option) throws Exception {
        assertThat(flags(option)).contains("MaxHeapSize");
    }

    /** The option that picks the collector would otherwise also switch this compiler off, and cap the heap. */
    @Test
    void longSearchesKeepTheOptimisingCompiler() throws Exception {
        assertThat(flags("-Xss1m"))
                .containsPattern("UseSerialGC += true")
                .containsPattern("TieredStopAtLevel += 4")
                .containsPattern("ProfileInterpreter += true");
    }

    private static String flags(String option) throws IOException, InterruptedException {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@src/main/resources/org/lcal/engine/init/jvm.config",
                        option,
                        "-XX:+PrintFlagsFinal",
                        "-version")
                .redirectErrorStream(true)
                .start();
        String output = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(java.waitFor()).as(output).isZero();
        return output;
    }
}
