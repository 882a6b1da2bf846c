package org.lcal.engine.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Iteration;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Cases;

/** A made-up model in which 1 Shops is transportable, and chooses between 2 Flats and 3 Houses. */
class InputRecordTest {
    private static final Structure STRUCTURE = new Structure(
            Iteration.USUAL,
            List.of(
                    new Sector(
                            new Label(1, "Shops"),
                            new Sector.Level(2, 3),
                            new Sector.Level(4, 5),
                            0.5,
                            0.8,
                            0,
                            Sector.Type.NORMAL,
                            0),
                    local(new Label(2, "Flats"), 0.7),
                    local(new Label(3, "Houses"), 0)),
            List.of(new DemandCurve(0, 0, 0.1, 0.2, 0), new DemandCurve(0, 1, 6, 7, 8)),
            List.of(new Substitution(
                    0, 9, 1, List.of(new Substitution.Option(1, 10), new Substitution.Option(2, 11)), false)),
            List.of(),
            List.of(new Attraction(0, 1, 12, 13)));
    private static final Scenario FLAT = scenario(3, 3, List.of(), 10, 20, 30);

    private static Sector local(Label label, double priceCostRatio) {
        return new Sector(label, Sector.Level.NONE, Sector.Level.NONE, 0, 1, priceCostRatio, Sector.Type.NORMAL, 0);
    }

    /** Every value goes by the ids of its zones, and so not by their order. */
    private static Scenario scenario(int firstLevel, int internal, List<Zoning.Nest> nests, int... ids) {
        float[] disutility = new float[ids.length * ids.length];
        float[] money = new float[disutility.length];
        for (int k = 0; k < money.length; k++) {
            disutility[k] = 100 * ids[k / ids.length] + ids[k % ids.length];
            money[k] = disutility[k] / 2;
        }
        return new Scenario(
                new Zoning(Arrays.stream(ids).mapToObj(id -> new Label(id, "")).toList(), firstLevel, internal, nests),
                STRUCTURE,
                (n, z) -> Cell.EMPTY.withProduction(0, ids[z] + n).withWeight(ids[z]),
                Map.of(0, new Costs(ids.length, disutility, money)));
    }

    private static InputRecord of(Scenario scenario) {
        return InputRecord.of(scenario, Workers.SERIAL);
    }

    private static List<String> changedKeys(Scenario changed) {
        Map<String, String> before = of(FLAT).checksums();
        return of(changed).checksums().entrySet().stream()
                .filter(line -> !line.getValue().equals(before.get(line.getKey())))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static List<String> changedKeys(UnaryOperator<Cell> edit) {
        return changedKeys(FLAT.withCells((n, z) -> n == 1 && z == 2 ? edit.apply(FLAT.cell(n, z)) : FLAT.cell(n, z)));
    }

    @Test
    void eachValueChangesTheChecksumOfItsOwnKindAndSector() {
        assertThat(changedKeys(cell -> cell.withProduction(0, 1))).containsExactly("input sector 2 observations");
        assertThat(changedKeys(cell -> cell.withExogenousDemand(1))).containsExactly("input sector 2 observations");
        assertThat(changedKeys(cell -> cell.withPrices(0, 1))).containsExactly("input sector 2 valueAdded");
        assertThat(changedKeys(cell -> cell.withWeight(1))).containsExactly("input sector 2 attractorWeights");
        assertThat(changedKeys(cell -> cell.withBounds(0, 1))).containsExactly("input sector 2 bounds");
        assertThat(changedKeys(Cases.withCosts(FLAT, (i, j, old) -> i == 2 && j == 1 ? 1 : old)))
                .containsExactly("input sector 1 costs");
    }

    @Test
    void neitherAStartingPriceNorTheSignOfZeroCounts() {
        assertThat(changedKeys(cell -> cell.withPrices(5, -0.0))).isEmpty();
    }

    @Test
    void onlyTheFirstFormatMindsTheOrderOfZones() {
        InputRecord shuffled = of(scenario(3, 3, List.of(), 30, 10, 20));

        assertThat(shuffled.checksums()).isEqualTo(of(FLAT).checksums());
        assertThat(shuffled.inZoneOrder().get(InputRecord.ZONES))
                .isNotEqualTo(of(FLAT).inZoneOrder().get(InputRecord.ZONES));
        assertThat(shuffled.inZoneOrder().get("input sector 1 costs"))
                .isNotEqualTo(of(FLAT).inZoneOrder().get("input sector 1 costs"));
    }

    @Test
    void theListOfZonesKnowsIdsExternalZonesAndParents() {
        List<InputRecord> records = Stream.of(
                        FLAT,
                        scenario(3, 3, List.of(), 10, 20, 31),
                        scenario(2, 2, List.of(), 10, 20, 30),
                        scenario(2, 3, List.of(new Zoning.Nest(0, 2, 3)), 10, 20, 30),
                        scenario(2, 3, List.of(new Zoning.Nest(1, 2, 3)), 10, 20, 30))
                .map(InputRecordTest::of)
                .toList();

        assertThat(records)
                .extracting(each -> each.checksums().get(InputRecord.ZONES))
                .doesNotHaveDuplicates();
        assertThat(records)
                .extracting(each -> each.inZoneOrder().get(InputRecord.ZONES))
                .doesNotHaveDuplicates();
    }

    @Test
    void onlyParametersThatHaveAnEffectAreRecorded() {
        assertThat(of(FLAT).parameters())
                .containsOnly(
                        entry("parameter sector 1 dispersion", 2.0),
                        entry("parameter sector 1 priceScale", 3.0),
                        entry("parameter sector 1 logitScale", 0.5),
                        entry("parameter sector 1 attractorExponent", 0.8),
                        entry("parameter sector 2 priceCostRatio", 0.7),
                        entry("parameter sector 1 demand for sector 1 minimum", 0.2),
                        entry("parameter sector 1 demand for sector 2 minimum", 6.0),
                        entry("parameter sector 1 demand for sector 2 maximum", 7.0),
                        entry("parameter sector 1 demand for sector 2 elasticity", 8.0),
                        entry("parameter sector 1 choice of sector 2 dispersion", 9.0),
                        entry("parameter sector 1 choice of sector 2 logitScale", 1.0),
                        entry("parameter sector 1 choice of sector 2 penalty", 10.0),
                        entry("parameter sector 1 choice of sector 3 penalty", 11.0),
                        entry("parameter sector 1 attraction to sector 2 weight", 12.0));
    }

    @Test
    void subZonesAddTheParametersOfTheirLevel() {
        assertThat(of(scenario(2, 3, List.of(new Zoning.Nest(0, 2, 3)), 10, 20, 30))
                        .parameters())
                .hasSize(of(FLAT).parameters().size() + 3)
                .containsEntry("parameter sector 1 subZoneDispersion", 4.0)
                .containsEntry("parameter sector 1 subZonePriceScale", 5.0)
                .containsEntry("parameter sector 1 attraction to sector 2 subZoneWeight", 13.0);
    }
}
