package org.lcal.engine.io.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.model.Cell;
import org.lcal.engine.testing.TableModel;

/** What the names and formulas under observed mean. */
class ColumnsTest {
    @TempDir
    Path temp;

    private TableModel model(String table, String observed) {
        return new TableModel(temp).with("t.csv", table).observing("t.csv", observed);
    }

    private TableModel formula(String formula) {
        return model("zone,a,b|1,0,4|2,3,5|3,9,6", "production: b, valueAdded: '" + formula + "'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2025",
                "15-64",
                "65+",
                "<5",
                "2020/21",
                "1+1",
                "Rent [EUR]",
                "[a]",
                "Age [15; 65)",
                "]0; 5]",
                "%",
                "#",
                "IF",
                "1e5",
                "(1)"
            })
    void anyHeadingIsAColumnAloneInAListAndInAFormula(String heading) {
        String table = "A title|zone,other," + heading + "|1,1,13|2,1,11";

        assertThat(model(table, "production: '" + heading + "'").production()).containsExactly(13, 11);
        assertThat(model(table, "production: ['" + heading + "', other]").production())
                .containsExactly(14, 12);
        assertThat(model(table, "production: '2 * [" + heading + "] + [other]'").production())
                .containsExactly(27, 23);
    }

    @Test
    void numbersInYamlAreHeadingsInAnyTableAndConstantsOtherwise() {
        TableModel model = model("zone,1,2|1,400,7|2,800,5", "")
                .with("r.csv", "Rents|area,2024,2025|1,400,13|2,2025,11")
                .observing("t.csv, r.csv", "production: [1, 2], valueAdded: 2025, price: 400");

        assertThat(model.production()).containsExactly(407, 805);
        assertThat(model.rents()).containsExactly(13, 11);
        assertThat(model.values(Cell::startPrice)).containsExactly(400, 400);
        assertThat(model.warnings()).doesNotContain("heading");
    }

    @Test
    void aNumberThatCouldBeEitherIsNeverSilent() {
        String table = "zone,1,2024|1,6,7|2,8,5";
        TableModel column = model(table, "production: 1");
        assertThat(column.production()).containsExactly(6, 8);
        assertThat(column.warnings()).contains("'1' is a heading of t.csv", "\"(1)\" for the number");

        TableModel number = model(table, "production: '(1)', attractor: '[1]'");
        assertThat(number.production()).containsExactly(1, 1);
        assertThat(number.warnings()).isEmpty();

        TableModel year = model(table, "production: '[1]', valueAdded: 2025");
        assertThat(year.rents()).containsExactly(2025, 2025);
        assertThat(year.warnings()).contains("No table has a column '2025'", "'2024'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
        Households ! Households (%)
        Rent >65   ! Rent <65
        Age <=5    ! Age <5
        Age 65     ! Age 65+
        Age 85     ! Age 85-
        Rent $     ! Rent €
        Size 15    ! Size 1.5
        Size 1.5   ! Size 1-5
        1564       ! 15-64
        Change 5   ! Change -5
        15-65      ! 15-64
        2021/22    ! 2020/21
        किराया       ! कराया
        """)
    void headingsThatDifferInMeaningAreDifferentColumns(String name, String heading) {
        assertThat(model("zone," + heading + "," + name + "|1,1,13|2,2,11", "production: '" + name + "'")
                        .production())
                .containsExactly(13, 11);
        assertThat(model("zone," + heading + "|1,1|2,2", "production: '[" + name + "]'")
                        .failure())
                .contains("No table has a column '" + name + "'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
        rent 2020   ! RENT_2020
        rent 2020   ! Rent - 2020
        15-64       ! 15 – 64
        age 15-64   ! age_15_64
        Age <= 5    ! Age ≤5
        Empty, %    ! Empty (%)
        """)
    void caseSpacingAndPunctuationDoNotMatter(String name, String heading) {
        assertThat(model("zone," + heading + "|1,13|2,11", "production: '" + name + "'")
                        .production())
                .containsExactly(13, 11);
    }

    @Test
    void aRangeThatIsNoHeadingIsNotWorkedOut() {
        assertThat(formula("15-64").failure()).contains("No table has a column '15-64'");
        assertThat(formula("64 - 15").rents()).containsOnly(49);
    }

    @Test
    void aRentMayLeaveOutItsCurrencyWithAWarning() {
        TableModel model = model("zone,a,Rent (€)|1,1,13|2,1,11", "production: a, valueAdded: Rent");

        assertThat(model.rents()).containsExactly(13, 11);
        assertThat(model.warnings()).contains("'Rent' is read as the column 'Rent (€)'");
        assertThat(model("zone,Rent (€)|1,13", "production: Rent").failure()).contains("Did you mean 'Rent (€)'?");
    }

    @Test
    void theExactHeadingWinsAcrossTablesAndAnAliasTellsEqualOnesApart() {
        TableModel model = model("zone,homes|1,1|2,2", "").with("u.csv", "zone,Homes|1,10|2,20");

        assertThat(model.observing("t.csv, u.csv", "production: Homes").production())
                .containsExactly(10, 20);
        assertThat(model.observing("t.csv, u.csv", "production: HOMES").failure())
                .contains("Several tables have a column 'HOMES': t.csv, u.csv.", "as: first");
        assertThat(model.observing("{file: t.csv, as: a}, {file: u.csv, as: b}", "production: '[b.homes] - [a.Homes]'")
                        .production())
                .containsExactly(9, 18);
        assertThat(model.observing("{file: t.csv, as: a}, {file: u.csv, as: A}", "production: Homes")
                        .failure())
                .contains("already a table with the alias");
    }

    @Test
    void aProductIsNotTheHeadingWithItsLetters() {
        assertThat(model("zone,Flats,Size,Flats size|1,2,3,99", "production: '[Flats] * [Size]'")
                        .production())
                .containsExactly(6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
        IF(0 < [a] <= 5, 1, 2)           ! 2 ! 1 ! 2
        IF(0 <= [a] < [b] < 5, 1, 2)     ! 1 ! 2 ! 2
        IF(10 > [a] >= 3, 1, 2)          ! 2 ! 1 ! 1
        IF([a] > 0, [b] / [a] * 9, 7)    ! 7 ! 15 ! 6
        20 - ([a] - [b]) - -1            ! 25 ! 23 ! 18
        MAX([a], 1) + MIN([b], 5) * 1e1  ! 41 ! 53 ! 59
        """)
    void formulasMeanWhatTheyDoOnPaper(String formula, double first, double second, double third) {
        assertThat(formula(formula).rents()).containsExactly(first, second, third);
    }

    @Test
    void aBranchThatIsNotTakenNeedsNoValue() {
        assertThat(model("zone,a,b|1,0,..|2,2,6", "production: 'IF([a] > 0, [b] / [a], 0)'")
                        .production())
                .containsExactly(0, 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
        1e99999999999                    ! no number from 1e-99 to 1e99
        [a] + 1e-999999999               ! no number from 1e-99 to 1e99
        [a] * 1.2.3                      ! The formula
        [b] * 1e99 * 1e99 * 1e99 * 1e99  ! too large a number
        IF([a] + ([b] > 0) > 1, 1, 2)    ! is a comparison
        IF([a] = [b] < 3, 1, 2)          ! is a comparison
        IF([a] > 1, 2)                   ! The formula cannot be read
        MIN()                            ! No table has a column
        MIN() + [a]                      ! The formula
        [a] * ()                         ! The formula
        [a] [b]                          ! The formula
        [a] * [b                         ! something other than columns
        [a] * 0,5                        ! The formula
        """)
    void aFormulaWithoutMeaningIsRefused(String formula, String message) {
        assertThat(formula(formula).failure()).contains(message);
    }

    @Test
    void depthAndLengthHaveLimits() {
        assertThat(formula("(1+".repeat(900) + "[a]" + ")".repeat(900)).failure())
                .contains("more than 400 operations");
        assertThat(formula("-".repeat(3000) + "[a]").failure()).contains("more than 400 operations");
        assertThat(formula("(".repeat(100_000) + "[a]" + ")".repeat(100_000)).failure())
                .contains("more than 4000 characters");
        assertThat(formula("[".repeat(300_000)).failure()).contains("something other than columns");
    }

    /** If a chain worked out its middle twice, this would take 2 to the power of 100 steps. */
    @Test
    void chainsWithinChainsAreWorkedOutOnce() {
        assertThat(formula("IF(0 < ".repeat(100) + "[a]" + " <= 5, 1, 7)".repeat(100))
                        .rents())
                .containsExactly(7, 1, 7);
    }

    @Test
    void randomTextIsAValueOrAMessage() {
        String[] tokens = {
            "[a]", "[b]", "1", "0", ".", "e", "+", "-", "*", "/", "(", ")", ",", "<", "=", ">", "IF(", "MIN(", " "
        };
        Random random = new Random(1);
        int values = 0;
        for (int k = 0; k < 600; k++) {
            TableModel model = formula(random.ints(1 + random.nextInt(6), 0, tokens.length)
                    .mapToObj(token -> tokens[token])
                    .collect(Collectors.joining()));
            try {
                values += model.rents().length / 3;
            } catch (BadInput e) {
                assertThat(e.getMessage()).containsPattern("^(model.yaml|t.csv):\\d");
            }
        }
        assertThat(values).isBetween(20, 300);
    }

    @Test
    void aShareIsNoFixedColumnButMoneyMayNameItsCurrency() {
        TableModel model = model("zone,a|1,10", "production: a");

        assertThat(model.with("observations.csv", "sector,zone,valueAdded (€)|2,1,8")
                        .rents())
                .containsExactly(8);
        assertThat(model.with("observations.csv", "sector,zone,vacancy (%)|2,1,0.5")
                        .failure())
                .contains("There is no column vacancy, but there is 'vacancy (%)'");
    }
}
