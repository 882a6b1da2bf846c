package org.lcal.engine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.numerics.Vectors;

/**
 * What one unit of each sector consumes in a zone: unit demand times substitution share, a S, equations (3.6) and
 * (4.1) of Capelle et al. (2017). Values come one for each demand curve, in the scenario's order.
 */
public final class Consumption {
    private final Scenario scenario;
    private final DemandCurve[] curves;
    private final BitSet consumers = new BitSet();
    private final double[][] offers;
    private final double[][] exogenousProduction;
    private final double[][] exogenousDemand;
    final List<Choice> choices = new ArrayList<>();

    /** The elastic curves that no substitution governs. */
    final int[] elasticAlone;

    /** A substitution set with the curve of each option, or -1 where the consumer has none. */
    static final class Choice {
        final Substitution set;
        final int governed;
        final int[] goods;
        final double[] penalties;
        final int[] curve;
        final @Nullable DemandCurve[] demands;

        Choice(Substitution set, Map<List<Integer>, Integer> index, DemandCurve[] curves) {
            this.set = set;
            governed = set.governed().size();
            goods = set.options().stream().mapToInt(Substitution.Option::good).toArray();
            penalties = Vectors.of(set.options(), Substitution.Option::penalty);
            curve = set.options().stream()
                    .mapToInt(option -> index.getOrDefault(List.of(set.consumer(), option.good()), -1))
                    .toArray();
            demands = new DemandCurve[curve.length];
            for (int k = 0; k < curve.length; k++) {
                demands[k] = curve[k] < 0 ? null : curves[curve[k]];
            }
        }
    }

    public Consumption(Scenario scenario) {
        this.scenario = scenario;
        curves = scenario.structure().demands().toArray(DemandCurve[]::new);
        offers = new double[scenario.sectorCount()][scenario.zoneCount()];
        exogenousProduction = new double[offers.length][scenario.zoneCount()];
        exogenousDemand = new double[offers.length][scenario.zoneCount()];
        for (int z = 0; z < scenario.zoneCount(); z++) {
            tabulate(z);
        }
        Map<List<Integer>, Integer> index = new HashMap<>();
        for (int c = 0; c < curves.length; c++) {
            index.put(List.of(curves[c].consumer(), curves[c].good()), c);
            consumers.set(curves[c].consumer());
        }
        for (Substitution set : scenario.structure().substitutions()) {
            choices.add(new Choice(set, index, curves));
        }
        Set<Integer> governed = choices.stream()
                .flatMap(choice ->
                        Arrays.stream(choice.curve).limit(choice.governed).boxed())
                .collect(Collectors.toSet());
        elasticAlone = IntStream.range(0, curves.length)
                .filter(c -> curves[c].isElastic() && !governed.contains(c))
                .toArray();
    }

    /** Demand for a local good counts only where the good can be had. */
    private void tabulate(int zone) {
        boolean host = scenario.zoning().isHost(zone);
        for (int n = 0; n < offers.length; n++) {
            Cell cell = scenario.cell(n, zone);
            offers[n][zone] = scenario.sector(n).hasDispersion() ? 1 : cell.weight();
            exogenousProduction[n][zone] = cell.exogenousProduction();
            boolean counts =
                    host ? offers[n][zone] > 0 : scenario.zoning().isExternal(zone) && scenario.isTransportable(n);
            exogenousDemand[n][zone] = counts ? cell.exogenousDemand() : 0;
        }
    }

    public Scenario scenario() {
        return scenario;
    }

    /** Whether the sector consumes anything, so that its price is more than its value added. */
    public boolean hasInputs(int sector) {
        return consumers.get(sector);
    }

    public int curveCount() {
        return curves.length;
    }

    public DemandCurve curve(int index) {
        return curves[index];
    }

    /** The weight of a good in a substitution choice; 0 if it cannot be had in the zone. */
    public double offer(int good, int zone) {
        return offers[good][zone];
    }

    /** The use a S on each curve in a zone that hosts activity, given each good's disutility there. */
    public double[] use(int zone, double[] disutility) {
        return new Basket(this, zone, disutility).use;
    }

    /**
     * The same, with derivatives.
     *
     * @param slopes a row a curve, which gets the derivative by each disutility that the curve depends on
     */
    public double[] use(int zone, double[] disutility, double[][] slopes) {
        Basket basket = new Basket(this, zone, disutility);
        basket.slopes((curve, good, slope) -> slopes[curve][good] = slope);
        return basket.use;
    }

    /** The unit demand a on each curve; 0 for a good that cannot be had. */
    double[] unitDemands(int zone, double[] disutility) {
        double[] unit = new double[curves.length];
        for (int c = 0; c < unit.length; c++) {
            int good = curves[c].good();
            unit[c] = offers[good][zone] > 0 ? curves[c].at(disutility[good]) : 0;
        }
        return unit;
    }

    /** The choice within one of the scenario's substitution sets, by its index. */
    public Purchase purchase(int set, int zone, double[] disutility) {
        return purchase(choices.get(set), zone, disutility, unitDemands(zone, disutility));
    }

    /** The index of the curve behind an option of a set, or -1. */
    public int curveOf(int set, int option) {
        return choices.get(set).curve[option];
    }

    Purchase purchase(Choice choice, int zone, double[] disutility, double[] unitDemands) {
        int size = choice.curve.length;
        double[] unit = new double[size];
        double[] own = new double[size];
        double[] weight = new double[size];
        for (int k = 0; k < size; k++) {
            int good = choice.goods[k];
            unit[k] = choice.curve[k] < 0 ? 0 : unitDemands[choice.curve[k]];
            own[k] = disutility[good];
            weight[k] = offer(good, zone);
        }
        return new Purchase(choice, unit, own, weight);
    }

    /** The demand for each good in a zone, equations (2.1) and (2.2), given each sector's induced production. */
    public double[] demand(int zone, double[] use, double[] induced) {
        double[] demand = Economy.column(exogenousDemand, zone);
        addInducedDemand(zone, use, induced, demand);
        return demand;
    }

    /** The same for all zones at once. The use goes by curve and zone. */
    double[][] demand(double[][] use, double[][] induced) {
        double[][] demand = Vectors.copy(exogenousDemand);
        double[][] volumes = new double[induced.length][];
        Arrays.setAll(volumes, m -> Vectors.plus(exogenousProduction[m], 1, induced[m]));
        for (int c = 0; c < curves.length; c++) {
            Vectors.addProducts(demand[curves[c].good()], use[c], volumes[curves[c].consumer()]);
        }
        return demand;
    }

    /** Adds what the zone's consumers buy to each good's demand. */
    public void addInducedDemand(int zone, double[] use, double[] induced, double[] demand) {
        for (int c = 0; c < curves.length; c++) {
            if (use[c] != 0) {
                demand[curves[c].good()] += volume(c, zone, induced[curves[c].consumer()]) * use[c];
            }
        }
    }

    /** How many units of a curve's consumer the zone has, given its induced production. */
    public double volume(int curve, int zone, double induced) {
        return exogenousProduction[curves[curve].consumer()][zone] + induced;
    }

    /** The cost of each sector's inputs for one unit, the sum in equation (2.9), given what each good costs there. */
    public double[] inputCost(double[] use, double[] paid) {
        double[] cost = new double[paid.length];
        for (int c = 0; c < curves.length; c++) {
            cost[curves[c].consumer()] += use[c] * paid[curves[c].good()];
        }
        return cost;
    }
}
