package org.lcal.engine.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Region;

/** Each kind of systematic error is planted in a region that has none. */
class BiasTest {
    private static final Scenario TRUTH = Region.of(2, 80, 0.03, Set.of());
    private static final int HOUSEHOLDS = 4;
    private static final int FLATS = 7;

    private static List<Bias> of(Scenario scenario, int sector) {
        PricesAndQuantities state =
                PricesAndQuantities.of(Cases.calibrate(scenario).equilibrium());
        return Bias.of(scenario, state, Explained.of(scenario, state, Workers.SERIAL)).stream()
                .filter(bias -> bias.sector() == sector)
                .toList();
    }

    private static Scenario weighted(int sector, IntToDoubleFunction factor) {
        return TRUTH.withCells((n, z) -> n == sector
                ? TRUTH.cell(n, z).withWeight(TRUTH.cell(n, z).weight() * factor.applyAsDouble(z))
                : TRUTH.cell(n, z));
    }

    @Test
    void noiseIsNoPattern() {
        assertThat(IntStream.of(HOUSEHOLDS, FLATS).boxed().flatMap(n -> of(TRUTH, n).stream()))
                .isEmpty();
    }

    @Test
    void tooMuchOfOneType() {
        assertThat(of(weighted(FLATS, z -> 3), FLATS).get(0))
                .satisfies(
                        bias -> assertThat(bias.kind()).isEqualTo(Bias.Kind.SECTOR),
                        bias -> assertThat(bias.amount()).isGreaterThan(0.3));
    }

    @Test
    void weightsThatGrowWithSize() {
        assertThat(of(
                                weighted(
                                        HOUSEHOLDS,
                                        z -> Math.sqrt(TRUTH.cell(HOUSEHOLDS, z).observed())),
                                HOUSEHOLDS)
                        .get(0))
                .satisfies(
                        bias -> assertThat(bias.kind()).isEqualTo(Bias.Kind.SIZE),
                        bias -> assertThat(bias.amount()).isBetween(0.3, 0.6));
    }

    @Test
    void aPriceScaleThatIsTooSmallOrFarTooLarge() {
        Parameter scale = new Parameter(Parameter.Kind.PRICE_SCALE, HOUSEHOLDS);
        DoubleFunction<List<Bias>> times = factor -> of(
                TRUTH.withStructure(Parameter.edit(
                        TRUTH.structure(), (parameter, old) -> parameter.equals(scale) ? factor * old : old)),
                HOUSEHOLDS);

        assertThat(times.apply(2.5)).anyMatch(bias -> bias.kind() == Bias.Kind.PRICE && bias.amount() < 0);
        assertThat(times.apply(20)).anyMatch(bias -> bias.kind() == Bias.Kind.CANCELS_PRICE);
    }

    @Test
    void aDistrictThatTheModelFavours() {
        assertThat(of(
                        weighted(
                                HOUSEHOLDS,
                                z -> Math.exp(-0.002 * TRUTH.costs(HOUSEHOLDS).disutility(70, z))),
                        HOUSEHOLDS))
                .anyMatch(bias -> bias.kind() == Bias.Kind.SPACE);
    }
}
