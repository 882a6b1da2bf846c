package org.lcal.engine.io.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Label;
import org.lcal.engine.testing.TableModel;

/** What offices put around their data changes nothing, with or without zones.csv. All tables are made-up. */
class SurroundingsTest {
    private static final String HEADER = "Area,Homes,Rent|";
    private static final String ROWS = "101,100,13|102,250,11|103,400,9";

    @TempDir
    Path temp;

    private TableModel model(String table) {
        return new TableModel(temp).with("t.csv", table).observing("t.csv", "production: Homes, valueAdded: Rent");
    }

    private static void assertClean(TableModel model) {
        assertThat(model.zones()).extracting(Label::code).containsExactly("101", "102", "103");
        assertThat(model.production()).containsExactly(100, 250, 400);
        assertThat(model.rents()).containsExactly(13, 11, 9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                HEADER + ",dwellings,EUR/m2|" + ROWS,
                HEADER + "Unit,No,m|" + ROWS,
                HEADER + "Unit,1000,EUR|" + ROWS,
                HEADER + ",2020,2020|" + ROWS,
                HEADER + "Geography,Estimate!!Total,Estimate!!Median|Code,number,dollars|" + ROWS,
                "GEO_ID,B25001_001E,B25064_001E|" + HEADER + ROWS,
                "Rent|Units:,Homes|" + HEADER + ROWS,
                HEADER + ROWS + "|Source: an office, a year, a page, a note",
                HEADER + ROWS + "||,Some records were swapped.||Figures are rounded.",
                HEADER + ROWS + "|101 Without the harbour|7 Provisional|1) Rounded|* Estimated|Notes",
                HEADER + ROWS + "|101,Without the harbour",
                HEADER + ROWS + "||Last updated:,2024-05-01|Provisional",
                HEADER + "North|101,100,13|South|102,250,11|" + HEADER + "103,400,9",
                HEADER + "101*,100,13|102¹,250,11|103 [note 2],400,9",
                HEADER + "\"=\"\"101\"\"\",100,13|'102,250,11|103.0,400,9",
                HEADER + "101 : A,100,13|102:Bb,250,11|103 - C,400,9",
                HEADER + "Town A (101),100,13|Town B (102),250,11|Town 3 [103],400,9",
            })
    void headingRowsNotesAndNamesAreNoZones(String table) {
        TableModel model = model(table);
        assertClean(model);
        assertThat(model.warnings()).isEmpty();

        assertClean(model.with("zones.csv", "zone|101|102|103"));
        assertThat(model.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                HEADER + ROWS + "|Total,750,10",
                HEADER + "WHOLE COUNTRY,750,10.2|" + ROWS,
                HEADER + ROWS + "||Column Total,751,..",
                HEADER + ",750,10|" + ROWS,
                HEADER + "101,100,13|102,250,11|North total,350,12|103,400,9|Insgesamt,750,10",
            })
    void aTotalIsLeftOutAndCalledOne(String table) {
        TableModel model = model(table);
        assertClean(model);
        assertThat(model.told()).contains("Left out as the sum of other rows");
        assertThat(model.warnings()).isEmpty();

        assertClean(model.with("zones.csv", "zone|101|102|103"));
        assertThat(model.told()).contains("Left out as the sum of other rows");
        assertThat(model.warnings()).isEmpty();
    }

    @Test
    void aTotalUnderAnyNameIsKnownByItsSumsAndNoOtherZoneIsTakenForOne() {
        Random random = new Random(2);
        for (int k = 0; k < 60; k++) {
            int[] homes = random.ints(6 + random.nextInt(20), 1, 5000).toArray();
            int[] jobs = random.ints(homes.length, 1, 5000).toArray();
            String rows = IntStream.range(0, homes.length)
                    .mapToObj(z -> (z + 11) + "," + homes[z] + "," + jobs[z] + "," + (5 + z % 3))
                    .collect(Collectors.joining("|"));
            String total = new String[] {"Atlantis", "K02000001", "99"}[k % 3] + ","
                    + Arrays.stream(homes).sum() + "," + Arrays.stream(jobs).sum() + ",6";
            for (String body : new String[] {rows, total + "|" + rows, rows + "|" + total}) {
                assertThat(model("Area,Homes,Jobs,Rent|" + body)
                                .observing("t.csv", "production: Homes, exogenousDemand: Jobs, valueAdded: Rent")
                                .production())
                        .containsExactly(Arrays.stream(homes).asDoubleStream().toArray());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,650,11|2,250,13|3,400,9",
                "ALL,100,13|BRI,250,11|SUM,400,9",
                "CBD,x,x|2,250,11|3,400,9",
                "North,x,x|South,250,11|West,,",
                "North,2020,1999|South,250,11|West,400,9",
                "1,,|2,250,11|3,,",
                "CBD,2020,1999|2,250,11|3,400,9"
            })
    void zonesThatLookOddStayZones(String rows) {
        assertThat(model(HEADER + rows)
                        .observing("{file: t.csv, missing: 1}", "production: Homes, valueAdded: Rent")
                        .zones())
                .hasSize(3);
    }

    @Test
    void aTotalThatIsNotCalledOneIsAWarningWhereItDecidesTheZones() {
        TableModel model = model(HEADER + "1,1,9|2,2,9|3,3,9|4,4,9|5,5,9|City,15,9");
        assertThat(model.zones()).hasSize(5);
        assertThat(model.warnings()).contains("t.csv:7: 'City' is taken for a total");

        assertThat(model.with("zones.csv", "zone|1|2|3|4|5|City").production()).contains(15);
        assertThat(model.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Homes", "Units :,Homes"})
    void aTitleWithAnotherTablesHeadingIsNoHeader(String title) {
        assertClean(model(HEADER + ROWS)
                .with("r.csv", title + "|Area,2025|101,13|102,11|103,9")
                .observing("t.csv, r.csv", "production: Homes, valueAdded: 2025"));
    }

    @Test
    void namesWithOneFirstWordAreNoCodes() {
        assertThat(model(HEADER + "North East,1,2|North West,3,4").failure()).contains("which is no code");
    }

    @Test
    void aColumnGoesByItsCodeOrItsLabel() {
        TableModel model = model("GEO_ID,NAME,B01_001E,B02_001E|Geography,Area Name,Estimate!!Homes,Estimate!!Rent"
                        + "|1400000US101,A,100,13|1400000US102,B,250,11|1400000US103,C,400,9")
                .observing(
                        "{file: t.csv, prefix: 1400000US, name: Area Name}",
                        "production: B01_001E, valueAdded: Estimate!!Rent");

        assertClean(model);
        assertThat(model.zones().get(1).name()).isEqualTo("B");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Area,Homes,,Rent,", "Area,Homes,Homes,Rent,Rent"})
    void aColumnUnderTwoHeadingsGoesByBoth(String header) {
        TableModel model = model(header + "|,2019,2020,2019,2020|101,1,100,1,13|102,1,250,1,11|103,1,400,1,9");

        assertClean(model.observing("t.csv", "production: Homes 2020, valueAdded: Rent 2020"));
        assertThat(model.observing("t.csv", "production: 2020").failure()).contains("'Homes 2020', 'Rent 2020'");
    }

    @Test
    void aHeadingOverSeveralColumnsIsNotSilentlyTheFirst() {
        TableModel model = model("Area,Homes,,Rent,|,number,%,mean,median|101,100,1,13,1|102,250,1,11,1|103,400,1,9,1");

        assertClean(model);
        assertThat(model.warnings())
                .contains("'Rent' is read as the column 'Rent mean'")
                .doesNotContain("Homes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"KU#", "1400000US#", "2020_#", "Zone #", "#_T", "ZCTA5 #", "FI-#-a Town"})
    void aPrefixOrSuffixIsFoundFromTheModelsCodes(String form) {
        String rows = ROWS.replaceAll("(?<![,\\d])(10\\d)", form.replace("#", "$1"));

        assertClean(model(HEADER + rows).with("zones.csv", "zone|101|102|103"));
    }

    @Test
    void withoutZonesCsvOtherFilesMayLackTheFirstTablesPrefix() {
        TableModel model = model("Area,Homes|KU101,100|KU102,250|KU103,400")
                .with("r.csv", "zone,Rent|103,9|102,11|101,13")
                .with("observations.csv", "sector,zone,attractor|2,102,5")
                .observing("t.csv, r.csv", "production: Homes, valueAdded: Rent");

        assertThat(model.rents()).containsExactly(13, 11, 9);
        assertThat(model.values(Cell::weight)).containsExactly(1, 5, 1);
        assertClean(model.with("t.csv", "Area,Homes|Zone 101,100|Zone 102,250|Zone 103,400"));
    }

    @Test
    void namesBesideCodesLoseTheirSeparator() {
        assertThat(model(HEADER + "E1 : Town 001,1,1|E2 - Town 002,1,1|Town (E3),1,1")
                        .zones())
                .extracting(Label::name)
                .containsExactly("Town 001", "Town 002", "Town");
    }

    @ParameterizedTest
    @ValueSource(strings = {"W901,1,1|W902,1,1", "101A,1,1|101B,1,1|102A,1,1|103A,1,1"})
    void codesThatDoNotMatchAreShownFromBothSides(String rows) {
        assertThat(model(HEADER + rows).with("zones.csv", "zone|101|102|103").failure())
                .contains("It has '" + rows.substring(0, 4) + "' where the model has codes such as '101'");
    }

    @Test
    void aRowWithTooManyCellsIsStillRefused() {
        assertThat(model(HEADER + ROWS + ",5").failure()).contains("t.csv:4: The row has 4 cells");
    }

    /** Work that grew with the square of a cell's length would take hours. */
    @ParameterizedTest
    @ValueSource(strings = {"1", " ", "a", "(", "1 ", "a1", "*", "\u0301\u0316", "-"})
    void longCellsAreReadInOnePass(String piece) {
        String cell = "1" + piece.repeat(300_000) + "x";

        assertThat(model("Area,Homes,Rent," + cell + "|" + ROWS + "|" + cell + ",1,1|104," + cell + ",1")
                        .failure())
                .hasSizeLessThan(1000);
    }
}
