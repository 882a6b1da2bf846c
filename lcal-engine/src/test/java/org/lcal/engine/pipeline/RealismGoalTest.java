package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lcal.engine.testing.Project;

/** The laws in a build. In the made-up town, zone 1 has so high a rent that spending falls as it rises. */
class RealismGoalTest {
    private static final String MODEL = "src/main/model/model.yaml";

    @TempDir
    Path temp;

    private Project dear() throws IOException {
        return Project.copyOf(Path.of("src/test/resources/faults/more-homes-raise-rent"), temp);
    }

    @Test
    void aBrokenLawWarnsWithItsZoneItsCauseAndARemedy() throws IOException {
        Project project = dear();
        project.verify();

        assertThat(project.log)
                .filteredOn(line -> line.startsWith("WARNING Law 1 is broken: demand rises with the rent in zone 1 ("))
                .singleElement()
                .asString()
                .contains("people spend less as they rise", "Lower the priceScale of sector 2 'People'");
        assertThat(project.read("forecast/realism.csv"))
                .startsWith("test,sector,zone,value,holds,")
                .containsPattern("\ndemandSlope,3,1,\\d[^,]*,false,")
                .containsPattern("\ndemandSlope,3,2,-[^,]*,true,");
        assertThat(project.read("diff.md"))
                .contains("with warnings", "It has warnings on the laws of forecasts (laws 1, 2 and 5 broken).");
    }

    @Test
    void theGateTestsThemWithoutALaterScenarioAndItsRangesCanBeSet() throws IOException {
        Project project = Project.starter(temp).settings("");
        project.verify();
        assertThat(project.output("forecast/realism.csv")).doesNotExist();

        project.settings("gate: {realistic: true}").verify();
        assertThat(project.log)
                .anyMatch(line -> line.matches("Passed, \\d+ checks. It meets gate.realistic \\(all hold\\)\\."));

        assertThat(project.settings("gate: {realistic: true}\nrealism: {regionalRent: [-0.5, -0.1]}")
                        .failure(Build::check))
                .contains("Law 6 is broken", "outside -0.5% to -0.1%", "Demand responds too little to rent");
        assertThat(project.read("report.html"))
                .contains("It fails gate.realistic (law 6 broken).")
                .doesNotContain("reproduces the base year");
        assertThat(project.settings("gate: {realistic: true}\nrealism: {evenChange: 0}")
                        .failure(Build::check))
                .contains("Law 2 is broken");
        assertThat(project.settings("realism: {homes: Services}").failure(Build::validate))
                .contains("is no land or floorspace that an activity uses");
    }

    @Test
    void lawsThatMustHoldAreNotMetByTestingNone() throws IOException {
        Project project = Project.starter(temp).settings("gate: {realistic: true}");

        assertThat(catchThrowable(() -> project.verify(project.options().skip(Set.of("forecast")))))
                .hasMessageContaining(
                        "gate.realistic for the laws of forecasts matches nothing: the forecast goal is skipped");
        assertThat(project.settings("gate: {realistic: true}\ncalibrate: {landOnly: true}")
                        .failure(Build::check))
                .contains("matches nothing: only land is calibrated");
    }

    @Test
    void anExponentAboveOneIsNamedAsTheCause() throws IOException {
        assertThat(Project.starter(temp)
                        .settings("gate: {realistic: true}\nforecast: {sizeExponents: {Households: 3}}")
                        .failure(Build::check))
                .contains(
                        "raises its rent in zones",
                        "A size exponent above 1 draws more demand than the new homes hold: 3 'Households' (3).");
    }

    @Test
    void aPolicyWhereSpendingFallsIsInDoubtEvenIfTheLawsHold() throws IOException {
        Project project = dear().replace(MODEL, "priceScale: 1", "priceScale: 0.02")
                .replace(MODEL, "{Homes: 5%}", "{Homes: {1: 5%}}")
                .settings("forecast: {fixedSupply: true, sizeExponents: {People: 1}}\ngate: {realistic: true}");
        project.verify();

        assertThat(project.log)
                .anyMatch(line -> line.startsWith("WARNING Scenario 21B acts on zone 1, whose forecast is in doubt."))
                .noneMatch(line -> line.contains("Scenario 21A acts"))
                .anyMatch(line -> line.startsWith("Passed with warnings"));
    }

    @Test
    void aWhatIfOrAnotherRangeRepeatsNoExperiment() throws IOException {
        Project project = dear();
        project.build().forecast();
        Path record = temp.resolve("target/lcal-cache/realism-experiments.trace");
        Files.setLastModifiedTime(record, FileTime.fromMillis(0));

        project.replace(MODEL, "{Homes: 5%}", "{Homes: 6%}")
                .settings("forecast: {fixedSupply: true}\nrealism: {evenChange: 50}")
                .build()
                .forecast();

        assertThat(Files.getLastModifiedTime(record).toMillis()).isZero();
        assertThat(project.log).anyMatch(line -> line.startsWith("The forecasts break laws 1 and 5"));
    }

    @Test
    void aScenarioOfOnesOwnThatDrivesPeopleOutIsNamed() throws IOException {
        Project project = dear().replace(MODEL, "priceScale: 1", "priceScale: 0.2")
                .replace(MODEL, "{Homes: 5%}", "{Homes: {1: 5%}}");
        project.build().forecast();

        assertThat(project.log)
                .anyMatch(
                        line -> line.matches(
                                "WARNING Law 1 is broken: building drives people out around zone 1 \\(-\\S+ in 21B\\).*spend less.*"));
    }
}
