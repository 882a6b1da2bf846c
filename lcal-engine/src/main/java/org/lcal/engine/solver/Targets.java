package org.lcal.engine.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.numerics.Vectors;

/** What a solve must achieve in each cell: a production to meet, or a shadow price to hold while bounds allow. */
public final class Targets {
    /** The share of an exogenous production that stands for "no induced production", which no finite price gives. */
    private static final double TRACE = 1e-10;

    /** The part that a cell plays in a solve. */
    public enum Role {
        /** Its shadow price is whatever reproduces the target. */
        FITTED,
        /** Its shadow price is held unless a bound on production binds. */
        FLEXIBLE,
        /** No shadow price can change its production. */
        IDLE
    }

    private final Scenario scenario;
    private final Role[][] role;
    private final double[][] lower;
    private final double[][] upper;
    private final double[][] held;
    private final Map<Integer, Markets> markets = new HashMap<>();

    /** Chooses cells. */
    public interface Selection {
        boolean contains(int sector, int zone);
    }

    private Targets(Scenario scenario, Selection holding, Grid shadowPrices, IntFunction<Markets> marketsOf) {
        this.scenario = scenario;
        int zones = scenario.zoneCount();
        role = new Role[scenario.sectorCount()][zones];
        lower = new double[role.length][zones];
        upper = new double[role.length][zones];
        held = new double[role.length][zones];
        for (int n : scenario.transportable()) {
            markets.put(n, marketsOf.apply(n));
        }
        for (int n = 0; n < role.length; n++) {
            for (int z = 0; z < zones; z++) {
                Cell cell = scenario.cell(n, z);
                boolean holds = holding.contains(n, z) && scenario.isConsumed(n);
                held[n][z] = holds ? shadowPrices.at(n, z) : 0;
                if (holds) {
                    upper[n][z] = Double.POSITIVE_INFINITY;
                } else if (cell.isFree()) {
                    lower[n][z] = cell.floor();
                    upper[n][z] = Math.max(cell.ceiling(), 1e-20);
                } else {
                    lower[n][z] = cell.observed() > 0 ? cell.observed() : TRACE * cell.exogenousProduction();
                    upper[n][z] = lower[n][z];
                }
                role[n][z] = !canSteer(n, z) ? Role.IDLE : lower[n][z] == upper[n][z] ? Role.FITTED : Role.FLEXIBLE;
            }
        }
    }

    /** Reproduce the observations. */
    public static Targets observed(Scenario scenario) {
        return holding(scenario, (n, z) -> false, Grid.zeros(scenario));
    }

    /** Hold the shadow prices of the selected cells whatever they produce, and reproduce the other observations. */
    public static Targets holding(Scenario scenario, Selection cells, Grid shadowPrices) {
        return new Targets(scenario, cells, shadowPrices, n -> new Markets(scenario, n, Attractors.of(scenario, n)));
    }

    /** The same for the scenario of these targets, whose markets are known. */
    public Targets holding(Selection cells, Grid shadowPrices) {
        return new Targets(scenario, cells, shadowPrices, this::markets);
    }

    /** The observations of a scenario that differs from this one in one sector's location parameters alone. */
    public Targets varying(Scenario changed, int sector) {
        return new Targets(
                changed,
                (n, z) -> false,
                Grid.zeros(changed),
                n -> n == sector ? markets(n).under(changed, n) : markets(n));
    }

    private boolean canSteer(int sector, int zone) {
        if (scenario.isTransportable(sector)) {
            return markets(sector).of(zone) != Markets.NONE && followsPrices(sector, zone);
        }
        return scenario.isLocal(sector)
                && scenario.zoning().isHost(zone)
                && scenario.cell(sector, zone).weight() > 0;
    }

    /** Whether the location choice that decides the zone's production takes notice of prices. */
    boolean followsPrices(int sector, int zone) {
        Sector parameters = scenario.sector(sector);
        return (scenario.zoning().isSubZone(zone) ? parameters.second() : parameters.first()).followsPrices();
    }

    public Scenario scenario() {
        return scenario;
    }

    /** Whether the cell's shadow price is chosen to reproduce an observed production or a fixed import. */
    public boolean isFitted(int sector, int zone) {
        return role[sector][zone] == Role.FITTED;
    }

    public Role role(int sector, int zone) {
        return role[sector][zone];
    }

    public Markets markets(int sector) {
        return Objects.requireNonNull(markets.get(sector));
    }

    /** The fitted zones of each market of a transportable sector. */
    public List<int[]> fittedByMarket(int sector) {
        Map<Integer, List<Integer>> zones = new TreeMap<>();
        for (int z = 0; z < scenario.zoneCount(); z++) {
            if (isFitted(sector, z)) {
                zones.computeIfAbsent(markets(sector).of(z), key -> new ArrayList<>())
                        .add(z);
            }
        }
        return zones.values().stream()
                .map(list -> list.stream().mapToInt(z -> z).toArray())
                .toList();
    }

    /** A new level for each of those markets. */
    public List<PriceLevel> levels(int sector) {
        return fittedByMarket(sector).stream()
                .map(market -> new PriceLevel(this, sector, market))
                .toList();
    }

    /** The same for all transportable sectors. */
    public List<PriceLevel> levels() {
        return Arrays.stream(scenario.transportable())
                .boxed()
                .flatMap(n -> levels(n).stream())
                .toList();
    }

    /** Whether a free cell or an import quota shares the market. */
    boolean hasFlexibleCells(int sector, int[] market) {
        Markets all = markets(sector);
        return IntStream.range(0, scenario.zoneCount())
                .anyMatch(z -> role[sector][z] == Role.FLEXIBLE && all.of(z) == all.of(market[0]));
    }

    /** The zones of a market over which its level is the mean: those that produce for it, if any do. */
    public int[] producing(int sector, int[] market) {
        int[] producing =
                Arrays.stream(market).filter(z -> !isExogenousOnly(sector, z)).toArray();
        return producing.length > 0 ? producing : market;
    }

    /** Whether every observed cell of the sector can be steered, and all of its demand has a path. */
    public boolean isOrdinary(int sector) {
        for (int z = 0; z < role[sector].length; z++) {
            if (role[sector][z] == Role.IDLE ? scenario.cell(sector, z).floor() > 0 : isExogenousOnly(sector, z)) {
                return false;
            }
        }
        return !scenario.isTransportable(sector) || markets(sector).stranded().isEmpty();
    }

    /** Whether the cell is open to demand although all of its production is exogenous. */
    public boolean isExogenousOnly(int sector, int zone) {
        Cell cell = scenario.cell(sector, zone);
        return isFitted(sector, zone) && cell.observed() == 0 && !cell.isFree();
    }

    /** The least induced production; for a fitted cell, the one to meet. */
    public double lower(int sector, int zone) {
        return lower[sector][zone];
    }

    public double upper(int sector, int zone) {
        return upper[sector][zone];
    }

    /** The shadow price of a cell that is not fitted, while no bound binds. */
    double held(int sector, int zone) {
        return held[sector][zone];
    }

    /** The lowest perceived price that Tranus accepts: 0, or the price-cost floor r (p - value added). */
    public double floor(int sector, int zone, double price) {
        return floor(scenario, sector, zone, price);
    }

    static double floor(Scenario scenario, int sector, int zone, double price) {
        double inputs = price - scenario.cell(sector, zone).valueAdded();
        return Math.max(0, scenario.sector(sector).priceCostRatio() * inputs);
    }

    /** The perceived price of a cell whose shadow price is held. */
    public double heldPrice(int sector, int zone, double price) {
        double floor = role[sector][zone] == Role.IDLE ? 0 : floor(sector, zone, price);
        return Math.max(floor, price + held[sector][zone]);
    }

    /** The ratio of a production to the nearest that the cell may have, as a logarithm: 0 within the bounds. */
    public double excess(int sector, int zone, double production) {
        return logRatio(production, Vectors.clamp(production, lower[sector][zone], upper[sector][zone]));
    }

    /**
     * A flexible cell's condition as one equation that falls as its price rises: the gap to its held price, clamped
     * between the log-ratios of its production to its two bounds. It is 0 at the held price within the bounds, at the
     * upper bound with a higher price, and at the lower bound with a lower one.
     */
    double complementarity(int sector, int zone, double production, double gapToHeld) {
        return complementarity(production, lower[sector][zone], upper[sector][zone], gapToHeld);
    }

    static double complementarity(double production, double least, double most, double gapToHeld) {
        double above = most < Double.POSITIVE_INFINITY ? logRatio(production, most) : Double.NEGATIVE_INFINITY;
        double below = least > 0 ? logRatio(production, least) : Double.POSITIVE_INFINITY;
        return Vectors.clamp(gapToHeld, above, below);
    }

    /** The value ln(a / b), finite even where one of them has underflowed. */
    static double logRatio(double a, double b) {
        return StrictMath.log(Vectors.clamp(Math.max(a, 1e-280) / Math.max(b, 1e-280), 1e-300, 1e300));
    }
}
