package org.lcal.engine.io.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lcal.engine.model.Cell;
import org.lcal.engine.testing.TableModel;

/** Tables on other zones. Old zone A goes to 1, C to 2, and B a quarter to 1 and the rest to 2. */
class RecodingTest {
    private static final String OLD = "{file: old.csv, lookup: {file: lookup.csv, share: share}";

    @TempDir
    Path temp;

    private TableModel model(String keys, String observed) {
        return new TableModel(temp)
                .with("zones.csv", "zone|1|2")
                .with("lookup.csv", "from,to,share|A,1,1|B,1,0.25|B,2,0.75|C,2,1")
                .with(
                        "old.csv",
                        "zone,Homes,Size,Rent,Empty,People|A,100,50,10,0.5,30|B,400,100,20,0,40|C,100,20,40,0.2,10")
                .with("new.csv", "zone,Built,Area|1,7,2|2,9,3")
                .observing(OLD + ", " + keys + "}, new.csv", observed);
    }

    @Test
    void countsAreSummedAndRentsWeightedByProduction() {
        TableModel model = model("", "production: Homes, valueAdded: Rent");

        assertThat(model.production()).containsExactly(200, 400);
        assertThat(model.rents()).containsExactly((100 * 10 + 100 * 20) / 200.0, (300 * 20 + 100 * 40) / 400.0);
    }

    @Test
    void aWeightCanBeNamed() {
        assertThat(model("weight: People", "production: Built, valueAdded: Rent")
                        .rents())
                .containsExactly((30 * 10 + 10 * 20) / 40.0, (30 * 20 + 10 * 40) / 40.0);
        assertThat(model("weight: 1", "production: Built, valueAdded: Rent").rents()[0])
                .isEqualTo((10 + 0.25 * 20) / 1.25);
        assertThat(model("", "production: Built, valueAdded: Rent").failure())
                .contains("'Rent' needs a weighted mean", "Give the table a weight")
                .hasLineCount(1);
    }

    @Test
    void emptyHomesCountForTheVacancyAndPayNoRent() {
        TableModel model = model("", "production: Homes, vacancy: Empty, valueAdded: Rent");

        assertThat(model.production()).containsExactly(new double[] {50 + 100, 300 + 80}, within(1e-9));
        assertThat(model.rents()[0]).isCloseTo((50 * 10 + 100 * 20) / 150.0, within(1e-12));
    }

    @Test
    void aFormulaIsWorkedOutInTheTablesZonesAndOtherAddendsInTheirs() {
        assertThat(model("", "production: '[Homes] * [Size] - [Built] + 1'").production())
                .containsExactly(5000 + 10000 - 7 + 1, 30000 + 2000 - 9 + 1);
    }

    @Test
    void aProductAcrossZoningsNeedsToKnowCountsFromRates() {
        assertThat(model("", "production: '[Homes] * [Area]'").failure())
                .contains("whether to sum it or to take its mean", "counts: ['Homes']")
                .hasLineCount(1);
        assertThat(model("counts: Homes", "production: '[Homes] * [Area]'").production())
                .containsExactly(400, 1200);
        assertThat(model("rates: Size", "production: '[Built] * [Size]'").failure())
                .contains("needs a weighted mean");
        assertThat(model("rates: Size, weight: Homes", "production: '[Built] * [Size]'")
                        .production())
                .containsExactly(7 * 75, 9 * 80);
    }

    @Test
    void aRatioOfCountsIsThatOfTheirSums() {
        assertThat(model("counts: [Homes, People]", "production: Built, valueAdded: '[Homes] / [People]'")
                        .rents())
                .containsExactly(200 / 40.0, 400 / 40.0);
    }

    @Test
    void anAttractorMayBeEither() {
        assertThat(model("", "production: Homes, attractor: Size").failure()).contains("whether to sum it");
        assertThat(model("rates: Size", "production: Homes, attractor: Size").values(Cell::weight))
                .containsExactly(75, 80);
    }

    @Test
    void aCoarserTableGivesItsRentToEachOfItsZones() {
        assertThat(model("", "production: Built, valueAdded: Rent")
                        .with("old.csv", "zone,Rent|B,20")
                        .rents())
                .containsExactly(20, 20);
    }

    @Test
    void whatIsLostIsNamedWithItsAmountAndATotalIsNot() {
        TableModel model = model("", "production: '[Homes] * [Size]'")
                .with("lookup.csv", "from,to,share|A,1,1|B,2,0.75|B,9,0.25")
                .with("old.csv", "zone,Homes,Size|A,100,50|B,400,100|C,100,20|Total,600,78");

        assertThat(model.production()).containsExactly(5000, 30000);
        assertThat(model.warnings())
                .contains(
                        "old.csv:3: The lookup takes all or part of 'B', 'C' to no zone",
                        "12000 of the production of sector 2");
    }

    @Test
    void whatGoesToAZoneWithSubZonesIsLostToo() {
        TableModel model = model("", "")
                .with("zones.csv", "zone,parent|5,|1,5|2,5")
                .with("lookup.csv", "from,to,share|A,1,1|B,5,1|C,2,1")
                .observing(OLD + "}", "production: Homes");

        assertThat(model.production()).endsWith(100, 100);
        assertThat(model.warnings()).contains("'B' to no zone", "400 of the production");
    }

    @Test
    void aWithheldPartIsMissingAndOneWithoutHomesNeedsNoRent() {
        TableModel model = model("", "production: Homes, valueAdded: Rent");

        assertThat(model.with("old.csv", "zone,Homes,Rent|A,x,1|B,4,2|C,1,3").failure())
                .contains("old.csv:2: The column 'Homes' is 'x'");
        assertThat(model.with("old.csv", "zone,Homes,Rent|A,0,x|B,4,2|C,0,3").rents())
                .containsExactly(2, 2);
    }

    @Test
    void aMergedZoneIsNotCountedBesideItsParts() {
        TableModel model = model("", "production: Homes")
                .with("lookup.csv", "from,to,share|A,1,1|B,1,1")
                .with("old.csv", "zone,Homes|A,1|B,2|1,3|2,9");
        assertThat(model.failure()).contains("counted twice").hasLineCount(1);

        assertThat(model.with("old.csv", "zone,Homes|A,1|B,2|1,..|2,9").production())
                .containsExactly(3, 9);
        assertThat(model.with("old.csv", "zone,Homes|A,..|B,..|1,3|2,9").production())
                .containsExactly(3, 9);
        assertThat(model.warnings()).contains("no value for 'A', 'B'");
    }

    @Test
    void aZoneThatNoRowLeadsToDoesNotTakeTheRowWithItsNumber() {
        TableModel model = model("", "production: Homes")
                .with("lookup.csv", "from,to,share|2,1,1|3,1,1")
                .with("old.csv", "zone,Homes|2,5|3,6");

        assertThat(model.failure()).contains("There is no row for sector 2 'Flats' in zone 2");
        assertThat(model.observing(OLD + ", missing: 0}", "production: Homes").production())
                .containsExactly(11, 0);
    }

    @Test
    void twoVintagesWithOneLookupAreNotTakenForOneZoning() {
        assertThat(model("", "")
                        .observing(
                                OLD
                                        + ", missing: 0}, {file: new.csv, missing: 0, lookup: {file: lookup.csv, share: share}}",
                                "production: '[Homes] * [Area]'")
                        .failure())
                .contains("whether to sum it");
    }

    @Test
    void randomSplitsKeepTheTotalsOfHomesAndOfRentPaid() {
        Random random = new Random(4);
        for (int k = 0; k < 20; k++) {
            StringBuilder table = new StringBuilder("zone,Homes,Rent");
            StringBuilder lookup = new StringBuilder("from,to,n");
            double homes = 0;
            double paid = 0;
            for (int old = 0; old < 12; old++) {
                int own = 1 + random.nextInt(900);
                int rent = 1 + random.nextInt(30);
                homes += own;
                paid += own * rent;
                table.append("|O" + old + " Town," + own + "," + rent);
                for (int zone : random.ints(1, 6)
                        .distinct()
                        .limit(1 + random.nextInt(3))
                        .toArray()) {
                    lookup.append("|O" + old + "," + zone + "," + (1 + random.nextInt(50)));
                }
            }
            TableModel model = new TableModel(temp)
                    .with("old.csv", table.toString())
                    .with("lookup.csv", lookup.toString())
                    .observing(
                            "{file: old.csv, lookup: {file: lookup.csv, weight: n}}",
                            "production: Homes, valueAdded: Rent");
            double[] production = model.production();
            double[] rents = model.rents();

            assertThat(production.length).isBetween(2, 5);
            assertThat(Arrays.stream(production).sum()).isCloseTo(homes, within(1e-9));
            assertThat(IntStream.range(0, rents.length)
                            .mapToDouble(z -> production[z] * rents[z])
                            .sum())
                    .isCloseTo(paid, within(1e-7));
        }
    }
}
