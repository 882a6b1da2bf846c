package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcal.engine.forecast.Town.FORECASTER;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.L1sReader;
import org.lcal.engine.io.tranus.LaterScenario;
import org.lcal.engine.io.tranus.Results;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.IncrementAttraction;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.ReferenceModel;
import org.lcal.engine.testing.Region;

class ForecastTest {
    private static Results results(String name, String file, Scenario scenario) {
        return L1sReader.read(InputFile.of(Cases.folder(name).resolve(file), new Problems(Path.of(""))), scenario);
    }

    private static Grid leaves(Scenario scenario, Grid values) {
        return Grid.of(scenario, (n, z) -> scenario.zoning().isParent(z) ? 0 : values.at(n, z));
    }

    @ParameterizedTest
    @ValueSource(strings = {"growth", "growth-scaled", "growth-nested"})
    void matchesTranusFromItsOwnBaseYear(String name) {
        TranusProject project = Cases.read(Cases.folder(name));
        Scenario base = project.scenario();
        Results start = results(name, Cases.L1S, base);
        Results tranus = results(name, "25A/REG25A.L1S", base);
        LaterScenario later = project.later().get(0);
        Year year = new Year(
                base,
                leaves(base, start.grid(Results.Field.INDUCED)),
                leaves(base, start.grid(Results.Field.PRICE)),
                leaves(base, start.grid(Results.Field.SHADOW_PRICE)));

        Results ours = Results.of(
                FORECASTER.project(year, later.structure(), later.increments()).equilibrium(), 0);

        for (int n = 0; n < base.sectorCount(); n++) {
            for (int z = 0; z < base.zoneCount(); z++) {
                for (Results.Field field : tranus.at(Results.Field.INDUCED, n, z) > 0
                        ? List.of(Results.Field.INDUCED, Results.Field.PRICE, Results.Field.ATTRACTOR)
                        : List.of(Results.Field.INDUCED)) {
                    ReferenceModel.assertClose(
                            ours.at(field, n, z), tranus.at(field, n, z), 1e-5, field + " of " + base.describe(n, z));
                }
            }
        }
    }

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("regions", 15));
    }

    /** Supply is bounded at what is built under hidden scarcity rents, so the forecast must find those rents. */
    @ParameterizedTest
    @MethodSource("seeds")
    void findsTheRentsAtWhichSupplyIsUsed(int seed) {
        Random random = new Random(17L * seed);
        Set<Region.Feature> features =
                EnumSet.complementOf(EnumSet.of(Region.Feature.SERVICE_SUBSTITUTES, Region.Feature.FREE_HOUSEHOLDS));
        features.removeIf(feature -> random.nextDouble() < 0.6);
        Scenario base = Region.of(seed, 2 + random.nextInt(18), 0.2 * random.nextDouble(), features);
        Year year = Year.of(Cases.calibrate(base).equilibrium());
        List<Increment> growth = new ArrayList<>();
        List<Increment> rents = new ArrayList<>();
        base.zoning().hosts().forEach(z -> {
            growth.add(Increment.of(
                    Increment.Kind.EXOGENOUS_PRODUCTION,
                    z % 2,
                    z,
                    base.cell(z % 2, z).total() * (random.nextDouble() - 0.3)));
            IntStream.of(7, 8)
                    .forEach(n -> rents.add(Increment.of(
                            Increment.Kind.VALUE_ADDED,
                            n,
                            z,
                            base.cell(n, z).valueAdded() * (0.8 * random.nextDouble() - 0.2))));
        });
        Equilibrium truth = FORECASTER
                .project(
                        year,
                        base.structure(),
                        Stream.concat(growth.stream(), rents.stream()).toList())
                .equilibrium();
        rents.stream()
                .filter(rent -> truth.total(rent.sector(), rent.zone()) > 0)
                .forEach(rent -> growth.add(Increment.of(
                        Increment.Kind.BOUNDS,
                        rent.sector(),
                        rent.zone(),
                        rent.amounts().get(0) < 0 ? truth.total(rent.sector(), rent.zone()) : 0,
                        truth.total(rent.sector(), rent.zone()))));

        Equilibrium found = FORECASTER.project(year, base.structure(), growth).equilibrium();

        ReferenceModel model = new ReferenceModel(
                found.scenario(),
                IntStream.range(0, base.sectorCount())
                        .mapToObj(n -> Attractors.of(found.scenario(), n))
                        .toArray(double[][]::new),
                found.induced().toArray(),
                found.price().toArray(),
                found.shadowPrice().toArray());
        for (int n = 0; n < base.sectorCount(); n++) {
            for (int z = 0; z < base.zoneCount(); z++) {
                ReferenceModel.assertClose(found.induced().at(n, z), model.production[n][z], 1e-8, base.describe(n, z));
                if (truth.total(n, z) > 0) {
                    ReferenceModel.assertClose(
                            found.price().at(n, z), truth.price().at(n, z), 1e-6, base.describe(n, z));
                }
            }
        }
    }

    private static Obstacle obstacle(String name, Increment... increments) {
        Scenario base = Cases.scenario(name);
        return catchThrowableOfType(
                        Obstacle.Met.class,
                        () -> FORECASTER.project(
                                Year.of(Cases.calibrate(base).equilibrium()), base.structure(), List.of(increments)))
                .obstacle();
    }

    @Test
    void growthThatNoRentCanHouseIsNamed() {
        Obstacle obstacle = obstacle("growth", Increment.of(Increment.Kind.EXOGENOUS_PRODUCTION, 0, 0, 200_000));

        assertThat(obstacle.kind()).isEqualTo(Obstacle.Kind.ABOVE_MAXIMUM);
        assertThat(Cases.scenario("growth").sector(obstacle.sector()).label().name())
                .startsWith("Housing");
    }

    @Test
    void regionalGrowthThatNothingAttractsIsNamed() {
        assertThat(obstacle("growth", Increment.of(Increment.Kind.REGIONAL, 1, Increment.REGION, 50, 0, 0, 0))
                        .kind())
                .isEqualTo(Obstacle.Kind.NO_GROWTH_ATTRACTOR);
    }

    @Test
    void subZonesWithoutAGrowthWeightAreNamed() {
        Scenario base = Cases.scenario("growth-nested");
        Structure old = base.structure();
        Structure structure = new Structure(
                old.iteration(),
                old.sectors(),
                old.demands(),
                old.substitutions(),
                List.of(new IncrementAttraction(0, 0, 1, 0, 1, 0, 0)),
                old.attractions());

        assertThat(catchThrowableOfType(
                                Obstacle.Met.class,
                                () -> FORECASTER.project(
                                        Year.of(Cases.calibrate(base).equilibrium()),
                                        structure,
                                        List.of(Increment.of(
                                                Increment.Kind.REGIONAL, 0, Increment.REGION, 50, 0, 0, 0))))
                        .obstacle())
                .isEqualTo(new Obstacle(Obstacle.Kind.NO_SUB_ZONE_WEIGHT, 0, 1, List.of()));
    }

    @Test
    void aFewNewFlatsDrawFewHouseholds() {
        Scenario plain = Cases.scenario("plain");
        Scenario base = plain.withCells((n, z) -> n == 6 && z == 2 ? Cell.EMPTY : plain.cell(n, z));
        Year year = Year.of(Cases.calibrate(base).equilibrium());

        Equilibrium later = FORECASTER
                .project(
                        year,
                        base.structure(),
                        new Plan(year, SupplyTies.NONE)
                                .next(List.of(new Change(Change.Kind.FLOORSPACE, 6, 2, 300, false)))
                                .increments())
                .equilibrium();

        assertThat(later.total(6, 2)).isCloseTo(300, within(1e-6));
        assertThat(later.total(3, 2)).isCloseTo(year.total(3, 2), withinPercentage(2));
        assertThat(later.price().at(6, 2) / year.price().at(6, 1))
                .as("a rent like those elsewhere")
                .isBetween(0.5, 2.0);
    }

    @Test
    void weightsThatAreAPowerOfSupplyGrowWithIt() {
        Scenario plain = Cases.scenario("plain");
        Scenario sized = plain.withCells((n, z) ->
                n == 6 ? plain.cell(n, z).withWeight(Math.sqrt(plain.cell(n, z).total())) : plain.cell(n, z));

        List<Increment> increments = new Plan(Year.asObserved(sized), SupplyTies.shownBy(sized))
                .next(List.of(new Change(Change.Kind.FLOORSPACE, 6, 2, 0.21, true)))
                .increments();

        assertThat(SupplyTies.shownBy(sized).exponents()).isEqualTo(Map.of(6, 0.5));
        assertThat(Increment.applyByZone(sized, increments).cell(6, 2).weight())
                .isCloseTo(1.1 * sized.cell(6, 2).weight(), within(1e-9));
    }
}
