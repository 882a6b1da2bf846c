package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.pruning.Curve;
import org.lcal.engine.report.summaries.PruningSummary;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Project;

/** From a statistics office's table to a model, and what the build says on the way. */
class PublishedDataTest {
    private static final String MODEL = "src/main/model/model.yaml";
    private static final String TABLE = "src/main/model/table.csv";
    private static final String OBSERVATIONS = "src/main/model/observations.csv";

    @TempDir
    Path temp;

    /** The starter's own observations, as they might be published. */
    private Project published() throws IOException {
        Project project = Project.starter(temp.resolve("published"));
        Files.delete(project.folder.resolve(OBSERVATIONS));
        Files.delete(project.folder.resolve("src/main/model/zones.csv"));
        return project.write(TABLE, """
   A made-up table
   Area,"Mining, quarrying",Making (A),Shops,Homes,Flats,Mean size,Empty,House area
   004  Works,200,2000,180,900,882,100,0.5,34700
   001  Centre,0,1500,550,1500,766,100,0,25200
   002  Riverside,100,800,300,1400,1252,50,0,51800
   003  Hillside,0,400,220,1200,300,100,0,87700
   """)
                .write(
                        "src/main/model/rents.csv",
                        "sector,zone,rent,weight\n4,1,13,2\n4,2,11,1\n4,3,10,0.5\n4,4,9,1\n5,1,11,0.6\n5,2,9.5,1\n5,3,9,1.5\n5,4,8,1\n")
                .replace(MODEL, "costs: costs.csv", "costs: costs.csv\ntables: [table.csv, rents.csv]")
                .replace(
                        MODEL,
                        "name: Industry",
                        "name: Industry\n    observed: {exogenousProduction: ['Mining, quarrying', Making (A)]}")
                .replace(MODEL, "name: Services", "name: Services\n    observed: {production: Shops, valueAdded: 400}")
                .replace(
                        MODEL,
                        "name: Households",
                        "name: Households\n    observed: {production: homes, valueAdded: 800}")
                .replace(
                        MODEL,
                        "name: Flats",
                        "name: Flats, observed: {production: '[Flats] * [Mean size]', vacancy: Empty, valueAdded: rent, attractor: weight}")
                .replace(
                        MODEL,
                        "name: Houses",
                        "name: Houses, observed: {production: House area, valueAdded: rent, attractor: weight}");
    }

    @Test
    void columnsSumsFormulasAndVacancyGiveTheSameModelAsTheLongTable() throws IOException {
        Project plain = Project.starter(temp.resolve("plain"));
        plain.build().calibrate();
        Project project = published();

        project.verify();

        assertThat(project.read("shadow-prices.csv")).contains(",004,");
        assertThat(project.read("shadow-prices.csv").replaceAll("(?m)^(\\d),00", "$1,"))
                .isEqualTo(plain.read("shadow-prices.csv"));
        assertThat(project.log).noneMatch(line -> line.startsWith("WARNING"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "model.yaml|production: Shops|production: Shop|No table has a column 'Shop'. Did you mean 'Shops'?",
                "model.yaml|* [Mean size]|* Mean size|something other than columns and arithmetic",
                "model.yaml|* [Mean size]|* RANDOM()|something other than columns and arithmetic",
                "model.yaml|* [Mean size]|* * [Mean size]|The formula cannot be read",
                "model.yaml|* [Mean size]|/ [Empty]|table.csv:4: The formula at src/main/model/model.yaml:",
                "model.yaml|* [Mean size]|> 3|is a comparison",
                "model.yaml|production: Shops|production: Area|table.csv:2: The column 'Area' does not hold the model's zones",
                "table.csv|,550,|,..,|table.csv:4: The column 'Shops'",
                "table.csv|,0.5,|,50,|table.csv:3: The vacancy is 50",
                "table.csv|003  Hillside|2 Hillside|table.csv:6",
                "table.csv|Shops,Homes|Shops,Shops|There are two columns 'Shops'",
                "rents.csv|4,2,11,1|4,9,11,1|There is no row for sector 4 'Flats' in zone 002"
            })
    void aSlipIsNamedWithItsPlace(String file, String old, String slip, String message) throws IOException {
        assertThat(published().replace("src/main/model/" + file, old, slip).failure(Build::validate))
                .contains(message);
    }

    @Test
    void aQuantityFromBothKindsOfTableIsRefused() throws IOException {
        assertThat(published()
                        .write(OBSERVATIONS, "sector,zone,production\n2,1,7\n")
                        .failure(Build::validate))
                .contains(
                        "observations.csv:2: The production of sector 2",
                        "is also given at src/main/model/model.yaml:");
    }

    @Test
    void aMarkForNoValueCountsAsWhatTheModelSays() throws IOException {
        Project project = published()
                .replace(TABLE, "Centre,0,", "Centre,..,")
                .replace(MODEL, "[table.csv,", "[{file: table.csv, missing: 0},");

        project.verify();

        assertThat(project.read("shadow-prices.csv")).contains("1,001,1500,");
        assertThat(project.log)
                .contains(
                        "src/main/model/table.csv:4: In the column 'Mining, quarrying', a missing value was filled with 0: zone 001 ('..' on line 4).");
    }

    @Test
    void aRentThatIsNothingEverywhereIsAWarningOfValidation() throws IOException {
        Project project = published()
                .replace(MODEL, "vacancy: Empty, valueAdded: rent", "vacancy: Empty, valueAdded: '0 * [rent]'");

        project.build().validate();

        assertThat(project.log)
                .anyMatch(
                        line -> line.startsWith("WARNING")
                                && line.contains(
                                        "The rent of sector 4 'Flats' in zone 001 'Centre' is 0 (zones with a rent of 0 or less: 4)"));
    }

    @Test
    void costsMayLackThePrefixOfTheZonesCodes() throws IOException {
        Project plain = Project.starter(temp.resolve("plain"));
        plain.build().calibrate();
        Project project = published().replace(TABLE, "\n00", "\nKU00");

        project.build().calibrate();

        assertThat(project.read("shadow-prices.csv").replace(",KU00", ",")).isEqualTo(plain.read("shadow-prices.csv"));
    }

    @Test
    void theDiagnosisGivesTheValueThatBalancesAndEstimationFindsIt() throws IOException {
        Project project = Project.starter(temp).replace(MODEL, "Services: 0.25", "Services: 0.2");

        // The starter has 5,000 households and 1,250 jobs in services.
        assertThat(project.failure(Build::check))
                .contains("multiplied by 1.25, so that sector 3 'Households' needs 0.25 in place of 0.2");

        project.settings("estimate: {balance: {}}").verify();

        assertThat(project.read("estimate/parameters.csv"))
                .isEqualTo("sector,good,parameter,given,estimate,low,high,evidence\n3,2,minimum,0.2,0.25,,,totals\n");
        assertThat(project.log)
                .anyMatch(line -> line.contains("2 'Services' 1.25"))
                .noneMatch(line -> line.contains("cannot fit"));
    }

    @Test
    void anExcusedCellHasNoShadowPriceAndTheWrittenProjectReproducesItself() throws IOException {
        Project project =
                Project.starter(temp.resolve("resort")).replace(OBSERVATIONS, "Houses,3,,87700", "Houses,3,,877000");
        assertThat(project.failure(Build::check)).contains("zone 3 'Hillside'", "calibrate.excuse");

        project.settings("calibrate: {excuse: [{zone: Hillside, reason: Holiday <homes>}]}")
                .verify();

        assertThat(project.log).noneMatch(line -> line.contains("too-little-demand"));
        assertThat(project.read("report.html")).contains("Holiday &lt;homes&gt;", "877000", "2 excused cells");
        Scenario written = Cases.read(project.output("tranus")).scenario();
        Calibration again = Cases.calibrate(written);
        assertThat(again.converged()).isTrue();
        assertThat(written.cell(4, 2).observed()).isBetween(1.0, 1200 * 180.0);
        assertThat(again.equilibrium().shadowPrice().at(4, 2)).isCloseTo(0, within(1e-5));
        assertThat(project.settings("calibrate: {excuse: [{sector: Households, zone: 3, reason: x}]}")
                        .failure(Build::validate))
                .contains("cannot be excused");
    }

    @Test
    void countsInPlaceOfFloorAreaAreOneFindingWithItsCause() throws IOException {
        Project project = Project.starter(temp);
        project.write(
                OBSERVATIONS,
                Files.readString(temp.resolve(OBSERVATIONS)).replaceAll("(?m)^((?:Flats|Houses),\\d,,\\d+)00,", "$1,"));

        String failure = project.failure(build -> {
            build.validate();
            build.calibrate();
            build.check();
        });

        assertThat(failure).containsOnlyOnce("too-little-supply").contains("In 4 of 4 zones", "different units");
        assertThat(project.log)
                .filteredOn(line -> line.contains("too-little-supply"))
                .hasSize(1);
        assertThat(project.read("findings.csv").lines())
                .filteredOn(line -> line.startsWith("error,too-little-supply,4,"))
                .hasSize(4);
    }

    @Test
    void withoutALimitNothingIsCalledPassed() throws IOException {
        Project project = Project.starter(temp);

        project.verify();
        assertThat(project.read("report.html") + project.read("diff.md"))
                .contains("nothing was judged")
                .doesNotContain("Passed", "✅");

        project.settings("gate: {maxRatio: 1}").verify();
        assertThat(project.read("diff.md")).startsWith("### ✅ Passed");
    }

    @Test
    void pruningSaysWhenItDoesNothingOrTooMuch() throws IOException {
        Project project = Project.starter(temp);

        project.settings("prune: {keepPerZone: 2}").verify();
        assertThat(project.log).anyMatch(line -> line.startsWith("WARNING Nothing was pruned"));

        project.replace(OBSERVATIONS, "Houses,3,,87700,9,1.5", "Houses,3,,87700,9,0.2")
                .settings("prune: {keepPerZone: 0, mainArtifact: true}\ngate: {maxRatio: 9}")
                .verify();
        assertThat(project.log)
                .anyMatch(line -> line.startsWith("WARNING The pruned model misses the base year by"))
                .anyMatch(line -> line.startsWith("Passed with warnings"));
    }

    @Test
    void pruningShowsABetterUseOfAsManyShadowPrices() {
        Curve curve = new Curve(
                4,
                1,
                List.of(new Curve.Point(0, 0.4, 0), new Curve.Point(2, 0.05, 0), new Curve.Point(4, 0, 0)),
                new Curve.Point(2, 0.12, 0));

        assertThat(PruningSummary.betterChoice(curve))
                .hasValueSatisfying(text -> assertThat(text).contains("leave 5%", "keepShare: 0.5"));
        assertThat(PruningSummary.betterChoice(
                        new Curve(4, 1, curve.points(), curve.points().get(1))))
                .isEmpty();
    }
}
