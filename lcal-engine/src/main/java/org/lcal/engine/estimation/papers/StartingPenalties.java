package org.lcal.engine.estimation.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lcal.engine.estimation.papers.HousingTables.Row;
import org.lcal.engine.estimation.papers.HousingTables.Table;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.numerics.Vectors;

/** First values for the penalties, from a survey or from a table of households by housing type. */
final class StartingPenalties {
    private StartingPenalties() {}

    static List<FittedValue> estimate(Scenario scenario, Grid prices, HousingTables data) {
        Table table = data.has(Table.SURVEY) ? Table.SURVEY : Table.HOUSEHOLDS;
        List<Substitution> sets = scenario.structure().substitutions();
        List<FittedValue> estimates = new ArrayList<>();
        HousingTables.by(data.rows(table), row -> setOf(scenario, table, row))
                .forEach((set, rows) -> estimates.addAll(
                        table == Table.SURVEY
                                ? SurveyLogit.estimate(scenario, prices, set, rows)
                                : fromCounts(scenario, set, sets.get(set), rows)));
        return estimates;
    }

    private static int setOf(Scenario scenario, Table table, Row row) {
        List<Substitution> sets = scenario.structure().substitutions();
        return IntStream.range(0, sets.size())
                .filter(s -> sets.get(s).consumer() == row.household()
                        && sets.get(s).goods().contains(row.type()))
                .findFirst()
                .orElseThrow(() -> new TableProblem(
                        table,
                        row.line(),
                        "The substitutes of " + scenario.describe(row.household()) + " do not include "
                                + scenario.describe(row.type()) + ".",
                        "Correct the row, or add the substitute to the model."));
    }

    /** Equation (6) of Lo Feudo et al. (2017): 2 less the share of the households that live in the type. */
    private static List<FittedValue> fromCounts(Scenario scenario, int index, Substitution set, List<Row> rows) {
        double total = Vectors.sum(rows, Row::amount);
        if (total == 0) {
            throw new TableProblem(
                    Table.HOUSEHOLDS,
                    rows.get(0).line(),
                    "There are no households of " + scenario.describe(set.consumer()) + ".",
                    "Give their numbers, or remove the rows.");
        }
        return IntStream.range(0, set.options().size())
                .mapToObj(k -> {
                    double living = rows.stream()
                            .filter(row -> row.type() == set.options().get(k).good())
                            .mapToDouble(Row::amount)
                            .sum();
                    return new FittedValue(new Unknown(Unknown.Kind.PENALTY, index, k), 2 - living / total, Double.NaN);
                })
                .toList();
    }
}
