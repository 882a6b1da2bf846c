package org.lcal.engine.forecast;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Trips;
import org.lcal.engine.numerics.Vectors;

/**
 * What the model makes of a tenth more rent, transport cost or floorspace everywhere. Each figure is a relative change
 * against a year without change, and NaN if there is no solution.
 *
 * @param moved the share of all transportable activity that is in another zone
 */
public record Responses(Shock shock, double rent, double floorspace, double tripDisutility, double moved)
        implements Serializable {
    private static final double MORE = 0.1;

    /** What rises. Rents can only rise where supply follows demand, and supply can only rise where it is fixed. */
    public enum Shock {
        RENT,
        TRANSPORT_COST,
        FLOORSPACE
    }

    /** The figures of one solved year. */
    private record Figures(double rent, double floorspace, double tripDisutility, RealVector shares) {}

    public static List<Responses> of(Year base, SupplyTies ties, Forecaster forecaster) {
        return Arrays.stream(Shock.values())
                .map(shock -> of(shock, base, ties, forecaster))
                .toList();
    }

    public static Responses of(Shock shock, Year base, SupplyTies ties, Forecaster forecaster) {
        Scenario given = base.scenario();
        Scenario start = switch (shock) {
            case RENT ->
                given.withCells(
                        (n, z) -> given.isLocal(n) ? given.cell(n, z).withBounds(0, Cell.UNBOUNDED) : given.cell(n, z));
            case TRANSPORT_COST -> given;
            case FLOORSPACE -> Supply.fix(given, given::isLocal);
        };
        try {
            Figures before = solve(base.with(start), List.of(), forecaster);
            Figures after = shock == Shock.TRANSPORT_COST
                    ? solve(
                            base.with(start.withCosts(
                                    CostScaling.everywhere(start, 1 + MORE).applyTo(start.costs()))),
                            List.of(),
                            forecaster)
                    : solve(base.with(start), increments(shock, base.with(start), ties), forecaster);
            return new Responses(
                    shock,
                    after.rent / before.rent - 1,
                    after.floorspace / before.floorspace - 1,
                    after.tripDisutility / before.tripDisutility - 1,
                    after.shares.getL1Distance(before.shares) / 2);
        } catch (Obstacle.Met e) {
            return new Responses(shock, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
    }

    private static List<Increment> increments(Shock shock, Year start, SupplyTies ties) {
        Scenario scenario = start.scenario();
        List<Change> changes = scenario.sectorsWhere(scenario::isLocal)
                .boxed()
                .flatMap(n -> scenario.zoning()
                        .hosts()
                        .mapToObj(z -> shock == Shock.RENT
                                ? new Change(
                                        Change.Kind.TAX,
                                        n,
                                        z,
                                        MORE * scenario.cell(n, z).valueAdded(),
                                        false)
                                : new Change(
                                        Change.Kind.FLOORSPACE, n, z, MORE * Supply.of(scenario.cell(n, z)), false)))
                .toList();
        return new Plan(start, ties).next(changes).increments();
    }

    private static Figures solve(Year start, List<Increment> increments, Forecaster forecaster) {
        Equilibrium state = forecaster
                .project(start, start.scenario().structure(), increments)
                .equilibrium();
        int[] local = state.scenario().sectorsWhere(state.scenario()::isLocal).toArray();
        double rent = Vectors.sum(Vectors.of(
                local, n -> Vectors.dot(state.price().row(n), start.induced().row(n))));
        double floorspace =
                Vectors.sum(Vectors.of(local, n -> Vectors.sum(state.induced().row(n))));
        double[] activity = Arrays.stream(state.scenario().transportable())
                .mapToObj(state.induced()::row)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return new Figures(
                rent,
                floorspace,
                Trips.meanDisutility(Trips.of(state, forecaster.workers())),
                new ArrayRealVector(Vectors.scaled(activity, 1 / Vectors.sum(activity)), false));
    }
}
