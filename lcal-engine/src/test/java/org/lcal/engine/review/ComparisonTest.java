package org.lcal.engine.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.review.MadeUp.results;
import static org.lcal.engine.review.MadeUp.solved;

import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** The base year has 100, 100, 100 and 2 flats at a rent of 10, and later years rents of 11, 12, 13 and 14. */
class ComparisonTest {
    private static final Offset<Double> ROUNDING = within(1e-12);
    private static final List<Integer> FLATS_ALONE = List.of(1);
    private static final Forecasts.Later FIRST = solved("35A", "25A", 200, 150, 100, 3);
    private static final Forecasts.Later SECOND = solved("45A", "35A", 100, 150, 100, 3);
    private static final ModelResults RESULTS = results(FIRST, SECOND);

    @Test
    void theFirstScenarioGrowsFromTheBaseYear() {
        Comparison comparison = Comparison.all(RESULTS).get(0);

        assertThat(comparison.baseYear().sectors(BaseYear.Kind.LOCAL)).isEqualTo(FLATS_ALONE);
        assertThat(comparison.growth(FLATS_ALONE, comparison.region())).isCloseTo(0.5, ROUNDING);
        assertThat(comparison.growth(FLATS_ALONE, List.of(0))).isCloseTo(1, ROUNDING);
        assertThat(comparison.growth(List.of(1, 2), List.of(0))).isCloseTo(110.0 / 150, ROUNDING);
    }

    @Test
    void aLaterOneIsComparedWithTheOneThatItFollows() {
        Comparison comparison = Comparison.all(RESULTS).get(1);

        assertThat(comparison.growth(FLATS_ALONE, List.of(0))).isCloseTo(-0.5, ROUNDING);
        assertThat(comparison.priceChange(FLATS_ALONE, comparison.region())).isCloseTo(0, ROUNDING);
    }

    @Test
    void pricesAreWeightedByTheEarlierProduction() {
        Comparison comparison = Comparison.all(RESULTS).get(0);

        assertThat(comparison.priceChange(FLATS_ALONE, comparison.region()))
                .isCloseTo((100 + 200 + 300 + 2 * 4) / 3020.0, ROUNDING);
        assertThat(comparison.priceChange(FLATS_ALONE, List.of(0, 1))).isCloseTo(0.15, ROUNDING);
    }

    @Test
    void aVariantIsComparedWithItsReferenceAndListsItsZonesByHowMuchTheyChange() {
        Comparison variant = Comparison.all(
                        results(FIRST, MadeUp.variant("35B", "35A", List.of(1, 2), 200, 165, 100, 3)))
                .get(1);

        assertThat(variant.growth(FLATS_ALONE, List.of(1))).isCloseTo(0.1, ROUNDING);
        assertThat(variant.areas()).containsExactly(List.of(1), List.of(2), List.of(1, 2), List.of(0, 1, 2, 3));
        assertThat(Comparison.all(results(
                                MadeUp.variant("35B", "25A", List.of(1, 3), 1, 1, 1, 1),
                                MadeUp.variant("35C", "25A", List.of(3, 2), 1, 1, 1, 1)))
                        .get(1)
                        .areas()
                        .get(0))
                .containsExactly(2);
    }

    @Test
    void whatIsGoneHasNoPrice() {
        Comparison demolished =
                Comparison.all(results(solved("35A", "25A", 0, 100, 100, 0))).get(0);

        assertThat(demolished.priceChange(FLATS_ALONE, demolished.region())).isCloseTo(0.25, ROUNDING);
        assertThat(demolished.priceChange(FLATS_ALONE, List.of(0))).isNaN();
    }
}
