package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.FORECASTER;
import static org.lcal.engine.forecast.Town.HOUSES;
import static org.lcal.engine.forecast.Town.JOBS;
import static org.lcal.engine.forecast.Town.PEOPLE;
import static org.lcal.engine.forecast.Town.ROUNDING;
import static org.lcal.engine.forecast.Town.SOLVED;
import static org.lcal.engine.forecast.Town.calibrated;
import static org.lcal.engine.forecast.Town.edit;
import static org.lcal.engine.forecast.Town.nested;
import static org.lcal.engine.forecast.Town.structure;
import static org.lcal.engine.forecast.Town.twoZones;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Structure;
import org.lcal.engine.numerics.Vectors;

class TotalsTest {
    /** The town's fourth sector, where it is made transportable. */
    private static final int SHOPS = HOUSES;

    private static final DemandCurve WORKERS = new DemandCurve(JOBS, PEOPLE, 1, 1, 0);
    private static final DemandCurve ELASTIC_HOMES = new DemandCurve(PEOPLE, FLATS, 1, 3, 0.1);
    private static final Scenario TOWN =
            twoZones(structure(0.1, 1).withDemands(List.of(WORKERS, ELASTIC_HOMES)), 10, 5);

    /** The same town with each sector's production times a factor. */
    private static Scenario grown(Scenario town, double... factors) {
        return town.withCells((n, z) -> {
            Cell cell = town.cell(n, z);
            return cell.withProduction(factors[n] * cell.exogenousProduction(), factors[n] * cell.observed());
        });
    }

    private static Map<Integer, Double> factors(Year base, Scenario later) {
        return new SecondYear(later).outset(base, SupplyTies.NONE).factors();
    }

    private static Equilibrium predict(Year base, Scenario later) {
        return new SecondYear(later).predict(base, SupplyTies.NONE, FORECASTER).equilibrium();
    }

    /** 80 jobs and 20 shops need one person each, and five people need a shop. */
    private static Year withShops() {
        List<Sector> sectors = new ArrayList<>(TOWN.structure().sectors());
        sectors.set(SHOPS, sectors.get(SHOPS).withLevels(new Sector.Level(0.1, 0), Sector.Level.NONE));
        Structure loop = TOWN.structure()
                .withSectors(sectors)
                .withAttractions(List.of(new Attraction(PEOPLE, PEOPLE, 1, 1), new Attraction(SHOPS, SHOPS, 1, 1)))
                .withDemands(List.of(
                        WORKERS,
                        ELASTIC_HOMES,
                        new DemandCurve(PEOPLE, SHOPS, 0.2, 0.2, 0),
                        new DemandCurve(SHOPS, PEOPLE, 1, 1, 0)));
        Costs costs = TOWN.costs(PEOPLE);
        Scenario fewer = grown(TOWN, 0.8, 1, 1, 1);
        return calibrated(fewer.withStructure(loop)
                .withCells((n, z) -> n == SHOPS ? Cell.EMPTY.withWeight(1).withProduction(0, 10) : fewer.cell(n, z))
                .withCosts(Map.of(PEOPLE, costs, SHOPS, costs)));
    }

    @Test
    void anUnchangedYearHasNoFactors() {
        assertThat(factors(withShops(), withShops().scenario())).isEmpty();
    }

    @Test
    void fewerJobsWithTheSamePeopleMoveNobodyAndNoRent() {
        Scenario later = grown(TOWN, 0.86, 1, 1, 1);
        Equilibrium state = predict(calibrated(TOWN), later);

        assertThat(factors(calibrated(TOWN), later)).containsOnlyKeys(PEOPLE);
        assertThat(factors(calibrated(TOWN), later).get(PEOPLE)).isCloseTo(1 / 0.86, ROUNDING);
        assertThat(state.induced().row(PEOPLE)).containsExactly(new double[] {60, 40}, SOLVED);
        assertThat(state.price().row(FLATS)).containsExactly(new double[] {10, 5}, SOLVED);
    }

    @Test
    void sectorsThatConsumeEachOtherAllReachTheirTotals() {
        Random random = new Random(22);
        Year base = withShops();
        for (int trial = 0; trial < 20; trial++) {
            double[] by = random.doubles(4, 0.9, 1.2).toArray();
            Equilibrium state = predict(base, grown(base.scenario(), by));

            assertThat(Vectors.sum(state.induced().row(PEOPLE))).isCloseTo(100 * by[PEOPLE], within(1e-6));
            assertThat(Vectors.sum(state.induced().row(SHOPS))).isCloseTo(20 * by[SHOPS], within(1e-6));
        }
    }

    @Test
    void aConsumerThatTheYearDoesNotObserveGrowsWithItsOwnConsumers() {
        // 110 people need 22 shops, and so there are 80 + 22 places of work.
        Map<Integer, Double> factors = factors(withShops(), grown(withShops().scenario(), 1, 1.1, 1, 0));

        assertThat(factors).containsOnlyKeys(PEOPLE);
        assertThat(factors.get(PEOPLE)).isCloseTo(110 / 102.0, ROUNDING);
    }

    @Test
    void exogenousProductionConsumesAndExogenousDemandIsNotScaled() {
        Year base = withShops();
        Scenario retired = edit(base.scenario(), PEOPLE, 1, cell -> cell.withProduction(25, 40));
        Map<Integer, Double> factors = factors(base, edit(retired, SHOPS, 0, cell -> cell.withExogenousDemand(5)));

        assertThat(factors).containsOnlyKeys(SHOPS);
        assertThat(factors.get(SHOPS)).isCloseTo((20 - 5) / (0.2 * 125), ROUNDING);
    }

    @Test
    void aFixedDemandForFloorspaceIsScaledToItsSupply() {
        Scenario later = grown(twoZones(), 1, 1, 0.9, 1);

        assertThat(factors(calibrated(twoZones()), later).get(FLATS)).isCloseTo(0.9, ROUNDING);
        assertThat(predict(calibrated(twoZones()), later).induced().row(PEOPLE))
                .containsExactly(new double[] {60, 40}, SOLVED);
    }

    @Test
    void aDemandThatRespondsToPricesKeepsItsCurve() {
        Scenario elastic = TOWN.withStructure(
                TOWN.structure().withDemands(List.of(new DemandCurve(JOBS, PEOPLE, 0.5, 2, 0.02), ELASTIC_HOMES)));

        assertThat(factors(calibrated(elastic), grown(elastic, 0.86, 1, 1.1, 1)))
                .isEmpty();
    }

    @Test
    void importsGrowWithTheirSectorAsFarAsTheirBoundsAllow() {
        // 140 jobs take 100 residents and 40 people from outside. Then the residents grow by half.
        for (double most : new double[] {50, 90}) {
            Scenario base =
                    edit(nested(), PEOPLE, 4, cell -> cell.withBounds(0, most).withWeight(1));
            Year calibrated = Year.asObserved(edit(base, PEOPLE, 4, cell -> cell.withProduction(0, 40)))
                    .with(base);

            assertThat(factors(calibrated, grown(base, 1, 1.5, 1, 1)).get(PEOPLE))
                    .isCloseTo((150 + Math.min(60, most)) / 140, ROUNDING);
        }
    }
}
