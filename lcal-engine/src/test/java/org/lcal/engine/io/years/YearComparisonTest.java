package org.lcal.engine.io.years;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.pipeline.Build;
import org.lcal.engine.testing.Project;

/** A made-up town in two years, of which the later one is spoilt in one way at a time. */
class YearComparisonTest {
    private static final int ZONES = 24;
    private static final List<String> COLUMNS = List.of("Jobs", "People", "Area", "Rent");
    private static final String MODEL = """
            format: 1
            study: {code: NEW}
            scenarios: [{code: 25A}]
            tables: [{file: statistics.csv, missing: 0}]
            costs: costs.csv
            sectors:
              - {id: 1, name: Industry, observed: {exogenousProduction: Jobs}, demand: {2: 1}}
              - id: 2
                name: Households
                observed: {production: People}
                location: {dispersion: 0.01}
                attractors: {2: 1}
                demand: {3: {minimum: 20, maximum: 150, elasticity: 0.1}}
              - {id: 3, name: Flats, observed: {production: Area, valueAdded: Rent}}
            """;

    @TempDir
    Path temp;

    private Project project;

    /** The later year's table, a row a zone. */
    private List<double[]> rows;

    @BeforeEach
    void layOut() throws IOException {
        layOut(1);
    }

    /** The region grows by a fifth, and each value strays from that by about 10%. */
    private void layOut(int seed) throws IOException {
        Random random = new Random(seed);
        project = new Project(temp).settings("secondYear: later\nestimate: {balance: {}}");
        rows = new ArrayList<>();
        for (int z = 0; z < ZONES; z++) {
            double people = 1000 * StrictMath.exp(z == 0 ? 1 : z == 1 ? -0.5 : 0.7 * random.nextGaussian());
            rows.add(new double[] {1000 * StrictMath.exp(random.nextGaussian()), people, 60 * people, 10});
        }
        for (String folder : List.of("src/main/model", "later")) {
            project.write(folder + "/model.yaml", MODEL)
                    .write(
                            folder + "/zones.csv",
                            IntStream.rangeClosed(1, ZONES)
                                    .mapToObj(z -> z + ",Ward " + z + "\n")
                                    .collect(Collectors.joining("", "zone,name\n", "")));
            writeCosts(folder, 1, 1, z -> z);
        }
        writeTable("src/main/model");
        for (double[] row : rows) {
            IntStream.range(0, row.length).forEach(k -> row[k] *= 1.2 * StrictMath.exp(0.1 * random.nextGaussian()));
        }
    }

    private void writeTable(String folder) throws IOException {
        StringBuilder text = new StringBuilder("zone," + String.join(",", COLUMNS) + "\n");
        for (int z = 0; z < rows.size(); z++) {
            double[] row = rows.get(z);
            text.append((z + 1) + "," + row[0] + "," + row[1] + "," + row[2] + "," + row[3] + "\n");
        }
        project.write(folder + "/statistics.csv", text.toString());
    }

    /** The zones lie on a line, and most pairs have a prohibitive cost that is the same in every unit. */
    private void writeCosts(String folder, double time, double money, IntUnaryOperator site) throws IOException {
        StringBuilder text = new StringBuilder("consuming,producing,disutility,money\n");
        for (int k = 0; k < ZONES * ZONES; k++) {
            double apart = 1 + Math.abs(site.applyAsInt(k / ZONES) - site.applyAsInt(k % ZONES));
            text.append((k / ZONES + 1) + "," + (k % ZONES + 1) + ",")
                    .append(apart > 6 ? "1000000,1000000" : 60 * apart * time + "," + 10 * apart * money)
                    .append("\n");
        }
        project.write(folder + "/costs.csv", text.toString());
    }

    private void scale(String column, double factor) {
        rows.forEach(row -> row[COLUMNS.indexOf(column)] *= factor);
    }

    private List<String> warnings() throws IOException {
        writeTable("later");
        project.build().validate();
        return project.log.stream()
                .filter(line -> line.startsWith("WARNING later"))
                .toList();
    }

    private String warning() throws IOException {
        List<String> all = warnings();
        assertThat(all).hasSize(1);
        return all.get(0);
    }

    private String error() throws IOException {
        writeTable("later");
        return project.failure(Build::validate);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void growthRaisesNoAlarm(int seed) throws IOException {
        layOut(seed);
        rows.get(3)[1] *= 2;
        rows.get(3)[2] *= 2;
        writeCosts("later", 0.9, 1.3, z -> z);

        assertThat(warnings()).isEmpty();
    }

    @Test
    void anotherOrderOrSpellingRaisesNone() throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(temp.resolve("later/zones.csv")));
        Collections.reverse(lines.subList(1, lines.size()));
        project.write("later/zones.csv", String.join("\n", lines))
                .replace("later/zones.csv", "Ward 3", "WARD-3")
                .replace("later/zones.csv", "Ward 4", "")
                .replace("later/zones.csv", "Ward 5", "The ward that lies beyond the ri")
                .replace("src/main/model/zones.csv", "Ward 5", "The ward that lies beyond the river");
        scale("Rent", 0);

        assertThat(warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "People, 0.001, The production of sector 2 'Households'",
        "Jobs, 1000, The exogenous production of sector 1 'Industry'",
        "Area, 10.76, The production of sector 3 'Flats'",
        "Area, 0.0929, The production of sector 3 'Flats'"
    })
    void otherUnitsStopTheBuildBeforeItEstimates(String column, double factor, String subject) throws IOException {
        scale(column, factor);

        assertThat(error()).contains("later/statistics.csv: " + subject, "so the units differ");
        assertThat(project.failure(Build::estimate)).contains("so the units differ");
    }

    @ParameterizedTest
    @CsvSource({
        "People, 2.3, times the base year's .* The units may differ",
        "Rent, 12, The rents of sector 3 'Flats' .* The units may differ",
        "Rent, 0.001, The rents of sector 3 'Flats' .* 1/[789].. of .* The units may differ",
        "Area, 0, The production of sector 3 'Flats' is 0 in the second year",
        "Jobs, 0, The exogenous production of sector 1 'Industry' is 0 in the second year"
    })
    void anUnlikelyTotalIsAWarning(String column, double factor, String pattern) throws IOException {
        scale(column, factor);

        assertThat(warning()).containsPattern(pattern);
    }

    @Test
    void oneNumberInOtherUnitsIsFound() throws IOException {
        rows.get(0)[0] *= 1000;

        assertThat(String.join("\n", warnings()))
                .contains("statistics.csv:2: ", "Zone 1 'Ward 1' changes most", "out of all proportion in zone 1 ");
    }

    @ParameterizedTest
    @CsvSource({"1, 0.001, Households", "1, 100, Households", "2, 1000, Flats", "2, 0.01, Flats"})
    void aCellThatItsHomesOrOccupantsContradictIsAnError(int column, double factor, String sector) throws IOException {
        rows.get(1)[column] *= factor;

        assertThat(error())
                .contains("statistics.csv:3: ", sector + "' changes out of all proportion in zone 2 'Ward 2' (from");
    }

    @Test
    void aSlipOfOneDigitIsNamedAndANewTownIsNot() throws IOException {
        rows.get(1)[1] *= 12;
        assertThat(warning()).contains("'Households' changes out of all proportion in zone 2 'Ward 2'");

        rows.get(1)[2] *= 12;
        assertThat(warnings()).isEmpty();
    }

    @Test
    void floorspacePerOccupantIsJudgedByTheOtherZones() throws IOException {
        rows.get(0)[2] *= 1.35;
        assertThat(warnings()).isEmpty();

        rows.forEach(row -> row[2] = 63 * row[1]);
        assertThat(warnings()).isEmpty();
        rows.get(0)[2] *= 1.35;
        assertThat(warning()).contains("'Flats' for each occupant is far out of line in zone 1 'Ward 1' (1.35 times");
    }

    @Test
    void swappedColumnsAreAnError() throws IOException {
        project.replace("later/model.yaml", "exogenousProduction: Jobs", "exogenousProduction: People")
                .replace("later/model.yaml", "{production: People", "{production: Jobs");

        assertThat(error()).contains("sector 1 'Industry' and sector 2 'Households' are swapped");
    }

    @Test
    void aStaleColumnIsNamedUnlessAllAre() throws IOException {
        writeTable("src/main/model");
        assertThat(warnings()).isEmpty();

        scale("Jobs", 1.1);
        scale("People", 1.1);
        assertThat(warning()).contains("sector 3 'Flats' in the second year is the base year's in every zone");
    }

    @Test
    void rentsInAnotherOrderOrWithASlipAreNamed() throws IOException {
        IntStream.range(0, ZONES).forEach(z -> rows.get(z)[3] = 10 + z);
        writeTable("src/main/model");
        rows.get(2)[3] *= 100;
        assertThat(warning()).contains("rents of sector 3 'Flats'", "out of all proportion in zone 3 'Ward 3'.");

        IntStream.range(0, ZONES).forEach(z -> rows.get(z)[3] = 10 + z * 7 % ZONES);
        assertThat(warning()).contains("rents of sector 3 'Flats'", "as if they were in another order");
    }

    @Test
    void aThirdYearThatRepeatsTheSecondIsRefused() throws IOException {
        project.settings("secondYear: later\nthirdYear: later");
        assertThat(error()).contains("The third year has the second year's observations");

        Project.copyOf(temp.resolve("later"), temp.resolve("last"));
        project.settings("secondYear: later\nthirdYear: last");
        scale("People", 1.05);
        assertThat(error()).contains("last: The third year has the second year's observations");

        rows.get(0)[1] *= 1.05;
        assertThat(warnings()).isEmpty();
    }

    @Test
    void costsInOtherUnitsAreNamed() throws IOException {
        writeCosts("later", 1 / 60.0, 100, z -> z);
        assertThat(error())
                .containsPattern("disutilities .* 'Households' .* 1/60 of the base year's, so the units differ")
                .containsPattern("money costs .* 100 times the base year's, so the units differ");

        writeCosts("later", 1.609, 1, z -> z);
        assertThat(warning()).contains("disutilities", "1.61 times", "may differ");
        writeCosts("later", 1, 0.1, z -> z);
        assertThat(warning()).contains("money costs", "1/10 of", "may differ");
        writeCosts("later", 1, 0, z -> z);
        assertThat(warning()).contains("money costs", "are 0");
    }

    @Test
    void aMatrixInAnotherOrderIsNamed() throws IOException {
        writeCosts("later", 1, 1, z -> z * 7 % ZONES);

        assertThat(warnings()).hasSize(2).allMatch(line -> line.contains("another pattern"));
    }

    @Test
    void aMergerIsNamedAndReachesTheVerdict() throws IOException {
        double[] last = rows.remove(ZONES - 1);
        IntStream.range(0, 3).forEach(k -> rows.get(1)[k] += last[k]);

        assertThat(warning())
                .contains("no row for zone 24 'Ward 24'", "filled with 0", "merger of 24 'Ward 24' into 2 'Ward 2'");
        project.build(project.options().haltOnFailure(false)).check();
        assertThat(project.read("TEST-lcal-gate.xml")).contains("no row for zone 24");
    }

    @Test
    void aRowThatIsFilledWithAnotherNumberIsNamedToo() throws IOException {
        rows.remove(ZONES - 1);
        project.replace("later/model.yaml", "missing: 0", "missing: 5");

        assertThat(warning()).contains("no row for zone 24").doesNotContain("with 0", "merger");
    }

    @Test
    void anEmptyZoneOrCellIsNamed() throws IOException {
        rows.set(4, new double[4]);
        rows.get(0)[1] = 0;
        rows.get(1)[3] = 0;

        assertThat(String.join("\n", warnings()))
                .contains(
                        "statistics.csv:6: The second year has nothing in zone 5 'Ward 5'",
                        "statistics.csv:2: The second year has no production of sector 2 'Households' in zone 1 'Ward 1', where the base year has 2718.28.",
                        "statistics.csv:3: The second year has no rent for sector 3 'Flats' in zone 2 'Ward 2'")
                .hasLineCount(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void theDataShowZonesThatAreSwappedOrShuffled(int seed) throws IOException {
        layOut(seed);
        Collections.swap(rows, 0, 1);
        assertThat(warning())
                .contains(
                        "1 'Ward 1' looks like the base year's 2 'Ward 2', 2 'Ward 2' looks like the base year's 1 'Ward 1'.");

        Collections.shuffle(rows, new Random(seed));
        assertThat(warning()).contains("renumbered");
    }

    @Test
    void aSortedColumnIsNamed() throws IOException {
        double[] sorted = rows.stream().mapToDouble(row -> row[1]).sorted().toArray();
        IntStream.range(0, ZONES).forEach(z -> rows.get(z)[1] = sorted[z]);

        assertThat(warning()).contains("sector 2 'Households' lies in other zones");
    }

    @Test
    void otherNamesAreAWarningAndSwappedOnesAnError() throws IOException {
        project.replace("later/zones.csv", "Ward 3", "Docks").replace("later/model.yaml", "Flats", "Offices");
        assertThat(String.join("\n", warnings()))
                .contains("zones under other names: 3 'Ward 3' is 'Docks'.")
                .contains("model.yaml:14: The second year has sectors under other names: 3 'Flats' is 'Offices'.");

        project.replace("later/zones.csv", "4,Ward 4", "4,Ward 5").replace("later/zones.csv", "5,Ward 5", "5,Ward 4");
        assertThat(error()).contains("4 'Ward 4' has the number 5, 5 'Ward 5' has the number 4.");
    }

    @Test
    void aRenumberedZoneIsNamedInEitherYear() throws IOException {
        writeTable("later");
        for (Map.Entry<String, String> file : Map.of(
                        "zones", "(?m)^6,", "statistics", "(?m)^6,", "costs", "(?m)(?<=^|^\\d{1,2},)6,")
                .entrySet()) {
            String name = "later/" + file.getKey() + ".csv";
            project.write(name, Files.readString(temp.resolve(name)).replaceAll(file.getValue(), "61,"));
        }
        assertThat(project.failure(Build::validate))
                .contains("second year has other zones", "6 'Ward 6' is missing", "61 'Ward 6' is new");

        project.settings("secondYear: src/main/model\nthirdYear: later");
        assertThat(project.failure(Build::validate))
                .contains("third year has other zones")
                .doesNotContain("second");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            valueAdded: Rent}}           | valueAdded: Rent}}\\n  - {id: 9, name: Land} | other sectors than the base year: 9 'Land' is new.
            id: 1,                       | id: 7,                                       | 1 'Industry' is missing and seems to be renumbered 7
            location: {dispersion: 0.01} | priceCostRatio: 0                            | model.yaml:8: In the second year, sector 2 'Households' is no longer transportable.
            name: Flats,                 | name: Flats, location: {dispersion: 1},      | sector 3 'Flats' is transportable, which it is not in the base year.
            """)
    void otherSectorsAreNamed(String old, String replacement, String message) throws IOException {
        project.replace("later/model.yaml", old, replacement.translateEscapes());

        assertThat(error()).contains(message);
    }

    @Test
    void sectorsInAnotherOrderAreNamed() throws IOException {
        String first = MODEL.lines()
                        .filter(line -> line.contains("Industry"))
                        .findFirst()
                        .orElseThrow() + "\n";
        project.write("later/model.yaml", MODEL.replace(first, "") + first);

        assertThat(error()).contains("lists sector 2 'Households' where the base year has sector 1 'Industry'");
    }

    @Test
    void aZoneOfAnotherKindIsNamed() throws IOException {
        rows.remove(ZONES - 1);
        project.replace("later/zones.csv", "zone,name", "zone,name,external")
                .replace("later/zones.csv", "Ward 24", "Ward 24,yes");

        assertThat(error()).contains("24 'Ward 24' is external and not an ordinary zone");
    }

    @Test
    void aThirdYearNeedsSomethingToScore() throws IOException {
        project.settings("secondYear: src/main/model\nthirdYear: later");
        scale("People", 0);

        assertThat(error()).contains("The third year has no observed production");
    }
}
