package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.HOUSES;
import static org.lcal.engine.forecast.Town.PEOPLE;
import static org.lcal.engine.forecast.Town.structure;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;

class SupplyTiesTest {
    /** Every sector has these weights in zones of size 1, 2, 3 and so on. One more zone is empty, and one is closed. */
    private static Map<Integer, Double> shownBy(int zones, DoubleUnaryOperator weightOfSize) {
        int all = zones + 2;
        return SupplyTies.shownBy(new Scenario(
                        new Zoning(
                                IntStream.rangeClosed(1, all)
                                        .mapToObj(id -> new Label(id, ""))
                                        .toList(),
                                all,
                                all,
                                List.of()),
                        structure(0.1, 1),
                        (n, z) -> Cell.EMPTY
                                .withProduction(0, z)
                                .withWeight(z == 0 ? 1 : z > zones ? 0 : weightOfSize.applyAsDouble(z)),
                        Map.of()))
                .exponents();
    }

    @ParameterizedTest
    @CsvSource({"0.25, 0.25", "1, 1", "0.66666, 0.667"})
    void floorspaceWhoseWeightsAreAPowerOfItsSizeShowsThatPower(double power, double shown) {
        assertThat(shownBy(5, size -> 7 * StrictMath.pow(size, power))).containsOnly(entry(FLATS, shown));
    }

    @Test
    void fourZonesAreTooFewToTell() {
        assertThat(shownBy(4, size -> size)).isEmpty();
    }

    @Test
    void weightsThatAreLevelFallingOrOnlyRoughlyAPowerShowNone() {
        assertThat(shownBy(8, size -> 3)).isEmpty();
        assertThat(shownBy(8, size -> 1 / size)).isEmpty();
        assertThat(shownBy(8, size -> size + size % 2)).isEmpty();
    }

    @Test
    void otherTiesTakeThePlaceOfThese() {
        SupplyTies ties = new SupplyTies(Map.of(PEOPLE, 0.25, FLATS, 0.5)).and(Map.of(FLATS, 1.0));

        assertThat(IntStream.of(PEOPLE, FLATS, HOUSES).mapToDouble(ties::of).toArray())
                .containsExactly(0.25, 1, 0);
    }
}
