package org.lcal.engine.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.SixZones;

class NumbersOfTheLoopTest {
    private final Scenario scenario = Cases.read(SixZones.FOLDER).scenario();

    private Map<Integer, Costs> costs(IntToDoubleFunction disutility) {
        float[] values = new float[36];
        IntStream.range(0, 36).forEach(k -> values[k] = (float) disutility.applyAsDouble(k));
        return Map.of(2, new Costs(6, values, new float[36]), 3, new Costs(6, values, new float[36]));
    }

    /** With c' = a (a / c)^slope, whole steps swing ever wider once the slope is over 1. */
    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1, 3})
    void mixingFindsTheFixedPointAndKeepsZerosAndMissingPaths(double slope) {
        IntToDoubleFunction truth = k -> k == 0 ? 0 : k == 1 ? Costs.NO_PATH : 100 + k;
        Map<Integer, Costs> used = costs(k -> truth.applyAsDouble(k) * (k < 2 ? 1 : 0.6));
        CostMixing mixing = new CostMixing(scenario);
        for (int round = 0; round < 8; round++) {
            float[] now = used.get(2).allDisutility();
            Map<Integer, Costs> answer = costs(k -> truth.applyAsDouble(k)
                    * (k < 2 ? 1 : Math.pow(truth.applyAsDouble(k) / now[k], slope * (k % 2 == 0 ? 1 : 0.5))));
            used = mixing.next(
                    used, answer, CostGap.between(scenario, used, answer).size());
        }

        assertThat(CostGap.between(scenario, costs(truth), used).size()).isLessThan(1e-4);
        assertThat(used.get(3).disutility(0)).startsWith(0, Costs.NO_PATH);
        assertThat(used.get(3).allMoney()).containsOnly(0);
    }

    @Test
    void theGapSeesMoneyAndPathsThatClose() {
        Map<Integer, Costs> before = scenario.costs();
        float[] money = before.get(3).allMoney().clone();
        money[8] *= 0.98f;
        CostGap gap = CostGap.between(
                scenario,
                before,
                Map.of(2, before.get(2), 3, new Costs(6, before.get(3).allDisutility(), money)));

        assertThat(gap.largest()).isCloseTo(-0.02, within(1e-6));
        assertThat(gap.where(scenario))
                .isEqualTo("the money cost of sector 4 'Household 1' between zones 2 'Zone 2' and 3 'Zone 3'");
        assertThat(CostGap.between(scenario, costs(k -> 5), costs(k -> k == 7 ? Costs.NO_PATH : 5))
                        .size())
                .isEqualTo(1);
    }

    @Test
    void aSketchTellsTheDistanceWhateverTheOrderOfTheZones() {
        int size = 60;
        List<Label> zones =
                IntStream.range(0, size).mapToObj(z -> new Label(7 * z + 1, "")).toList();
        List<Label> reversed =
                IntStream.range(0, size).mapToObj(z -> zones.get(size - 1 - z)).toList();
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            float[] before = new float[size * size];
            float[] after = new float[before.length];
            double squares = 0;
            double total = 0;
            for (int k = 0; k < before.length; k++) {
                before[k] = (float) Math.exp(2 * random.nextGaussian());
                double change = seed % 2 == 0 || k / size == 3 ? 0.02 * random.nextGaussian() : 0;
                after[before.length - 1 - k] = (float) (before[k] * (1 + change));
                squares += before[k] * change * change;
                total += before[k];
            }

            assertThat(FlowSketch.of(new Zoning(zones, size, size, List.of()), before)
                            .distanceTo(FlowSketch.of(new Zoning(reversed, size, size, List.of()), after)))
                    .isCloseTo(Math.sqrt(squares / total), withinPercentage(30));
        }
    }

    @Test
    void otherYearsKeepTheirRatioToTheBaseYear() {
        float[] stated = {10, 5, 7, Costs.NO_PATH, 8};
        float[] own = {10, 10, 0, 10, Costs.NO_PATH};
        float[] agreed = {30, 30, 0, 30, Costs.NO_PATH};
        Function<float[], Map<Integer, Costs>> of = values -> Map.of(0, new Costs(1, values, values));

        assertThat(Rebasing.inKeeping(of.apply(stated), of.apply(own), of.apply(agreed))
                        .get(0)
                        .allMoney())
                .containsExactly(30, 15, 7, Costs.NO_PATH, 8);
        assertThat(Rebasing.inKeeping(of.apply(stated), Map.of(), of.apply(agreed))
                        .get(0)
                        .allMoney())
                .isEqualTo(stated);
        assertThat(Rebasing.inKeeping(Map.of(), Map.of(), of.apply(agreed))
                        .get(0)
                        .allMoney())
                .isEqualTo(agreed);
    }

    @ParameterizedTest
    @CsvSource({
        "0.00009, 0.00000, 0.00012, true",
        "0.00012, 0.00001, 0.00010, true",
        "0.00012, 0.00001, 0.00011, false",
        "0.00001, 0.00200, 0.00020, false",
        "********, 0.00000, NaN, false"
    })
    void transHasConvergedIfEitherOfItsLastTwoIterationsHas(
            String flows, String speeds, String last, boolean converged) {
        String line = "%d    2     16   0.0001000 F %8s (1003010017) V %8s (  1029  1024)";

        assertThat(TransIterations.shortfall(List.of(
                                line.formatted(28, "0.00001", "0.00001"),
                                line.formatted(29, flows, speeds),
                                "30    1 Work     ( 50%)",
                                line.formatted(30, last, "0.00000"),
                                "NORMAL END OF"))
                        .isEmpty())
                .isEqualTo(converged);
    }
}
