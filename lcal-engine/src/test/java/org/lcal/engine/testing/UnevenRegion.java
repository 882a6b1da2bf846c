package org.lcal.engine.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;

/**
 * A made-up region with what makes real ones hard, as a model source with a second year. Sectors attract themselves, zones
 * differ a hundredfold in size, rents by a factor of six, and richer people take more room where rents are high. The model
 * did not make its data, so it has no true parameters. Its sectors are 1 Jobs, 2 Shops, 3 Renters, 4 Owners, 5 Flats and 6
 * Houses.
 */
public final class UnevenRegion {
    public static final String SECOND_YEAR = "secondYear: src/main/second\n";

    private final int zones;
    private final long seed;
    private double money = 1;
    private double area = 1;
    private double curves = 1;
    private double priceScale = 1;

    public UnevenRegion(int zones, long seed) {
        this.zones = zones;
        this.seed = seed;
    }

    /** The same region and guesses, with every amount of money and every floor area multiplied. */
    public UnevenRegion inUnits(double ofMoney, double ofArea) {
        money = ofMoney;
        area = ofArea;
        return this;
    }

    /** With other first guesses: the elasticities and ranges of the demand curves, and the households' price scales, multiplied. */
    public UnevenRegion guessing(double ofCurves, double ofPriceScale) {
        curves = ofCurves;
        priceScale = ofPriceScale;
        return this;
    }

    /** The later scenarios are entries of a YAML list, each after a comma, that follow 20A. */
    public Project write(Path folder, String laterScenarios) throws IOException {
        Random random = new Random(seed);
        double[][] sites = new double[zones][];
        StringBuilder base = new StringBuilder("zone,jobs,shops,renters,owners,flats,houses,flatRent,houseRent\n");
        StringBuilder second = new StringBuilder(base);
        for (int z = 0; z < zones; z++) {
            sites[z] = new double[] {12 * random.nextGaussian(), 12 * random.nextGaussian()};
            double central = StrictMath.exp(-StrictMath.hypot(sites[z][0], sites[z][1]) / 10);
            double people = 1500 * scatter(random, 0.9);
            double jobs = 1500 * (0.2 + 3 * central) * scatter(random, 1.3);
            double shops = 0.2 * people * scatter(random, 0.7);
            double rent = (8 + 25 * central) * scatter(random, 0.15);
            double inFlats = 1 / (1 + StrictMath.exp(1 - 5 * central + 1.2 * random.nextGaussian()));
            double renters = Vectors.clamp(0.2 + 0.5 * inFlats + 0.08 * random.nextGaussian(), 0.05, 0.95);
            double room = StrictMath.pow(rent / 15, -0.2) * scatter(random, 0.08);
            double[] row = {
                jobs,
                shops,
                people * renters,
                people * (1 - renters),
                area * 60 * room * people * inFlats,
                area * 110 * room * people * (1 - inFlats),
                money / area * rent,
                money / area * rent * 0.9
            };
            base.append(row(z, row));
            double built = 0.04 * scatter(random, 1);
            double[] growth = {
                1.03, 1.05, 1 + built * inFlats * 1.2, 1 + built * inFlats * 0.8, 1 + built, 1.01, 1.1, 1.1
            };
            double[] noise = {0.1, 0.1, 0.03, 0.03, 0, 0, 0.05, 0.05};
            second.append(row(z, Vectors.of(row.length, k -> row[k] * growth[k] * scatter(random, noise[k]))));
        }
        Project project = new Project(Files.createDirectories(folder));
        String disutility = matrix(sites, 25);
        String fares = matrix(sites, 5 * money);
        for (String year : List.of("model", "second")) {
            project.write("src/main/" + year + "/statistics.csv", (year.equals("model") ? base : second).toString())
                    .write("src/main/" + year + "/disutility.csv", disutility)
                    .write("src/main/" + year + "/money.csv", fares)
                    .write(
                            "src/main/" + year + "/model.yaml",
                            model(year.equals("model") ? laterScenarios : "", base.toString()));
        }
        return project;
    }

    private static double scatter(Random random, double deviation) {
        return StrictMath.exp(deviation * random.nextGaussian());
    }

    private static String row(int zone, double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> Numbers.plain((float) value))
                .collect(Collectors.joining(",", zone + 1 + ",", "\n"));
    }

    private String matrix(double[][] sites, double perKm) {
        StringBuilder table = new StringBuilder("zone");
        IntStream.rangeClosed(1, zones).forEach(id -> table.append(',').append(id));
        table.append('\n');
        IntStream.range(0, zones)
                .forEach(i -> table.append(row(
                        i,
                        Vectors.of(
                                zones,
                                j -> perKm
                                        * (1
                                                + StrictMath.hypot(
                                                        sites[i][0] - sites[j][0], sites[i][1] - sites[j][1]))))));
        return table.toString();
    }

    /** Its fixed coefficients balance the totals of the base year's table. */
    private String model(String laterScenarios, String table) {
        double[] totals = Vectors.of(
                4,
                k -> table.lines()
                        .skip(1)
                        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[k + 1]))
                        .sum());
        double workers = totals[0] + totals[1];
        String homes = "demand: {Renters: " + totals[2] / workers + ", Owners: " + totals[3] / workers + "}";
        double shopping = totals[1] / (totals[2] + totals[3]);
        return """
                format: 1
                study: {code: UNE, name: Made-up uneven region}
                scenarios: [{code: 20A}%s]
                tables: [statistics.csv]
                costs: {disutility: disutility.csv, money: money.csv}
                sectors:
                  - {id: 1, name: Jobs, observed: {exogenousProduction: jobs}, %s}
                  - {id: 2, name: Shops, observed: {production: shops}, attractors: {Shops: 1}, location: {dispersion: 0.008, priceScale: %s}, %s}
                  - %s
                  - %s
                  - {id: 5, name: Flats, observed: {production: flats, valueAdded: flatRent}}
                  - {id: 6, name: Houses, observed: {production: houses, valueAdded: houseRent}}
                """.formatted(
                        laterScenarios,
                        homes,
                        1 / money,
                        homes,
                        household(3, "Renters", 0.85, shopping),
                        household(4, "Owners", 1.15, shopping));
    }

    private String household(int id, String name, double size, double shopping) {
        return ("{id: %s, name: %s, observed: {production: %s}, attractors: {%2$s: 1}, location: {dispersion: 0.005, priceScale: %s},"
                        + " demand: {Shops: %s, Flats: %s, Houses: %s}, substitutes: [{dispersion: %s, penalties: {Flats: 1, Houses: 1}}]}")
                .formatted(
                        id,
                        name,
                        name.toLowerCase(Locale.ROOT),
                        priceScale / money,
                        shopping,
                        curve(35 * size),
                        curve(65 * size),
                        0.002 / money);
    }

    private String curve(double minimum) {
        return "{minimum: %s, maximum: %s, elasticity: %s}"
                .formatted(area * minimum, area * minimum * (1 + 2.5 * curves), 0.07 * curves * area / money);
    }
}
