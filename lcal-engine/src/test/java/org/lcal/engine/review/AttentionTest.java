package org.lcal.engine.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.diagnosis.Finding.Cause;
import org.lcal.engine.wording.StepsTaken;

class AttentionTest {
    private static final Verdict NOTHING_EXEMPT = new Verdict(List.of(), List.of());

    private static List<Integer> zones(Sketch year, Verdict verdict) {
        return Attention.of(year.baseYear(), verdict, StepsTaken.NONE).stream()
                .map(each -> each.cell().zone())
                .toList();
    }

    private static String firstCause(Sketch year) {
        return Attention.of(year.baseYear(), NOTHING_EXEMPT, StepsTaken.NONE)
                .get(0)
                .likelyCause();
    }

    @Test
    void theFiveLargestRatiosComeLargestFirst() {
        assertThat(zones(new Sketch().local(1, -7, 3, 2, -5, 6, 4), NOTHING_EXEMPT))
                .containsExactly(1, 5, 4, 6, 2);
    }

    @Test
    void exemptCellsAndRatiosOfAThousandthArePassedOver() {
        Verdict verdict = new Verdict(List.of(), List.of(new Verdict.Exempt(0, 0, "Student halls")));

        assertThat(zones(new Sketch().local(9, 0.01, 0.011), verdict)).containsExactly(2);
    }

    @Test
    void cellsThatDoNotFitComeFirstUnlessTheCalibrationConverged() {
        Sketch year = new Sketch().local(9, 0, 1, 2).errors(0, 0.5, 0.25, 1e-4);
        assertThat(zones(year, NOTHING_EXEMPT)).containsExactly(0, 3, 2);

        year.remark(Cause.NOT_FITTED, 0);

        assertThat(zones(year, NOTHING_EXEMPT)).containsExactly(1, 2, 0, 3);
        assertThat(firstCause(year)).startsWith("Not reproduced: the model gives 150 against 100 observed.");
    }

    @Test
    void aPriceOfZeroIsBlamedOnTheValueAdded() {
        assertThat(firstCause(new Sketch().local(1, 9).prices(0, 10))).startsWith("The price is 0.");
    }

    @Test
    void aCellBelowATwentiethOfTheMeanIsTiny() {
        assertThat(firstCause(new Sketch().local(9, 0).sizes(4, 196))).startsWith("The cell is tiny");
        assertThat(firstCause(new Sketch().local(9, 0).sizes(5, 195))).contains("Its rent may be");
    }

    @Test
    void aRaisedLevelExplainsItsOwnSectorAlone() {
        Sketch year = new Sketch().transportable(9, 0).transportable(0, 0);

        assertThat(firstCause(year.remark(Cause.LEVEL_RAISED, 1).remark(Cause.SMALL_MISMATCH, 0)))
                .contains("Its attractor weight may be");
        assertThat(firstCause(year.remark(Cause.LEVEL_RAISED, 0))).contains("had to be raised");
    }

    @Test
    void floorspaceThatLeansOneWayInFourZonesOfFivePointsToDemand() {
        assertThat(firstCause(new Sketch().local(8, 3, 3, 3, -1))).contains("demand curves or penalties");
        assertThat(firstCause(new Sketch().local(8, 3, 3, 2, -1)))
                .as("a quarter of the ratio is no leaning")
                .contains("Its rent may be");
        assertThat(firstCause(new Sketch().local(8, 7, 7)))
                .as("three zones are too few")
                .contains("Its rent may be");
        assertThat(firstCause(new Sketch().transportable(8, 7, 7, 7, 7))).contains("Its attractor weight may be");
    }

    @Test
    void sectorsOfOneKindThatLeanTogetherPointToTheirZone() {
        assertThat(firstCause(new Sketch().local(8, 0).local(4, 0).transportable(-4, 0)))
                .contains("The zone's other floorspace leans the same way");
        assertThat(firstCause(new Sketch()
                        .transportable(-8, 0)
                        .transportable(-4, 0)
                        .transportable(0, 0)
                        .sizes(0, 1)))
                .contains("The zone's other sectors lean the same way");
        assertThat(firstCause(new Sketch().local(8, 0).local(-4, 0))).contains("Its rent may be");
    }

    /** A positive shadow price holds demand back, as a higher rent or a lower weight would. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  |  2 | more | Its rent may be too low, or its attractor weight too high.
            true  | -2 | less | Its rent may be too high, or its attractor weight too low.
            false |  2 | more | Its attractor weight may be too high.
            false | -2 | less | Its attractor weight may be too low.
            """)
    void theSignOfALoneShadowPriceSaysWhichWayTheInputIsOff(boolean local, double shadow, String way, String advice) {
        assertThat(firstCause(local ? new Sketch().local(shadow, 0) : new Sketch().transportable(shadow, 0)))
                .isEqualTo("Without it the model would put " + way + " here than observed. " + advice);
    }
}
