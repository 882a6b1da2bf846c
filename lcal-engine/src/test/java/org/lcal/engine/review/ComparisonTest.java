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
        Comparison comparison = new Comparison(RESULTS, FIRST);

        assertThat(comparison.baseYear().sectors(BaseYear.Kind.LOCAL)).isEqualTo(FLATS_ALONE);
        assertThat(comparison.growth(FLATS_ALONE)).isCloseTo(0.5, ROUNDING);
        assertThat(comparison.growth(FLATS_ALONE, 0)).isCloseTo(1, ROUNDING);
        assertThat(comparison.growth(List.of(1, 2), 0)).isCloseTo(110.0 / 150, ROUNDING);
    }

    @Test
    void aLaterOneIsComparedWithTheOneThatItFollows() {
        Comparison comparison = new Comparison(RESULTS, SECOND);

        assertThat(comparison.growth(FLATS_ALONE, 0)).isCloseTo(-0.5, ROUNDING);
        assertThat(comparison.priceChange(FLATS_ALONE)).isCloseTo(0, ROUNDING);
    }

    @Test
    void pricesAreWeightedByTheEarlierProduction() {
        Comparison comparison = new Comparison(RESULTS, FIRST);

        assertThat(comparison.priceChange(FLATS_ALONE)).isCloseTo((100 + 200 + 300 + 2 * 4) / 3020.0, ROUNDING);
        assertThat(comparison.priceChange(FLATS_ALONE, List.of(0, 1))).isCloseTo(0.15, ROUNDING);
    }
}
