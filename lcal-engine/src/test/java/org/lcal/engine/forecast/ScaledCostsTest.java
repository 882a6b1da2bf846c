package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Trips;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Cases;

class ScaledCostsTest {
    private static final float NO_PATH = Costs.NO_PATH;

    @Test
    void everyWayToReadThemHasTheFactorAndKeepsTheMarks() {
        Costs given = new Costs(2, new float[] {1, 2, NO_PATH, 4}, new float[] {5, 6, 7, 8});

        Costs scaled = given.times(2).times(5);

        assertThat(scaled.allDisutility()).containsExactly(10, 20, NO_PATH, 40);
        assertThat(scaled.allMoney()).containsExactly(50, 60, 70, 80);
        assertThat(scaled.disutility(1)).containsExactly(NO_PATH, 40);
        assertThat(scaled.money(1)).containsExactly(70, 80);
        assertThat(scaled.disutility(1, 0)).isEqualTo(NO_PATH);
        assertThat(scaled.money(0, 1)).isEqualTo(60);
        assertThat(scaled.arranged(new int[] {1, 0}).allMoney()).containsExactly(80, 70, 60, 50);
        assertThat(given.allMoney()).containsExactly(5, 6, 7, 8);
    }

    /** Halving is exact in single precision. */
    @ParameterizedTest
    @ValueSource(strings = {"plain", "scaled", "subzones", "elastic"})
    void theyGiveTheForecastOfMatricesThatWereHalved(String name) {
        Year base = Year.of(Cases.calibrate(Cases.scenario(name)).equilibrium());
        Map<Integer, Costs> costs = new TreeMap<>(base.scenario().costs());
        costs.replaceAll((n, own) -> own.times(0.5));

        Equilibrium scaled = forecast(base, base.scenario().withCosts(costs));
        Equilibrium copied = forecast(base, Cases.withCosts(base.scenario(), (i, j, cost) -> cost / 2));

        assertThat(scaled.price().toArray()).isDeepEqualTo(copied.price().toArray());
        assertThat(scaled.induced().toArray()).isDeepEqualTo(copied.induced().toArray());
        assertThat(meanTrip(scaled)).isEqualTo(meanTrip(copied));
        assertThat(meanTrip(scaled)).isNotCloseTo(meanTrip(forecast(base, base.scenario())), withinPercentage(10));
    }

    private static double meanTrip(Equilibrium state) {
        return Trips.meanDisutility(Trips.of(state, Workers.SERIAL));
    }

    private static Equilibrium forecast(Year base, Scenario scenario) {
        return Town.FORECASTER
                .project(base.with(scenario), scenario.structure(), List.of())
                .equilibrium();
    }
}
