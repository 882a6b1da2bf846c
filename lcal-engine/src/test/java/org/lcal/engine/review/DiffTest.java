package org.lcal.engine.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcal.engine.review.MadeUp.FLATS;
import static org.lcal.engine.review.MadeUp.SHOPS;
import static org.lcal.engine.review.MadeUp.ZONES;
import static org.lcal.engine.review.MadeUp.baseYear;
import static org.lcal.engine.review.MadeUp.lock;

import java.util.List;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.model.Label;
import org.lcal.engine.report.Markdown;
import org.lcal.engine.report.chapters.DiffBlocks;

class DiffTest {
    private static final String NAMES = """
            sector 1 name = "Jobs"
            sector 2 name = "Flats"
            sector 3 name = "Shops"
            zone 10 name = "Zone1"
            zone 20 name = "Zone2"
            zone 30 name = "Zone3"
            zone 40 name = "Zone4"
            forecast 35A name = "Later"
            forecast 35A solved = true
            """;

    private static Diff between(String before, String after) {
        return Diff.between(lock(NAMES, before), lock(NAMES, after));
    }

    /** A line for each zone in turn. */
    private static String byZone(String line, Object... values) {
        return IntStream.range(0, values.length)
                .mapToObj(z -> line.replace("#", ZONES.get(z).code()) + " = " + values[z] + "\n")
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "input zones",
                "calibration method",
                "parameter sector 3 dispersion",
                "sector 2 zone 10 ratio",
                "trips sector 3 meanMoney",
                "hindcast sector 3 error",
                "forecast 35A sector 2 zone 10 production",
                "zone 10 name"
            })
    void anyOneChangeIsADifference(String key) {
        assertThat(between(key + " = 1", key + " = 1").isEmpty()).isTrue();
        assertThat(between(key + " = 1", key + " = 2").isEmpty()).isFalse();
    }

    @Test
    void ratiosAreSummedUpBySectorAndTheLargestMoveComesFirst() {
        Diff diff = between(
                byZone("sector 2 zone # ratio", 0.5, 0.25, -0.75),
                byZone("sector 2 zone # ratio", 0.625, -0.25, -0.75, 0.875));

        assertThat(diff.sectors()).containsExactly(new Diff.SectorChange(FLATS, 0.75, 0.875, 0.5, 0.625));
        assertThat(diff.moves())
                .containsExactly(
                        new Diff.Move(FLATS, ZONES.get(1), 0.25, -0.25),
                        new Diff.Move(FLATS, ZONES.get(0), 0.5, 0.625));
    }

    @Test
    void aSectorOnOneSideHasNoFiguresOnTheOther() {
        assertThat(between("sector 2 zone 10 ratio = 0.5", "sector 3 zone 10 ratio = -0.25")
                        .sectors())
                .containsExactly(
                        new Diff.SectorChange(FLATS, 0.5, Double.NaN, 0.5, Double.NaN),
                        new Diff.SectorChange(SHOPS, Double.NaN, 0.25, Double.NaN, 0.25));
    }

    @Test
    void theRatiosOfANewSectorInANewZoneCount() {
        assertThat(between("", "sector 4 name = \"Farms\"\nzone 50 name = \"\"\nsector 4 zone 50 ratio = 0.5")
                        .sectors())
                .containsExactly(new Diff.SectorChange(new Label(4, "Farms"), Double.NaN, 0.5, Double.NaN, 0.5));
    }

    @Test
    void parametersAndFiguresNameTheirSectors() {
        Diff diff = between("""
                parameter sector 3 demand for sector 9 minimum = 1
                trips sector 3 meanMoney = 2
                hindcast sector 3 error = 0.1
                """, """
                parameter sector 3 dispersion = 4
                trips sector 3 meanMoney = 3
                hindcast sector 3 error = 0.2
                """);

        assertThat(diff.parameters())
                .containsExactly(
                        new Diff.Change("3 'Shops' demand for sector 9 minimum", "1", "none"),
                        new Diff.Change("3 'Shops' dispersion", "none", "4"));
        assertThat(diff.figures())
                .containsExactly(
                        new Diff.Change("3 'Shops' meanMoney", "2", "3"),
                        new Diff.Change("3 'Shops' error in the second year", "0.1", "0.2"));
    }

    @Test
    void inputsAreGroupedByKind() {
        assertThat(between("", """
                input sector 2 costs = a
                input sector 3 costs = b
                input sector 2 valueAdded = c
                input zones = d
                """).inputs())
                .containsExactly(
                        "The list of zones", "Transport costs of 2 'Flats', 3 'Shops'", "Value added of 2 'Flats'");
    }

    /** The mean size is 650, so the moves count as 4/650, 200/2000, 100/650 and nothing. */
    @Test
    void forecastsMoveByTheirShareButATinyCellCountsAsOneOfMeanSize() {
        String line = "forecast 35A sector 2 zone # production";
        Label later = new Label(0, "Later", "35A");

        assertThat(between(byZone(line, 1, 2000, 400, 95), byZone(line, 5, 1800, 500, 95))
                        .forecasts())
                .containsExactly(
                        new Diff.ForecastMove(later, FLATS, ZONES.get(2), 400, 500),
                        new Diff.ForecastMove(later, FLATS, ZONES.get(1), 2000, 1800),
                        new Diff.ForecastMove(later, FLATS, ZONES.get(0), 1, 5));
    }

    @Test
    void aScenarioThatOneSideDidNotSolveHasNoMoves() {
        String solved = "forecast 35A sector 2 zone 10 production = 7";

        assertThat(between(solved, "forecast 35A solved = false").forecasts()).isEmpty();
        assertThat(between("forecast 35A solved = false", solved).forecasts()).isEmpty();
    }

    @Test
    void theRosterSaysWhatWasAddedRemovedOrRenamed() {
        assertThat(between("""
                sector 4 name = "Farms"
                """, """
                sector 2 name = "Homes"
                zone 50 name = "East"
                zone 60 name = "West"
                forecast 45A name = ""
                """).roster())
                .containsExactly(
                        "Removed sector 4 'Farms'",
                        "Renamed sector 2 'Flats' to 2 'Homes'",
                        "Added zones 50 'East', 60 'West'",
                        "Added forecast 45A");
    }

    @Test
    void aHugeDiffFitsAComment() {
        SortedMap<String, String> before = Lock.sorted();
        SortedMap<String, String> after = Lock.sorted();
        for (int n = 1; n <= 256; n++) {
            for (SortedMap<String, String> lock : List.of(before, after)) {
                lock.put("sector " + n + " name", Lock.quote("<".repeat(300)));
                lock.put("zone 1 name", "\"\"");
                lock.put("sector " + n + " zone 1 ratio", lock == before ? "0.1" : "0.2");
                lock.put("parameter sector " + n + " dispersion", lock == before ? "1" : "2");
            }
        }
        BaseYear baseYear = baseYear(0, 0, 0, 0);

        String text = Markdown.diff(
                "",
                baseYear,
                new Verdict(List.of(), List.of()),
                DiffBlocks.of(Diff.between(new Lock(Lock.FORMAT, before), new Lock(Lock.FORMAT, after)), "x"));

        assertThat(text)
                .hasSizeLessThan(65_536)
                .contains("Changed parameters (20 of 256)")
                .endsWith("The rest is in report.html.\n");
    }
}
