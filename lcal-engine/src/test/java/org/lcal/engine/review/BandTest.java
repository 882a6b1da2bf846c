package org.lcal.engine.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.forecast.Amounts;
import org.lcal.engine.forecast.Town;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;

class BandTest {
    @Test
    void aNarrowBandReachesItsHalfWidthToEitherSide() {
        assertThat(Band.low(100, 1)).isEqualTo(99);
        assertThat(Band.high(100, 1)).isEqualTo(101);
        assertThat(Band.isTooWide(50, 100)).isFalse();
        assertThat(Band.isTooWide(5, 0)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(doubles = {51, 300, 1e9})
    void aWideOneStaysAboveZeroAndSaysThatItIsTooWide(double halfWidth) {
        assertThat(Band.low(100, halfWidth)).isPositive().isLessThan(50);
        assertThat(Band.high(100, halfWidth)).isEqualTo(100 + halfWidth);
        assertThat(Band.high(0, halfWidth)).isZero();
        assertThat(Band.isTooWide(halfWidth, 100)).isTrue();
    }

    /** Each width is here the figure itself. The first zone's flats go from 200 to 250, and its 60 shops stay. */
    @Test
    void eachFigureOfAScenarioGetsItsOwnWidth() {
        Comparison change = Comparison.all(MadeUp.results(
                        MadeUp.solved("35A", "25A", 200, 100, 100, 2),
                        MadeUp.variant("35B", "35A", List.of(0), 250, 100, 100, 2)))
                .get(1);
        Scenario shape = new Scenario(
                new Zoning(MadeUp.ZONES, 4, 4, List.of()), Town.structure(0.1, 1), (n, z) -> Cell.EMPTY, Map.of());
        Function<Amounts, Amounts> padded = year ->
                new Amounts(Grid.of(shape, (n, z) -> n < 3 ? year.total().at(n, z) : 0), Grid.zeros(shape));

        Band band = Band.of(
                change,
                shape,
                figure -> figure.of(
                        padded.apply(change.after().amounts()),
                        padded.apply(change.before().amounts())));

        assertThat(band.production().at(1, 0)).isEqualTo(250);
        assertThat(band.growth().at(1, 0)).isEqualTo(1.25);
        assertThat(band.areas()).containsOnlyKeys(List.of(0), List.of(0, 1, 2, 3));
    }
}
