package org.lcal.engine.io.outlines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Zoning;

/** Which feature is which zone. */
class ZoneOutlinesTest {
    @TempDir
    Path temp;

    private Problems problems = new Problems(Path.of("."));

    /** The position in the file of each of two zones. Blanks separate the codes, and the ids. */
    private List<Integer> positions(String codes, String property, String ids) throws IOException {
        List<String> features = List.of(ids.split(" ", -1));
        Files.writeString(
                temp.resolve("a.json"),
                IntStream.range(0, features.size())
                        .mapToObj(k -> "{\"properties\": {\"%s\": \"%s\"}, \"geometry\": {\"coordinates\": [%s, 0]}}"
                                .formatted(property, features.get(k), k))
                        .collect(Collectors.joining(",", "{\"features\": [", "]}")));
        List<String> own = List.of(codes.split(" ", -1));
        Zoning zoning =
                new Zoning(List.of(new Label(1, "", own.get(0)), new Label(2, "", own.get(1))), 2, 2, List.of());
        problems = new Problems(temp);
        return new ZoneOutlines(InputFile.of(temp.resolve("a.json"), problems), zoning, Optional.empty(), "property")
                .forMap().values().stream()
                        .map(rings -> (int) rings.get(0).get(0).x())
                        .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "KU049 KU091, zone, 091 049",
        "049 091, zone, KU091 KU049",
        "1400000US06075010100 1400000US06075010200, zone, 06075010200 06075010100",
        "1400000US06075010100 1400000US06075010200, GEOID, 06075010200 06075010100"
    })
    void oneSideMayLackAPrefix(String codes, String property, String ids) throws IOException {
        assertThat(positions(codes, property, ids)).containsExactly(1, 0);
        assertThat(problems.told().toString()).contains("are read as the model's codes");
    }

    @ParameterizedTest
    @CsvSource({"zone, B7 B8, B7", "id, 1 2, 1", "rank, 2 1, 2", "code, B7 B8, B7"})
    void idsThatDoNotSurelyMatchAreShownBesideACode(String property, String ids, String shown) {
        assertThatThrownBy(() -> positions("A1 A2", property, ids))
                .hasMessageContainingAll("such as '" + shown + "'", "such as 'A1'");
    }

    @Test
    void theRestOfACountryIsNoCauseForAWarning() throws IOException {
        assertThat(positions("A1 A2", "zone", "B7 A1 A2 B8")).containsExactly(1, 2);
        assertThat(problems.warnings()).isEmpty();
        assertThat(problems.told().toString()).contains("'B7', 'B8'");

        positions("A1 A2", "zone", "A1  A2");
        assertThat(problems.warnings().toString()).contains("leaves out 1 features");
        positions("A1 A2", "zone", "A1 B7");
        assertThat(problems.warnings().toString()).contains("leaves out 1 features", "'B7'", "'A2'");
    }
}
