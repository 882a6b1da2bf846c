package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.testing.Project;

class ReproducibilityTest {
    private static final String EVERY_GOAL = """
            sensitivity: {samples: 100, levels: 11}
            tune: {maxSteps: 3, only: [Retail, Young singles]}
            synthesize: {truth: random, noise: {draws: 4}, starts: {count: 1}}
            """;

    @Test
    void everyOutputHasTheSameBytesWhateverTheThreadsLocaleZoneAndFolder(@TempDir Path temp) throws IOException {
        Path example = Path.of("../example-scenario-project");
        String settings = Files.readString(example.resolve("calibration.yaml")) + EVERY_GOAL;
        Project first = Project.copyOf(example, temp.resolve("a")).settings(settings);
        Project second =
                Project.copyOf(example, temp.resolve("b/another folder")).settings(settings);
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();

        first.verify(first.options().haltOnFailure(false));
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
            TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Chatham"));
            second.verify(second.options().haltOnFailure(false).threads(7));
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }

        Map<String, Path> expected = Folders.list(first.folder.resolve("target"));
        assertThat(Folders.list(second.folder.resolve("target")))
                .containsOnlyKeys(expected.keySet())
                .containsKeys("scenario.zip", "scenario-pruned.zip");
        expected.keySet().removeIf(name -> name.startsWith("lcal-cache/"));
        expected.forEach((name, file) ->
                assertThat(second.folder.resolve("target").resolve(name)).hasSameBinaryContentAs(file));
    }
}
