package org.lcal.engine.io.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.io.names.ZoneNames;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;

class PairTableTest {
    @TempDir
    Path temp;

    private final List<Double> read = new ArrayList<>();

    private boolean isSquare(String text, int zones) throws IOException {
        Problems problems = new Problems(temp);
        return new PairTable(
                        InputFile.of(Files.writeString(temp.resolve("table.csv"), text), problems),
                        new ZoneNames(MadeUp.labels(zones), "zone", problems),
                        "")
                .readSquare((place, row, column, cell, number) -> read.add(number.getAsDouble()));
    }

    /** The counts are so small that they all look like zones. */
    @Test
    void noLongTableIsTakenForASquareOne() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 400; trial++) {
            int zones = 2 + random.nextInt(8);
            int counts = 1 + random.nextInt(6);
            String first = List.of("", "men,", "%d,").get(random.nextInt(3));
            boolean headed = first.contains("%") || random.nextBoolean();
            List<String> rows = IntStream.range(0, zones * zones)
                    .mapToObj(k -> first.formatted(k + 1) + (1 + k / zones) + "," + (1 + k % zones)
                            + random.ints(counts, 1, zones + 1)
                                    .mapToObj(count -> "," + count)
                                    .collect(Collectors.joining()))
                    .collect(Collectors.toCollection(ArrayList::new));
            Collections.shuffle(rows, random);
            String table = (headed ? (first.isEmpty() ? "" : "kind,") + "o,d" + ",n".repeat(counts) + "\n" : "")
                    + String.join("\n", rows);

            assertThat(isSquare(table, zones)).as(table).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "zone,1,2,3\n1,1,2,3\n2,3,2,1\n",
                "3,1,2,3\n1,1,2,3\n2,3,2,1\n",
                "Trips in 2021\n,1,2,3\n1,1,2,3\n2,3,2,1\nSource: made-up\n",
                ",North,South,East\n,1,2,3\n1,1,2,3\n2,3,2,1\n",
                "zone,1 North,2 South,3 East\n1 North,1,2,3\n2 South,3,2,1\n",
                "zone,1,2,3\n1,1,2,3\n1,3,2,1\n"
            })
    void squareTablesAreRead(String table) throws IOException {
        assertThat(isSquare(table, 3)).isTrue();
        assertThat(read).containsExactly(1.0, 2.0, 3.0, 3.0, 2.0, 1.0);
    }
}
