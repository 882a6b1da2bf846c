package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.source.ModelReader;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.model.Label;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Project;
import org.w3c.dom.Document;
import org.yaml.snakeyaml.Yaml;

/** Names that look like markup stay text in every output. */
class UsersTextTest {
    static final List<String> NAMES = List.of("</script><img src=x>", "a|b", "=1+1", "\"O'Neil\", *@all* ]]>");

    @TempDir
    static Path temp;

    private static Project project;

    /** A project with those names for its zones, one also for a sector and the study, and a diff that lists them. */
    static Project withNames(Path folder) throws IOException {
        Project project = Project.starter(folder);
        project.build().accept();
        project.write(
                        "src/main/model/zones.csv",
                        "zone,name\n"
                                + IntStream.range(0, 4)
                                        .mapToObj(k ->
                                                (k + 1) + ",\"" + NAMES.get(k).replace("\"", "\"\"") + "\"\n")
                                        .collect(Collectors.joining()))
                .replace("src/main/model/model.yaml", "Starter town (made-up)", "'" + NAMES.get(0) + "'")
                .replace("src/main/model/model.yaml", "name: Services", "name: '" + NAMES.get(0) + "'")
                .replace("src/main/model/model.yaml", "Services:", "2:")
                .replace("src/main/model/observations.csv", "Services,", "2,")
                .replace("src/main/model/model.yaml", "dispersion: 0.002", "dispersion: 0.001")
                .write(
                        "zones.geojson",
                        "{\"features\": [{\"id\": 1, \"geometry\": {\"coordinates\": [1, 2]}}, {\"properties\": {\"ZoneID\": \"2\"}, \"geometry\": {\"coordinates\": [[[0, 0], [0, 1], [1, 0]]]}}]}")
                .settings(
                        "# </pre><b>\ngate: {maxRatio: 0.001, exempt: [{sector: 4, zone: '=1+1', reason: '<img src=x>'}]}");
        project.verify(project.options().haltOnFailure(false));
        return project;
    }

    @BeforeAll
    static void build() throws IOException {
        project = withNames(temp.resolve("project"));
    }

    @Test
    void inHtml() throws IOException {
        assertThat(project.read("report.html").split("</script>", -1))
                .as("the map's data and the code")
                .hasSize(3);
        assertThat(project.read("report.html"))
                .doesNotContain("<img", "<b>")
                .contains("&lt;/script&gt;&lt;img src=x&gt;", "id=\"map\"");
    }

    @Test
    void inMarkdown() throws IOException {
        assertThat(project.read("diff.md"))
                .doesNotContain("<img", "a|b", "all*", "@all")
                .contains("a\\|b", "=1+1", "&lt;/script&gt;");
    }

    @Test
    void inJsonAndXml() throws Exception {
        Map<String, List<Map<String, Object>>> summary = new Yaml().load(project.read("summary.json"));
        Document xml = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(project.output("TEST-lcal-gate.xml").toFile());

        assertThat(summary.get("sectors").get(0)).containsEntry("name", NAMES.get(0));
        assertThat(xml.getDocumentElement().getTextContent()).contains(NAMES);
    }

    @Test
    void inTranusFilesAndCsv() throws IOException {
        assertThat(Cases.read(project.output("tranus")).scenario().zoning().zones())
                .extracting(Label::name)
                .isEqualTo(NAMES);
        assertThat(project.read("tranus/25A/location_indicators_25A.csv").lines())
                .allMatch(line -> line.split(",", -1).length == 10 && !line.matches(".*, *[=+@].*"));

        new NewProject(temp.resolve("converted"), "1", project)
                .from(project.output("tranus"))
                .format("model")
                .create();

        Path model = temp.resolve("converted/src/main/model");
        assertThat(model.resolve("zones.csv")).content().contains("3,'=1+1");
        assertThat(ModelReader.read(model, ReadOptions.base(Workers.SERIAL), new Problems(model))
                        .scenario()
                        .zoning()
                        .zones())
                .extracting(Label::name)
                .isEqualTo(NAMES);
    }

    @Test
    void inTheLock(@TempDir Path other) throws IOException {
        Project again = withNames(other);
        again.build().accept();

        again.replace("src/main/model/zones.csv", "a|b", "c").build().report();

        assertThat(again.read("diff.md")).contains("Renamed zone 2 'a\\|b' to 2 'c'");
    }
}
