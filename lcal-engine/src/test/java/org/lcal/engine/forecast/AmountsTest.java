package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcal.engine.forecast.Town.ROUNDING;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lcal.engine.model.Grid;

/** Two sectors in three zones. The first grows from 100 to 200 and leaves the last zone; the second stays at 50. */
class AmountsTest {
    private static final List<Integer> FIRST = List.of(0);
    private static final List<Integer> BOTH = List.of(0, 1);
    private static final List<Integer> ZONES = List.of(0, 1, 2);
    private static final Amounts BEFORE = new Amounts(
            new Grid(new double[][] {{50, 30, 20}, {10, 20, 20}}), new Grid(new double[][] {{4, 10, 7}, {2, 2, 2}}));
    private static final Amounts AFTER = new Amounts(
            new Grid(new double[][] {{160, 40, 0}, {10, 20, 20}}), new Grid(new double[][] {{3, 15, 0}, {2, 2, 2}}));

    @Test
    void aMeanPriceIsWeightedByProductionAndNeedsSome() {
        assertThat(AFTER.meanPrice(BOTH, List.of(0, 1))).isCloseTo((480 + 600 + 20 + 40) / 230.0, ROUNDING);
        assertThat(AFTER.meanPrice(FIRST, List.of(2))).isNaN();
    }

    @Test
    void growthIsOfTheNamedSectorsAndZones() {
        assertThat(AFTER.growth(BEFORE, BOTH, List.of(0))).isCloseTo(110 / 60.0, ROUNDING);
    }

    /** The mean price falls from 6.4 to 5.4, but only because the cheap zone grew. */
    @Test
    void aPriceChangeKeepsTheEarlierMixAndLeavesOutWhatIsGone() {
        assertThat(AFTER.priceChange(BEFORE, FIRST, ZONES)).isCloseTo((150 + 450) / 500.0 - 1, ROUNDING);
    }

    /** The first zone's share goes from 50% to 80%, which is 60 of the 250 that there now are. */
    @Test
    void whatHasMovedIsCountedOnceAndApartFromGrowth() {
        assertThat(AFTER.shift(BEFORE, 0)).containsExactly(new double[] {0.3, -0.1, -0.2}, ROUNDING);
        assertThat(AFTER.moved(BEFORE, BOTH)).isCloseTo(60 / 250.0, ROUNDING);
    }

    @Test
    void aSectorThatIsGoneHasNoShares() {
        Amounts gone = new Amounts(new Grid(new double[2][3]), BEFORE.price());

        assertThat(gone.shift(BEFORE, 0)).containsExactly(new double[] {-0.5, -0.3, -0.2}, ROUNDING);
    }
}
