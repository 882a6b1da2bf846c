package org.lcal.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.stages.Goal;

/**
 * Every goal, phase, parameter, property and default of a release stays. The files under releases/ are never edited.
 */
class ReleasesTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void whatAReleaseOfferedStays(int release) throws IOException {
        assertThat(offers(Path.of("target/classes/META-INF")))
                .containsAll(Files.readAllLines(Path.of("src/test/resources/releases/" + release + ".txt")));
    }

    /** The engine's list of goals is the one that counts, and Maven's descriptors must follow it. */
    @Test
    void theLifecycleRunsTheEnginesGoalsInItsOrder() throws IOException {
        List<String> offers = offers(Path.of("target/classes/META-INF"));
        assertThat(offers.stream()
                        .filter(offer -> offer.startsWith("phase "))
                        .map(offer -> offer.replaceFirst(".*:", "")))
                .containsExactlyElementsOf(Goal.bound().stream().map(Goal::key).toList());
        assertThat(offers)
                .containsAll(Arrays.stream(Goal.values())
                        .map(goal -> "goal " + goal.key())
                        .toList());
    }

    private static List<String> offers(Path descriptors) throws IOException {
        List<String> offers = new ArrayList<>();
        for (MatchResult mojo :
                matches("<mojo>(.*?)</mojo>", Files.readString(descriptors.resolve("maven/plugin.xml")))) {
            String goal = matches("<goal>(.*?)</goal>", mojo.group(1)).get(0).group(1);
            offers.add("goal " + goal);
            matches("<phase>(.*?)</phase>", mojo.group(1))
                    .forEach(phase -> offers.add("goal " + goal + " phase " + phase.group(1)));
            for (MatchResult parameter : matches(
                    "<(\\w+) implementation=\"[^\"]*\"(?: default-value=\"([^\"]*)\")?(?:/>|>([^<]*)<)",
                    mojo.group(1))) {
                offers.add("goal " + goal + " parameter " + parameter.group(1) + " default " + parameter.group(2)
                        + " property " + parameter.group(3));
            }
        }
        for (MatchResult phase : matches(
                "<([a-z-]+)>(org\\.lcal:[^<]*)<", Files.readString(descriptors.resolve("plexus/components.xml")))) {
            Arrays.stream(phase.group(2).split(",", -1))
                    .forEach(goal -> offers.add("phase " + phase.group(1) + " runs " + goal));
        }
        return offers;
    }

    private static List<MatchResult> matches(String pattern, String text) {
        return Pattern.compile(pattern, Pattern.DOTALL).matcher(text).results().toList();
    }
}
