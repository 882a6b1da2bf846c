package org.lcal.engine.io.tranus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.lcal.engine.testing.Cases.C1S;
import static org.lcal.engine.testing.Cases.L0E;
import static org.lcal.engine.testing.Cases.L1E;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Cases;

/** Edits of {@code plain} that must be refused or warned of, each with its place. */
class BadInputTest {
    @TempDir
    Path temp;

    @BeforeEach
    void copyPlain() throws IOException {
        Cases.copy("plain", temp);
    }

    private List<String> problems() {
        BadInput failure = catchThrowableOfType(BadInput.class, () -> Cases.read(temp));
        assertThat(failure).isNotNull();
        assertThat(failure.problems()).allMatch(problem -> problem.remedy().endsWith("."));
        return failure.problems().stream().map(Problem::toString).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            W_REG.L0E        | ^( 4 2 .*) [0-9.]+$      | $1 -1           | W_REG.L0E:44: The attractor weight of sector 4 'Household 1' in zone 2 'Zone 2' is negative, -1.
            W_REG.L0E        | ^ 1 2 \\d+               | 1 2 NaN         | W_REG.L0E:8: In section 1.1, value 3 (ExogProd) is 'NaN', which marks a missing value.
            W_REG.L0E        | ^ 1 2 \\d+               | 1 2 1e39        | W_REG.L0E:8: The exogenous production of sector 1 'Basic 1' in zone 2 'Zone 2' is 1e39.
            W_REG.L0E        | ^ 1 2 \\d+               | 1 2 12,5        | W_REG.L0E:8: The row seems to have decimal commas
            W_REG.L0E        | ^ 1 2\\b                 | 1 77            | W_REG.L0E:8: There is no zone 77.
            W_REG.L0E        | ^ 1 2\\b                 | 1 1             | W_REG.L0E:8: There are already observations of sector 1 'Basic 1' in zone 1 'Zone 1' at W_REG.L0E:7.
            W_REG.L0E        | ^( 9 12 0 \\S+) .*       | $1              | W_REG.L0E:114: The row '9 12 0
            W_REG.L0E        | ^ 7 1 \\S+ \\S+$         | 7 1 9 5         | The minimum production of sector 7 'Housing 1' in zone 1 'Zone 1', 9, is above its maximum, 5.
            W_REG.L0E        | (?s)^ 7 3 \\S+ \\S+$.*   | ""              | The file ends before section 3 is closed
            W_REG.L0E        | ^ 1\\.1 Observed.*\\r\\n | ""              | W_REG.L0E:6: Tranus would skip this line as a heading of section 1.1.
            W_REG.L0E        | ^ 1\\.1 Observed.*       | $0~More | Tranus skips exactly 6
            W_REG.Z1E        | 2 'Zone 2'               | 1 'Again'       | W_REG.Z1E:7: The zone id 1 is already used at W_REG.Z1E:6.
            W_REG.Z1E        | 'Zone 2'                 | 'O'Hare'        | W_REG.Z1E:7: The name 'O'Hare'' is not closed
            20A/W_REG20A.L1E | 'Service 1' \\S+         | 'Service 1' -2  | L1E:14: The dispersion of sector 3 'Service 1' is negative, -2, which has no working meaning
            20A/W_REG20A.L1E | 2 'Basic 2'              | -2 'Basic 2'    | L1E:13: The sector id -2 is negative, which has no working meaning
            20A/W_REG20A.L1E | 'Basic 2' 0              | 'Basic 2' 1     | L1E:13: Nothing consumes sector 2 'Basic 2'
            20A/W_REG20A.L1E | ^ 4 7 \\S+ \\S+          | 4 7 50 40       | The minimum demand of sector 4 'Household 1' for sector 7 'Housing 1', 50, is above its maximum, 40.
            20A/W_REG20A.L1E | ^( 1 4 .*)/              | $1              | The row runs on over 2 lines
            20A/W_REG20A.L1E | ^ 3 1 0.3                | 3 1 -30         | gives sector 3 'Service 1' in zone 1 'Zone 1' a negative attractor.
            20A/W_REG20A.L1E | 'Service 1' \\S+         | 'Service 1' 0   | C1S: There are costs for sector 3 'Service 1', which is not transportable.
            20A/W_REG20A.L1E | 'Housing 1' 0            | 'Housing 1' 1   | C1S: There are no costs for sector 7 'Housing 1'
            W_TRANUS.CTL     | 'REG'                    | '../x'          | W_TRANUS.CTL:5: The code '../x' is not three letters or digits.
            """)
    void isRefusedWithItsPlace(String file, String pattern, String replacement, String expected) throws IOException {
        Cases.edit(temp.resolve(file), pattern, replacement.replace("~", "\r\n"));

        assertThat(problems()).singleElement().asString().contains(expected);
    }

    @Test
    void problemsOfSeveralFilesComeTogether() throws IOException {
        Cases.edit(temp.resolve(L0E), "^ 1 2\\b", "1 77");
        Cases.edit(temp.resolve(L0E), "^ 2 2\\b", "88 2");
        Cases.edit(temp.resolve(L1E), "^ 1 4 \\S+", "1 4 x");

        assertThat(problems()).hasSize(3);
    }

    @Test
    void theListIsCapped() throws IOException {
        Files.writeString(
                temp.resolve(L0E), Cases.text(temp.resolve(L0E)).replaceAll("(?m)^( +\\d+ +\\d+) +\\S+", "$1 x"));

        assertThatThrownBy(() -> Cases.read(temp)).hasMessageEndingWith("... and 94 more problems.");
    }

    @Test
    void costsForASectorThatL1eLacks() throws IOException {
        byte[] bytes = Files.readAllBytes(temp.resolve(C1S));
        bytes[26 + 2 * 41 + 4] = 33;
        Files.write(temp.resolve(C1S), bytes);

        assertThat(problems())
                .satisfiesExactly(
                        first -> assertThat(first)
                                .startsWith(
                                        "20A/REG20A.C1S: There are costs for sector 33, which the scenario's sectors lack."),
                        second -> assertThat(second).contains("no costs for sector 3 'Service 1'"));
    }

    @Test
    void costsForOtherZones() throws IOException {
        Files.write(temp.resolve(C1S), Files.readAllBytes(Cases.folder("trade").resolve(C1S)));

        assertThat(problems()).singleElement().asString().contains("for 14 zones, but the scenario has 12");
    }

    @Test
    void costsCutOff() throws IOException {
        byte[] bytes = Files.readAllBytes(temp.resolve(C1S));
        Files.write(temp.resolve(C1S), Arrays.copyOf(bytes, bytes.length - 3));

        assertThat(problems())
                .singleElement()
                .asString()
                .contains("cut off: it has 5328 bytes and needs at least 5331");
    }

    @Test
    void aCostThatIsNotANumber() throws IOException {
        ByteBuffer bytes =
                ByteBuffer.wrap(Files.readAllBytes(temp.resolve(C1S))).order(ByteOrder.LITTLE_ENDIAN);
        Files.write(
                temp.resolve(C1S),
                bytes.putFloat(26 + 9 * 41 + 12 + 3 * 8 + 8 + 4 + 8, Float.NaN).array());

        assertThat(problems())
                .singleElement()
                .asString()
                .contains(
                        "disutility of sector 3 'Service 1' for consuming zone 1 'Zone 1' and producing zone 2 'Zone 2' is not a number");
    }

    @Test
    void aGitLfsPointer() throws IOException {
        Files.writeString(temp.resolve(C1S), "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 5331\n");

        assertThat(problems()).singleElement().asString().contains("Git LFS pointer", "git lfs pull");
    }

    @Test
    void anEmptyScenarioFolder() throws IOException {
        Folders.delete(temp.resolve("20A"));
        Files.createDirectory(temp.resolve("20A"));

        assertThat(problems()).singleElement().asString().contains("There is no file", "20A/W_REG20A.L1E");
    }

    @Test
    void anEmptyProjectFolder() throws IOException {
        Folders.delete(temp);

        assertThat(problems()).singleElement().asString().contains("There is no file TRANUS.CTL or W_TRANUS.CTL.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            W_REG.L0E    | ^( 7 1 0 \\S+ 0) \\S+ | $1 99 | The price of sector 7 'Housing 1' in zone 1 'Zone 1' is 99 but its value added is
            W_REG.L0E    | ^( 1 2 \\d+) .*       | $1 /  | Tranus would repeat the value of the row above
            W_TRANUS.CTL | (LOC logit\\s+)1      | $10   | uses the logit regardless
            """)
    void isWarnedOf(String file, String pattern, String replacement, String expected) throws IOException {
        Cases.edit(temp.resolve(file), pattern, replacement.replace("~", "\r\n"));
        Problems problems = new Problems(temp);

        ProjectReader.read(temp, ReadOptions.base(Workers.SERIAL), problems);

        assertThat(problems.warnings())
                .singleElement()
                .asString()
                .startsWith(file)
                .contains(expected);
    }
}
