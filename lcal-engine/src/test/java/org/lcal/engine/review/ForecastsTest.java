package org.lcal.engine.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.review.MadeUp.solved;
import static org.lcal.engine.review.MadeUp.unsolved;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.lcal.engine.forecast.Accounts;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.AppendixB;
import org.lcal.engine.testing.Cases;

class ForecastsTest {
    private static final Forecasts.Later SOLVED = solved("35A", "25A", 1, 2, 3, 4);
    private static final Forecasts FORECASTS = new Forecasts(
            List.of(unsolved("35B"), SOLVED),
            List.of(new YearScore(Observed.SECOND, null, "The second year has none.")),
            List.of(),
            Accounts.NONE);

    @Test
    void aTitleHasTheNameIfThereIsOne() {
        assertThat(FORECASTS.scenarios()).extracting(Forecasts.Later::title).containsExactly("35B", "35A (Later)");
    }

    @Test
    void failuresAreThoseOfTheScenariosAndOfTheSecondYear() {
        assertThat(FORECASTS.failures()).containsExactly("35B has no solution.", "The second year has none.");
    }

    @Test
    void onlyASolvedScenarioHasFigures() {
        assertThat(FORECASTS.solved()).containsExactly(SOLVED);
        assertThat(FORECASTS.isEmpty()).isFalse();
        assertThat(new Forecasts(List.of(), List.of(), List.of(), Accounts.NONE).isEmpty())
                .isTrue();
    }

    @Test
    void theTotalsOfAppendixBHaveItsExogenousProductionAndTakeABand() {
        Scenario paper = AppendixB.scenario();
        Band band = new Band(Grid.zeros(paper), Grid.zeros(paper), Map.of());

        Forecasts.Figures figures = new Forecasts.Later(
                        "35A",
                        "",
                        "25A",
                        "25A",
                        List.of(),
                        Forecasts.Figures.of(Cases.calibrate(paper).equilibrium(), Grid.zeros(paper), Workers.SERIAL),
                        "")
                .withBand(band)
                .figures();

        assertThat(figures.total().row(0)).containsExactly(5000, 800, 1100);
        assertThat(figures.induced().row(0)).containsOnly(0);
        assertThat(figures.price().row(4)).containsExactly(new double[] {2.5, 1.2, 1.8}, within(1e-9));
        assertThat(figures.band()).isSameAs(band);
    }
}
