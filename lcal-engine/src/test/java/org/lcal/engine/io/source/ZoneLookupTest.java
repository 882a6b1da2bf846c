package org.lcal.engine.io.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.yaml.YamlFile;

/** All zones here are made up. */
class ZoneLookupTest {
    @TempDir
    Path folder;

    private Problems problems = new Problems(Path.of("."));

    /** The tables are a.csv, b.csv and so on, with a bar for each line break. The model has no zone that starts with Z. */
    private ZoneLookup lookup(String yaml, String... tables) throws IOException {
        problems = new Problems(folder);
        for (int k = 0; k < tables.length; k++) {
            Files.writeString(folder.resolve((char) ('a' + k) + ".csv"), tables[k].replace('|', '\n'));
        }
        List<LookupStep> steps = YamlFile.read(
                "lookup: " + yaml,
                new Place("model.yaml", 0),
                problems,
                path -> false,
                top -> LookupStep.read(top.get("lookup")));
        problems.stopOnErrors();
        return new ZoneLookup(
                steps,
                step -> InputFile.of(folder.resolve(step.file()), problems),
                code -> !code.startsWith("Z"),
                problems);
    }

    private static Map<String, Double> shares(ZoneLookup lookup, String code) {
        return lookup.parts(code).stream().collect(Collectors.toMap(ZoneLookup.Part::zone, ZoneLookup.Part::share));
    }

    private Set<String> superseded(ZoneLookup lookup, String... codes) {
        return lookup.superseded(List.of(codes), new Place("data.csv", 0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A,X,0.25|A,Y,0.75|B,Y,1",
                "A,X,25|A,Y,75|B,Y,100",
                "A,X,25%|A,Y,75 %|B,Y,",
                "A,X,300|A,Y,900|B,Y,17",
                "A,X,0.25|A,Y,0.75|A,X,0.25|A,Y,0.75|B,Y,1|B,Y,1",
                "A,X,0.25|A,Y,0.25|A,Y,0.25|A,Y,0.25|B,Y,0.5|B,Y,0.5",
                "A,X,300|A,Y,900|A,Y,900|B,Y,17|B,Y,17",
                "A,X,300|A,Y,450|A,Y,450|B,Y,17|B,Y,5",
                "A,X,0.25|A,Y,0.75|A,W,0|B,Y,1|Source: made up"
            })
    void sharesComeInManyForms(String rows) throws IOException {
        ZoneLookup lookup = lookup("{file: a.csv, from: Old, to: New, share: w}", "Old,New,w|" + rows);
        assertThat(shares(lookup, "a")).containsOnly(entry("X", 0.25), entry("Y", 0.75));
        assertThat(shares(lookup, "B")).containsOnly(entry("Y", 1.0));
        assertThat(shares(lookup, "C")).containsOnly(entry("C", 1.0));
        assertThat(problems.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "A,X,0.6|A,Y,0.3; a.csv:2: The shares of the zone 'A' add up to 0.9, not 1.",
                "A,X,0.6|A,Y,4|B,Y,1; add up to 4.6, not 1.",
                "A,X,60|A,Y,30|B,Y,100; add up to 90, not 100.",
                "A,X,0.5; add up to 0.5, not 1.",
                "A,X,0|A,Y,0|B,Y,500; add up to 0.",
                "A,X,1|A,Y,; a.csv:3: The zone 'A' is split between 'X', 'Y', but this row has no share.",
                "A,X,-1; negative"
            })
    void faultySharesAreRefused(String rows, String message) {
        assertThatThrownBy(() ->
                        lookup("{file: a.csv, share: w}", "from,to,w|" + rows).parts("A"))
                .hasMessageContaining(message);
    }

    @Test
    void smallCountsMayBeFaultyPercentages() throws IOException {
        String table = "from,to,w|A,X,20|A,Y,60";
        assertThat(shares(lookup("{file: a.csv, share: w}", table), "A")).containsEntry("X", 0.25);
        assertThat(problems.warnings().toString()).contains("adds up to neither 1 nor 100");
        assertThat(shares(lookup("{file: a.csv, weight: w}", table), "A")).containsEntry("X", 0.25);
        assertThat(problems.warnings()).isEmpty();
    }

    @Test
    void aSplitNeedsSharesOnlyIfItReachesTheModel() throws IOException {
        ZoneLookup lookup = lookup("a.csv", "ward,from,to|1,A,X|2,A,Z1|3,B,Z1|4,B,Z2|5,C,X|6,C,X");
        assertThatThrownBy(() -> lookup.parts("A")).hasMessageContaining("the lookup has no shares");
        assertThat(shares(lookup, "B")).containsOnly(entry("", 1.0));
        assertThat(shares(lookup, "C")).containsOnly(entry("X", 1.0));
    }

    @Test
    void aRenumberingIsNotFollowedTwice() throws IOException {
        String table = "from,to|1,2|2,1";
        assertThat(shares(lookup("a.csv", table), "001")).containsOnlyKeys("2");
        assertThat(superseded(lookup("a.csv", table), "1", "2")).isEmpty();
        assertThatThrownBy(() -> lookup("{file: a.csv, chained: true}", table).parts("1"))
                .hasMessageContaining("in a circle");
    }

    @Test
    void vintagesChainInSeveralTablesOrInOne() throws IOException {
        for (ZoneLookup lookup : List.of(
                lookup("[{file: a.csv, share: w}, b.csv]", "from,to,w|A,B,0.5|A,C,0.25|A,D,0.25", "from,to|B,X|C,X"),
                lookup("{file: a.csv, share: w, chained: true}", "from,to,w|B,X|A,B,0.5|A,C,0.25|A,D,0.25|C,X"))) {
            assertThat(shares(lookup, "A")).containsOnly(entry("X", 0.75), entry("D", 0.25));
            assertThat(shares(lookup, "C")).containsOnly(entry("X", 1.0));
        }
    }

    @Test
    void aMergedZoneBesideItsPartsIsNotCountedTwice() throws IOException {
        String table = "from,to|A,X|B,X|C,Z";
        assertThatThrownBy(() -> superseded(lookup("a.csv", table), "A", "B", "X"))
                .hasMessageContaining("data.csv has values for 'X' and also for 'A'");
        assertThat(superseded(lookup("{file: a.csv, ownRow: whole}", table), "A", "B", "X"))
                .containsExactly("A", "B");
        assertThat(superseded(lookup("{file: a.csv, ownRow: part}", table), "A", "B", "X"))
                .isEmpty();
        assertThat(superseded(lookup("a.csv", table + "|X,X"), "A", "B", "X", "C", "Z"))
                .isEmpty();
        assertThatThrownBy(() -> superseded(lookup("{file: a.csv, ownRow: whole}", "from,to|A,X|A,Y"), "A", "X"))
                .hasMessageContaining("but not for 'Y'");
    }

    @Test
    void aZoneThatLacksOneOfItsPartsGetsAWarning() throws IOException {
        String table = "from,to|A,X|B,X|C,Y|D,Y|E,Z|F,Z";
        superseded(lookup("a.csv", table), "A", "B", "Y", "E");
        assertThat(problems.warnings()).isEmpty();
        superseded(lookup("a.csv", table), "A", "Y");
        assertThat(problems.warnings().toString())
                .contains("a.csv:3: data.csv has nothing for 'B', so only a part of 'X' is counted.");
    }

    @Test
    void aChainGivesTheProductOfItsMatrices() throws IOException {
        Random random = new Random(24);
        int size = 5;
        for (int trial = 0; trial < 20; trial++) {
            double[][][] matrices = new double[2][size][];
            String[] tables = {"from,to,n", "from,to,n"};
            for (int step = 0; step < 2; step++) {
                for (int i = 0; i < size; i++) {
                    int[] counts = random.ints(size, 1, 900).toArray();
                    double sum = Arrays.stream(counts).sum();
                    matrices[step][i] = Arrays.stream(counts)
                            .mapToDouble(count -> count / sum)
                            .toArray();
                    for (int j = 0; j < size; j++) {
                        tables[step] += "|" + i + "," + j + "," + counts[j];
                    }
                }
            }
            ZoneLookup lookup = lookup("[{file: a.csv, share: n}, {file: b.csv, weight: n}]", tables);
            RealMatrix product =
                    MatrixUtils.createRealMatrix(matrices[0]).multiply(MatrixUtils.createRealMatrix(matrices[1]));
            for (int k = 0; k < size * size; k++) {
                assertThat(shares(lookup, "" + k / size).get("" + k % size))
                        .isCloseTo(product.getEntry(k / size, k % size), within(1e-14));
            }
        }
    }

    @Test
    void equalCountsOfDifferentBlocksAreNotTakenOnceInSilence() throws IOException {
        String blocks = "block,from,to,n|b1,A,X,1|b2,A,Y,1|b3,A,Y,1|b4,A,Y,1|b5,B,X,1|b6,B,X,1|b7,B,Y,1|b8,B,Y,1";
        ZoneLookup unsaid = lookup("{file: a.csv, weight: n}", blocks);
        assertThat(shares(unsaid, "B")).containsEntry("X", 0.5);
        assertThat(problems.warnings()).isEmpty();
        assertThat(shares(unsaid, "A")).containsEntry("X", 0.5);
        assertThat(problems.warnings().toString()).contains("a.csv:2", "'block'", "sumRepeats: true");

        assertThat(shares(lookup("{file: a.csv, weight: n, sumRepeats: true}", blocks), "A"))
                .containsEntry("X", 0.25);
        assertThat(problems.warnings()).isEmpty();
        assertThat(shares(lookup("{file: a.csv, weight: n, sumRepeats: false}", blocks), "A"))
                .containsEntry("X", 0.5);
        assertThat(problems.warnings()).isEmpty();
    }
}
