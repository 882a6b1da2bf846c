package org.lcal.engine.review;

import static org.lcal.engine.review.MadeUp.score;
import static org.lcal.engine.review.MadeUp.withYears;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.Hindcast.Predictor;
import org.lcal.engine.model.Grid;
import org.lcal.engine.review.Verdict.Status;

class YearChecksTest {
    /** Each of the three sectors has 100 in one zone, and is off by so much. */
    private static Grid offBy(double... gaps) {
        return new Grid(new double[][] {{100 + gaps[0]}, {100 + gaps[1]}, {100 + gaps[2]}});
    }

    /** The first two sectors use floorspace. */
    private static Hindcast test(Grid model, Grid unchanged, Grid byFloorspace) {
        return new Hindcast(
                List.of(0, 1, 2),
                List.of(0, 1),
                offBy(0, 0, 0),
                model,
                Map.of(
                        Predictor.MODEL, model,
                        Predictor.NOTHING_CHANGES, unchanged,
                        Predictor.FOLLOWS_FLOORSPACE, byFloorspace));
    }

    /** The first two together have a ratio of 5 / 10, and alone of 3 / 10 and infinity. The third has 2. */
    private static final Hindcast USUAL = test(offBy(3, 4, 8), offBy(20, 20, 4), offBy(10, 0, 9));

    private static void assertJudged(String rules, Status status, String message, YearScore... years) {
        EvidenceGateTest.assertJudged(rules, withYears(years), status, message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {maxHindcastRatio: 2.1}                                      | PASS |
            {maxHindcastRatio: 1}                                        | WARN | for sector 3 'Shops' in the second year is 8.0%, against 4.0% if nothing changes. Their ratio is 2.000
            {maxHindcastRatio: 0.4}                                      | FAIL | the sectors that use floorspace in the second year is 3.5%, against 7.1% if it follows floorspace. Their ratio is 0.500, but the limit is 0.4 (gate.maxHindcastRatio).
            {warn: {maxHindcastRatio: 0.4}}                              | WARN | (gate.warn.maxHindcastRatio)
            {maxHindcastRatio: 1, sectors: {Shops: {maxHindcastRatio: 3}}} | PASS |
            {sectors: {Shops: {maxHindcastRatio: 1.5}}}                  | FAIL | sector 3 'Shops'
            {sectors: {Jobs: {maxHindcastRatio: 0.35}}}                  | PASS |
            {sectors: {Flats: {maxHindcastRatio: 1000}}}                 | FAIL | against 0.0% if it follows floorspace
            """)
    void theRatioIsLimitedForThoseThatUseFloorspaceTogether(String rules, Status status, String message) {
        assertJudged(rules, status, message, score(Observed.SECOND, USUAL));
    }

    @Test
    void withoutASectorThatUsesFloorspaceTheOthersAreJudged() {
        Hindcast shops = new Hindcast(List.of(2), List.of(), USUAL.observed(), USUAL.raw(), USUAL.predictions());

        assertJudged("{maxHindcastRatio: 1}", Status.FAIL, "Their ratio is 2.000", score(Observed.SECOND, shops));
    }

    @ParameterizedTest
    @CsvSource({"{maxHindcastRatio: 3}", "{maxHindcastError: 0.1}"})
    void everyYearMustHaveAPredictionThatMeetsTheLimit(String rules) {
        YearScore second = score(Observed.SECOND, USUAL);
        Hindcast poor = test(offBy(40, 40, 4), offBy(10, 10, 4), offBy(10, 10, 4));
        Hindcast broken = test(offBy(Double.NaN, 0, 0), offBy(9, 9, 9), offBy(0, 0, 0));

        assertJudged(rules, Status.PASS, "", second, score(Observed.THIRD, USUAL));
        assertJudged(rules, Status.FAIL, "in the third year", second, score(Observed.THIRD, poor));
        assertJudged(rules, Status.FAIL, "in the third year", second, score(Observed.THIRD, broken));
        assertJudged(
                rules, Status.FAIL, "the third year matches nothing", second, YearScore.failed(Observed.THIRD, ""));
        assertJudged(rules, Status.FAIL, "no second year was predicted");
    }

    @Test
    void theBaseYearOverAgainIsNoTest() {
        Grid same = offBy(0, 0, 0);

        assertJudged(
                "{maxHindcastRatio: 1}",
                Status.FAIL,
                "nothing has changed since the base year",
                score(Observed.SECOND, test(same, same, same)));
    }
}
