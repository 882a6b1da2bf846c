package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.UnevenRegion;

/** Whole builds of a made-up region that is as awkward as real ones, with every estimate at its default. */
class EvidenceTest {
    private static final String SCENARIOS =
            ", {code: 25A, previous: 20A, floorspace: {Flats: 1%, Houses: 1%}}, {code: 25B, previous: 20A, floorspace: {Flats: {1: 10%}}}";
    private static final String SETTINGS = UnevenRegion.SECOND_YEAR
            + "estimate: {housing: {}, location: {}}\nforecast: {fixedSupply: true}\ngate: {realistic: true}";

    @TempDir
    static Path temp;

    private static Results usual;

    @BeforeAll
    static void buildAsGiven() throws IOException {
        usual = build("usual", region());
    }

    private static UnevenRegion region() {
        return new UnevenRegion(24, 2);
    }

    private static Results build(String name, UnevenRegion region) throws IOException {
        return region.write(temp.resolve(name), SCENARIOS)
                .settings(SETTINGS)
                .build()
                .results();
    }

    /** The relative change of each of some sectors' production or rent, zone by zone. */
    private static double[] effects(Results results, int scenario, String sectors, boolean ofRent) {
        Map<List<String>, Results.Cell> base = results.cells().stream()
                .collect(Collectors.toMap(cell -> List.of(cell.sector(), cell.zone()), cell -> cell));
        return results.forecasts().get(scenario).cells().stream()
                .filter(cell -> cell.sector().matches(sectors))
                .mapToDouble(cell -> {
                    Results.Cell before = base.get(List.of(cell.sector(), cell.zone()));
                    return (ofRent ? cell.price() / before.price() : cell.production() / before.modelled()) - 1;
                })
                .toArray();
    }

    private static void assertEffectsAgree(Results other, double share) {
        for (Function<Results, double[]> effect : List.<Function<Results, double[]>>of(
                results -> effects(results, 0, "5|6", true),
                results -> effects(results, 1, "5|6", true),
                results -> effects(results, 1, "3|4", false))) {
            assertThat(Vectors.norm(Vectors.plus(effect.apply(other), -1, effect.apply(usual))))
                    .isLessThan(share * Vectors.norm(effect.apply(usual)));
        }
    }

    @Test
    void theEstimatesObeyTheLawsWithExponentsBetweenZeroAndOne() {
        assertThat(usual.verdict().failures()).isEmpty();
        assertThat(usual.estimates().stream().filter(row -> row.parameter().equals("sizeExponent")))
                .isNotEmpty()
                .allMatch(row -> 0 <= row.low()
                        && row.low() <= row.estimate()
                        && row.estimate() <= row.high()
                        && row.high() <= 1);
    }

    @ParameterizedTest
    @CsvSource({"2,0.25", "0.5,4"})
    void policyEffectsHardlyDependOnTheFirstGuess(double curves, double priceScale) throws IOException {
        assertEffectsAgree(build("guess" + curves, region().guessing(curves, priceScale)), 0.25);
    }

    @ParameterizedTest
    @CsvSource({"100,1", "1,10.7639"})
    void theUnitsOfMoneyAndOfFloorAreaChangeNoForecast(double money, double area) throws IOException {
        assertEffectsAgree(build("units" + money, region().inUnits(money, area)), 1e-3);
    }

    @Test
    void aRangeOfTheModellersOwnIsMetAndNotRecommended() throws IOException {
        Project project = region().write(temp.resolve("range"), "")
                .settings("estimate: {housing: {}, location: {}}\nrealism: {regionalRent: [-1.4, -1]}");

        project.build().forecast();

        assertThat(project.read("forecast/realism.csv")).containsPattern("regionalRent,,,-1\\.[0-3]\\d*,true");
        project.build().estimate();
        assertThat(String.join("\n", project.log))
                .contains("outside realism.regionalRent")
                .doesNotContain("set realism.regionalRent");
    }

    /** Above 300 zones, most trials of a fit are predicted from slopes. The gate judges the whole forecasts of its result. */
    @Test
    void aLargeRegionObeysTheLawsAndBeatsItsRivals() throws IOException {
        Results results = new UnevenRegion(301, 1)
                .write(temp.resolve("large"), "")
                .settings(SETTINGS.replace("realistic: true", "realistic: true, maxHindcastRatio: 1"))
                .build()
                .results();

        assertThat(results.verdict().failures()).isEmpty();
    }
}
