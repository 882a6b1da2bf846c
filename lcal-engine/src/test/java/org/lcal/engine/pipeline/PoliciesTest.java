package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.forecast.Increment;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.source.ModelReader;
import org.lcal.engine.io.tranus.ProjectWriter;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Project;

/** What a modeller writes of later scenarios, from model.yaml to the tables. Zone 6 is Marsh, sector 3 the households and 4 their flats. */
class PoliciesTest {
    private static final String MODEL = "src/main/model/model.yaml";
    private static final String TREND = "{code: 35A, previous: 25A, growth: {Industry: 10%}, floorspace: {Flats: 5%}}";

    @TempDir
    Path temp;

    private Project fault(String name) throws IOException {
        return Project.copyOf(Path.of("src/test/resources/faults", name), temp);
    }

    /** The town of six zones, with other later scenarios. */
    private Project town(String... scenarios) throws IOException {
        Project town = fault("new-flats-counted-twice");
        return town.write(
                MODEL,
                Files.readString(temp.resolve(MODEL))
                        .replaceFirst(
                                "(?s)  - \\{code: 30A.*?(?=tables:)",
                                Matcher.quoteReplacement("  - " + String.join("\n  - ", scenarios) + "\n")));
    }

    private static double value(Project project, String code, String column, String cell) throws IOException {
        return ForecastGoalTest.column(project, "forecast/" + code + ".csv", column)
                .get(cell);
    }

    @Test
    void newFlatsAreCountedOnce() throws IOException {
        Project project = fault("new-flats-counted-twice");
        project.build().forecast();

        for (String code : List.of("30A", "35A", "40A", "45A")) {
            assertThat(value(project, code, "total", "3,6")).isBetween(700.0, 750.0);
            assertThat(value(project, code, "price", "4,6")).isLessThan(8);
        }
        assertThat(project.read("forecast/realism.csv")).contains("settling").doesNotContain("false");
    }

    /** The expected values are those of removing all but a thousandth, for which no weight has to change. */
    @Test
    void aDemolishedZoneLosesItsHouseholdsToTheOthers() throws IOException {
        Project project = fault("demolished-zone-gains-households");
        project.build().forecast();

        assertThat(value(project, "35A", "total", "3,6")).isZero();
        assertThat(value(project, "35A", "total", "3,1")).isCloseTo(1333, within(2.0));
        assertThat(value(project, "35A", "price", "4,1")).isCloseTo(16.5, within(0.1));
    }

    /** The other zones have 66 square metres a household, at a mean rent of 10.9. */
    @Test
    void homesOnEmptyLandFill() throws IOException {
        Project project = fault("new-housing-in-empty-zone");
        project.build().forecast();

        assertThat(value(project, "35A", "total", "4,6")).isCloseTo(30000, within(1e-3));
        assertThat(value(project, "35A", "total", "3,6")).isCloseTo(30000 / 66.0, withinPercentage(5));
        assertThat(value(project, "35A", "price", "4,6")).isCloseTo(10.9, withinPercentage(5));
        assertThat(project.read("forecast/realism.csv")).containsPattern("newHomesEmpty,4,6,[^,]+,true,3,35A");
    }

    @Test
    void homesThatAreOpenedInTranusTermsAloneNameWhyTheyStayEmpty() throws IOException {
        Project project = fault("new-housing-in-empty-zone")
                .replace(MODEL, "floorspace: {Flats: {Marsh: 30000}}", "changes: own.csv")
                .write(
                        "src/main/model/own.csv",
                        "sector,zone,minimum,maximum,attractor,valueAdded\nFlats,Marsh,30000,30000,1,9\n");
        project.build().forecast();

        assertThat(project.log)
                .anyMatch(line -> line.contains("Nobody comes for the 30000 of sector 4 'Flats' in zone 6 'Marsh'"))
                .anyMatch(
                        line -> line.startsWith(
                                "WARNING Law 3 is broken: new floorspace on empty land stays empty in zone 6 'Marsh' (100.0% in 35A)"));
    }

    @Test
    void aRegionalRowIsSpreadAsGrowthIs() throws IOException {
        Project project = fault("changes-regional-row");
        project.build().forecast();

        assertThat(value(project, "35A", "total", "1,1")).isCloseTo(1650, within(1e-9));
        assertThat(value(project, "35A", "total", "1,6")).isCloseTo(220, within(1e-9));
    }

    /** The written project alone gives the same chain, even where the modeller has an L2E of their own in it. */
    @Test
    void allOfItIsInTheWrittenFiles(@TempDir Path other) throws IOException {
        Project project = town(
                "{code: 30A, previous: 25A, floorspace: {Flats: {Marsh: -100%, Centre: 20%}}}",
                "{code: 35A, previous: 30A}",
                "{code: 40A, previous: 35A, floorspace: {Flats: {Marsh: 9000}}}",
                "{code: 45A, previous: 40A}",
                "{code: 45B, previous: 40A, scaleCosts: {between: Marsh, by: -10%}}");
        TranusProject read =
                ModelReader.read(temp.resolve("src/main/model"), ReadOptions.base(Workers.SERIAL), new Problems(temp));
        project.write(
                "src/main/model/extra/45A/TST45A.L2E",
                new ProjectWriter(read, Cases.DATE)
                        .increments(List.of(Increment.of(Increment.Kind.EXOGENOUS_PRODUCTION, 0, 0, 50))));
        project.build().forecast();

        Project again = new Project(other);
        new NewProject(other, "1", again).from(project.output("tranus")).create();
        again.build().forecast();

        assertThat(value(project, "45A", "total", "1,1")).isEqualTo(1550);
        for (String code : List.of("30A", "35A", "40A", "45A", "45B")) {
            for (String cell : List.of("3,1", "3,6")) {
                assertThat(value(again, code, "total", cell))
                        .isCloseTo(value(project, code, "total", cell), within(1e-4));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        growth: {Flats: {Marsh: 10000}} | model.yaml:5: The sector 4 'Flats' is land or floorspace | write floorspace instead of growth
        growth: {Households: 500} | 'Households' is induced | give growth to what it depends on: 1 'Industry'
        floorspace: {Industry: 5%} | is no land or floorspace | write growth instead of floorspace
        growth: {Industry: -150%} | model.yaml:5: Scenario 35A takes 7500 from sector 1 'Industry', but there is only 5000 | write -100%
        floorspace: {Flats: {Marsh: -50000}} | takes 50000 from sector 4 'Flats' in zone 6 'Marsh', but there is only 37646 | not the new total
        tax: {Flats: -9} | takes 9 from the value added of sector 4 'Flats' in zone 6 'Marsh', but there is only 8 | a subsidy cannot be larger
        floorspace: {Flats: {Centre: 20.000}} | is '20.000', which is ambiguous | Write 20000 or, if it is a decimal, 20.0000.
        floorspace: {Flats: {Centre: 20,000}} | Flats.Centre is '20,000', not a number | Write 20000 or
        floorspace: {Flats: {Centre: 1,250,000, Marsh: 5}} | is '1,250,000', not a number | Write 1250000.
        growth: {Industry: 2,5%} | growth.Industry is '2,5%', not a number, since YAML has no comma within one | Write 2.5%.
        parameters: [{sector: 3, parameter: priceScale, value: 0,5}] | value is '0,5' | Write 0.5.
        scaleCosts: {between: Marsh, by: 0.8} | could be a factor, a share or a cost | such as -20%
        scaleCosts: {between: Marsh, by: -120%} | would make costs negative | -100% or more
        scaleCosts: {between: [], by: -10%} | between names nothing | remove the key
        scaleCosts: {sectors: Flats, by: -10%} | 'Flats' has no transport costs | Name another sector
        floorspace: {Flats: {Marsh, The: 5%}} | Flats.Marsh has no amount | A name with a comma in it needs quotes
        variantOf: 25A | which is a base year | Write previous: 25A
        variantOf: 45A | '45A', which is not listed above it | List that one first
        """)
    void aChangeThatCannotMeanWhatItSaysIsRefused(String change, String what, String remedy) throws IOException {
        assertThat(town("{code: 35A, previous: 25A, " + change + "}").failure(Build::validate))
                .contains(what, remedy)
                .doesNotContain("is missing");
    }

    @Test
    void aDeclineIsOfWhatEarlierScenariosHaveLeft() throws IOException {
        assertThat(town(
                                "{code: 30A, previous: 25A, growth: {Industry: {Marsh: -150}}}",
                                "{code: 35A, previous: 30A, growth: {Industry: {Marsh: -150}}}")
                        .failure(Build::validate))
                .contains(
                        "model.yaml:6: Scenario 35A takes 150 from sector 1 'Industry' in zone 6 'Marsh', but there is only 50.");
    }

    @Test
    void theNumberOfScenariosHasALimitAndTranusALowerOne() throws IOException {
        IntFunction<String[]> some = count -> IntStream.range(0, count)
                .mapToObj(k -> "{code: '" + Integer.toString(5 * 36 * 36 + k, 36) + "', previous: 25A}")
                .toArray(String[]::new);
        Project project = town(some.apply(150));
        project.build().validate();
        assertThat(project.log)
                .anyMatch(line -> line.contains(
                        "Tranus holds at most 150 scenarios, so it cannot open the output, which has 151."));

        Folders.delete(temp.resolve("src"));
        Files.delete(temp.resolve("calibration.yaml"));
        assertThat(town(some.apply(2001)).failure(Build::validate)).contains("more than 2000 later scenarios");
    }

    @Test
    void aVariantWithoutChangesEqualsItsReferenceExactly() throws IOException {
        Project project = town(
                "{code: 30A, previous: 25A, floorspace: {Flats: {Marsh: 50%}}}",
                "{code: 35A, previous: 30A, growth: {Industry: 10%}, tax: {Services: {Centre: 9}}, scaleCosts: {between: 1, and: 2, by: 5%}, parameters: [{sector: 3, parameter: priceScale, value: 0.4}]}",
                "{code: 35B, variantOf: 35A}",
                "{code: 35C, variantOf: 35b}");
        project.build().forecast();

        for (String column : List.of("production", "price")) {
            assertThat(ForecastGoalTest.column(project, "forecast/35C.csv", column))
                    .isEqualTo(ForecastGoalTest.column(project, "forecast/35A.csv", column));
        }
        assertThat(ForecastGoalTest.column(project, "forecast/35B.csv", "difference")
                        .values())
                .containsOnly(0.0);
    }

    @Test
    void aVariantHasItsReferencesChangesAndItsOwnAndIsSetAgainstIt() throws IOException {
        Project project = town(
                TREND,
                "{code: 35B, variantOf: 35A, floorspace: {Flats: {Marsh: 21%}}}",
                "{code: 45A, previous: 35A}",
                "{code: 45B, variantOf: 45A, previous: 35B}");
        project.build().accept();
        project.replace(MODEL, "21%", "42%").verify();

        assertThat(value(project, "35B", "total", "1,1")).isCloseTo(1650, within(1e-9));
        assertThat(value(project, "45B", "difference", "4,6")).isCloseTo(0.42 * 37646, within(1e-3));
        assertThat(project.log).anyMatch(line -> line.matches(" *35B +35A +6 Marsh +\\+\\S+ +-\\S+ +\\+40.0% *"));
        assertThat(project.read("report.html"))
                .contains(
                        "Scenario 35B against 35A",
                        "Scenario 45B against 45A",
                        "People on the way to 45B",
                        "The same in 45A");
        assertThat(project.read("diff.md"))
                .contains("Against 35A, the effect of 35B on 4 Flats in zone 6 Marsh goes from +20.0% to +40.0%.");
    }

    @Test
    void aVariantCannotHaveAnotherPastAndOutlivesAReferenceWithoutASolution() throws IOException {
        Project project = town(
                "{code: 30A, previous: 25A}",
                "{code: 35A, previous: 25A, growth: {Industry: 900%}}",
                "{code: 35B, variantOf: 35A, previous: 30A, floorspace: {Flats: 900%}}");
        assertThat(project.failure(Build::validate))
                .contains("Scenario 35B follows 30A, but as a variant of 35A it has that one's past.");

        project.replace(MODEL, ", previous: 30A", "").build().forecast();
        assertThat(project.log)
                .contains(
                        "WARNING Scenario 35B is compared with 25A, since 35A, of which it is a variant, has no forecast.");
    }

    @Test
    void scaledCostsGiveWhatTheSameMatrixGives() throws IOException {
        Project project = town(
                "{code: 35A, previous: 25A, scaleCosts: {between: [Marsh], and: [1, 2], by: -50%, only: disutility}}",
                "{code: 35B, previous: 25A, costs: halved.csv}");
        project.write(
                "src/main/model/halved.csv",
                Pattern.compile("(?m)^(6,[12]|[12],6),([\\d.]+)")
                        .matcher(Files.readString(temp.resolve("src/main/model/costs.csv")))
                        .replaceAll(row -> row.group(1) + "," + Double.parseDouble(row.group(2)) / 2));
        project.build().forecast();

        assertThat(project.read("forecast/35A.csv")).isEqualTo(project.read("forecast/35B.csv"));
        assertThat(value(project, "35A", "price", "4,6")).isGreaterThan(8.1);
    }

    /** Marsh has 37,646 square metres, and the town's rents come to 3,508,565. */
    @Test
    void aTaxShowsAsRevenueThatTheLandlordsLose() throws IOException {
        Project project = town("{code: 35A, previous: 25A, tax: {Flats: {Marsh: 2}}}");
        project.verify();

        assertThat(project.read("report.html").replaceAll("<[^>]*>", " ").replaceAll(" +", " "))
                .contains("Tax revenue 0 75292 +75300", "after tax 3.509 million 3.433 million -75300 (-2.1%)");
    }

    /** Without fixedSupply, a fifth more jobs have every zone use about a fifth more flats. */
    @Test
    void buildingThatHoldsAZoneBackBreaksTheFirstLaw() throws IOException {
        Project project = town(
                        "{code: 35A, previous: 25A, growth: {Industry: 20%}}",
                        "{code: 35B, variantOf: 35A, floorspace: {Flats: {Marsh: 5%}}}",
                        "{code: 35C, variantOf: 35A, floorspace: {Flats: 5%}}",
                        "{code: 35D, previous: 25A, growth: {Industry: 20%}, floorspace: {Flats: 5%}}",
                        "{code: 45A, previous: 35A, floorspace: {Flats: 5%}}")
                .settings("gate: {realistic: true}");

        assertThat(project.failure(Build::check))
                .contains("Law 1 is broken: building raises the rent in", "fixedSupply: true");
        assertThat(project.read("forecast/realism.csv").lines().filter(row -> row.matches("heldBack,4,6,.*false.*")))
                .map(row -> row.substring(row.length() - 3))
                .containsExactly("35B", "35C", "45A");
    }

    @Test
    void theFirstLawIsTestedOnScenariosThatOnlyBuild() throws IOException {
        Project project = town(
                "{code: 30A, previous: 25A, floorspace: {Flats: {Marsh: 50%}}}",
                TREND,
                "{code: 35B, variantOf: 35A, floorspace: {Flats: {Marsh: 50%}}}",
                "{code: 35C, variantOf: 35A, floorspace: {Flats: {Marsh: 50%}}, scaleCosts: {by: 5%}}",
                "{code: 45A, previous: 35A, floorspace: {Flats: {Marsh: 50%}}}");
        project.build().forecast();

        List<String[]> rows = project.read("forecast/realism.csv")
                .lines()
                .filter(row -> row.startsWith("builtRent,,6,"))
                .map(row -> row.split(","))
                .toList();
        assertThat(rows).map(row -> row[4] + " " + row[6]).containsExactly("true 30A", "true 35B");
        assertThat(Double.parseDouble(rows.get(0)[3]))
                .isCloseTo((value(project, "30A", "price", "4,6") / 8 - 1) / 0.5, within(1e-6));

        project.settings("forecast: {fixedSupply: true, sizeExponents: {Households: 2}}")
                .build()
                .forecast();
        assertThat(project.log)
                .anyMatch(line -> line.matches(
                        "WARNING Law 1 is broken: building raises the rent around zone 6 .*exponent above 1.*"));
    }

    private Project withLand(String scenario) throws IOException {
        return town(scenario)
                .replace(
                        MODEL,
                        "valueAdded: \"Rent\"}}",
                        "valueAdded: \"Rent\"}, demand: {Land: 0.5}}\n"
                                + "  - {id: 5, name: Land, observed: {production: \"[Floor area] / 2\", valueAdded: 2}}");
    }

    @Test
    void homesThatLoseTheirLandBreakTheThirdLaw() throws IOException {
        Project project = withLand("{code: 35A, previous: 25A, floorspace: {Land: {Marsh: -100%}}}");
        project.build().forecast();

        assertThat(project.log)
                .anyMatch(
                        line -> line.startsWith(
                                "WARNING Law 3 is broken: sector 4 'Flats' can be found without the land or floorspace that they need in zone 6 'Marsh'"));
    }

    /** Marsh has 18,823 units of land, and the town's rents come to 3,847,414 with those of its land. */
    @Test
    void aTaxOnTheLandUnderHomesFallsOnTheLandlordsToo() throws IOException {
        Project project = withLand("{code: 35A, previous: 25A, tax: {Land: {Marsh: 1}}}");
        project.verify();

        assertThat(project.read("report.html").replaceAll("<[^>]*>", " ").replaceAll(" +", " "))
                .contains("Tax revenue 0 18823 +18800", "after tax 3.847 million 3.829 million -18800");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        growth: {Industry: 0.1} | model.yaml:5: The change of 0.1 is an amount, and next to nothing beside the 5000 | write 10%
        floorspace: {Flats: {Marsh: -0.05}} | beside the 37646 | write -5%
        floorspace: {Flats: {Marsh: 500, 6: 500}} | 'Flats' in zone 6 'Marsh' is named twice, and both amounts count | Name it once
        tax: {Industry: 5} | Nothing in the model buys sector 1 'Industry' | tax the floorspace
        tax: {Flats: {Marsh: 9}} | In scenarios 35A, 45A: The tax on sector 4 'Flats' in zone 6 'Marsh', 9, is more than its rent of 8. | Lower the tax
        """)
    void aChangeThatIsUnlikelyToBeMeantGetsOneWarning(String change, String what, String remedy) throws IOException {
        Project project = town("{code: 35A, previous: 25A, " + change + "}", "{code: 45A, previous: 35A}");
        project.verify();

        assertThat(project.log)
                .filteredOn(line -> line.startsWith("WARNING") && line.contains(what))
                .singleElement()
                .asString()
                .contains(remedy);
    }

    @Test
    void aVariantIsToBlameForADeclineThatItsReferenceLeavesNoRoomFor() throws IOException {
        assertThat(town(
                                "{code: 35A, previous: 25A, growth: {Industry: {Marsh: -150}}}",
                                "{code: 35B, variantOf: 35A, growth: {Industry: {Marsh: -100}}}")
                        .failure(Build::validate))
                .contains(
                        "model.yaml:6: Scenario 35B, with the changes of 35A, takes 250 from sector 1 'Industry' in zone 6 'Marsh', but there is only 200.");
    }

    @Test
    void aChangedTaxShowsInTheDiffThoughItMovesNobody() throws IOException {
        Project project = town("{code: 35A, previous: 25A, tax: {Flats: {Marsh: 2}}}");
        project.build().accept();
        project.replace(MODEL, "Marsh: 2", "Marsh: 3").verify();

        assertThat(project.read("diff.md")).containsPattern("Tax revenue in 35A *\\| *75290 *\\| *112900");
    }
}
