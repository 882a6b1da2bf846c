package org.lcal.engine.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Gmres;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/**
 * Solves a later year: every shadow price is held, and a price leaves its cost only where a bound on production binds.
 *
 * <p>Such a price is a real one and enters its consumers' costs, which ties the zones together too tightly for rounds
 * over the parts. So prices and productions are one system, solved by Newton–Krylov steps. Each is an implicit step of
 * the market's own adjustment of prices, as long as can be trusted (pseudo-transient continuation; Kelley and Keyes,
 * 1998). A higher rent can lower what households spend, so the way to the equilibrium may lead through larger gaps,
 * where a search for smaller ones would stop.
 */
public final class Projection {
    /** Inputs in single precision can disagree by this much, so a solve that can do no better has succeeded. */
    public static final double ACCEPTABLE = 1e-6;

    /** The steps without progress after which there is taken to be no solution. */
    private static final int PATIENCE = 300;

    /** The same once the residuals are acceptable. */
    private static final int PATIENCE_WITH_ROUNDING = 5;

    /**
     * A price that has grown to this multiple of the largest at the start is running away from a bound that cannot be met.
     */
    private static final double RUNAWAY = 1e5;

    /** The linear solve removes all but this share of the residuals, and more as they fall. */
    private static final Interval FORCING = new Interval(1e-4, 0.03);

    /** The same for a derivative. The standard errors that rest on one are far less sure. */
    private static final double NUDGE_FORCING = 0.01;

    private static final int MAX_PRODUCTS = 120;

    /** The relative move from which slopes are taken: about the root of the rounding error. */
    private static final double SLOPE_STEP = 1e-7;

    /** No step more than doubles a price: demand curves bend too much for a slope to say more. */
    private static final double LARGEST_STEP = 1;

    /** The damping, or inverse of the time step, to start with: Newton's step is nearly always good. */
    private static final double FIRST_DAMPING = 1e-3;

    /** After a step that could not be trusted the damping is at least this, so that no tries are lost on its way up. */
    private static final double DAMPING_AFTER_FAILURE = 1e-3;

    /** By what factor damping grows after such a step, and falls after a very good one. */
    private static final double DAMPING_FACTOR = 4;

    /** A step is trusted if the residuals end within this share of their size from where it aimed. */
    private static final double TRUSTED = 0.7;

    /** Within this share it was a very good one. */
    private static final double VERY_GOOD = 0.3;

    /** A step that leaves this share of the residuals shows a preconditioner that is good for the next too. */
    private static final double REUSABLE = 0.1;

    private MarketPoint point;
    private double damping = FIRST_DAMPING;

    /** Kept while steps are very good, since the slopes then change little. */
    private @Nullable ZoneBlocks lastBlocks;

    /**
     * Where the solver stopped.
     *
     * @param error the largest relative gap between a price and its cost, or a production and its demand or bound
     */
    public record Result(Solution solution, double error, int worstSector, int worstZone) {}

    private Projection(MarketPoint start) {
        point = start;
    }

    /** Starts from the given productions and prices, as a rule those of the year before. */
    public static Result solve(
            Scenario scenario,
            Grid shadowPrice,
            Grid induced,
            Grid price,
            double tolerance,
            Workers workers,
            Consumer<Round> progress) {
        Economy economy = new Economy(scenario, workers);
        return new Projection(MarketPoint.start(economy, shadowPrice, induced.toArray(), price.toArray()))
                .run(tolerance, progress);
    }

    /** The productions and prices of a year. */
    public record Nudged(Grid induced, Grid price) {}

    /**
     * To first order, the solution of a scenario that differs very little from one that the given productions and prices
     * solve. It takes one linear solve, and so is a derivative at a fraction of a forecast's cost.
     */
    public static Nudged nudge(Scenario scenario, Grid shadowPrice, Grid induced, Grid price, Workers workers) {
        Projection solver = new Projection(
                new MarketPoint(new Economy(scenario, workers), shadowPrice, induced.toArray(), price.toArray()));
        Conditions conditions = new Conditions(solver.point);
        double[] residuals = conditions.residuals(solver.point);
        if (Vectors.maxAbs(residuals) == 0) {
            return new Nudged(induced, price);
        }
        MarketPoint next = conditions.moved(solver.direction(conditions, residuals, NUDGE_FORCING), 1, true);
        return new Nudged(new Grid(next.induced), new Grid(next.price));
    }

    private Result run(double tolerance, Consumer<Round> progress) {
        List<Round> rounds = new ArrayList<>();

        StallWatch stall = new StallWatch();
        double ceiling = RUNAWAY * Vectors.maxAbs(Vectors.flatten(point.price));
        while (true) {
            Conditions conditions = new Conditions(point);
            double[] residuals = conditions.residuals(point);
            double error = Vectors.maxAbs(residuals);
            Round round = new Round(rounds.size() + 1, error);
            rounds.add(round);
            progress.accept(round);
            stall.record(error);
            if (!(error > tolerance)
                    || stall.idleRounds() >= (error <= ACCEPTABLE ? PATIENCE_WITH_ROUNDING : PATIENCE)
                    || Vectors.maxAbs(Vectors.flatten(point.price)) > ceiling) {
                int worst = Vectors.argMax(residuals.length, k -> Math.abs(residuals[k]));
                int zones = point.scenario.zoneCount();
                return new Result(
                        new Solution(point.settle(), rounds, error <= ACCEPTABLE, true, tolerance),
                        error,
                        worst / zones % point.price.length,
                        worst % zones);
            }
            tryStep(
                    conditions,
                    residuals,
                    direction(conditions, residuals, Math.max(tolerance / error / 10, FORCING.clamp(error))));
        }
    }

    /** Solves (damping - Jacobian) × step = residuals, in the conditions' units. */
    private double[] direction(Conditions conditions, double[] residuals, double forcing) {
        ZoneBlocks blocks = lastBlocks != null && lastBlocks.serves(conditions)
                ? lastBlocks
                : new ZoneBlocks(point, conditions, damping);
        lastBlocks = blocks;
        UnaryOperator<double[]> matrix = guess -> {
            double[] step = blocks.solve(guess);
            double size = SLOPE_STEP / Vectors.maxAbs(step);
            return Vectors.plus(
                    Vectors.scaled(step, damping), -1 / size, conditions.change(conditions.moved(step, size, false)));
        };
        double[] guess = new double[residuals.length];
        Gmres.solve(matrix, residuals, guess, forcing * Vectors.norm(residuals), MAX_PRODUCTS);
        return blocks.solve(guess);
    }

    /** Takes the step if it halves the residuals, or if it goes the market's way and ends near where it aimed. */
    private void tryStep(Conditions conditions, double[] residuals, double[] step) {
        double size = Vectors.norm(residuals);
        double reach = conditions.reach(step);
        if (Double.isFinite(Vectors.maxAbs(step))) {
            MarketPoint next = conditions.moved(step, Math.min(1, LARGEST_STEP / reach), true);
            double[] reached = conditions.residuals(next);
            double miss = Vectors.norm(Vectors.plus(reached, -damping, step)) / size;
            if (Vectors.norm(reached) < size / 2 || (miss <= TRUSTED && Vectors.dot(step, residuals) > 0)) {
                lastBlocks = Vectors.norm(reached) < size * REUSABLE ? lastBlocks : null;
                point = next;
                damping *= miss <= VERY_GOOD ? Math.min(1 / DAMPING_FACTOR, Vectors.norm(reached) / size) : 1;
                return;
            }
        }
        point.visit();
        lastBlocks = null;
        damping = Math.max(DAMPING_AFTER_FAILURE, damping) * DAMPING_FACTOR;
    }
}
