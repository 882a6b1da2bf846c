package org.lcal.engine.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The starter with one input of every kind, all made-up: a second year, flows, sales, outlines and a later scenario. */
public final class Town {
    public static final String MODEL = "src/main/model/model.yaml";
    public static final String OUTLINES = "src/main/model/zones.geojson";
    public static final String FLOWS = "data/flows.csv";
    public static final String SALES = "data/sales.csv";
    public static final String SECOND_YEAR = "2030/observations.csv";
    public static final String SETTINGS = """
            secondYear: "2030"
            estimate:
              rents: {sales: data/sales.csv}
              location: {flows: {Households: {file: data/flows.csv, withheldBelow: 0}}}
            forecast: {fixedSupply: true}
            """;

    private Town() {}

    public static Project in(Path folder) throws IOException {
        Project project = Project.starter(folder);
        Project.copyOf(folder.resolve("src/main/model"), folder.resolve("2030"));
        StringBuilder sales = new StringBuilder("zone,type,size,price\n");
        for (int zone = 1; zone <= 4; zone++) {
            for (int k = 0; k < 12; k++) {
                int size = 40 + 10 * k;
                sales.append(zone + ",Flats," + size + "," + size * (2600 - 200 * zone + k) + "\n");
            }
        }
        return project.settings(SETTINGS)
                .replace(SECOND_YEAR, "Households,1,,1500", "Households,1,,1450")
                .replace(SECOND_YEAR, "Households,2,,1400", "Households,2,,1450")
                .replace(
                        MODEL,
                        "name: Base year}\n",
                        "name: Base year}\n  - code: 35A\n    previous: 25A\n    growth: {Industry: 2%}\n")
                .write(SALES, sales.toString())
                .write(
                        FLOWS,
                        "consuming,producing,flow\n1,1,90\n1,2,50\n1,3,30\n2,2,90\n2,3,50\n3,3,50\n3,1,30\n4,4,50\n4,1,40\n")
                .write(
                        OUTLINES,
                        IntStream.rangeClosed(1, 4)
                                .mapToObj(zone -> "{\"type\": \"Feature\", \"properties\": {\"zone\": " + zone
                                        + "}, \"geometry\": {\"type\": \"Polygon\", \"coordinates\": [[[" + zone
                                        + ", 0], [" + zone + ".9, 0], [" + zone + ", 1], [" + zone + ", 0]]]}}")
                                .collect(Collectors.joining(
                                        ",\n", "{\"type\": \"FeatureCollection\", \"features\": [", "]}")));
    }
}
