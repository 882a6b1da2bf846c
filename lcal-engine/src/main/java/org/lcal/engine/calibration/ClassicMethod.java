package org.lcal.engine.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Iteration;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.PriceLevel;
import org.lcal.engine.solver.Round;
import org.lcal.engine.solver.SectorTrial;
import org.lcal.engine.solver.Solution;
import org.lcal.engine.solver.SolverState;
import org.lcal.engine.solver.Targets;

/**
 * Tranus's iteration, equation (2.10) of Capelle et al. (2017): each perceived price is multiplied by the ratio of
 * modelled to observed production, smoothed, and each price set to its cost.
 */
final class ClassicMethod {
    /** The iteration gains a digit in some hundreds of rounds where it works at all. */
    private static final int STAND_IN_LIMIT = 5000;

    private ClassicMethod() {}

    /**
     * With the scenario's own number of iterations, convergence threshold and smoothing, and levels wherever they end,
     * as in Tranus.
     */
    static Solution solve(Targets targets, Grid start, Workers workers, Consumer<Round> progress) {
        return solve(
                targets,
                start,
                targets.scenario().structure().iteration(),
                targets.scenario().levels().isPresent() ? chosenLevels(targets) : List.of(),
                workers,
                progress);
    }

    /**
     * To a tolerance, and with the levels that the newton method would choose, so that it can stand in for that method.
     */
    static Solution standIn(
            Targets targets,
            Grid start,
            double tolerance,
            double smoothing,
            Workers workers,
            Consumer<Round> progress) {
        return solve(
                targets,
                start,
                new Iteration(STAND_IN_LIMIT, tolerance / (2 * (1 + smoothing)), smoothing),
                chosenLevels(targets),
                workers,
                progress);
    }

    private static List<PriceLevel> chosenLevels(Targets targets) {
        return targets.levels().stream().filter(level -> !level.fixedByData).toList();
    }

    private static Solution solve(
            Targets targets,
            Grid start,
            Iteration controls,
            List<PriceLevel> pinned,
            Workers workers,
            Consumer<Round> progress) {
        SolverState state = new SolverState(targets, start, workers);

        double step = 1 / (1 + controls.smoothing());
        List<Round> rounds = new ArrayList<>();
        double change = Double.POSITIVE_INFINITY;
        while (rounds.size() < controls.limit() && change >= controls.convergence()) {
            change = iterate(state, step, pinned);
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
    private static double iterate(SolverState state, double step, List<PriceLevel> pinned) {
        Economy economy = state.economy;
        economy.moveTo(state.perceived);
        double[][] production = economy.production(economy.demand(state.induced));
        double[][] cost = economy.productionCost(economy.consumptionCost(state.price));
        // Where the level is ours to choose, only shares are fitted.
        double[][] shares = Vectors.copy(production);
        pinned.forEach(level -> {
            double factor = StrictMath.exp(-level.mismatch(production[level.sector]));
            Arrays.stream(level.zones).forEach(z -> shares[level.sector][z] *= factor);
        });
        double[][] before = Vectors.copy(state.perceived);
        double[] change = {0};
        state.forEachCell((n, z) -> {
            double price = Vectors.clamp(cost[n][z], 0, 1e30);
            double made = Math.min(production[n][z], 1e30);
            change[0] = Math.max(change[0], relative(state.price[n][z], price));
            change[0] = Math.max(change[0], relative(state.induced[n][z], made));
            state.perceived[n][z] =
                    Math.min(before[n][z] + step * (aim(state, n, z, shares[n][z], price) - before[n][z]), 1e30);
            state.price[n][z] = price;
            state.induced[n][z] = made;
        });
        pinned.forEach(level -> level.placeAtHome(state.perceived[level.sector], state.price[level.sector]));
        state.forEachCell((n, z) -> change[0] = Math.max(change[0], relative(before[n][z], state.perceived[n][z])));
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
