package org.lcal.engine.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcal.engine.testing.Town.MODEL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.source.ModelReader;
import org.lcal.engine.io.tranus.ProjectReader;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Sector;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.pipeline.Build;
import org.lcal.engine.pipeline.NewProject;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.Town;

/** A model without guesses, as a modeller meets it. */
class LeftOutValuesTest {
    private static final String FLATS = "{minimum: 35, maximum: 110, elasticity: 0.08}";
    private static final String HOUSES = "{minimum: 70, maximum: 180, elasticity: 0.1}";
    private static final String LOCATION = "{dispersion: 0.0015, priceScale: 1}";
    private static final String SETTINGS = "estimate: {housing: {}, location: {meanDisutility: {Households: 300}}}";

    @TempDir
    Path temp;

    private static Project withoutGuesses(Project project, String model) throws IOException {
        return project.replace(model, FLATS, "{}")
                .replace(model, HOUSES, "{}")
                .replace(model, LOCATION, "{}")
                .replace(model, "dispersion: 0.003\n        ", "");
    }

    private static TranusProject read(Project project) {
        return ModelReader.read(
                project.folder.resolve("src/main/model"),
                ReadOptions.base(Workers.SERIAL),
                new Problems(project.folder));
    }

    private static TranusProject written(Project project) {
        Path folder = project.output("tranus");
        return ProjectReader.read(folder, ReadOptions.base(Workers.SERIAL), new Problems(folder));
    }

    private static List<String> validated(Project project) {
        project.build().validate();
        return project.log;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{Services: 0.25, Flats, Houses: null}",
                "[Services: 0.25, Flats, Houses]",
                "{Services: 0.25, Flats: estimate, Houses: {elasticity: Estimate}}",
                "\n      Services: 0.25\n      Flats:\n      Houses: ~"
            })
    void everyWayToWriteItMeansTheSame(String demand) throws IOException {
        Project plain = withoutGuesses(Project.starter(temp.resolve("a")), MODEL);
        Project other = withoutGuesses(Project.starter(temp.resolve("b")), MODEL)
                .replace(MODEL, "location: {}", "location:")
                .replace(MODEL, "Houses: 1}", "Houses]")
                .replace(MODEL, "{Flats: 1.2", "[Flats: 1.2")
                .settings(SETTINGS);
        other.write(
                MODEL,
                Files.readString(other.folder.resolve(MODEL))
                        .replaceFirst("(?s)demand:\n.*substitutes", "demand: " + demand + "\n    substitutes"));

        assertThat(read(other).scenario().structure())
                .isEqualTo(read(plain).scenario().structure());
        assertThat(validated(other)).noneMatch(line -> line.startsWith("WARNING"));
    }

    @Test
    void aCurveWithAMinimumIsComplete() throws IOException {
        Project project = Project.starter(temp)
                .replace(MODEL, FLATS, "{minimum: 35, elasticity: 0.08}")
                .replace(MODEL, HOUSES, "{minimum: 70, maximum: 180}")
                .replace(MODEL, LOCATION, "{dispersion: 0.0015}");

        assertThat(read(project).origins().leftOut()).isEmpty();
        assertThat(read(project).scenario().sector(2).first().priceScale()).isEqualTo(1);
        assertThat(read(project).scenario().structure().demands())
                .contains(new DemandCurve(2, 3, 35, 35, 0.08), new DemandCurve(2, 4, 70, 180, 0));
        assertThat(validated(project))
                .filteredOn(line -> line.contains("has no elasticity"))
                .singleElement()
                .asString()
                .contains("model.yaml:32", "'Houses'", "elasticity: estimate");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {minimum: 35, maximum: 110, elasticity: 0.08} | {}              | {location: {}}             | 31 | leaves out its minimum, maximum and elasticity, which nothing estimates. Give them, or add housing: {}
            {minimum: 35, maximum: 110, elasticity: 0.08} | {elasticity: 0} | {housing: {}}              | 31 | make the demand elastic
            {dispersion: 0.0015, priceScale: 1}           | {priceScale: 1} | {housing: {}}              | 26 | leaves out its dispersion, which nothing estimates. Give it, or add location: {}
            {dispersion: 0.0015, priceScale: 1}           | {}              | {location: {only: [2]}}    | 26 | add the sector to estimate.location.only
            {dispersion: 0.0015, priceScale: 1}           | {priceScale: 0} | {location: {}}             | 26 | make both dispersion and priceScale positive
            dispersion: 0.003                             | logitScale: 0   | {location: {}}             | 34 | and its substitutes leaves out its dispersion, which nothing estimates
            Services: 0.25                                | Services: {}    | {housing: {}, balance: {}} | 29 | only the demand for land and floorspace can. Give a fixed amount
            """)
    void whatNothingEstimatesIsRefused(String old, String replacement, String estimate, int line, String message)
            throws IOException {
        Project project = Project.starter(temp).replace(MODEL, old, replacement).settings("estimate: " + estimate);

        assertThat(project.failure(Build::validate)).contains("model.yaml:" + line + ": ", message);
    }

    @Test
    void aCurveNeedsRentsAndADispersionNeedsCosts() throws IOException {
        Project project = withoutGuesses(Project.starter(temp), MODEL)
                .replace("src/main/model/observations.csv", "valueAdded", "price")
                .settings("calibrate: {landOnly: true}\nestimate: {housing: {}}");

        assertThat(project.failure(Build::validate)).contains("no rent is observed", "transport costs");
    }

    @Test
    void dwellingSizesEstimateTheirOwnGoodAlone() throws IOException {
        Project project = Town.in(temp)
                .settings("estimate: {rents: {sales: data/sales.csv}, demand: {}}")
                .replace(MODEL, FLATS, "{}");
        assertThat(validated(project)).anyMatch(line -> line.contains("'Flats' starts from"));

        assertThat(project.replace(MODEL, HOUSES, "{}").failure(Build::validate))
                .contains("'Houses' leaves out")
                .doesNotContain("'Flats'");
    }

    @Test
    void aDispersionWithoutEvidenceReachesTheVerdict() throws IOException {
        Project project = Project.starter(temp).replace(MODEL, LOCATION, "{}").settings("estimate: {location: {}}");

        project.verify();

        assertThat(project.log)
                .anyMatch(line -> line.matches("WARNING .*model.yaml:26: .*'Households' rests on a rule of thumb.*"))
                .anyMatch(line -> line.contains("with warnings") && line.contains("the files"));
        assertThat(validated(project.settings(SETTINGS)))
                .noneMatch(line -> line.contains("rule of thumb"))
                .anyMatch(
                        line -> line.contains("starts from the observed mean disutility of 300, with dispersion 0.00"));
    }

    @Test
    void subZonesStartAsTheFirstLevelDoesUnlessGiven() throws IOException {
        Project project = Project.starter(temp)
                .write("src/main/model/zones.csv", "zone,parent\n9,\n1,9\n2,9\n3,\n4,\n")
                .replace(MODEL, LOCATION, "{subZonePriceScale: 0.7}");

        Sector households = read(project).scenario().sector(2);

        assertThat(households.first().dispersion()).isBetween(1 / 550.0, 4 / 130.0);
        assertThat(households.second())
                .isEqualTo(new Sector.Level(households.first().dispersion(), 0.7));
    }

    @Test
    void aLaterScenarioKeepsAValueOfItsOwn() throws IOException {
        Project project = withoutGuesses(Town.in(temp), MODEL)
                .replace(MODEL, "growth: {Industry: 2%}", "parameters: [{sector: 3, parameter: priceScale, value: 1}]")
                .settings(SETTINGS);

        project.build().calibrate();

        TranusProject written = written(project);
        Map<Parameter, Double> expected = Parameter.values(written.scenario().structure());
        assertThat(expected.put(new Parameter(Parameter.Kind.PRICE_SCALE, 2), 1.0))
                .isNotEqualTo(1.0);
        assertThat(Parameter.values(written.later().get(0).structure())).isEqualTo(expected);
    }

    @Test
    void flowsThatGiveNoMeanAreEvidenceAllTheSame() throws IOException {
        Project project = Town.in(temp)
                .replace(MODEL, LOCATION, "{}")
                .settings("estimate: {location: {flows: {Households: {file: data/flows.csv, diagonal: absent}}}}");

        assertThat(validated(project))
                .anyMatch(line -> line.contains("starts from the costs"))
                .noneMatch(line -> line.contains("rests on a rule of thumb"));
    }

    @Test
    void aSkippedEstimateIsSaid() throws IOException {
        Project project = withoutGuesses(Project.starter(temp), MODEL).settings(SETTINGS);

        project.build(project.options().skip(Set.of("estimate"))).validate();

        assertThat(project.log).anyMatch(line -> line.matches("WARNING .*the results rest on start values.*"));
    }

    /** The second year has no rents, from which its own curves could start. */
    @Test
    void theEstimatesGoIntoEveryScenarioAndTheLock() throws IOException {
        Project project = withoutGuesses(withoutGuesses(Town.in(temp.resolve("town")), MODEL), "2030/model.yaml")
                .replace(Town.SECOND_YEAR, "valueAdded", "price")
                .settings("secondYear: '2030'\n" + SETTINGS);
        project.build().accept();
        project.verify(project.options().lockUpToDate(true));

        TranusProject tranus = written(project);
        Map<Parameter, Double> values = Parameter.values(tranus.scenario().structure());
        assertThat(tranus.later().get(0).structure())
                .isEqualTo(tranus.scenario().structure());
        assertThat(project.read("estimate/parameters.csv").lines().filter(line -> line.startsWith("3,,dispersion,")))
                .singleElement()
                .satisfies(line -> assertThat(values.get(new Parameter(Parameter.Kind.DISPERSION, 2)))
                        .isEqualTo(Double.parseDouble(line.split(",", -1)[4])));
        assertThat(project.read("trips.csv").lines().filter(line -> line.startsWith("3,")))
                .singleElement()
                .satisfies(line ->
                        assertThat(Double.parseDouble(line.split(",", -1)[2])).isCloseTo(300, withinPercentage(1)));

        Project converted = new Project(temp.resolve("converted"));
        new NewProject(converted.folder, "1", converted)
                .from(project.output("tranus"))
                .format("model")
                .create();
        assertThat(Parameter.values(read(converted).scenario().structure())).isEqualTo(values);
    }
}
