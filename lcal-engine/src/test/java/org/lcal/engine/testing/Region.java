package org.lcal.engine.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Iteration;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.model.Zoning;

/**
 * A made-up region whose observations are an equilibrium at hidden shadow prices, so that a calibration must exist.
 * Two basic sectors employ households, who consume services and housing.
 */
public final class Region {
    /** What a region may have beyond the papers' model. */
    public enum Feature {
        SCALED,
        HALF_SCALED,
        LAND,
        TRADE,
        QUOTA,
        GAPS,
        FREE_HOUSING,
        FREE_SERVICES,
        SUB_ZONES,
        ELASTIC,
        SERVICE_SUBSTITUTES,
        PRICE_FLOOR,
        FREE_HOUSEHOLDS
    }

    private final Random random;
    private final Set<Feature> features;
    private final int[] basic = {0, 1};
    private final int[] services;
    private final int[] households;
    private final int[] housing;
    private final int[] land;
    private final List<Sector> sectors = new ArrayList<>();
    private final List<double[]> sites = new ArrayList<>();
    private final Zoning zoning;
    private final double[][] attractor;
    private final double[][] markup;
    private final Scenario draft;

    /** A region of two services, three household types and three housing types. */
    public static Scenario of(long seed, int zones, double noise, Set<Feature> features) {
        return new Region(seed, zones, 2, 3, 3, noise, features).observe();
    }

    /** The noise is the standard deviation of the hidden shadow prices, as a share of the prices. */
    public Region(
            long seed,
            int zones,
            int serviceCount,
            int householdCount,
            int housingCount,
            double noise,
            Set<Feature> features) {
        random = new Random(seed * 7919);
        this.features = features;
        addSectors("Basic", 2, false);
        services = addSectors("Service", serviceCount, true);
        households = addSectors("Household", householdCount, true);
        housing = addSectors("Housing", housingCount, false);
        land = addSectors("Land", has(Feature.LAND) ? 2 : 0, false);
        zoning = layOut(zones);
        attractor = new double[sectors.size()][zoning.size()];
        draft = new Scenario(zoning, relate(), this::populate, Map.of()).withCosts(costs());
        markup = Grid.of(draft, (n, z) -> n < 2 || isFree(n, z) ? 0 : Math.max(-0.5, noise * random.nextGaussian()))
                .toArray();
        for (double[] row : attractor) {
            zoning.nests()
                    .forEach(nest -> row[nest.parent()] =
                            Arrays.stream(row, nest.from(), nest.to()).sum());
        }
    }

    private boolean has(Feature feature) {
        return features.contains(feature);
    }

    private double scale() {
        return has(Feature.SCALED) ? 1 : has(Feature.HALF_SCALED) ? 0.5 : 0;
    }

    /** A dispersion that has the given effect on a cost of the given size, whatever the logit scale. */
    private double dispersion(double effect, double cost) {
        return effect * between(0.8, 1.2) / StrictMath.pow(cost, 1 - scale());
    }

    private double between(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    private double spread(double sigma) {
        return StrictMath.exp(sigma * random.nextGaussian());
    }

    private int[] addSectors(String kind, int count, boolean transportable) {
        int first = sectors.size();
        for (int k = 0; k < count; k++) {
            Sector.Level level =
                    transportable ? new Sector.Level(dispersion(3, 2000), between(0.6, 1.2)) : Sector.Level.NONE;
            sectors.add(new Sector(
                    new Label(sectors.size() + 1, kind + " " + (k + 1)),
                    level,
                    new Sector.Level(1.3 * level.dispersion(), level.priceScale()),
                    scale(),
                    random.nextBoolean() ? 1 : 0.8,
                    has(Feature.PRICE_FLOOR) ? 0.4 : 0,
                    Sector.Type.NORMAL,
                    0));
        }
        return IntStream.range(first, sectors.size()).toArray();
    }

    private Zoning layOut(int zones) {
        for (int z = 0; z < zones; z++) {
            sites.add(new double[] {5 * random.nextGaussian(), 5 * random.nextGaussian()});
        }
        List<Zoning.Nest> nests = new ArrayList<>();
        for (int parent = 1; has(Feature.SUB_ZONES) && parent < Math.min(zones, 4); parent += 2) {
            nests.add(new Zoning.Nest(parent, sites.size(), sites.size() + 3));
            for (int k = 0; k < 3; k++) {
                sites.add(new double[] {sites.get(parent)[0] + between(-1, 1), sites.get(parent)[1] + between(-1, 1)});
            }
        }
        int internal = sites.size();
        if (has(Feature.TRADE) || has(Feature.QUOTA)) {
            sites.addAll(List.of(new double[] {14, 2}, new double[] {-12, -8}));
        }
        List<Label> labels = IntStream.rangeClosed(1, sites.size())
                .mapToObj(id -> new Label(id, "Zone " + id))
                .toList();
        return new Zoning(labels, zones, internal, nests);
    }

    private Structure relate() {
        List<DemandCurve> demands = new ArrayList<>();
        List<Substitution> sets = new ArrayList<>();
        needs(demands, basic, households, 0.8 / households.length, 1, 0);
        needs(demands, services, households, 0.8 / households.length, 1, 0);
        double each = has(Feature.SERVICE_SUBSTITUTES) ? 0.3 : 0.3 / services.length;
        needs(demands, households, services, each, has(Feature.ELASTIC) ? 1.6 : 1, 4e-4);
        needs(demands, households, housing, 35, 3, 0.09);
        needs(demands, housing, land, 0.8, 3, 0.35);
        substitutes(sets, households, housing, 700);
        substitutes(sets, has(Feature.LAND) ? housing : land, land, 5);
        substitutes(sets, has(Feature.SERVICE_SUBSTITUTES) ? households : new int[0], services, 600);
        List<Attraction> attractions = new ArrayList<>();
        for (int n = services[0]; n < housing[0]; n++) {
            attractions.add(new Attraction(n, n, 0.9, 0.9));
            attractions.add(new Attraction(n, 0, 0.3, 0.3));
        }
        return new Structure(new Iteration(2000, 1e-4, 2), sectors, demands, sets, List.of(), attractions);
    }

    private void needs(
            List<DemandCurve> demands, int[] consumers, int[] goods, double least, double stretch, double elasticity) {
        for (int m : consumers) {
            for (int n : goods) {
                double minimum = least * between(0.7, 1.3);
                demands.add(new DemandCurve(
                        m, n, minimum, minimum * stretch, stretch > 1 ? elasticity * between(0.8, 1.2) : 0));
            }
        }
    }

    private void substitutes(List<Substitution> sets, int[] consumers, int[] goods, double spending) {
        for (int m : consumers) {
            List<Substitution.Option> options = Arrays.stream(goods)
                    .mapToObj(n -> new Substitution.Option(n, between(1, 1.6)))
                    .toList();
            sets.add(new Substitution(m, dispersion(2, spending), scale(), options, false));
        }
    }

    private Cell populate(int n, int z) {
        if (zoning.isExternal(z)) {
            attractor[n][z] = n == households[1] ? 1500 : 0;
            return Cell.NO_TRADE
                    .withExogenousDemand(n == households[0] ? 200 : 0)
                    .withPrices(0, n == households[1] ? 900 : 0);
        }
        boolean gap = has(Feature.GAPS)
                && z > 0
                && n != housing[0]
                && !Arrays.stream(land).anyMatch(l -> l == n)
                && random.nextDouble() < 0.15;
        if (zoning.isParent(z)) {
            return Cell.EMPTY;
        }
        if (n < services[0]) {
            return Cell.EMPTY.withProduction(Math.ceil(400 * spread(1)), 0).withWeight(1);
        }
        if (n < housing[0]) {
            attractor[n][z] = gap ? 0 : 500 * spread(0.7);
            boolean settled = has(Feature.GAPS) && !gap && n == households[0];
            return Cell.EMPTY.withPrices(0, n < households[0] ? 300 : 0).withProduction(settled ? 40 : 0, 0);
        }
        double rent = (n > housing[housing.length - 1] ? 3 : has(Feature.LAND) ? 6 : 10) * spread(0.15);
        return Cell.EMPTY.withPrices(rent, rent).withWeight(gap ? 0 : spread(0.4));
    }

    private boolean isFree(int n, int z) {
        return (has(Feature.FREE_HOUSING) && n == housing[housing.length - 1])
                || (has(Feature.FREE_SERVICES) && n == services[0] && z % 3 == 2 && z < zoning.firstLevel())
                || (has(Feature.FREE_HOUSEHOLDS) && n == households[2] && z % 4 == 2 && z < zoning.firstLevel())
                || (has(Feature.QUOTA) && zoning.isExternal(z));
    }

    private Map<Integer, Costs> costs() {
        Map<Integer, Costs> costs = new HashMap<>();
        int zones = zoning.size();
        for (int n = services[0]; n < housing[0]; n++) {
            double effort = between(90, 140);
            double fare = between(15, 30);
            float[][] disutility = new float[zones][zones];
            float[][] money = new float[zones][zones];
            for (int i = 0; i < zones; i++) {
                for (int j = 0; j < zones; j++) {
                    double dx = sites.get(i)[0] - sites.get(j)[0];
                    double dy = sites.get(i)[1] - sites.get(j)[1];
                    double distance = (Math.sqrt(dx * dx + dy * dy) + 0.6) * between(0.9, 1.1);
                    disutility[i][j] = (float) (effort * distance);
                    money[i][j] = (float) (fare * distance);
                }
            }
            costs.put(n, Cases.costs(disutility, money));
        }
        return costs;
    }

    /** The scenario with the equilibrium, found by damped iteration of the reference model, as its observations. */
    public Scenario observe() {
        double[][] induced = Grid.zeros(draft).toArray();
        double[][] price =
                Grid.of(draft, (n, z) -> draft.cell(n, z).valueAdded() + 1).toArray();
        for (int round = 0; round < 5000; round++) {
            double[][] shadow =
                    Grid.of(draft, (n, z) -> markup[n][z] * price[n][z]).toArray();
            IntStream.range(services[0], housing[0])
                    .filter(n -> !draft.isResponsive(n))
                    .forEach(n -> centre(n, shadow[n]));
            ReferenceModel model = new ReferenceModel(draft, attractor, induced, price, shadow);
            double step = round < 80 ? 1 : 0.3;
            if (Math.max(approach(induced, model.production, step), approach(price, model.cost, step)) < 1e-13) {
                return observed(induced);
            }
        }
        throw new IllegalStateException("The made-up region has no equilibrium that iteration finds");
    }

    /** The scenario with the right attractors but mere guesses as its observations, for a faster solver to settle. */
    public Scenario guess() {
        return observed(
                Grid.of(draft, (n, z) -> draft.isTransportable(n) ? attractor[n][z] : draft.isLocal(n) ? 1e4 : 0)
                        .toArray());
    }

    /** A level that the data do not fix is 0 on average by convention, and with a scaled logit it moves prices. */
    private void centre(int n, double[] shadow) {
        int[] producing = IntStream.range(0, shadow.length)
                .filter(z -> attractor[n][z] > 0 && !zoning.isParent(z))
                .toArray();
        if (Arrays.stream(producing).noneMatch(z -> isFree(n, z))) {
            double mean = Arrays.stream(producing)
                    .mapToDouble(z -> shadow[z])
                    .average()
                    .orElse(0);
            Arrays.stream(producing).forEach(z -> shadow[z] -= mean);
        }
    }

    private static double approach(double[][] values, double[][] aims, double step) {
        double change = 0;
        for (int n = 0; n < values.length; n++) {
            for (int z = 0; z < values[n].length; z++) {
                change = Math.max(change, Math.abs(aims[n][z] - values[n][z]) / Math.max(aims[n][z], 1e-9));
                values[n][z] = aims[n][z] == 0 ? 0 : values[n][z] + step * (aims[n][z] - values[n][z]);
            }
        }
        return change;
    }

    /** Attractors follow observed production, so the weights are set to give the attractors that were used. */
    private Scenario observed(double[][] induced) {
        Scenario sized = draft.withCells((n, z) -> {
            Cell cell = draft.cell(n, z);
            cell = draft.isTransportable(n) ? cell.withWeight(attractor[n][z] > 0 ? 1 : 0) : cell;
            if (zoning.isExternal(z)) {
                return has(Feature.QUOTA)
                        ? cell.withBounds(0, 1.5 * induced[n][z])
                        : cell.withBounds(induced[n][z], induced[n][z]);
            }
            return isFree(n, z) ? cell : cell.withProduction(cell.exogenousProduction(), induced[n][z]);
        });
        double[][] unit = IntStream.range(0, sectors.size())
                .mapToObj(n -> Attractors.perUnitWeight(sized, n))
                .toArray(double[][]::new);
        return sized.withCells((n, z) ->
                attractor[n][z] > 0 ? sized.cell(n, z).withWeight(attractor[n][z] / unit[n][z]) : sized.cell(n, z));
    }
}
