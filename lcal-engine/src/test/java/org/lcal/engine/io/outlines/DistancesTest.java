package org.lcal.engine.io.outlines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Downloads;

class DistancesTest {
    /** The British National Grid is this much smaller than the ground along its central meridian. */
    private static final double GRID_SCALE = 0.9996012717;

    @TempDir
    Path temp;

    private Optional<String> crs = Optional.empty();
    private Optional<Units> units = Optional.empty();

    @BeforeEach
    void copy() throws IOException {
        Downloads.into(temp);
    }

    private static Zoning zones(int count) {
        return new Zoning(
                IntStream.rangeClosed(1, count).mapToObj(z -> new Label(z, "")).toList(), count, count, List.of());
    }

    private Distances distances(String name, Zoning zoning) {
        InputFile file = InputFile.of(temp.resolve(name), new Problems(temp));
        return new Distances(
                new ZoneOutlines(file, zoning, Optional.empty(), "property"), crs, units, 0.5, file.place());
    }

    private float[] km(String name) {
        return distances(name, zones(4)).costs(0, 1);
    }

    /** Each feature is a zone's id, a blank and coordinates. */
    private float[] km(Zoning zoning, String... features) throws IOException {
        Files.writeString(
                temp.resolve("a.json"),
                Stream.of(features)
                        .map(own -> "{\"properties\": {\"zone\": "
                                + own.replaceFirst(" ", "}, \"geometry\": {\"coordinates\": ") + "}}")
                        .collect(Collectors.joining(",", "{\"features\": [", "]}")));
        return distances("a.json", zoning).costs(0, 1);
    }

    private static String box(double x, double y, double width, double height) {
        return List.of(List.of(
                        List.of(x, y), List.of(x + width, y), List.of(x + width, y + height), List.of(x, y + height)))
                .toString();
    }

    private static double own(double area) {
        return 0.5 * Math.sqrt(area / Math.PI);
    }

    private static void assertTown(float[] km, double scale, double percent) {
        double[][] town = {{3, 3, 4}, {3, 3, 32}, {12.75, 1, 8}, {2, 11.5, 12}};
        for (int i = 0; i < 4; i++) {
            for (int j = 0; j < 4; j++) {
                double expected = i == j
                        ? own(town[i][2])
                        : i + j == 1 ? own(32) : StrictMath.hypot(town[i][0] - town[j][0], town[i][1] - town[j][1]);
                assertThat(km[4 * i + j] * scale).as("%d to %d", i, j).isCloseTo(expected, withinPercentage(percent));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"grid.shp", "web.zip", "feet.gpkg#zones", "degrees.geojson", "town.topojson"})
    void everyFormatAndProjectionGivesTheDistancesOnTheGround(String name) {
        assertTown(km(name), GRID_SCALE, 0.02);
    }

    @Test
    void aShapefileWithoutItsSystemNeedsOne() throws IOException {
        Files.delete(temp.resolve("grid.prj"));
        Files.delete(temp.resolve("grid.shx"));

        assertThatThrownBy(() -> km("grid.shp"))
                .hasMessageContaining("does not say what its coordinates are measured in");
        units = Optional.of(Units.METRES);
        assertTown(km("grid.shp"), 1, 0.001);
        units = Optional.of(Units.FEET);
        assertTown(km("grid.shp"), 1 / 0.3048, 0.005);
        units = Optional.of(Units.DEGREES);
        assertThatThrownBy(() -> km("grid.shp")).hasMessageContaining("too large for that");
        units = Optional.empty();
        crs = Optional.of("27700");
        assertTown(km("grid.shp"), GRID_SCALE, 0.02);
        crs = Optional.of("EPSG:1");
        assertThatThrownBy(() -> km("grid.shp")).hasMessageContaining("'EPSG:1' is unknown");
    }

    @Test
    void unitsDoNotOverruleWhatTheFileKnows() {
        units = Optional.of(Units.METRES);

        assertTown(km("web.zip"), GRID_SCALE, 0.02);
        assertThatThrownBy(() -> km("feet.gpkg#zones")).hasMessageContaining("which are in feet of");
        assertThatThrownBy(() -> km("degrees.geojson")).hasMessageContaining("but they look like degrees");
    }

    @Test
    void anUnknownProjectionIsTakenAsTrueOnlyIfItIsALocalOne() throws IOException {
        Cases.edit(temp.resolve("grid.prj"), "Transverse_Mercator", "Cassini");
        assertTown(km("grid.shp"), 1, 0.001);

        Cases.edit(temp.resolve("grid.prj"), "Cassini", "Robinson");
        assertThatThrownBy(() -> km("grid.shp")).hasMessageContaining("is unknown");
    }

    @Test
    void aMeridianBeyondTheGlobeIsNotSought() throws IOException {
        Cases.edit(temp.resolve("grid.prj"), "-2\\.0", "1e300");

        assertTown(km("grid.shp"), 1, 0.001);
    }

    @Test
    void aDegreeHasItsKnownLengthAlsoAcrossTheDateLineAndThePole() throws IOException {
        assertThat(km(zones(2), "1 [179.5, 0]", "2 [-179.5, 0]")[1]).isCloseTo(111.319f, within(0.002f));
        assertThat(km(zones(2), "1 [7, 44.5]", "2 [7, 45.5]")[1]).isCloseTo(111.132f, within(0.002f));
        assertThat(km(zones(2), "1 [0, 89.5]", "2 [180, 89.5]")[1]).isCloseTo(111.694f, within(0.002f));
        assertThat(km(zones(2), "1 [0, 0]", "2 [10, 0]")[1]).isCloseTo(1113.195f, within(0.02f));
    }

    @Test
    void turningTheGlobeChangesNothing() throws IOException {
        Random random = new Random(5);
        for (int round = 0; round < 20; round++) {
            double y = 160 * random.nextDouble() - 80;
            double x = 360 * random.nextDouble() - 180;

            assertThat(km(zones(2), "1 " + box(x, -y - 0.3, 0.2, 0.3), "2 " + box(x + 0.5, -y - 0.1, 0.1, 0.1)))
                    .containsExactly(
                            km(zones(2), "1 " + box(0, y, 0.2, 0.3), "2 " + box(0.5, y, 0.1, 0.1)), within(1e-4f));
        }
    }

    @Test
    void severalFeaturesOfAZoneCountOnceWhereTheyOverlap() throws IOException {
        units = Optional.of(Units.KILOMETRES);

        float[] km =
                km(zones(2), "1 " + box(0, 0, 3, 2), "1 " + box(1, 0, 3, 2), "1 [50, 50]", "2 [2, 11]", "9 [0, 0]");

        assertThat(km).containsExactly(new float[] {(float) own(8), 10, 10, 5}, within(1e-5f));
    }

    @Test
    void subZonesAndExternalZonesNeedOutlinesButParentsDoNot() throws IOException {
        units = Optional.of(Units.KILOMETRES);
        Zoning nested = new Zoning(zones(4).zones(), 1, 3, List.of(new Zoning.Nest(0, 1, 3)));

        assertThat(km(nested, "2 [0, 0]", "3 [3, 4]", "4 [0, 40]")).startsWith(0, 0, 0, 0, 0, 2.5f, 5, 40);
        assertThatThrownBy(() -> km(nested, "2 [0, 0]", "3 [[0, 0], [3, 4]]", "44 [0, 40]"))
                .hasMessageContainingAll("no outline, so their costs cannot be derived: 3, 4.", "ids such as '44'");
        assertThatThrownBy(() -> km(nested, "2 [0, 0]", "3 [3, 4]", "4 [[[0, 0], [1, null], [1, 1], [0, 1]]]"))
                .hasMessageContaining("not two numbers: 4.");
    }

    @Test
    void aDeletedRowOfAShapefileKeepsTheOthersWithTheirShapes() throws IOException {
        byte[] table = Files.readAllBytes(temp.resolve("grid.dbf"));
        table[32 + 4 * 32 + 1] = '*';
        Files.write(temp.resolve("grid.dbf"), table);
        Zoning rest = new Zoning(zones(4).zones().subList(1, 4), 3, 3, List.of());

        assertThat(distances("grid.shp", rest).costs(0, GRID_SCALE)[0])
                .isCloseTo((float) own(32), withinPercentage(0.02));
        assertThatThrownBy(() -> km("grid.shp")).hasMessageContaining("cannot be derived: 1.");
    }

    @Test
    void codesThatNoRowNumberEqualsAreFoundUnderAnyName() throws IOException {
        Files.writeString(temp.resolve("a.json"), """
                {"features": [{"id": 1, "properties": {"LAD": "E02", "near": "E01"}, "geometry": {"coordinates": [1, 2]}},
                              {"id": 2, "properties": {"LAD": "E01", "near": "E01"}, "geometry": {"coordinates": [1, 3]}}]}""");
        Zoning coded = new Zoning(List.of(new Label(1, "", "E01"), new Label(2, "", "E02")), 2, 2, List.of());

        assertThat(distances("a.json", coded).assumptions().get(0)).contains("by their property 'LAD'");
        Cases.edit(temp.resolve("a.json"), "\"E01\", \"near\": \"E01\"", "\"E01\", \"near\": \"E02\"");
        assertThatThrownBy(() -> distances("a.json", coded)).hasMessageContaining("'lad', 'near' could hold it");
    }
}
