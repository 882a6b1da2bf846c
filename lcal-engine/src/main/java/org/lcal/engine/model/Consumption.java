package org.lcal.engine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one unit of each sector consumes in a zone: unit demand times substitution share, a S, equations (3.6) and
 * (4.1) of Capelle et al. (2017). Values come one for each demand curve, in the scenario's order.
 */
public final class Consumption {
    private final Scenario scenario;
    private final DemandCurve[] curves;
    private final BitSet consumers = new BitSet();
    private final List<Choice> choices = new ArrayList<>();

    /** A substitution set with the curve of each option, or -1 where the consumer has none. */
    private static final class Choice {
        final Substitution set;
        final int[] curve;

        Choice(Substitution set, Map<List<Integer>, Integer> index) {
            this.set = set;
            curve = set.options().stream()
                    .mapToInt(option -> index.getOrDefault(List.of(set.consumer(), option.good()), -1))
                    .toArray();
        }
    }

    public Consumption(Scenario scenario) {
        this.scenario = scenario;
        curves = scenario.structure().demands().toArray(DemandCurve[]::new);
        Map<List<Integer>, Integer> index = new HashMap<>();
        for (int c = 0; c < curves.length; c++) {
            index.put(List.of(curves[c].consumer(), curves[c].good()), c);
            consumers.set(curves[c].consumer());
        }
        for (Substitution set : scenario.structure().substitutions()) {
            choices.add(new Choice(set, index));
        }
    }

    Scenario scenario() {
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
        return scenario.sector(good).hasDispersion()
                ? 1
                : scenario.cell(good, zone).weight();
    }

    /** The use a S on each curve in a zone that hosts activity, given each good's disutility there. */
    public double[] use(int zone, double[] disutility) {
        return use(zone, disutility, null);
    }

    /**
     * The same, with derivatives.
     *
     * @param slopes if given, a row a curve, overwritten with the derivative by each good's disutility
     */
    public double[] use(int zone, double[] disutility, double @Nullable [][] slopes) {
        double[] unit = new double[curves.length];
        for (int c = 0; c < curves.length; c++) {
            int good = curves[c].good();
            boolean available = offer(good, zone) > 0;
            unit[c] = available ? curves[c].at(disutility[good]) : 0;
            if (slopes != null) {
                Arrays.fill(slopes[c], 0);
                slopes[c][good] = available ? curves[c].slopeWhere(unit[c]) : 0;
            }
        }
        double[] use = unit.clone();
        for (Choice choice : choices) {
            substitute(choice, zone, disutility, unit, use, slopes);
        }
        return use;
    }

    private void substitute(
            Choice choice, int zone, double[] disutility, double[] unit, double[] use, double @Nullable [][] slopes) {
        List<Substitution.Option> options = choice.set.options();
        int size = options.size();
        int governed = choice.set.governed().size();
        double[] cost = new double[size];
        double[] weight = new double[size];
        double[] shares = new double[size];
        for (int k = 0; k < size; k++) {
            Substitution.Option option = options.get(k);
            weight[k] = offer(option.good(), zone);
            cost[k] = choice.curve[k] < 0 ? 0 : option.penalty() * unit[choice.curve[k]] * disutility[option.good()];
        }
        Logit logit = new Logit(size, choice.set.dispersion(), choice.set.logitScale());
        logit.choose(cost, weight, shares);
        for (int k = 0; k < governed; k++) {
            int c = choice.curve[k];
            if (c >= 0) {
                use[c] *= shares[k];
                if (slopes != null) {
                    slopes[c][curves[c].good()] *= shares[k];
                }
            }
        }
        if (slopes == null) {
            return;
        }
        double[] costChange = new double[size];
        double[] shareChange = new double[size];
        for (int q = 0; q < size; q++) {
            int moved = choice.curve[q];
            if (moved < 0 || weight[q] <= 0) {
                continue;
            }
            int good = curves[moved].good();
            costChange[q] =
                    options.get(q).penalty() * (unit[moved] + curves[moved].slopeWhere(unit[moved]) * disutility[good]);
            logit.differentiate(cost, shares, costChange, shareChange);
            costChange[q] = 0;
            for (int k = 0; k < governed; k++) {
                if (choice.curve[k] >= 0) {
                    slopes[choice.curve[k]][good] += unit[choice.curve[k]] * shareChange[k];
                }
            }
        }
    }

    /** The demand for each good in a zone, equations (2.1) and (2.2), given each sector's induced production. */
    public double[] demand(int zone, double[] use, double[] induced) {
        double[] demand = new double[induced.length];
        if (scenario.zoning().isParent(zone)) {
            return demand;
        }
        boolean host = !scenario.zoning().isExternal(zone);
        for (int n = 0; n < demand.length; n++) {
            if (scenario.isTransportable(n) || (host && offer(n, zone) > 0)) {
                demand[n] = scenario.cell(n, zone).exogenousDemand();
            }
        }
        for (int c = 0; c < curves.length; c++) {
            demand[curves[c].good()] += volume(c, zone, induced[curves[c].consumer()]) * use[c];
        }
        return demand;
    }

    /** How many units of a curve's consumer the zone has, given its induced production. */
    public double volume(int curve, int zone, double induced) {
        return scenario.cell(curves[curve].consumer(), zone).exogenousProduction() + induced;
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
