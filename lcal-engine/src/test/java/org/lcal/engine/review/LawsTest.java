package org.lcal.engine.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.model.Premises;
import org.lcal.engine.realism.Measurement;
import org.lcal.engine.realism.Realism;
import org.lcal.engine.realism.Tolerances;

class LawsTest {
    private static final Measurement SOUND =
            new Measurement(Measurement.Test.REGIONAL_RENT, Measurement.ALL, Measurement.ALL, "", -2);
    private static final Measurement SLOPING = new Measurement(Measurement.Test.DEMAND_SLOPE, 1, 2, "", 0.3);

    /** People in the third zone spend less as rents rise, and a variant acts on one zone. */
    private static Laws of(int acted, boolean estimated, Measurement... found) {
        ModelResults results = MadeUp.results(MadeUp.variant("35B", "35A", List.of(acted), 1, 1, 1, 1));
        return Laws.of(
                new Realism(
                        List.of(found),
                        List.of(),
                        List.of(2),
                        new Premises(List.of(1), List.of(2)),
                        SupplyTies.NONE,
                        List.of()),
                Tolerances.DEFAULT,
                results.baseYear(),
                results.forecasts().orElseThrow(),
                estimated);
    }

    @Test
    void lawsThatHoldPass() {
        assertThat(of(0, false, SOUND).checks(true))
                .containsExactly(new Verdict.Check(
                        "gate.realistic",
                        "the laws of forecasts",
                        "all hold",
                        "all hold",
                        Verdict.Status.PASS,
                        List.of()));
    }

    @Test
    void aBrokenLawWarnsUnlessItIsRequired() {
        Laws laws = of(0, false, SLOPING, SLOPING, SOUND);

        assertThat(laws.broken()).containsExactly(1);
        assertThat(laws.messages())
                .singleElement()
                .asString()
                .contains("zone 30 'Zone3' (+0.30%)", "estimate.location finds one")
                .doesNotContain("keep estimation");
        assertThat(laws.checks(false))
                .extracting(Verdict.Check::rule, Verdict.Check::value, Verdict.Check::status)
                .containsExactly(tuple("realism", "law 1 broken", Verdict.Status.WARN));
        assertThat(laws.checks(true)).extracting(Verdict.Check::status).containsExactly(Verdict.Status.FAIL);
    }

    @Test
    void aLowerPriceScaleIsNoRemedyWhileEstimationDecidesIt() {
        assertThat(of(0, true, SLOPING).messages().get(0)).contains("estimate.location.only");
    }

    @Test
    void aScenarioWhereSpendingFallsWarnsEvenIfTheyHold() {
        assertThat(of(2, false, SOUND).checks(true))
                .extracting(Verdict.Check::status)
                .containsExactly(Verdict.Status.PASS, Verdict.Status.WARN);
    }

    @Test
    void untestedLawsFail() {
        assertThat(Laws.untested("nothing is forecast").status()).isEqualTo(Verdict.Status.FAIL);
    }

    @Test
    void aRuleIsShownByItsWorstCheck() {
        List<Verdict.Check> checks = Stream.of("0.1", "0.3", "0.2")
                .map(value -> new Verdict.Check("gate.maxRatio", "Flats", "0.5", value, Verdict.Status.PASS, List.of()))
                .toList();
        Verdict verdict = new Verdict(checks, List.of())
                .and(of(0, false, SOUND).checks(false))
                .and(List.of(Verdict.Check.required("converged", "all", List.of())));

        assertThat(verdict.rules())
                .extracting(rule -> rule.worst().value(), rule -> rule.worst().isEvidence())
                .containsExactly(tuple("0.3", true), tuple("all hold", true), tuple("yes", false));
    }
}
