package org.lcal.engine.io.tranus;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;

/** The computed part of an L1S file, for every sector and zone, parents included. */
public record Results(int iterations, Map<Results.Field, Grid> fields) {
    /** What Tranus computes for a cell. */
    public enum Field {
        INDUCED,
        PRODUCTION_COST,
        PRICE,
        /** Without exogenous demand. */
        INDUCED_DEMAND,
        CONSUMPTION_COST,
        DISUTILITY,
        ATTRACTOR,
        SHADOW_PRICE,
        WEIGHT,
        UNSTOCK
    }

    public Results {
        fields = Map.copyOf(fields);
    }

    public Grid grid(Field field) {
        return Objects.requireNonNull(fields.get(field));
    }

    public double at(Field field, int sector, int zone) {
        return grid(field).at(sector, zone);
    }

    /** Adds the parents: quantities are their sub-zones' sums, and prices their means by production or by demand. */
    public static Results of(Equilibrium state, int iterations) {
        Scenario scenario = state.scenario();
        Grid.Source production = state::total;
        Grid.Source demand = state.demand()::at;
        Grid.Source induced =
                (n, z) -> Math.max(0, demand.at(n, z) - scenario.cell(n, z).exogenousDemand());
        double[][] attractors = new double[scenario.sectorCount()][];
        double[][] weights = new double[attractors.length][];
        Arrays.setAll(
                attractors,
                n -> scenario.sector(n).hasDispersion()
                        ? Attractors.of(scenario, n)
                        : new double[scenario.zoneCount()]);
        Arrays.setAll(weights, n -> Attractors.weights(scenario, n));
        Map<Field, Grid> fields = new EnumMap<>(Field.class);
        fields.put(Field.INDUCED, withParents(scenario, state.induced()::at, null));
        fields.put(Field.PRODUCTION_COST, withParents(scenario, state.productionCost()::at, production));
        fields.put(Field.PRICE, withParents(scenario, state.price()::at, production));
        fields.put(Field.INDUCED_DEMAND, withParents(scenario, induced, null));
        fields.put(Field.CONSUMPTION_COST, withParents(scenario, state.consumptionCost()::at, demand));
        fields.put(Field.DISUTILITY, withParents(scenario, state.disutility()::at, demand));
        fields.put(Field.ATTRACTOR, new Grid(attractors));
        fields.put(Field.SHADOW_PRICE, withParents(scenario, state.shadowPrice()::at, production));
        fields.put(Field.WEIGHT, new Grid(weights));
        fields.put(Field.UNSTOCK, state.unstock());
        return new Results(iterations, fields);
    }

    /** Gives each parent the mean of its sub-zones by the weight or, without one, their sum. */
    private static Grid withParents(Scenario scenario, Grid.Source value, Grid.@Nullable Source weight) {
        double[][] values = Grid.of(scenario, value).toArray();
        for (int n = 0; n < values.length; n++) {
            for (Zoning.Nest nest : scenario.zoning().nests()) {
                double sum = 0;
                double total = 0;
                for (int z = nest.from(); z < nest.to(); z++) {
                    double each = weight == null ? 1 : weight.at(n, z);
                    sum += each * values[n][z];
                    total += each;
                }
                values[n][nest.parent()] = weight == null || total == 0 ? sum : sum / total;
            }
        }
        return new Grid(values);
    }

    /** A cell's input as Tranus holds it, in single precision, with a parent's quantities summed from its sub-zones. */
    static Cell stored(Scenario scenario, int sector, int zone) {
        Cell own = scenario.cell(sector, zone);
        for (Zoning.Nest nest : scenario.zoning().nests()) {
            if (nest.parent() == zone) {
                double exogenous = 0;
                float demand = 0;
                float least = 0;
                float most = 0;
                for (int z = nest.from(); z < nest.to(); z++) {
                    Cell part = scenario.cell(sector, z);
                    exogenous += (float) part.exogenousProduction();
                    demand += (float) part.exogenousDemand();
                    least += (float) part.minimum();
                    most += (float) part.maximum();
                }
                return own.withProduction(exogenous, own.observed())
                        .withExogenousDemand(demand)
                        .withBounds(least, Math.min(most, (float) Cell.UNBOUNDED));
            }
        }
        return own.withProduction((float) own.exogenousProduction(), own.observed());
    }
}
