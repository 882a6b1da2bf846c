package org.lcal.engine.review;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
}
