package org.lcal.engine.io.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.model.Label;
import org.lcal.engine.testing.TableModel;

/** No row goes to another zone or column, or to none, without a word. All tables are made-up. */
class ZoneRowsTest {
    @TempDir
    Path temp;

    private TableModel model(String table, String keys) {
        return new TableModel(temp).with("t.csv", table).observing("{file: t.csv, " + keys + "}", "production: Homes");
    }

    private static String warnings(TableModel model) {
        model.zones();
        return model.warnings();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ID,code,Homes|1,3,30|2,1,10|3,2,20", ",code,Homes|0,1,10|1,2,20|2,3,30"})
    void aRowCounterBesideTheCodesIsAWarning(String table) {
        assertThat(warnings(model(table, ""))).contains("may only count the rows", "zone: code");

        TableModel named = model(table, "zone: code");
        assertThat(named.production()).containsExactly(10, 20, 30);
        assertThat(named.warnings()).isEmpty();
    }

    @Test
    void aRowCounterIsNoticedInATableOfMoreZones() {
        assertThat(warnings(model("ID,code,Homes|1,7,5|2,3,6|3,9,7|4,2,8", "").with("zones.csv", "zone|2|3")))
                .contains("may only count the rows");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ID,Homes,Cars|1,3,7|2,1,2|3,2,1",
                "ID,code,Homes|1,1,30|2,2,10|3,3,20",
                "zone,rank,Homes|1,3,30|2,1,10|3,2,20"
            })
    void zonesThatAreNumberedInOrderAreNoCounter(String table) {
        assertThat(warnings(model(table, ""))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
        2011 ! A,2011,5|B,,6                  ! 'B', whose cells in the column 'of' are empty
        2011 ! A,2011,5|B,2011*,6             ! t.csv:3: No row is selected for 'B', so the model lacks
        2011 ! A,2011,5|B,2011-04-01,6        ! No row is selected for 'B', so the model lacks
        2011 ! A,2011,5|A,2012,5|B,2012,6     ! No row is selected for 'B', so the model lacks
        all  ! A,all,5|A,rented,2|B,rented,6  ! No row is selected for 'B', so the model lacks
        town ! A,town,5|B,town*,6             ! No row is selected for 'B', so the model lacks
        """)
    void aZoneThatNoSelectedRowHasIsNamed(String value, String rows, String warning) {
        assertThat(warnings(model("zone,of,Homes|" + rows, "where: {of: " + value + "}")))
                .contains(warning);
    }

    @ParameterizedTest
    @ValueSource(strings = {"kind: town, year: 2011", "year: 2011, kind: town", "zone: A, year: 2011"})
    void zonesThatWhereIsMeantToLeaveOutAreNot(String where) {
        assertThat(warnings(model(
                        "zone,kind,year,Homes|A,town,2011,5|A,town,2012,6|R,region,2011,9|S,region,2012,9|Source: made-up",
                        "where: {" + where + "}")))
                .isEmpty();
    }

    @Test
    void anEmptyCellUnderWhereIsNamedThoughMissingFillsTheZone() {
        assertThat(warnings(model("zone,year,Homes|A,2011,5|B,,6|C,,7", "where: {year: 2011}, missing: 0")
                        .with("zones.csv", "zone|A|B")))
                .contains("for 'B', whose cells in the column 'year' are empty");
    }

    @Test
    void aZoneWithOtherIndicatorsOnlyHasMissingValues() {
        assertThat(model("zone,item,value|A1,Homes,5|A2,Area,33|A3,Homes,6", "columnsFrom: item")
                        .failure())
                .contains("There is no row for", "A2", "that gives 'Homes'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"zone,Cars,Homes", "South,cars,HOMES", "Homes,zone,Cars", "zone,,Homes"})
    void aHeaderRepeatedInAnotherOrderIsRefused(String header) {
        assertThat(model("zone,Homes,Cars|1,5,7||" + header + "|2,8,6", "").failure())
                .contains("t.csv:4: The header is repeated with its columns in another order");
    }

    @Test
    void aHeaderMayBeRepeatedWhereTheColumnsInUseStay() {
        String top = "zone,Homes,Cars,Bikes|1,5,7,1|";
        TableModel model = model(top + "South,Homes,Bikes,Cars|2,6,8,1|Columns:,Cars,Homes", "");
        assertThat(model.production()).containsExactly(5, 6);
        assertThat(model.warnings()).isEmpty();

        assertThat(warnings(model(top + "zone,Flats,Cars,Bikes|2,6,8,1", "")))
                .contains("it has 'Flats' where the first has 'Homes'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
        Vac                 ! 20   ! true
        "Vac (%)"           ! 20   ! true
        "[Vac (%)] / 100"   ! 99.2 ! false
        "[Vac (%)] * 1"     ! 20   ! false
        """)
    void aVacancyInPercentMustSayItsScale(String vacancy, double occupied, boolean warns) {
        TableModel model =
                model("zone,Homes,Vac (%)|1,100,0.8", "").observing("t.csv", "production: Homes, vacancy: " + vacancy);

        assertThat(model.production()[0]).isCloseTo(occupied, within(1e-9));
        assertThat(model.warnings().contains("write \"[Vac (%)] / 100\"")).isEqualTo(warns);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1400000USW", "KU-W"})
    void aPrefixIsDroppedBeforeALookup(String start) {
        TableModel model = model("zone,Homes|#1,5|#2,6|#3,20".replace("#", start), "lookup: l.csv")
                .with("l.csv", "from,to|W1,N|W2,N|W3,S");

        assertThat(model.production()).containsExactly(11, 20);
        assertThat(model.told()).contains("match the lookup's only without the prefix");
        assertThat(model.with("zones.csv", "zone|N|S").production()).containsExactly(11, 20);
    }

    @Test
    void aLookupThatMatchesNoRowSaysSo() {
        TableModel model = model("zone,Homes|X7,5|X8,6", "lookup: l.csv").with("l.csv", "from,to|W1,N");

        assertThat(warnings(model)).contains("The lookup matches no row", "'X7'", "'W1'");
        assertThat(model.with("zones.csv", "zone|N").failure()).contains("The lookup matches no row", "'X7'", "'W1'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"zone: 2, name: 3", "zone: B, name: C"})
    void aColumnWithoutAHeadingGoesByItsPlace(String keys) {
        String table = ";;;Homes|31.12.2011;05111;Aa;2|31.12.2011;05112;Bb;3|31.12.2011;05113;Cc;9";

        assertThat(model(table, keys).zones()).extracting(Label::code).containsExactly("05111", "05112", "05113");
        assertThat(model(table, keys).zones()).extracting(Label::name).containsExactly("Aa", "Bb", "Cc");
        assertThat(model(table, "").failure()).contains("the same in all rows", "zone: B");
        assertThat(model(table, "zone: 5").failure()).contains("has no column '5'", "zone: B");
        assertThat(model(table, "").with("zones.csv", "zone|05111").failure()).contains("zone: B");
    }

    @Test
    void aHeadingWinsOverAPlace() {
        assertThat(model("B,x,Homes|7,8,5", "zone: B").zones())
                .extracting(Label::code)
                .containsExactly("7");
    }

    @Test
    void otherRowsAreOnlyLoggedIfEveryListedZoneHasItsRow() {
        TableModel model = model("zone,Homes|A,5|B,6|C,20", "missing: 0");

        assertThat(warnings(model.with("zones.csv", "zone,external|A,|B,|X,true")))
                .isEmpty();
        assertThat(model.told()).contains("t.csv:4: Left out, since the model has no such zones: 'C'");
        assertThat(warnings(model.with("zones.csv", "zone|A|B|D"))).contains("left out: 'C'");
    }

    @Test
    void rowsThatALookupTakesElsewhereAreOnlyLogged() {
        TableModel model = model("zone,Homes|A,5|B,6|C,20", "lookup: l.csv").with("zones.csv", "zone|N");

        assertThat(warnings(model.with("l.csv", "from,to|A,N|B,N|C,S"))).isEmpty();
        assertThat(model.told()).contains("'C' to no zone");
        assertThat(warnings(model.with("l.csv", "from,to|A,N|B,N"))).contains("'C' to no zone");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
        AL,5|NA,6     ! 'NA', which is no code because it marks a missing value
        E1 6,5|E1 7,6|N1 2,9 ! 'E1 6' and 'E1 7' are both read as the code 'E1', since a code has no blank
        1E2,5|100,6   ! '1E2' and '100' are both read as the number 100
        """)
    void aCodeThatCannotBeKeptIsRefusedWithTheCause(String rows, String cause) {
        assertThat(model("zone,Homes|" + rows, "").failure()).contains(cause);
    }

    @Test
    void theLogSaysWhereOutputsSpellACodeOtherwise() {
        TableModel model = model("zone,Homes|5350001.00,5|5350007.10,6", "");

        assertThat(model.zones()).extracting(Label::code).containsExactly("5350001", "5350007.10");
        assertThat(model.told()).contains("'5350001.00' are read as whole numbers, so outputs have '5350001'");
    }
}
