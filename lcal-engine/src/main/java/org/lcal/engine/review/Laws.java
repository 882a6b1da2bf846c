package org.lcal.engine.review;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lcal.engine.realism.Measurement;
import org.lcal.engine.realism.Realism;
import org.lcal.engine.realism.Tolerances;
import org.lcal.engine.wording.RealismWords;

/**
 * The tests of the six laws, held against their ranges.
 *
 * @param messages for each test that fails, where it does, why, and what to do
 * @param cautions on scenarios that act in zones where the model is not to be trusted
 */
public record Laws(Realism realism, Tolerances tolerances, List<String> messages, List<String> cautions)
        implements Serializable {
    public static final String GATE = "gate.realistic";

    /** The rule under which they only warn. */
    public static final String WARNING = "realism";

    private static final String SUBJECT = "the laws of forecasts";

    /** The last says whether the price scales are estimated. */
    public static Laws of(
            Realism realism, Tolerances tolerances, BaseYear baseYear, Forecasts forecasts, boolean estimated) {
        RealismWords words = new RealismWords(realism, tolerances, baseYear.sectors(), baseYear.zones(), estimated);
        return new Laws(
                realism,
                tolerances,
                Arrays.stream(Measurement.Test.values())
                        .flatMap(test -> words.broken(test).stream())
                        .toList(),
                forecasts.solved().stream()
                        .flatMap(later -> words.actsWhereSpendingFalls(later.code(), later.zones()).stream())
                        .toList());
    }

    /** The numbers of those that are broken. */
    public List<Integer> broken() {
        return realism.measurements().stream()
                .filter(each -> !tolerances.holds(each))
                .map(each -> each.test().law())
                .distinct()
                .toList();
    }

    public List<Verdict.Check> checks(boolean required) {
        List<Verdict.Check> checks = new ArrayList<>(List.of(new Verdict.Check(
                required ? GATE : WARNING,
                SUBJECT,
                "all hold",
                messages.isEmpty() ? "all hold" : RealismWords.numbers(broken()) + " broken",
                messages.isEmpty() ? Verdict.Status.PASS : required ? Verdict.Status.FAIL : Verdict.Status.WARN,
                messages)));
        if (!cautions.isEmpty()) {
            checks.add(new Verdict.Check(
                    "policy", "the zones where scenarios act", "no doubt", "in doubt", Verdict.Status.WARN, cautions));
        }
        return checks;
    }

    /** Laws that must hold are not met by testing none. */
    public static Verdict.Check untested(String why) {
        return Gate.matchesNothing(GATE, SUBJECT, why);
    }
}
