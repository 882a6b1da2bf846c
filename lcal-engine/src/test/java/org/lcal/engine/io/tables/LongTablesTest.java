package org.lcal.engine.io.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.model.Label;
import org.lcal.engine.testing.TableModel;

/** Tables with a row for each zone, indicator and period. */
class LongTablesTest {
    private static final String TABLE = "area,name,indicator,period,value|1,A,Homes,2011,100|1,A,Homes,2019,110"
            + "|1,A,Rent,2011-04-01,13|1,A,Rent,2019-04-17,15|2,B,Homes,2011,250|2,B,Homes,2019,270"
            + "|2,B,Rent,2011-04-01,11|2,B,Rent,2019-04-17,12|2,B,Cars,2011,no data at all|Source: made-up";
    private static final String BOTH = "production: Homes, valueAdded: Rent";

    @TempDir
    Path temp;

    private TableModel model(String keys, String observed) {
        return new TableModel(temp).with("t.csv", TABLE).observing("{file: t.csv, " + keys + "}", observed);
    }

    @Test
    void eachIndicatorOfTheSelectedYearIsAColumn() {
        TableModel model = model("name: name, where: {period: 2019}, columnsFrom: indicator", BOTH);

        assertThat(model.production()).containsExactly(110, 270);
        assertThat(model.rents()).containsExactly(15, 12);
        assertThat(model.zones()).extracting(Label::name).containsExactly("A", "B");
        assertThat(model.warnings()).isEmpty();
    }

    @Test
    void severalColumnsMakeOneHeading() {
        assertThat(model("columnsFrom: [indicator, period], value: value", "production: '[Homes 2019] - [Homes 2011]'")
                        .production())
                .containsExactly(10, 20);
        assertThat(model("where: {indicator: homes}, columnsFrom: period", "production: 2011")
                        .production())
                .containsExactly(100, 250);
    }

    @Test
    void oneFileServesTwiceUnderAliases() {
        TableModel model = model("", "")
                .observing(
                        "{file: t.csv, as: old, where: {period: 2011}, columnsFrom: indicator},"
                                + " {file: t.csv, as: new, where: {period: 2019, indicator: Rent}}",
                        "production: old.Homes, valueAdded: '[new.value] - [Rent]'");

        assertThat(model.production()).containsExactly(100, 250);
        assertThat(model.rents()).containsExactly(2, 1);
    }

    @Test
    void theYearItselfWinsOverItsDates() {
        assertThat(model("where: {period: 2011}", "production: Homes")
                        .with("t.csv", "zone,period,Homes|1,2011-01-01,1|1,2011,5|1,2011-02-01,2")
                        .production())
                .containsExactly(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
        zone: area ! t.csv is a long table ! {file: t.csv, zone: area, columnsFrom: indicator, value: value}
        missing: 0 ! t.csv is a long table ! values of its column 'indicator'
        columnsFrom: indicator ! t.csv:3: There is already a row for 'Homes' in zone 1 at t.csv:2 ! differ in 'period' ('2011' and '2019')
        columnsFrom: indicator, where: {period: [2011, 2019]} ! There is already a row ! where: {period: 2011}
        columnsFrom: indicator, where: {period: 2012} ! no row with '2012' in the column 'period' ! '2011', '2011-04-01', '2019', '2019-04-17'
        columnsFrom: indicator, where: {name: A, indicator: Cars} ! among those selected by name ! are 'Homes', 'Rent'.
        columnsFrom: indicator, where: {indicator: Rent, period: 2011} ! No table has a column 'Homes' ! give the columns 'Rent'
        columnsFrom: indikator ! no column 'indikator' ! Did you mean 'indicator'?
        columnsFrom: indicator, where: {period: []} ! names nothing ! remove the key
        value: value ! has no effect without columnsFrom ! remove value
        """)
    void aSlipGetsOneMessageThatShowsTheWay(String keys, String what, String way) {
        assertThat(model(keys, BOTH).failure()).contains(what, way).hasLineCount(1);
    }

    @Test
    void aZoneWithoutARowForOneIndicatorIsMissingThere() {
        assertThat(model("columnsFrom: indicator", BOTH)
                        .with("t.csv", "area,indicator,value|1,Homes,5|2,Homes,6|1,Rent,7")
                        .failure())
                .contains("There is no row for sector 2 'Flats' in zone 2 that gives 'Rent'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2011-04-01/P1Y", "2011/04/01", "01.04.2011", "4/1/2011", "1 Apr 2011", "2011.0"})
    void aYearSelectsItsDatesInAnyForm(String date) {
        assertThat(model("where: {period: 2011}", "production: Homes")
                        .with("t.csv", "zone,period,Homes|1," + date.replace("2011", "2012") + ",1|1," + date + ",5")
                        .production())
                .containsExactly(5);
    }

    @Test
    void spellingsOfAValueAreOneColumnUnlessAZoneHasBoth() {
        TableModel model = model("columnsFrom: item", "production: Homes");

        assertThat(model.with("t.csv", "zone,item,value|1,HOMES.,5|2,Homes,6").production())
                .containsExactly(5, 6);
        assertThat(model.with("t.csv", "zone,item,value|1,Homes:,9|1,Homes,5").production())
                .containsExactly(5);
    }

    @Test
    void aSectorColumnThatGivesTheHeadingsIsNotTheModels() {
        assertThat(model("columnsFrom: sector", "production: [Mining, Farming]")
                        .with("t.csv", "area,sector,value|1,Mining,5|1,Farming,6")
                        .production())
                .containsExactly(11);
    }

    @Test
    void rowsInAnyOrderGiveTheCellsThatWereWritten() {
        List<String> rows = new ArrayList<>();
        for (int zone = 11; zone < 41; zone++) {
            for (int k = 0; k < 200; k++) {
                rows.add((2000 + k % 10) + ",Item " + k / 10 + "," + (1000 * zone + k) + "," + zone);
            }
        }
        Collections.shuffle(rows, new Random(3));

        assertThat(model("zone: area, where: {year: 2007}, columnsFrom: item, value: n", "production: Item 12")
                        .with("t.csv", "year,item,n,area|" + String.join("|", rows))
                        .production())
                .containsExactly(IntStream.range(11, 41)
                        .mapToDouble(zone -> 1000 * zone + 127)
                        .toArray());
    }
}
