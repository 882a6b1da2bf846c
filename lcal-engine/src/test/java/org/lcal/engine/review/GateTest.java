package org.lcal.engine.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.calibration.Method;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.settings.Settings;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Label;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.review.Verdict.Status;
import org.lcal.engine.solver.Round;

/** A made-up base year with prices of 10: Jobs is exogenous, Flats has ratios 0.1 to 0.4, Shops 0.05 throughout. */
class GateTest {
    private static final List<Label> SECTORS =
            List.of(new Label(1, "Jobs"), new Label(2, "Flats"), new Label(3, "Shops"));
    private static final List<Label> ZONES = IntStream.rangeClosed(1, 4)
            .mapToObj(id -> new Label(10 * id, "Zone" + id))
            .toList();
    static final InputRecord NO_INPUTS = new InputRecord(new TreeMap<>(), new TreeMap<>(), new TreeMap<>());

    static BaseYear baseYear(double... flats) {
        Grid sizes = new Grid(new double[][] {{5, 5, 5, 5}, {100, 100, 100, 2}, {50, 50, 50, 0}});
        Grid errors = new Grid(new double[][] {new double[4], {0, 0, 0, 1e-10}, new double[4]});
        return new BaseYear(
                Method.NEWTON,
                SECTORS,
                List.of(BaseYear.Kind.EXOGENOUS, BaseYear.Kind.LOCAL, BaseYear.Kind.TRANSPORTABLE),
                ZONES,
                List.of(0, 1, 2, 3),
                sizes,
                sizes,
                new Grid(new double[][] {Vectors.filled(4, 10), Vectors.filled(4, 10), Vectors.filled(4, 10)}),
                new Grid(new double[][] {new double[4], flats, {0.5, -0.5, 0.5, 0}}),
                errors,
                errors,
                List.of(),
                List.of(),
                List.of(),
                List.of(new Round(1, 0)));
    }

    private static Verdict judge(String gate, BaseYear baseYear, Optional<Lock> baseline) {
        Problems problems = new Problems(Path.of("."));
        Gate rules = new Gate(
                Settings.read("gate: " + gate, new Place("yaml", 0), problems).gate(), SECTORS, ZONES, problems);
        problems.stopOnErrors();
        return rules.judge(baseYear, baseline);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {}                                                              | PASS |
            {maxRatio: 0.4}                                                 | PASS |
            {maxRatio: 0.35}                                                | FAIL | The ratio of sector 2 'Flats' in zone 40 'Zone4' is 0.4 (shadow price -4, price 10), but the limit is 0.35 (gate.maxRatio).
            {maxRatio: 0.35, minSize: 10}                                   | PASS |
            {maxRatio: 0.35, exempt: [{sector: Flats, zone: 40, reason: x}]} | PASS |
            {maxRatio: 0.1, sectors: {Flats: {maxRatio: 0.5}}}              | PASS |
            {sectors: {3: {maxRatio: 0.01}}}                                | FAIL | sector 3 'Shops' in zone 10
            {maxRatio: 0.5, warn: {maxRatio: 0.35}}                         | WARN | (gate.warn.maxRatio)
            {minSize: 10, warn: {maxRatio: 0.35}}                           | PASS |
            {percentile: 50, maxPercentileRatio: 0.2501}                    | PASS |
            {percentile: 50, maxPercentileRatio: 0.24}                      | FAIL | Percentile 50 of the ratios of sector 2 'Flats' is 0.25
            {maxVariance: 0.0726}                                           | PASS |
            {maxVariance: 0.0724}                                           | FAIL | The variance of the ratios of sector 2 'Flats' is 0.072
            {maxFitError: 1e-11, minSize: 10}                               | FAIL | The fit error of sector 2 'Flats' in zone 40 'Zone4' is 1e-10
            {maxRatio: 1, minSize: 1000}                                    | FAIL | matches nothing
            {sectors: {Jobs: {maxRatio: 1}}}                                | FAIL | gate.maxRatio for sector 1 'Jobs' matches nothing
            {exempt: [{sector: Shops, zone: 40, reason: x}]}                | FAIL | matches nothing
            {maxWorsening: 0.1}                                             | FAIL | there is no baseline
            """)
    void rules(String gate, Status status, String message) {
        Verdict verdict = judge(gate, baseYear(1, -2, 3, -4), Optional.empty());

        assertThat(verdict.status()).isEqualTo(status);
        assertThat(String.join("\n", verdict.messages(status))).contains(message == null ? "" : message);
    }

    @Test
    void aValueJustOverTheLimitIsRoundedUp() {
        assertThat(judge("{maxRatio: 0.25}", baseYear(2.500001, 0, 0, 0), Optional.empty())
                        .messages(Status.FAIL))
                .singleElement()
                .asString()
                .contains("is 0.251 ");
    }

    @Test
    void nanNeverPasses() {
        assertThat(judge("{}", baseYear(Double.NaN, 0, 0, 0), Optional.empty()).status())
                .isEqualTo(Status.FAIL);
        assertThat(judge("{maxRatio: 9}", baseYear(1, Double.NaN, 0, 0), Optional.empty())
                        .checks())
                .filteredOn(check -> check.status() == Status.FAIL)
                .hasSize(2);
    }

    @Test
    void worseningIsAgainstTheBaseline() {
        Optional<Lock> baseline =
                Optional.of(LockMaker.of(baseYear(1, -2, 3, -4.00004), NO_INPUTS, Optional.empty(), Lock.FORMAT));

        assertThat(judge("{maxWorsening: 0}", baseYear(1, -2, 3, -4.00004), baseline)
                        .status())
                .isEqualTo(Status.PASS);
        assertThat(judge("{maxWorsening: 0.05}", baseYear(5, -2, 3, -4), baseline)
                        .messages(Status.FAIL))
                .singleElement()
                .asString()
                .contains("by 0.1, to 0.5 in zone 10");
    }

    @Test
    void anUnknownSectorIsAnInputError() {
        assertThatThrownBy(() -> judge("{sectors: {Flat: {maxRatio: 1}}}", baseYear(0, 0, 0, 0), Optional.empty()))
                .hasMessageContaining("yaml:1: There is no sector 'Flat'. Did you mean 'Flats'?");
    }
}
