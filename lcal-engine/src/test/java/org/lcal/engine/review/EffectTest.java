package org.lcal.engine.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.lcal.engine.review.MadeUp.FLATS;
import static org.lcal.engine.review.MadeUp.ZONES;
import static org.lcal.engine.review.MadeUp.results;
import static org.lcal.engine.review.MadeUp.solved;
import static org.lcal.engine.review.MadeUp.variant;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.lcal.engine.forecast.Accounts;
import org.lcal.engine.model.Label;

class EffectTest {
    private static Lock of(Forecasts.Later... scenarios) {
        return LockMaker.of(results(scenarios), Optional.empty(), Lock.FORMAT, false);
    }

    private static Lock withPolicy(double trend, double policy) {
        return of(solved("35A", "25A", trend, 100, 100, 2), variant("35B", "35A", List.of(0), policy, 100, 100, 2));
    }

    @Test
    void aChangedPolicyIsSetAgainstItsReferenceInBothLocks() {
        Diff diff = Diff.between(withPolicy(200, 250), withPolicy(200, 300));

        assertThat(diff.effects())
                .containsExactly(new Effect(
                        new Label(0, "Later", "35B"), "35A", FLATS, ZONES.get(0), Lock.Measure.PRODUCTION, 0.25, 0.5));
        assertThat(diff.forecasts()).isEmpty();
        assertThat(diff.isEmpty()).isFalse();
    }

    @Test
    void aChangedReferenceThatLeavesTheEffectIsListedOnce() {
        Diff diff = Diff.between(withPolicy(200, 250), withPolicy(400, 500.4));

        assertThat(diff.effects()).isEmpty();
        assertThat(diff.forecasts()).extracting(move -> move.scenario().code()).containsExactly("35A");
        assertThat(Diff.between(withPolicy(200, 250), withPolicy(400, 510)).effects())
                .hasSize(1);
    }

    @Test
    void aNewVariantShowsWhatItDoesWithTheLargestEffectFirst() {
        Lock added = of(solved("35A", "25A", 200, 100, 100, 2), variant("35B", "35A", List.of(0), 200.1, 150, 90, 4));

        assertThat(Diff.between(of(solved("35A", "25A", 200, 100, 100, 2)), added)
                        .effects())
                .extracting(effect -> effect.zone().id(), effect -> Double.isNaN(effect.before()), Effect::after)
                .containsExactly(tuple(20, true, 0.5), tuple(30, true, -0.1), tuple(40, true, 1.0));
    }

    @Test
    void aVariantWithAnotherReferenceHasNoEarlierEffect() {
        Forecasts.Later trend = solved("35A", "25A", 200, 100, 100, 2);
        Forecasts.Later slump = solved("35S", "25A", 125, 100, 100, 2);
        Diff diff = Diff.between(
                of(trend, slump, variant("35B", "35A", List.of(0), 250, 100, 100, 2)),
                of(trend, slump, variant("35B", "35S", List.of(0), 250, 100, 100, 2)));

        assertThat(diff.effects())
                .extracting(effect -> Double.isNaN(effect.before()), Effect::after)
                .containsExactly(tuple(true, 1.0));
        assertThat(diff.roster()).containsExactly("Scenario 35B is now compared with 35S, and not with 35A");
    }

    @Test
    void aRentHasEffectsWhereThereIsFloorspaceInBoth() {
        Lock before = withPolicy(200, 200);
        SortedMap<String, String> entries = new TreeMap<>(before.entries());
        entries.put("forecast 35B sector 2 zone 20 price", "15");
        entries.remove("forecast 35B sector 2 zone 30 price");

        assertThat(Diff.between(before, new Lock(Lock.FORMAT, entries)).effects())
                .containsExactly(new Effect(
                        new Label(0, "Later", "35B"), "35A", FLATS, ZONES.get(1), Lock.Measure.PRICE, 0, 0.25));
    }

    @Test
    void aTaxIsLeftOutOfAnOlderFormatUnlessItIsAVariants() {
        Forecasts.Figures plain = solved("35A", "25A", 200, 100, 100, 2).figures();
        Forecasts.Figures taxed = new Forecasts.Figures(
                plain.induced(),
                plain.amounts(),
                List.of(),
                new Accounts(Accounts.NONE.premises(), Map.of(), Map.of(), 0, 1234.56),
                null);
        ModelResults results = results(
                new Forecasts.Later("35A", "", "25A", "25A", List.of(), taxed, ""),
                new Forecasts.Later("35B", "", "25A", "35A", List.of(), taxed, ""));

        Diff diff = Diff.between(
                LockMaker.of(results, Optional.empty(), 2, false), LockMaker.of(results, Optional.empty(), 3, false));

        assertThat(diff.figures()).containsExactly(new Diff.Change("Tax revenue in 35A", "none", "1235"));
    }
}
