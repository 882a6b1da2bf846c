package org.lcal.engine.io.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.model.Label;
import org.lcal.engine.testing.TableModel;

/** Regions whose codes look like those of their districts. All tables are made-up. */
class SubtotalsTest {
    private static final String NORTH = "|A1,9000,10000,4800,500|A2,3000,9000,4500,450|A3,1500,3000,1600,380";
    private static final String SOUTH = "|A4,500,6000,3200,410|A5,2200,4100,1900,395|A6,1300,2900,1450,620";
    private static final String R1 = "|R1,13500,22000,10900,460";
    private static final String R2 = "|R2,4000,13000,6550,450";
    private static final String ALL = "|C0,17500,35000,17450,455";

    @TempDir
    Path temp;

    private TableModel model(String rows) {
        return new TableModel(temp)
                .with("t.csv", "zone,Jobs,People,Homes,Rent" + rows)
                .observing("t.csv", "production: Homes, exogenousDemand: Jobs, attractor: People, valueAdded: Rent");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                R1 + NORTH + R2 + SOUTH,
                R1 + NORTH + R2 + SOUTH + ALL,
                ALL + R1 + NORTH + R2 + SOUTH,
                ALL + NORTH + R1 + SOUTH + R2,
                NORTH + R1 + SOUTH + R2 + ALL,
                ALL + R1 + NORTH + R2 + "|R3,500,6000,3200,410" + SOUTH
            })
    void areLeftOutAndNamed(String rows) {
        TableModel model = model(rows);

        assertThat(model.zones()).hasSize(6);
        assertThat(model.production()).containsExactly(4800, 4500, 1600, 3200, 1900, 1450);
        assertThat(model.warnings()).contains("'R1'", "'R2'", "are taken for totals", "zones.csv");
    }

    @Test
    void areFoundAmongNumbersWithThousandsSeparators() {
        TableModel model = model((R1 + NORTH + R2 + SOUTH).replaceAll("(\\d)(\\d{3}),", "$1 $2,"))
                .observing(
                        "{file: t.csv, thousands: ' '}", "production: Homes, exogenousDemand: Jobs, attractor: People");

        assertThat(model.production()).containsExactly(4800, 4500, 1600, 3200, 1900, 1450);
    }

    @Test
    void aRowThatZonesCsvOrALookupListsCounts() {
        TableModel model = model(R1 + NORTH + R2 + SOUTH)
                .with("l.csv", "from,to|R1,X|R2,X")
                .observing("{file: t.csv, lookup: l.csv}", "production: Homes, exogenousDemand: [Jobs, People]");
        assertThat(model.zones()).extracting(Label::code).contains("X");

        assertThat(model(R1 + NORTH + R2 + SOUTH)
                        .with("zones.csv", "zone|R1|R2")
                        .production())
                .containsExactly(10900, 6550);
    }

    @Test
    void oneSumInOneColumnIsOnlyAWarning() {
        TableModel model = new TableModel(temp)
                .with("t.csv", "zone,Homes|1,811|2,2166|3,1234|4,932|5,3517")
                .observing("t.csv", "production: Homes");

        assertThat(model.zones()).hasSize(5);
        assertThat(model.warnings()).contains("t.csv:3: '2' is read as a zone but may be a total", "where");
    }

    private static Area area(String text, long... figures) {
        Area area = new Area(text, new CsvFile.Line(new Place("t.csv", 1), List.of()), false);
        IntStream.range(0, figures.length).forEach(k -> area.cells.put(List.of(k), String.valueOf(figures[k])));
        return area;
    }

    /** Adds an area after its parts, and returns its count. */
    private static long grow(List<Area> rows, int levels, Random random) {
        long count = levels == 0
                ? 20_000 + random.nextInt(300_000)
                : LongStream.range(0, 3 + random.nextInt(6))
                        .map(k -> grow(rows, levels - 1, random))
                        .sum();
        rows.add(area(levels == 0 ? "district" : "total", count));
        return count;
    }

    @Test
    void aHierarchyIsFoundFromOneColumn() {
        Random random = new Random(1);
        for (int k = 0; k < 30; k++) {
            List<Area> rows = new ArrayList<>();
            grow(rows, 3, random);
            if (k % 2 == 0) {
                Collections.reverse(rows);
            }
            assertThat(Subtotals.of(rows).sure())
                    .containsExactlyInAnyOrderElementsOf(rows.stream()
                            .filter(area -> area.text.equals("total"))
                            .toList());
        }
    }

    @Test
    void sumsByChanceLeaveNoZoneOutAndSeldomWarn() {
        Random random = new Random(2);
        int tables = 400;
        int warned = 0;
        for (int k = 0; k < tables; k++) {
            double size = StrictMath.pow(10, 1 + k % 5);
            int columns = 1 + k % 3;
            int unit = k % 4 == 0 ? 100 : 1;
            Subtotals found = Subtotals.of(IntStream.range(0, 5 + random.nextInt(300))
                    .mapToObj(z -> {
                        long count = unit * Math.round(size * StrictMath.exp(random.nextGaussian()));
                        return area(
                                "zone",
                                LongStream.rangeClosed(1, columns)
                                        .map(c -> c * count)
                                        .toArray());
                    })
                    .toList());
            assertThat(found.sure()).isEmpty();
            warned += found.likely().isEmpty() ? 0 : 1;
        }
        assertThat(warned).isLessThan(tables / 20);
    }
}
