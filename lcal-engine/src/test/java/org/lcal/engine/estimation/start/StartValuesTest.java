package org.lcal.engine.estimation.start;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.diagnosis.Precheck;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Iteration;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Parameter.Kind;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Targets;
import org.lcal.engine.testing.Region;
import org.lcal.engine.testing.Region.Feature;

class StartValuesTest {
    private static final int JOBS = 0;
    private static final int PEOPLE = 1;
    private static final int FLATS = 2;
    private static final int HOUSES = 3;
    private static final DemandCurve OPEN = new DemandCurve(PEOPLE, FLATS, 1, 2, 1);

    /** The curves of local goods, and every dispersion and price scale. */
    private static Set<Parameter> guesses(Scenario scenario) {
        return Parameter.values(scenario.structure()).keySet().stream()
                .filter(own -> switch (own.kind()) {
                    case MINIMUM, MAXIMUM, ELASTICITY -> scenario.isLocal(own.other());
                    case DISPERSION, PRICE_SCALE, SUB_ZONE_DISPERSION, SUB_ZONE_PRICE_SCALE ->
                        own.other() >= 0 || scenario.isTransportable(own.sector());
                    default -> false;
                })
                .collect(Collectors.toSet());
    }

    private static Structure start(Scenario scenario, Set<Parameter> leftOut, Map<Integer, Double> means) {
        StartValues.Result result = StartValues.of(scenario, leftOut, means, Workers.SERIAL);
        assertThat(result.lacks()).isEmpty();
        return result.structure();
    }

    private static Structure start(Scenario scenario) {
        return start(scenario, guesses(scenario), Map.of());
    }

    /** A trip costs 10 within a zone and the given amount between two. Flats let for 8 and houses for 5. */
    private static Scenario town(
            int zones, float apart, List<DemandCurve> curves, List<Substitution> sets, IntToDoubleFunction... sizes) {
        List<Sector> sectors = IntStream.range(0, 4)
                .mapToObj(n -> new Sector(
                        new Label(n + 1, ""),
                        n == PEOPLE ? new Sector.Level(1, 1) : Sector.Level.NONE,
                        Sector.Level.NONE,
                        0,
                        1,
                        0,
                        Sector.Type.NORMAL,
                        0))
                .toList();
        float[] costs = new float[zones * zones];
        IntStream.range(0, costs.length).forEach(k -> costs[k] = k / zones == k % zones ? 10 : apart);
        List<DemandCurve> demands = new ArrayList<>(curves);
        demands.add(new DemandCurve(JOBS, PEOPLE, 1, 1, 0));
        return new Scenario(
                new Zoning(
                        IntStream.rangeClosed(1, zones)
                                .mapToObj(z -> new Label(z, ""))
                                .toList(),
                        zones,
                        zones,
                        List.of()),
                new Structure(Iteration.USUAL, sectors, demands, sets, List.of(), List.of()),
                (n, z) -> {
                    double size = n < sizes.length ? sizes[n].applyAsDouble(z) : 0;
                    return Cell.EMPTY
                            .withProduction(n == JOBS ? size : 0, n == JOBS ? 0 : size)
                            .withPrices(0, n == FLATS ? 8 : n == HOUSES ? 5 : 0)
                            .withWeight(size > 0 ? 1 : 0);
                },
                Map.of(PEOPLE, new Costs(zones, costs, costs)));
    }

    private static Scenario twoZones(float apart, DemandCurve curve) {
        return town(2, apart, List.of(curve), List.of(), z -> 100, z -> 100, z -> 6000);
    }

    private static double response(DemandCurve curve, double rent) {
        return StrictMath.log(curve.at(rent * 1.0001) / curve.at(rent / 1.0001)) / (2 * StrictMath.log(1.0001));
    }

    @Test
    void aCurveGivesTheObservedAmountAndThePublishedResponse() {
        DemandCurve curve = start(twoZones(50, OPEN)).demands().get(0);

        assertThat(curve.at(8)).isCloseTo(60, within(1e-4));
        assertThat(response(curve, 8)).isCloseTo(-0.5, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "20, 150, 1, ELASTICITY",
        "20, 21, 1, MAXIMUM ELASTICITY",
        "1, 150, 1, MINIMUM ELASTICITY",
        "1, 2, 0.2, MINIMUM MAXIMUM"
    })
    void givenValuesStayAndTheOthersFitThem(double minimum, double maximum, double elasticity, String kinds) {
        Scenario town = twoZones(50, new DemandCurve(PEOPLE, FLATS, minimum, maximum, elasticity));
        Set<Parameter> leftOut = Arrays.stream(kinds.split(" ", -1))
                .map(kind -> new Parameter(Kind.valueOf(kind), PEOPLE, FLATS))
                .collect(Collectors.toSet());

        Structure started = start(town, leftOut, Map.of());

        assertThat(started.demands().get(0).at(8)).isCloseTo(60, within(1e-4));
        Map<Parameter, Double> kept = Parameter.values(town.structure());
        kept.keySet().removeAll(leftOut);
        assertThat(Parameter.values(started)).containsAllEntriesOf(kept);
    }

    @ParameterizedTest
    @ValueSource(doubles = {12, 25, 110})
    void anUnusualZoneIsWithinReach(double each) {
        DemandCurve curve = start(
                        town(30, 50, List.of(OPEN), List.of(), z -> 100, z -> 100, z -> 100 * (z == 0 ? each : 60)))
                .demands()
                .get(0);

        assertThat(each).isBetween(1.249 * curve.minimum(), curve.maximum() / 1.249);
    }

    @Test
    void aWrongZoneDoesNotMakeSpendingFallWithTheRent() {
        Scenario town = town(30, 50, List.of(OPEN), List.of(), z -> 100, z -> z == 0 ? 1 : 100, z -> 6000);

        assertThat(response(start(town).demands().get(0), 8)).isCloseTo(-1, within(1e-5));
    }

    @Test
    void theZonesTellSubstitutesApart() {
        double[] inFlats = new Random(1).doubles(200).toArray();
        Scenario town = town(
                inFlats.length,
                50,
                List.of(OPEN, new DemandCurve(PEOPLE, HOUSES, 1, 2, 1)),
                List.of(new Substitution(
                        PEOPLE,
                        1,
                        0,
                        List.of(new Substitution.Option(FLATS, 1), new Substitution.Option(HOUSES, 1)),
                        false)),
                z -> 100,
                z -> 100,
                z -> 100 * inFlats[z] * 50,
                z -> 100 * (1 - inFlats[z]) * 140);

        Structure started = start(town);

        assertThat(started.demands().get(0).at(8)).isCloseTo(50, withinPercentage(2));
        assertThat(started.demands().get(1).at(5)).isCloseTo(140, withinPercentage(2));
        double share = Vectors.sum(inFlats) / inFlats.length;
        assertThat(1 / started.substitutions().get(0).dispersion())
                .isCloseTo(share * 50 * 8 + (1 - share) * 140 * 5, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theZonesTellConsumersApart(boolean oneIsGiven) {
        double[] jobs = new Random(2).doubles(200, 0, 400).toArray();
        Scenario town = town(
                jobs.length,
                50,
                List.of(OPEN, new DemandCurve(JOBS, FLATS, 25, 25, 0)),
                List.of(),
                z -> jobs[z],
                z -> 100,
                z -> 100 * 60 + jobs[z] * 25);
        Set<Parameter> leftOut = guesses(town).stream()
                .filter(own -> !oneIsGiven || own.sector() != JOBS)
                .collect(Collectors.toSet());

        List<DemandCurve> curves = start(town, leftOut, Map.of()).demands();

        assertThat(curves.get(0).at(8)).isCloseTo(60, withinPercentage(oneIsGiven ? 1e-3 : 5));
        assertThat(curves.get(1).at(8)).isCloseTo(25, withinPercentage(oneIsGiven ? 0 : 5));
    }

    /** A mean of 20 has a quarter of the trips leave their zone, and one of 10 + 40 / 26 follows the inverse square. */
    @Test
    void theDispersionGivesTheMeanOfALogit() {
        Scenario town = twoZones(50, OPEN);

        Sector.Level level = start(town, guesses(town), Map.of(PEOPLE, 20.0))
                .sectors()
                .get(PEOPLE)
                .first();

        assertThat(level.dispersion()).isCloseTo(StrictMath.log(3) / 40, withinPercentage(1e-4));
        assertThat(level.dispersion() * level.priceScale() * 60 * 8).isCloseTo(1, within(1e-5));
        assertThat(start(town).sectors().get(PEOPLE).first().dispersion())
                .isCloseTo(StrictMath.log(25) / 40, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @ValueSource(floats = {1e6f, Costs.NO_PATH})
    void aProhibitiveCostMovesNoDispersion(float far) {
        Scenario town = town(4, 50, List.of(OPEN), List.of(), z -> 100, z -> 100, z -> 6000);
        float[] costs = {10, 50, far, far, 50, 10, far, far, far, far, 10, 50, far, far, 50, 10};
        Scenario split = town.withCosts(Map.of(PEOPLE, new Costs(4, costs, costs)));

        assertThat(start(split).sectors().get(PEOPLE).first().dispersion())
                .isCloseTo(StrictMath.log(25) / 40, withinPercentage(0.1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e9})
    void aMeanThatNoDispersionGivesStillHasAStart(double mean) {
        Scenario town = twoZones(50, OPEN);

        assertThat(start(town, guesses(town), Map.of(PEOPLE, mean))
                        .sectors()
                        .get(PEOPLE)
                        .first()
                        .dispersion())
                .isBetween(1e-4, 1.0);
    }

    @Test
    void costsThatDoNotDifferTellNothing() {
        Scenario town = twoZones(10, OPEN);

        assertThat(StartValues.of(town, guesses(town), Map.of(), Workers.SERIAL).lacks())
                .containsEntry(new Parameter(Kind.DISPERSION, PEOPLE), StartValues.Lack.COSTS);
    }

    private static Scenario region(int seed) {
        List<Set<Feature>> kinds = List.of(
                Set.of(),
                Set.of(Feature.LAND, Feature.GAPS),
                Set.of(Feature.SUB_ZONES, Feature.TRADE),
                Set.of(Feature.SCALED),
                Set.of(Feature.HALF_SCALED, Feature.LAND));
        return Region.of(seed, 12, 0.1, kinds.get(seed % kinds.size()));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
    void everyZoneOfAMadeUpRegionIsWithinReach(int seed) {
        Scenario region = region(seed);

        assertThat(Precheck.of(Targets.observed(region.withStructure(start(region)))))
                .noneMatch(finding -> finding.isError());
    }

    /** Each local good has a unit of its own unless it stands on land, and the numbers that stand in for the values differ too. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
    void otherUnitsScaleEveryValue(int seed) {
        Scenario region = region(seed);
        Random random = new Random(seed);
        double money = StrictMath.exp(4 * random.nextGaussian());
        double time = StrictMath.exp(2 * random.nextGaussian());
        double floor = StrictMath.exp(3 * random.nextGaussian());
        double[] area = Vectors.of(
                region.sectorCount(),
                n -> !region.isLocal(n)
                        ? 1
                        : region.localInputs(n).length > 0 ? floor : StrictMath.exp(3 * random.nextGaussian()));
        Set<Parameter> leftOut = guesses(region);
        Scenario other = region.withCells((n, z) -> {
                    Cell cell = region.cell(n, z);
                    return cell.withProduction(cell.exogenousProduction() * area[n], cell.observed() * area[n])
                            .withExogenousDemand(cell.exogenousDemand() * area[n])
                            .withPrices(0, cell.valueAdded() * money / area[n]);
                })
                .withCosts(region.costs().entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, own -> own.getValue().times(time))))
                .withStructure(Parameter.edit(region.structure(), (own, old) -> leftOut.contains(own) ? 3 * old : old));

        Map<Parameter, Double> was = Parameter.values(start(region));
        Map<Parameter, Double> is = Parameter.values(start(other));

        double unscaled = 1 - region.sector(region.transportable()[0]).logitScale();
        for (Parameter own : leftOut) {
            double factor = switch (own.kind()) {
                case MINIMUM, MAXIMUM -> area[own.other()] / area[own.sector()];
                case ELASTICITY -> area[own.other()] / money;
                case PRICE_SCALE, SUB_ZONE_PRICE_SCALE -> time / money;
                default -> StrictMath.pow(own.other() < 0 ? time : money / area[own.sector()], -unscaled);
            };
            assertThat(is.get(own)).as("%s", own).isCloseTo(factor * was.get(own), withinPercentage(1e-3));
        }
    }
}
