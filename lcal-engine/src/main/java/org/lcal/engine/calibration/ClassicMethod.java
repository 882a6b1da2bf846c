package org.lcal.engine.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Iteration;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Round;
import org.lcal.engine.solver.SectorTrial;
import org.lcal.engine.solver.Solution;
import org.lcal.engine.solver.SolverState;
import org.lcal.engine.solver.Targets;

/**
 * Tranus's iteration, equation (2.10) of Capelle et al. (2017): each perceived price is multiplied by the ratio of
 * modelled to observed production, smoothed, and each price set to its cost. The number of iterations, the convergence
 * threshold and the smoothing are the scenario's own.
 */
final class ClassicMethod {
    private ClassicMethod() {}

    static Solution solve(Targets targets, Grid start, Workers workers, Consumer<Round> progress) {
        SolverState state = new SolverState(targets, start, workers);
        Iteration controls = state.scenario.structure().iteration();
        double step = 1 / (1 + controls.smoothing());
        List<Round> rounds = new ArrayList<>();
        double change = Double.POSITIVE_INFINITY;
        while (rounds.size() < controls.limit() && change >= controls.convergence()) {
            change = iterate(state, step);
            Round round = new Round(rounds.size() + 1, change);
            rounds.add(round);
            progress.accept(round);
        }
        for (int n : state.scenario.transportable()) {
            if (SectorTrial.suits(targets, n) && state.economy.location(n).ignoresLevel()) {
                SectorTrial.placeLevel(targets, n, state.perceived[n], state.price[n]);
            }
        }
        state.economy.moveTo(state.perceived);
        boolean positive = state.economy.hasPositivePrices();
        // A smoothed change below the threshold leaves a misfit of up to threshold / step, and the last update as much.
        double tolerance = 2 * controls.convergence() / step;
        return new Solution(state.settle(), rounds, change < controls.convergence(), positive, tolerance);
    }

    /** Returns the largest relative change of a price, a perceived price or a production. */
    private static double iterate(SolverState state, double step) {
        Economy economy = state.economy;
        economy.moveTo(state.perceived);
        double[][] production = economy.production(economy.demand(state.induced));
        double[][] cost = economy.productionCost(economy.consumptionCost(state.price));
        double[] change = {0};
        state.forEachCell((n, z) -> {
            double before = state.perceived[n][z];
            double price = Vectors.clamp(cost[n][z], 0, 1e30);
            double after = before + step * (aim(state, n, z, production[n][z], price) - before);
            double made = Math.min(production[n][z], 1e30);
            change[0] = Math.max(change[0], relative(before, after));
            change[0] = Math.max(change[0], relative(state.price[n][z], price));
            change[0] = Math.max(change[0], relative(state.induced[n][z], made));
            state.perceived[n][z] = Math.min(after, 1e30);
            state.price[n][z] = price;
            state.induced[n][z] = made;
        });
        return change[0];
    }

    /** The perceived price before smoothing. */
    private static double aim(SolverState state, int sector, int zone, double induced, double price) {
        Targets targets = state.targets;
        double held = targets.heldPrice(sector, zone, price);
        double before = state.perceived[sector][zone];
        if (targets.role(sector, zone) == Targets.Role.IDLE) {
            return held;
        }
        double exogenous = state.scenario.cell(sector, zone).exogenousProduction();
        double total = exogenous + induced;
        double most = exogenous + targets.upper(sector, zone);
        double least = exogenous + targets.lower(sector, zone);
        double aim = Vectors.clamp(held, before * total / most, least > 0 ? before * total / least : Double.MAX_VALUE);
        return Math.max(targets.floor(sector, zone, price), before == 0 && total > most ? 1 : aim);
    }

    private static double relative(double before, double after) {
        return before == after ? 0 : Math.abs(after - before) / Math.max(Math.abs(before), Math.abs(after));
    }
}
