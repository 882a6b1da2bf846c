package org.lcal.engine.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.testing.ReferenceModel.assertCalibrated;
import static org.lcal.engine.testing.ReferenceModel.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.L1sReader;
import org.lcal.engine.io.tranus.Results;
import org.lcal.engine.io.tranus.Results.Field;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Cases;

class CasesTest {
    @ParameterizedTest
    @MethodSource("org.lcal.engine.testing.Cases#all")
    void reproducesTheBaseYear(String name) {
        Calibration calibration = Cases.calibrate(Cases.scenario(name));

        // The files hold nine digits, so their totals disagree by a few parts in 1e9.
        assertCalibrated(calibration, 1e-8);
        assertThat(calibration.findings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "scaled", "oscillating"})
    void matchesTheIndependentSolution(String name) throws IOException {
        Equilibrium state = Cases.calibrate(Cases.scenario(name)).equilibrium();

        List<String> rows = Files.readAllLines(Cases.folder(name).resolve("expected.csv"));
        assertThat(rows)
                .hasSize(1 + state.scenario().sectorCount() * state.scenario().zoneCount());
        for (String row : rows.subList(1, rows.size())) {
            double[] values = Arrays.stream(row.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            int n = (int) values[0] - 1;
            int z = (int) values[1] - 1;
            assertClose(state.price().at(n, z), values[2], 1e-6, row);
            assertThat(state.shadowPrice().at(n, z)).as(row).isCloseTo(values[3], within(1e-6 * values[2]));
        }
    }

    /** Only these leave the level of shadow prices no say in prices, so that Tranus's must be ours. */
    @ParameterizedTest
    @ValueSource(strings = {"plain", "gaps", "trade", "land", "free"})
    void agreesWithTranusUpToTheLevel(String name) {
        Scenario scenario = Cases.scenario(name);
        Results tranus = tranus(name, scenario);

        Equilibrium state = Cases.calibrate(scenario).equilibrium();

        for (int n = 0; n < scenario.sectorCount(); n++) {
            Double level = scenario.isTransportable(n) ? null : (Double) 0.0;
            for (int z = 0; z < scenario.zoneCount(); z++) {
                if (state.total(n, z) > 0) {
                    double price = tranus.at(Field.PRICE, n, z);
                    double gap = state.shadowPrice().at(n, z) - tranus.at(Field.SHADOW_PRICE, n, z);
                    level = level == null ? gap : level;
                    assertClose(state.price().at(n, z), price, 2e-5, scenario.describe(n, z));
                    assertThat(gap).as(scenario.describe(n, z)).isCloseTo(level, within(5e-5 * price));
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.lcal.engine.testing.Cases#solvedByTranus")
    void atTranusPricesTheEquationsGiveTranusResults(String name) {
        Scenario scenario = Cases.scenario(name);
        Results tranus = tranus(name, scenario);
        double[][] price = tranus.grid(Field.PRICE).toArray();
        double[][] shadow = tranus.grid(Field.SHADOW_PRICE).toArray();
        Economy economy = new Economy(scenario, Workers.SERIAL);

        economy.moveTo(Grid.of(scenario, (n, z) -> price[n][z] + shadow[n][z]).toArray());
        Results ours = Results.of(economy.settle(tranus.grid(Field.INDUCED).toArray(), price, shadow), 0);

        for (int n = 0; n < scenario.sectorCount(); n++) {
            for (int z = 0; z < scenario.zoneCount(); z++) {
                List<Field> fields =
                        new ArrayList<>(List.of(Field.INDUCED, Field.INDUCED_DEMAND, Field.ATTRACTOR, Field.WEIGHT));
                if (tranus.at(Field.INDUCED, n, z) > 0) {
                    fields.add(Field.PRODUCTION_COST);
                }
                if (tranus.at(Field.INDUCED_DEMAND, n, z) > 0
                        && !scenario.zoning().isParent(z)) {
                    fields.addAll(List.of(Field.CONSUMPTION_COST, Field.DISUTILITY));
                }
                for (Field field : fields) {
                    double size = Math.abs(tranus.at(field, n, z)) + (field == Field.DISUTILITY ? price[n][z] : 0);
                    assertThat(ours.at(field, n, z))
                            .as("%s of %s", field, scenario.describe(n, z))
                            .isCloseTo(tranus.at(field, n, z), within(1e-5 * size));
                }
            }
        }
    }

    private static Results tranus(String name, Scenario scenario) {
        return L1sReader.read(
                new InputFile(Cases.folder(name).resolve(Cases.L1S), new Place(name, 0), new Problems(Path.of(""))),
                scenario);
    }
}
