package org.lcal.engine.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lcal.engine.review.MadeUp.lock;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Label;

class LockTest {
    @TempDir
    Path temp;

    private Lock read(String text) throws IOException {
        return Lock.read(new InputFile(
                Files.writeString(temp.resolve("lock"), text), new Place("lock", 0), new Problems(Path.of(""))));
    }

    @Test
    void oneValueALineInNumericalOrder() {
        assertThat(lock("zone 100 a = 1", "zone 9 a = 2", "zone 19 a = 3", "zone 9 = 4", "zone 10 a = 5", "b = 6")
                        .text())
                .startsWith("# ")
                .endsWith("""
                        format = 3
                        b = 6
                        zone 9 = 4
                        zone 9 a = 2
                        zone 10 a = 5
                        zone 19 a = 3
                        zone 100 a = 1
                        """);
    }

    @Test
    void anyIdsAreSortedAsNumbers() {
        List<Integer> ids = new Random(1).ints(200, 1, 3000).distinct().boxed().toList();

        Lock lock = lock(ids.stream().map(id -> "zone " + id + " name = \"\"").toArray(String[]::new));

        assertThat(lock.zones().stream().map(Label::id))
                .containsExactlyElementsOf(ids.stream().sorted().toList());
    }

    @Test
    void anyNameIsReadBackWhateverTheLineEndings() throws IOException {
        Random random = new Random(2);
        String letters = "aé \"\\\n\t=#/u";
        List<Label> zones = IntStream.rangeClosed(1, 50)
                .mapToObj(id -> new Label(
                        id,
                        random.ints(random.nextInt(8), 0, letters.length())
                                .mapToObj(k -> letters.substring(k, k + 1))
                                .collect(Collectors.joining())))
                .toList();
        Lock written = lock(zones.stream()
                .map(zone -> "zone " + zone.id() + " name = " + Lock.quote(zone.name()))
                .toArray(String[]::new));

        Lock lock = read(written.text().replace("\n", "\r\n\r\n"));

        assertThat(lock).isEqualTo(written);
        assertThat(lock.zones()).isEqualTo(zones);
    }

    @Test
    void accentsStayReadable() {
        assertThat(Lock.quote("Töölö \"A\"\t\\")).isEqualTo("\"Töölö \\\"A\\\"\\t\\\\\"");
    }

    @Test
    void aNameWithABrokenEscapeIsTakenAsItStands() {
        assertThat(lock("zone E01 name = \\uZZZZ").zones()).containsExactly(new Label(0, "\\uZZZZ", "E01"));
    }

    @Test
    void anOlderFormatIsKept() throws IOException {
        assertThat(read("format = 1\na = b = c"))
                .isEqualTo(new Lock(1, lock("a = b = c").entries()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            format = 4                                        | lock:1: The lock has format 4, and this plugin reads up to format 3.
            format = 10                                       | lock:1: The lock has format 10,
            a = 1                                             | lock:1: The line 'a = 1' does not belong
            ~                                                 | The lock is empty.
            format = 1~<<<<<<< HEAD                           | lock:2: The line '<<<<<<< HEAD' does not belong
            format = 1~sector 1 zone 2 ratio = x              | lock:2: The value 'x' is not a number.
            format = 2~forecast A sector 1 zone 2 price = NaN | lock:2: The value 'NaN' is not a number.
            format = 1~a = 1~a = 2                            | lock:3: The key 'a' is there twice.
            """)
    void aBadLockIsExplained(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('~', '\n'))).hasMessageContaining(message);
    }

    @Test
    void zonesAreFoundUnderAnotherSpellingOfTheirCodes() {
        List<Label> zones = List.of(new Label(100, "Centre", "00100"));
        Lock respelt = lock("sector 100 zone 00100 ratio = 0.5", "zone 00100 name = \"\"", "zone 7 name = \"\"");

        assertThat(lock("sector 100 zone 100 ratio = 0.5", "zone 100 name = \"\"", "zone 7 name = \"\"")
                        .spelling(zones))
                .isEqualTo(respelt);
        assertThat(lock("zone 100 name = \"\"").spelling(zones)).isEqualTo(lock("zone 00100 name = \"\""));
        assertThat(lock("zone 00100 name = \"\"").spelling(zones)).isEqualTo(lock("zone 00100 name = \"\""));
    }

    @Test
    void changesAreListedAsInADiff() {
        assertThat(lock("a = 1", "b = 3", "d = 5").changesFrom(lock("a = 1", "b = 2", "c = 4")))
                .containsExactly("- b = 2", "+ b = 3", "- c = 4", "+ d = 5");
    }
}
