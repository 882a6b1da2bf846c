package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lcal.engine.testing.Project;

/** Builds the files of the manual's page on downloads, and checks what the page says of the result. */
class FromDownloadsTest {
    private static final Pattern FILE = Pattern.compile("(?ms)^```\\w+ (\\S+)\\R(.*?)^```");

    @TempDir
    Path temp;

    /** One column of a sector's rows, by zone. */
    private static Map<String, Double> column(String table, int sector, String heading) {
        List<List<String>> rows =
                table.lines().map(line -> List.of(line.split(",", -1))).toList();
        return rows.stream()
                .filter(row -> row.get(0).equals("" + sector))
                .collect(Collectors.toMap(
                        row -> row.get(1),
                        row -> Double.valueOf(row.get(rows.get(0).indexOf(heading)))));
    }

    @Test
    void thePageLeadsToAForecast() throws IOException {
        Project project = new Project(temp);
        Matcher file = FILE.matcher(Files.readString(Path.of("../docs/from-downloads.md")));
        while (file.find()) {
            project.write(file.group(1), file.group(2));
        }

        project.verify();

        String hindcast = project.read("forecast/hindcast.csv");
        assertThat(column(hindcast, 2, "base")).isEqualTo(Map.of("E01", 10000.0, "E02", 9000.0, "E05", 9000.0));
        assertThat(column(hindcast, 2, "observed")).isEqualTo(Map.of("E01", 10900.0, "E02", 9400.0, "E05", 9300.0));
        assertThat(column(project.read("shadow-prices.csv"), 3, "price").get("E05"))
                .isCloseTo((1600 * 380 + 3200 * 410) / 4800.0, within(1e-9));
        String policy = project.read("forecast/30B.csv");
        assertThat(column(policy, 2, "difference"))
                .allSatisfy((zone, gain) -> assertThat(Math.signum(gain)).isEqualTo(zone.equals("E05") ? 1 : -1));
        assertThat(column(policy, 3, "price").get("E05"))
                .isLessThan(column(policy, 3, "reference_price").get("E05"));
        assertThat(String.join("\n", project.log))
                .contains("is recoded by", "costs are assumed", "rule of thumb")
                .doesNotContain("twice as much");
    }
}
