package org.lcal.engine.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FingerprintTest {
    private record Line(int number) {}

    private record Setting(String text, Line line) {}

    private record Twin(String text, Line line) {}

    @SuppressWarnings("UnusedVariable") // The fingerprint reads the fields.
    private static final class Remembering {
        final double[] values;
        final transient Object memo = new Object();

        Remembering(double... values) {
            this.values = values;
        }
    }

    private static String of(Object value) {
        return Fingerprint.ofData(value, Set.of());
    }

    /** The check values of CRC-32 and CRC-32C, as their catalogue gives them. */
    @Test
    void itIsTheTwoStandardChecksums(@TempDir Path temp) throws IOException {
        assertThat(Fingerprint.of("123456789")).isEqualTo("cbf43926e3069283");
        byte[] large = new byte[200_000];
        new Random(1).nextBytes(large);
        assertThat(Fingerprint.ofFile(Files.write(temp.resolve("large"), large)))
                .isEqualTo(Fingerprint.ofBytes(large));
    }

    @Test
    void differentDataDiffer() {
        assertThat(Stream.of(
                                null,
                                0.0,
                                -0.0,
                                1.0,
                                Math.nextUp(1.0),
                                "a",
                                "b",
                                true,
                                Path.of("c"),
                                Instant.EPOCH,
                                Read.Kind.FILES,
                                List.of("ab", "c"),
                                List.of("a", "bc"),
                                List.of("c", "ab"),
                                List.of(List.of(), List.of(1)),
                                List.of(List.of(1), List.of()),
                                Optional.empty(),
                                Optional.of(2),
                                Map.of(1, 2),
                                Map.of(2, 1),
                                Set.of(3),
                                new int[] {4, 5},
                                new int[] {5, 4},
                                new Setting("a", new Line(1)),
                                new Setting("a", new Line(2)),
                                new Twin("a", new Line(1)),
                                new Remembering(1),
                                new Remembering(2))
                        .map(FingerprintTest::of))
                .doesNotHaveDuplicates();
    }

    @Test
    void everyNumberOfALargeMatrixCounts() {
        float[] matrix = new float[40_000];
        Set<String> seen = new HashSet<>(Set.of(of(matrix), of(new float[matrix.length + 1])));
        for (int k : new int[] {0, 16_383, 16_384, 32_768, 39_999}) {
            float[] other = matrix.clone();
            other[k] = Float.MIN_VALUE;
            assertThat(seen.add(of(other))).isTrue();
        }
        assertThat(of(new Remembering(new double[20_000])))
                .isNotEqualTo(
                        of(new Remembering(DoubleStream.concat(DoubleStream.of(1), Arrays.stream(new double[19_999]))
                                .toArray())));
    }

    @Test
    void orderCountsWhereItIsKept() {
        List<String> colliding = List.of("Aa", "BB");
        List<String> reversed = List.of("BB", "Aa");
        assertThat(of(new HashSet<>(colliding))).isEqualTo(of(new HashSet<>(reversed)));
        assertThat(of(new LinkedHashSet<>(colliding))).isNotEqualTo(of(new LinkedHashSet<>(reversed)));
        assertThat(of(Set.copyOf(colliding))).isEqualTo(of(Set.copyOf(reversed)));
        BiFunction<List<String>, Map<String, Integer>, String> filled = (keys, map) -> {
            keys.forEach(key -> map.put(key, 1));
            return of(map);
        };
        assertThat(filled.apply(colliding, new HashMap<>())).isEqualTo(filled.apply(reversed, new HashMap<>()));
        assertThat(filled.apply(colliding, new LinkedHashMap<>()))
                .isNotEqualTo(filled.apply(reversed, new LinkedHashMap<>()));
    }

    @Test
    void transientFieldsAndIgnoredTypesDoNotCount() {
        assertThat(of(new Remembering(1))).isEqualTo(of(new Remembering(1)));
        assertThat(Fingerprint.ofData(Set.of(new Setting("a", new Line(1))), Set.of(Line.class)))
                .isEqualTo(Fingerprint.ofData(Set.of(new Setting("a", new Line(2))), Set.of(Line.class)));
    }

    @Test
    void whatHidesItsContentIsRefused() {
        for (Object opaque : List.of((Runnable) () -> {}, new Random(1), new Failure("With a parent class."))) {
            assertThatThrownBy(() -> of(List.of(opaque))).hasMessageContaining("is no plain data");
        }
    }
}
