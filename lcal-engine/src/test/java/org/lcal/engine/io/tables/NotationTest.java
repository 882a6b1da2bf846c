package org.lcal.engine.io.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.testing.TableModel;

/** Thousands separators, flags, and numbers that look like marks. */
class NotationTest {
    @TempDir
    Path temp;

    private TableModel model(String homes, String keys) {
        return new TableModel(temp)
                .with("t.csv", "zone\tHomes|A1\t100|A2\t" + homes + "|A3\t310")
                .observing("{file: t.csv, " + keys + "}", "production: Homes");
    }

    @ParameterizedTest
    @ValueSource(strings = {",.,", ".,.", " , ", "\u00A0, ", "\u202F, ", "\u2009. ", "'.'", "\u2019.'"})
    void whatAProgramHasGroupedIsReadBack(String separatorMarkAndKey) {
        DecimalFormatSymbols symbols = new DecimalFormatSymbols(Locale.ROOT);
        symbols.setGroupingSeparator(separatorMarkAndKey.charAt(0));
        symbols.setDecimalSeparator(separatorMarkAndKey.charAt(1));
        Random random = new Random(1);
        double[] homes = new double[40];
        StringBuilder table = new StringBuilder("zone\tHomes");
        for (int z = 0; z < homes.length; z++) {
            homes[z] = (1 + random.nextInt(2 << (z % 28))) / (z % 3 == 0 ? 8.0 : 1);
            table.append("|" + (z + 101) + "\t" + new DecimalFormat("#,##0.###", symbols).format(homes[z]));
        }
        assertThat(model("", "thousands: \"" + separatorMarkAndKey.charAt(2) + "\"")
                        .with("t.csv", table.toString())
                        .production())
                .containsExactly(homes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,50", "1,5000", "1234,567", "0,500", "1.500,25", "1,,500", "1 500"})
    void eachGroupHasThreeDigits(String cell) {
        assertThat(model(cell, "thousands: ','").failure()).contains("t.csv:3", "'" + cell + "'", "three digits");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            1,500     ! thousands: ","      ! 1500
            1.500     ! thousands: "."      ! 1500
            1,234,567 ! thousands: ","      ! 1234567
            1.234,5   ! thousands: "."      ! 1234.5
            1 500*    ! thousands: " "      ! 1500
            1'500     ! thousands: "'"      ! 1500
            450E      ! flags: [E]          ! 450
            450 bep   ! flags: [bep]        ! 450
            3500+     ! flags: ['+']        ! 3500
            5%        ! flags: ['%']        ! 5
            """)
    void theAdviceOfARefusalReadsTheNumber(String cell, String advice, double number) {
        assertThat(model(cell, "missing: 0").failure()).contains(advice).doesNotContain("marks: [");
        assertThat(model(cell, advice).production()).containsExactly(100, number, 310);
    }

    @Test
    void flagsGoTogetherAndWithSeparatorsButNothingElseIsDropped() {
        String keys = "thousands: ',', flags: [b, e, p, '+']";
        assertThat(model("1,450 bep", keys).production()[1]).isEqualTo(1450);
        assertThat(model("4e2", keys).production()[1]).isEqualTo(400);
        assertThat(model("3,500+", keys + ", marks: {'3,500+': 4000}").production()[1])
                .isEqualTo(4000);
        assertThat(model("5 k", keys).failure()).contains("'5 k', not a number", "write the number in full");
        assertThat(model("about 450", keys).failure()).contains("marks: {about 450: number}");
        assertThat(model("5%", "").failure()).contains("divide the column by 100");
        assertThat(model("5", "flags: [450E]").failure()).contains("has a digit");
        assertThat(model("5", "thousands: x").failure()).contains("Choose from");
    }

    @ParameterizedTest
    @ValueSource(ints = {9999, 99999})
    void aGuessedMarkHasAWarningUntilItIsDeclared(int nines) {
        String mark = "marks: [" + nines + "]";
        String number = "marks: {" + nines + ": " + nines + "}";
        assertThat(model("" + nines, "").failure()).contains(number);

        TableModel guessed = model("" + nines, "missing: 0");
        assertThat(guessed.production()[1]).isZero();
        assertThat(guessed.warnings()).contains("t.csv:3", "guessed", mark, number);

        TableModel missing = model("" + nines, "missing: 0, " + mark);
        assertThat(missing.production()[1]).isZero();
        assertThat(missing.warnings()).isEmpty();

        TableModel real = model("" + nines, "missing: 0, " + number);
        assertThat(real.production()[1]).isEqualTo(nines);
        assertThat(real.warnings()).isEmpty();
        assertThat(model("", "missing: median, " + number)
                        .with("t.csv", "zone,Homes|1,x|2,10|3,20|4," + nines)
                        .production()[0])
                .isEqualTo(20);
    }
}
