package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.Town;

/** A made-up town whose later years are other columns, or other files, of one model. */
class SameModelYearsTest {
    private static final String FOLDER = "src/main/model/";
    private static final String MODEL = """
            format: 1
            year: 2011
            study: {code: TWN, name: Town}
            scenarios: [{code: 11A, name: "Year {year}"}, {code: 30A, previous: 11A, growth: {Jobs: 2%}}]
            tables: [statistics.csv]
            costs: costs.csv
            sectors:
              - {id: 1, name: Jobs, observed: {exogenousProduction: "jobs{year}"}, demand: {People: 2}}
              - id: 2
                name: People
                observed:
                  production: people{year}
                location: {dispersion: 0.003, priceScale: 1}
                attractors: {People: 1}
                demand: {Homes: {minimum: 0.3, maximum: 0.8, elasticity: 0.002}}
              - {id: 3, name: Homes, observed: {production: "[homes{year}] * 1", valueAdded: rent}}
            """;
    private static final String STATISTICS = """
            zone,rent,jobs2011,people2011,homes2011,jobs2019,people2019,homes2019,jobs2023,people2023,homes2023,Pop {x}
            1,500,900,1000,480,950,1100,530,990,1130,545,1100
            2,450,300,900,450,330,950,470,320,1020,500,950
            3,400,200,800,420,210,820,425,250,830,430,820
            4,420,400,900,460,410,930,480,420,980,505,930
            """;
    private static final String SECOND = "secondYear: {year: 2019}\n";

    @TempDir
    Path temp;

    private Project town(String name, String model, String settings) throws IOException {
        Project town = Project.starter(temp.resolve(name));
        Files.delete(town.folder.resolve(FOLDER + "observations.csv"));
        Files.delete(town.folder.resolve(FOLDER + "zones.csv"));
        return town.write(Town.MODEL, model)
                .write(FOLDER + "statistics.csv", STATISTICS)
                .settings(settings);
    }

    private static List<String> hindcasts(Project town, String... names) throws IOException {
        town.build().forecast();
        List<String> files = new ArrayList<>();
        for (String name : names) {
            files.add(town.read("forecast/" + name + ".csv"));
        }
        return files;
    }

    private static String written(int year) {
        return MODEL.replace("year: 2011\n", "").replace("{year}", "" + year);
    }

    private Project inFolders() throws IOException {
        Project town = town("folders", written(2011), "secondYear: y2019\nthirdYear: y2023");
        for (int year : new int[] {2019, 2023}) {
            Project.copyOf(town.folder.resolve(FOLDER), town.folder.resolve("y" + year))
                    .write("model.yaml", written(year));
        }
        return town;
    }

    @Test
    void laterYearsGiveWhatCopiesOfTheModelGive() throws IOException {
        String[] names = {"hindcast", "hindcast-third", "30A"};
        assertThat(hindcasts(town("one", MODEL, SECOND + "thirdYear: {year: 2023}"), names))
                .isEqualTo(hindcasts(inFolders(), names))
                .first(InstanceOfAssertFactories.STRING)
                .contains("2,1,1000,1100,");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{people}", "\"{people}\"", "\"[{people}] + 0\"", "[{people}, {more}]"})
    void eachYearMayHaveValuesOfItsOwn(String production) throws IOException {
        String model =
                MODEL.replace("people{year}", production).replace("[statistics.csv]", "[{table}, \"{more}\"]") + """
                years:
                  2011: {people: "people{year}", table: statistics.csv, more: ~}
                  2019: {people: "Pop {x}", table: {file: statistics.csv, zone: zone}, more: ~}
                """;
        assertThat(hindcasts(town("one", model, SECOND), "hindcast")).isEqualTo(hindcasts(inFolders(), "hindcast"));
    }

    @Test
    void aLaterYearMayBeOnOtherZones() throws IOException {
        String model = MODEL.replace("[statistics.csv]", "[{file: {file}, lookup: {recode}}]") + """
                years:
                  2011: {file: statistics.csv, recode: ~}
                  2019: {file: wards.csv, recode: {file: lookup.csv, share: part}}
                """;
        Project town = town("one", model, SECOND)
                .write(FOLDER + "lookup.csv", "from,to,part\nA,1,1\nB,1,0.5\nB,2,0.5\nC,2,1\n")
                .write(FOLDER + "wards.csv", """
                        zone,rent,jobs2019,people2019,homes2019
                        A,500,850,900,430
                        B,500,200,400,200
                        C,450,230,750,370
                        3,400,210,820,425
                        4,420,410,930,480
                        """);
        assertThat(hindcasts(town, "hindcast")).isEqualTo(hindcasts(inFolders(), "hindcast"));
    }

    /** A tilde starts a new line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            year: 2011  | year: 2019                                      | The year '2019' is the base year.
            {year}      | 2011                                            | has the same observations as the base year
            "jobs{year}"| jobs{year}                                      | model.yaml:8: This is not valid YAML
            "jobs{year}"| jobs{year}                                      | Put quotes around a text that has a name in braces
            "jobs{year}"| "{j}"                                           | '{j}'
            year: 2011  | years: {2011: {a: b}}                           | does not say which year is its base year
            year: 2011  | year: 2011~years: {2011: {}}                    | There is no year '2019' under years
            year: 2011  | year: 2011~years: {2011: {a: b}, 2019: {}}      | model.yaml:3: The year '2019' lacks 'a'
            year: 2011  | year: 2011~years: {2011: {a: b}, 2019: {a: c}}  | years.2011.a is not used
            year: 2011  | year: 2011~years: {2011: {year: b}, 2019: {}}   | cannot be written in braces
            year: 2011  | year: 2011~years: {2011: {}, 02011: {}}         | a year '02011'
            name: Town} | name: "A {a}"}~years: {2011: {a: [b]}}          | {a} stands within a text
            """)
    void faultsAreRefused(String old, String edited, String message) throws IOException {
        assertThat(town("one", MODEL, SECOND)
                        .replace(Town.MODEL, old, edited.replace('~', '\n'))
                        .failure(Build::validate))
                .contains(message);
    }

    @Test
    void aProblemNamesItsYear() throws IOException {
        assertThat(town("one", MODEL, "secondYear: {year: 2020}").failure(Build::validate))
                .contains("model.yaml:8: In the year '2020': ", "jobs2020");
        assertThat(town("two", written(2011), SECOND).failure(Build::validate))
                .contains("does not say which year is its base year");
        assertThat(town("three", MODEL, SECOND + "thirdYear: {year: 2019}").failure(Build::validate))
                .contains("The third year has the second year's observations");
        assertThat(town("four", MODEL, "secondYear: 2019").failure(Build::validate))
                .contains("secondYear: {year: ...}");
        assertThat(Project.ofCase("plain", temp.resolve("five"))
                        .settings(SECOND)
                        .failure(Build::validate))
                .contains("a Tranus project, which holds one observed year");
    }

    private static List<String> upToDateAfter(Project town, String file) throws IOException {
        town.verify();
        town.replace(file, "1,500,900,1000,480,950,1100", "1,500,900,1000,480,950,1090")
                .verify();
        assertThat(town.read("forecast/hindcast.csv")).contains("2,1,1000,1090,");
        return town.log.stream().filter(line -> line.contains("(up to date)")).toList();
    }

    @Test
    void anEditOfALaterYearsTableRepeatsNoMoreThanInAFolderOfItsOwn() throws IOException {
        Project town = town("one", MODEL.replace("[statistics.csv]", "[\"{year}.csv\"]"), SECOND)
                .write(FOLDER + "2011.csv", STATISTICS)
                .write(FOLDER + "2019.csv", STATISTICS);
        assertThat(upToDateAfter(town, FOLDER + "2019.csv"))
                .anyMatch(line -> line.startsWith("Converged"))
                .isEqualTo(upToDateAfter(inFolders().settings("secondYear: y2019"), "y2019/statistics.csv"));
    }
}
