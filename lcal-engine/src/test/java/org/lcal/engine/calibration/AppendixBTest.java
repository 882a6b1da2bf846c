package org.lcal.engine.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.AppendixB;
import org.lcal.engine.testing.Cases;

class AppendixBTest {
    private static final double[][] DEMAND_B6 = {
        {711.29505, 2024.3196, 2364.38395}, {15627.178, 2725.6418, 3647.1801}, {11310.7825, 2012.5313, 2676.6921}
    };
    private static final double[][] PERCEIVED_B8 = {{4.288, 5.482, 5.622}, {1.520, 0.477, 0.588}, {2.355, 0.093, 0.854}
    };
    private static final double[][] PRICE_B9 = {{6.781, 4.413, 4.198}, {0.864, 0.867, 0.855}, {1.104, 1.107, 1.092}};
    private static final double[][] SHADOW_B10 = {
        {-2.493, 1.069, 1.424}, {0.656, -0.390, -0.266}, {1.251, -1.014, -0.238}
    };

    @ParameterizedTest
    @EnumSource(Method.class)
    void everyMethodReproducesTheTables(Method method) {
        Calibration calibration = new Calibrator(CalibrationOptions.DEFAULT.withMethod(method), Workers.SERIAL)
                .calibrate(AppendixB.scenario());

        Equilibrium state = calibration.equilibrium();
        assertThat(calibration.findings()).isEmpty();
        for (int n = 1; n <= 3; n++) {
            double[] price = state.price().row(n);
            double[] shadow = state.shadowPrice().row(n);
            assertThat(Vectors.plus(price, 1, shadow)).containsExactly(PERCEIVED_B8[n - 1], within(0.002));
            assertThat(price).containsExactly(PRICE_B9[n - 1], within(0.002));
            assertThat(shadow).containsExactly(SHADOW_B10[n - 1], within(0.002));
        }
        assertThat(state.shadowPrice().row(4))
                .containsExactly(new double[] {-0.202565, -0.278211, -0.400836}, within(2e-5));
    }

    @Test
    void demandIsThatOfTableB6() {
        Equilibrium state = Cases.calibrate(AppendixB.scenario()).equilibrium();

        for (int n = 1; n <= 3; n++) {
            assertThat(state.demand().row(n)).containsExactly(DEMAND_B6[n - 1], within(0.002));
        }
    }
}
