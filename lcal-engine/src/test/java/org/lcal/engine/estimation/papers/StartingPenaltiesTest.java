package org.lcal.engine.estimation.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.lcal.engine.estimation.papers.HousingTables.Row;
import org.lcal.engine.estimation.papers.HousingTables.Table;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.testing.Cases;

/** In {@code plain}, sector indices 3 to 5 are households and 6 to 8 housing. */
class StartingPenaltiesTest {
    private static final Scenario PLAIN = Cases.scenario("plain");
    private static final Grid PRICES = Grid.of(PLAIN, (n, z) -> PLAIN.cell(n, z).valueAdded());

    @Test
    void countsOfHouseholdsGiveEquation6() {
        HousingTables counts = new HousingTables(
                Map.of(Table.HOUSEHOLDS, List.of(new Row(2, 4, -1, 6, 300, 0), new Row(3, 4, -1, 7, 100, 0))));

        assertThat(StartingPenalties.estimate(PLAIN, PRICES, counts))
                .extracting(FittedValue::value)
                .containsExactly(1.25, 1.75, 2.0);
    }

    private static List<FittedValue> fromCounts(Row... rows) {
        return StartingPenalties.estimate(PLAIN, PRICES, new HousingTables(Map.of(Table.HOUSEHOLDS, List.of(rows))));
    }

    @Test
    void countsGoToTheSetOfTheirHouseholds() {
        assertThat(fromCounts(new Row(2, 5, -1, 8, 1, 0)))
                .extracting(FittedValue::unknown)
                .containsExactly(
                        new Unknown(Unknown.Kind.PENALTY, 2, 0),
                        new Unknown(Unknown.Kind.PENALTY, 2, 1),
                        new Unknown(Unknown.Kind.PENALTY, 2, 2));
    }

    @Test
    void aSurveyComesBeforeCounts() {
        HousingTables both = new HousingTables(Map.of(
                Table.HOUSEHOLDS,
                List.of(new Row(2, 4, -1, 6, 300, 0)),
                Table.SURVEY,
                List.of(new Row(2, 4, 0, 6, 1, 0))));

        assertThatThrownBy(() -> StartingPenalties.estimate(PLAIN, PRICES, both))
                .hasMessageContaining("The respondents of sector 5");
    }

    @Test
    void rowsThatGiveNoPenaltyAreNamed() {
        assertThat(catchThrowableOfType(TableProblem.class, () -> fromCounts(new Row(7, 4, -1, 1, 300, 0))))
                .hasMessageContainingAll("The substitutes of sector 5", "do not include sector 2")
                .returns(7, TableProblem::line);
        assertThatThrownBy(() -> fromCounts(new Row(7, 4, -1, 6, 0, 0)))
                .hasMessageContaining("no households of sector 5");
    }
}
