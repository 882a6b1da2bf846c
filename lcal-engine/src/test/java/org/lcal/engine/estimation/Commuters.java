package org.lcal.engine.estimation;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.lcal.engine.forecast.Forecaster;
import org.lcal.engine.forecast.SecondYear;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Iteration;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Structure;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/**
 * A made-up region whose workers are placed by a logit that is written out here. Each job needs one worker, and jobs
 * alone attract them. Their price is their value added, unless they are {@link #housed}.
 */
public final class Commuters {
    public static final int JOBS = 0;
    public static final int WORKERS = 1;
    public static final int FLOORSPACE = 2;
    /** An exogenous sector that needs nothing. */
    public static final int SHOPS = 3;

    public static final double BETA = 0.2;
    public static final double LAMBDA = 0.5;
    public static final Parameter DISPERSION = new Parameter(Parameter.Kind.DISPERSION, WORKERS);
    public static final Parameter PRICE_SCALE = new Parameter(Parameter.Kind.PRICE_SCALE, WORKERS);
    public static final Parameter SIZE_EXPONENT = new Parameter(Parameter.Kind.SIZE_EXPONENT, WORKERS);

    private final int zones;
    private final double[] jobs;
    private final double[] price;
    private final double[] shadowPrice;
    private final Costs costs;

    /** The noise is the standard deviation of the hidden shadow prices, as a share of the prices. Their mean is 0. */
    public Commuters(long seed, int zones, double noise) {
        Random random = new Random(seed * 7919);
        this.zones = zones;
        jobs = random.doubles(zones, 100, 400).toArray();
        price = random.doubles(zones, 15, 30).toArray();
        double[] drawn = MadeUp.array(zones, z -> noise * price[z] * random.nextGaussian());
        shadowPrice = MadeUp.array(zones, z -> drawn[z] - Statistics.mean(drawn));
        double[] site = random.doubles(zones, 0, 20).toArray();
        costs = MadeUp.costs(zones, (i, j) -> 1 + Math.abs(site[i] - site[j]));
    }

    public double jobs(int zone) {
        return jobs[zone];
    }

    public double price(int zone) {
        return price[zone];
    }

    public double shadowPrice(int zone) {
        return shadowPrice[zone];
    }

    /** The workers of one zone's jobs who live in another. */
    public double flow(int work, int home) {
        IntToDoubleFunction odds = j ->
                jobs[j] * StrictMath.exp(-BETA * (costs.disutility(work, j) + LAMBDA * (price[j] + shadowPrice[j])));
        return jobs[work] * odds.applyAsDouble(home) / MadeUp.sum(zones, odds);
    }

    public double workers(int home) {
        return MadeUp.sum(zones, work -> flow(work, home));
    }

    public double meanDisutility() {
        return MadeUp.sum(zones, i -> MadeUp.sum(zones, j -> flow(i, j) * costs.disutility(i, j))) / Vectors.sum(jobs);
    }

    /** The region at its true parameters. */
    public Scenario scenario() {
        return new Scenario(
                MadeUp.zoning(zones),
                structure(),
                (n, z) -> switch (n) {
                    case JOBS -> Cell.EMPTY.withProduction(jobs[z], 0).withWeight(1);
                    case WORKERS ->
                        Cell.EMPTY
                                .withProduction(0, workers(z))
                                .withPrices(0, price[z])
                                .withWeight(1);
                    case SHOPS ->
                        Cell.EMPTY.withProduction(10 + 20 * (z % 3), 0).withWeight(1);
                    default -> Cell.EMPTY;
                },
                Map.of(WORKERS, costs));
    }

    public static Structure structure() {
        return new Structure(
                Iteration.USUAL,
                List.of(
                        MadeUp.sector(JOBS, "Jobs", Sector.Level.NONE),
                        MadeUp.sector(WORKERS, "Workers", new Sector.Level(BETA, LAMBDA)),
                        MadeUp.sector(FLOORSPACE, "Floorspace", Sector.Level.NONE),
                        MadeUp.sector(SHOPS, "Shops", Sector.Level.NONE)),
                List.of(new DemandCurve(JOBS, WORKERS, 1, 1, 0)),
                List.of(),
                List.of(),
                List.of(new Attraction(WORKERS, JOBS, 1, 1)));
    }

    /** As in most real models, the workers attract themselves, with one weight everywhere. */
    public Scenario selfAttracting() {
        Scenario plain = scenario();
        return plain.withStructure(structure().withAttractions(List.of(new Attraction(WORKERS, WORKERS, 1, 1))));
    }

    /** The self-attracting region with floorspace, which its workers demand at a rent of 5 without a shadow price. */
    public Scenario housed() {
        Scenario open = selfAttracting();
        DemandCurve curve = new DemandCurve(WORKERS, FLOORSPACE, 1, 3, 0.1);
        return open.withStructure(open.structure()
                        .withDemands(List.of(structure().demands().get(0), curve)))
                .withCells((n, z) -> n == FLOORSPACE
                        ? Cell.EMPTY
                                .withProduction(0, open.cell(WORKERS, z).observed() * curve.at(5))
                                .withPrices(5, 5)
                                .withWeight(1)
                        : open.cell(n, z));
    }

    /** The factor by which a zone's floorspace has grown in the {@link #later} year. */
    public static double growth(int zone) {
        return 0.85 + 0.05 * (zone % 7);
    }

    /** A later year of a housed region, with other jobs and floorspace, and the workers where the forecast has them. */
    public static Scenario later(Scenario base, double sizeExponent) {
        Scenario built = base.withCells((n, z) -> {
            Cell cell = base.cell(n, z);
            return switch (n) {
                case JOBS -> cell.withProduction(cell.total() * (0.7 + 0.3 * (z % 3)), 0);
                case FLOORSPACE -> cell.withProduction(0, cell.total() * growth(z));
                default -> cell;
            };
        });
        Grid moved = new SecondYear(built)
                .predict(
                        Year.of(MadeUp.calibrate(base).equilibrium()),
                        new SupplyTies(Map.of(WORKERS, sizeExponent)),
                        new Forecaster(Workers.SERIAL, round -> {}))
                .equilibrium()
                .induced();
        return built.withCells(
                (n, z) -> n == WORKERS ? built.cell(n, z).withProduction(0, moved.at(n, z)) : built.cell(n, z));
    }

    /** The scenario without a path to the workers of its first zone, so that it has no calibration. */
    public static Scenario unreachable(Scenario scenario) {
        return scenario.withCosts(
                Map.of(WORKERS, MadeUp.costs(scenario.zoneCount(), (i, j) -> j == 0 ? Costs.NO_PATH : 1)));
    }
}
