package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.assertj.core.data.Offset;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.IncrementAttraction;
import org.lcal.engine.model.Iteration;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Workers;

/** Made-up towns whose forecasts can be worked out by hand. Each job needs one person, and each person a home. */
public final class Town {
    public static final int JOBS = 0;
    public static final int PEOPLE = 1;
    public static final int FLATS = 2;
    public static final int HOUSES = 3;
    public static final Forecaster FORECASTER = new Forecaster(Workers.SERIAL, round -> {});
    public static final Offset<Double> ROUNDING = within(1e-9);

    /** What the solver's relative tolerance of 1e-10 leaves of amounts in the hundreds. */
    public static final Offset<Double> SOLVED = within(1e-7);

    private static final DemandCurve TWO_FLATS = new DemandCurve(PEOPLE, FLATS, 2, 2, 0);

    private Town() {}

    /** People attract themselves, and need two units of flats each. */
    public static Structure structure(double dispersion, double priceScale) {
        Sector.Level choice = new Sector.Level(dispersion, priceScale);
        return new Structure(
                Iteration.USUAL,
                IntStream.rangeClosed(JOBS, HOUSES)
                        .mapToObj(n -> new Sector(
                                new Label(n + 1, ""),
                                n == PEOPLE ? choice : Sector.Level.NONE,
                                Sector.Level.NONE,
                                0,
                                1,
                                0,
                                Sector.Type.NORMAL,
                                0))
                        .toList(),
                List.of(new DemandCurve(JOBS, PEOPLE, 1, 1, 0), TWO_FLATS),
                List.of(),
                List.of(),
                List.of(new Attraction(PEOPLE, PEOPLE, 1, 1)));
    }

    /** All 100 jobs are in zone 0. 60 people live there, at a trip of 10, and 40 in zone 1, at a trip of 20. */
    public static Scenario twoZones(Structure structure, double... rents) {
        double[] people = {60, 40};
        Cell open = Cell.EMPTY.withWeight(1);
        return new Scenario(
                new Zoning(labels(2), 2, 2, List.of()),
                structure,
                (n, z) -> switch (n) {
                    case JOBS -> open.withProduction(z == 0 ? 100 : 0, 0);
                    case PEOPLE -> open.withProduction(0, people[z]);
                    case FLATS ->
                        open.withProduction(0, people[z] * homeSize(structure, rents[z]))
                                .withPrices(0, rents[z]);
                    default -> Cell.EMPTY;
                },
                Map.of(PEOPLE, new Costs(2, new float[] {10, 20, 20, 10}, new float[4])));
    }

    /** With a dispersion of 0.1, a price scale of 1, and rents of 10 and 5. */
    public static Scenario twoZones() {
        return twoZones(structure(0.1, 1), 10, 5);
    }

    /** The base year of two zones. Its shadow prices give both the same disutility, so attractors alone place people. */
    public static Year calibrated(Scenario town) {
        Grid price = Grid.of(town, (n, z) -> {
            double rent = town.cell(FLATS, z).valueAdded();
            return n == FLATS ? rent : n == PEOPLE ? rent * homeSize(town.structure(), rent) : 0;
        });
        double priceScale = town.sector(PEOPLE).first().priceScale();
        return new Year(
                town,
                Year.asObserved(town).induced(),
                price,
                Grid.of(
                        town,
                        (n, z) ->
                                n == PEOPLE ? (50 - town.costs(n).disutility(0, z)) / priceScale - price.at(n, z) : 0));
    }

    /** The share of people in zone 0, by the logit, once its utility has fallen by so much against that of zone 1. */
    public static double shareAfter(double loss) {
        return 60 / (60 + 40 * StrictMath.exp(loss));
    }

    /** Zone 0 is plain, zone 1 has the sub-zones 2 and 3, and zone 4 is external. Flats and houses are substitutes. */
    public static Scenario nested() {
        double[][] sizes = {{100, 0, 30, 10}, {60, 0, 20, 20}, {120, 0, 40, 40}, {80, 0, 0, 20}};
        double[][] rents = {new double[4], new double[4], {10, 0, 4, 8}, {20, 0, 0, 5}};
        double[][] weights = {{1, 0, 1, 1}, {1, 0, 1, 1}, {1, 0, 2, 1}, {3, 0, 0, 2}};
        return new Scenario(
                new Zoning(labels(5), 2, 4, List.of(new Zoning.Nest(1, 2, 4))),
                structure(0.1, 1)
                        .withDemands(List.of(
                                new DemandCurve(JOBS, PEOPLE, 1, 1, 0),
                                TWO_FLATS,
                                new DemandCurve(PEOPLE, HOUSES, 3, 3, 0)))
                        .withSubstitutions(List.of(new Substitution(
                                PEOPLE,
                                1,
                                0,
                                List.of(new Substitution.Option(FLATS, 1), new Substitution.Option(HOUSES, 1)),
                                false))),
                (n, z) -> z == 4
                        ? Cell.NO_TRADE
                        : Cell.EMPTY
                                .withProduction(n == JOBS ? sizes[n][z] : 0, n == JOBS ? 0 : sizes[n][z])
                                .withPrices(0, rents[n][z])
                                .withWeight(weights[n][z]),
                Map.of());
    }

    public static Scenario edit(Scenario town, int sector, int zone, UnaryOperator<Cell> change) {
        return town.withCells((n, z) -> n == sector && z == zone ? change.apply(town.cell(n, z)) : town.cell(n, z));
    }

    public static Scenario withGrowthAttractors(Scenario town, IncrementAttraction... rows) {
        Structure old = town.structure();
        return town.withStructure(new Structure(
                old.iteration(), old.sectors(), old.demands(), old.substitutions(), List.of(rows), old.attractions()));
    }

    /** One value of a sector in every zone. */
    public static double[] row(Scenario town, int sector, ToDoubleFunction<Cell> value) {
        return IntStream.range(0, town.zoneCount())
                .mapToDouble(z -> value.applyAsDouble(town.cell(sector, z)))
                .toArray();
    }

    public static Change flats(int zone, double amount) {
        return new Change(Change.Kind.FLOORSPACE, FLATS, zone, amount, false);
    }

    /** A scenario with some changes and two without. New supply is left without its bounds, so that rents stay. */
    public static List<Year> withFreeSupply(Year base, List<Change> changes) {
        List<Year> years = new ArrayList<>();
        Plan plan = new Plan(base, SupplyTies.NONE);
        Year year = base;
        for (List<Change> own : List.of(changes, List.<Change>of(), List.<Change>of())) {
            plan = plan.next(own);
            List<Increment> unbounded = plan.increments().stream()
                    .filter(each -> each.kind() != Increment.Kind.BOUNDS)
                    .toList();
            year = Year.of(FORECASTER
                    .project(year, base.scenario().structure(), unbounded)
                    .equilibrium());
            years.add(year);
        }
        return years;
    }

    /** A scenario with the parameters of {@link #twoZones()} and no costs of its own. */
    public static LaterYear later(String code, String previous, Change... changes) {
        return later(code, previous, new Policy(List.of(), List.of(changes), List.of()));
    }

    public static LaterYear later(String code, String previous, Policy policy) {
        return new LaterYear(
                code,
                previous,
                Optional.empty(),
                structure(0.1, 1),
                Map.of(),
                policy,
                policy,
                Optional.empty(),
                Optional.empty());
    }

    public static LaterYear variant(String code, String previous, LaterYear reference, Policy own) {
        return new LaterYear(
                code,
                previous,
                Optional.of(reference.code()),
                reference.structure(),
                Map.of(),
                reference.policy().and(own),
                own,
                Optional.empty(),
                Optional.empty());
    }

    public static Chain chain(LaterYear... years) {
        return new Chain("base", structure(0.1, 1), List.of(years), calibrated(twoZones()), SupplyTies.NONE);
    }

    public static Obstacle obstacleTo(ThrowingCallable work) {
        Obstacle.Met met = catchThrowableOfType(Obstacle.Met.class, work);
        assertThat(met).as("an obstacle").isNotNull();
        return met.obstacle();
    }

    private static double homeSize(Structure structure, double rent) {
        return structure.demands().get(1).at(rent);
    }

    private static List<Label> labels(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(id -> new Label(id, "")).toList();
    }
}
