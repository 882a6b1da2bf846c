package org.lcal.engine.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.lcal.engine.review.MadeUp.FLATS;
import static org.lcal.engine.review.MadeUp.ZONES;
import static org.lcal.engine.review.MadeUp.results;
import static org.lcal.engine.review.MadeUp.solved;
import static org.lcal.engine.review.MadeUp.variant;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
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
                .containsExactly(new Effect(new Label(0, "Later", "35B"), "35A", FLATS, ZONES.get(0), 0.25, 0.5));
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
}
