package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.Hindcast.Predictor;
import org.lcal.engine.forecast.RentHindcast;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Label;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.Town;
import org.lcal.engine.wording.YearWords;

/** The tests against later observed years, as a user meets them. */
class LaterYearsTest {
    private static final String THIRD = "2035/observations.csv";
    private static final String SETTINGS = Town.SETTINGS + "thirdYear: \"2035\"\n";

    private Project town;

    @BeforeEach
    void open(@TempDir Path temp) throws IOException {
        town = Town.in(temp);
        Project.copyOf(temp.resolve("2030"), temp.resolve("2035"));
        town.replace(THIRD, "Households,3,,1200", "Households,3,,1300");
    }

    @Test
    void aThirdYearIsScoredAgainstRivalsFromTheBaseYear() throws IOException {
        town.settings(SETTINGS).verify();

        assertThat(town.read("forecast/hindcast-third.csv"))
                .startsWith("sector,zone,base,observed,predicted")
                .contains("\n3,1,1500,1450,", "\n3,3,1200,1300,");
        assertThat(town.log)
                .anyMatch(line -> line.contains("The error in the third year, which no estimate has seen"))
                .anyMatch(line ->
                        line.contains("third year's regional totals") && line.contains("'Households' by 1.0200"));
        assertThat(town.read("report.html")).contains("The third year", ">" + THIRD);
        assertThat(town.read("calibration.lock")).contains("thirdYear sector 3 error = ");
    }

    @Test
    void noEstimateSeesAThirdYear() throws IOException {
        town.verify();
        String estimates = town.read("estimate/parameters.csv");
        String second = town.read("forecast/hindcast.csv");

        town.settings(SETTINGS).verify();
        assertThat(town.log).anyMatch(line -> line.endsWith("parameters.csv (up to date)"));
        town.replace(THIRD, "Households,4,,900", "Households,4,,800").verify();

        assertThat(town.log).anyMatch(line -> line.endsWith("parameters.csv (up to date)"));
        assertThat(town.read("forecast/hindcast-third.csv")).contains("\n3,4,900,800,");
        assertThat(town.read("estimate/parameters.csv")).isEqualTo(estimates);
        assertThat(town.read("forecast/hindcast.csv")).isEqualTo(second);

        town.settings(Town.SETTINGS).verify();
        assertThat(town.output("forecast/hindcast-third.csv")).doesNotExist();
    }

    @Test
    void aThirdYearNeedsASecondAndAFolder() throws IOException {
        assertThat(town.settings("thirdYear: \"2035\"").failure(Build::validate))
                .contains("calibration.yaml:1", "There is a thirdYear but no secondYear");
        assertThat(town.settings("{secondYear: \"2030\", thirdYear: nosuch}").failure(Build::verify))
                .contains("There is no such folder for the third year.", "Set thirdYear");
    }

    @Test
    void rentsAreScoredOnlyWhereTheYearHasItsOwn() throws IOException {
        town.settings("secondYear: \"2030\"").verify();
        assertThat(town.output("forecast/hindcast-rents.csv")).doesNotExist();
        assertThat(town.log)
                .anyMatch(line -> line.contains("rents of 4 'Flats', 5 'Houses'") && line.endsWith("no test."));

        town.replace(Town.SECOND_YEAR, "76600,13", "76600,17").verify();

        assertThat(town.read("forecast/hindcast-rents.csv").lines())
                .hasSize(5)
                .anyMatch(line -> line.startsWith("4,1,13,17,"));
        assertThat(town.log).anyMatch(line -> line.contains("rents of 5 'Houses' are"));
        assertThat(town.read("report.html")).contains("Observed change of rent");
    }

    @Test
    void rentsHaveNoRivalThatTheirTableLacks() {
        Grid observed = new Grid(new double[][] {{10, 20}});
        Grid model = new Grid(new double[][] {{15, 15}});
        RentHindcast rents = new RentHindcast(
                new Hindcast(
                        List.of(0),
                        List.of(),
                        observed,
                        model,
                        Map.of(
                                Predictor.MODEL, model,
                                Predictor.NOTHING_CHANGES, new Grid(new double[][] {{11, 20}}),
                                Predictor.ALL_GROW_ALIKE, new Grid(new double[][] {{12, 18}}))),
                List.of());

        assertThat(new YearWords("second year", List.of(new Label(1, "Flats", "1"))).defeat(rents))
                .hasValueSatisfying(text -> assertThat(text).contains("if all zones grow alike"));
    }

    @Test
    void aLargeFactorGetsAWarning() throws IOException {
        town.settings("secondYear: \"2030\"")
                .replace(Town.SECOND_YEAR, "Industry,4,2200", "Industry,4,1200")
                .verify();

        // 5,000 households for 5,250 jobs, in place of 6,250.
        assertThat(town.log).anyMatch(line -> line.startsWith("WARNING") && line.contains("'Households' by 1.1905"));
    }
}
