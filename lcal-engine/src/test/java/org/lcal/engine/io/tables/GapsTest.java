package org.lcal.engine.io.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.testing.TableModel;

/** Missing values, and what stands for them. */
class GapsTest {
    @TempDir
    Path temp;

    private TableModel model(String homes, String rent, String keys) {
        return new TableModel(temp)
                .with("t.csv", "zone,Homes,Rent|1,100,13|2," + homes + "," + rent + "|3,300,8|4,400,7")
                .observing("{file: t.csv, " + keys + "}", "production: Homes, valueAdded: Rent");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "x",
                "X",
                "(X)",
                "N",
                "*",
                "**",
                "*****",
                "/",
                "c",
                "s",
                "F",
                "[c]",
                "[low]",
                "#",
                "!",
                "..C",
                ": c",
                "—",
                "-",
                "..",
                "n.a.",
                "#DIV/0!",
                "<5",
                "-666666666",
                "-999999999.0",
                "-9999",
                "-99",
                "999999",
                "9999"
            })
    void aMarkIsRefusedOrFilledAndTheLogSaysWhere(String mark) {
        assertThat(model("200", mark, "").failure())
                .contains("t.csv:3: The column 'Rent' is", "missing: {Rent: median}");

        TableModel model = model("200", mark, "missing: 9");
        assertThat(model.rents()).containsExactly(13, 9, 8, 7);
        assertThat(model.told()).contains("t.csv:3: In the column 'Rent', a missing value was filled with 9: zone 2 (");
    }

    @Test
    void ninesAmongTheirLikeAreNumbers() {
        assertThat(new TableModel(temp)
                        .with("t.csv", "zone,Homes,Change|1,9999,-99|2,8000,-3")
                        .observing("t.csv", "production: [Homes, Change]")
                        .production())
                .containsExactly(9900, 7997);
    }

    @Test
    void marksCanBeDeclaredAlsoWithANumberOfTheirOwn() {
        assertThat(model("geheim", "9", "missing: 0").failure()).contains("'geheim', not a number", "marks: [geheim]");
        assertThat(model("Geheim", "-1.0", "marks: [geheim, -1], missing: 5").rents())
                .containsExactly(13, 5, 8, 7);
        assertThat(model("<5", "9", "marks: {'<5': 2, '-': 0}").production()).containsExactly(100, 2, 300, 400);
        assertThat(model("x", "9", "marks: {'<5': 2}").failure()).contains("'x', which marks a missing value");
    }

    @Test
    void eachColumnCanHaveItsOwnFill() {
        TableModel model = model("x", "x", "missing: {rent: median, '*': 50}");

        assertThat(model.rents()).containsExactly(13, 8, 8, 7);
        assertThat(model.production()).containsExactly(100, 50, 300, 400);
        assertThat(model("x", "x", "missing: {Rent: 9}").failure()).contains("The column 'Homes' is 'x'");
        assertThat(model("x", "x", "missing: {Rents: 9}").failure())
                .contains("no column 'Rents'. Did you mean 'Rent'?");
    }

    @Test
    void aMissingRowIsFilledAndNamed() {
        TableModel model = model("200", "9", "missing: 6").with("zones.csv", "zone|1|2|3|4|5");

        assertThat(model.production()).containsExactly(100, 200, 300, 400, 6);
        assertThat(model.told()).contains("'Homes', a missing value was filled with 6: zone 5 (no row)");
    }

    @ParameterizedTest
    @CsvSource({"-, missing: 0, 0", "0, '', 0", "-25, '', -25"})
    void aRentOfNothingOrLessHasAWarning(String rent, String keys, int read) {
        TableModel model = model("200", rent, keys);

        assertThat(model.rents()[1]).isEqualTo(read);
        assertThat(model.warnings())
                .contains("t.csv:3: The rent of sector 2 'Flats' in zone 2 is " + read + " ")
                .doesNotContain("both columns");
    }

    @Test
    void aRentThatNothingNeedsHasNone() {
        TableModel model = model("0", "0", "");
        assertThat(model.rents()).containsExactly(13, 0, 8, 7);
        assertThat(model.warnings()).isEmpty();

        model.observing("t.csv", "production: Homes").rents();
        assertThat(model.warnings()).isEmpty();
    }

    @Test
    void aFillOfNothingInARentIsAWarningAndOneInACountIsNot() {
        TableModel model = model("x", "x", "missing: 0")
                .observing("{file: t.csv, missing: 0}", "production: '[Homes] + 1', valueAdded: '[Rent] + 1'");

        assertThat(model.rents()[1]).isEqualTo(1);
        assertThat(model.warnings()).contains("t.csv:3: In the column 'Rent'").doesNotContain("Homes");
    }

    @Test
    void aColumnThatIsFilledThroughoutIsDoubted() {
        TableModel model = model("", "", "missing: 0").with("t.csv", "zone,Homes,Rent|1,CA,5|2,NY,6");

        assertThat(model.production()).containsExactly(0, 0);
        assertThat(model.warnings()).contains("'Homes'", "has no number at all");
    }

    @Test
    void aFirstRowOfDeclaredMarksIsNoHeading() {
        assertThat(model("", "", "marks: geheim, missing: 5")
                        .with("t.csv", "zone,Homes,Rent|North,geheim,geheim|South,7,6")
                        .production())
                .containsExactly(5, 7);
    }

    @Test
    void aLoneSmallNegativeInASumIsDoubted() {
        TableModel model = model("200", "-1", "").observing("t.csv", "production: [Homes, Rent]");

        assertThat(model.production()[1]).isEqualTo(199);
        assertThat(model.warnings()).contains("t.csv:3: The column 'Rent' has -1 and no other negative number");
    }

    @ParameterizedTest
    @ValueSource(strings = {"200*", "200 [p]", "200†"})
    void aFlagBehindANumberIsPassedOver(String cell) {
        assertThat(model(cell, "9", "missing: 0").production()).containsExactly(100, 200, 300, 400);
    }

    @ParameterizedTest
    @ValueSource(strings = {"200 k", "1 200", "2000+", "200%"})
    void aNumberThatCannotBeReadIsNeverFilled(String cell) {
        assertThat(model(cell, "9", "missing: 0").failure()).contains("not a number");
    }
}
