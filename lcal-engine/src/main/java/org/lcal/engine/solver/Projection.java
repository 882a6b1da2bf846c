package org.lcal.engine.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Gmres;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/** Solves a later year: every shadow price is held, and a price leaves its cost only where a bound on production binds. <p>Such a price is a real one and enters its consumers' costs, which ties the zones together too tightly for rounds over the parts. So prices and productions are one system, solved by Newton–Krylov steps. Damping turns those into the market's own adjustment of prices wherever they are not to be trusted (pseudo-transient continuation; Kelley and Keyes, 1998). */
public final class Projection {
    /** Inputs in single precision can disagree by this much, so a solve that can do no better has succeeded. */
    public static final double ACCEPTABLE = 1e-6;

    /** The steps without progress after which there is taken to be no solution. */
    private static final int PATIENCE = 40;

    /** The same once the residuals are acceptable. */
    private static final int PATIENCE_WITH_ROUNDING = 3;

    /** The linear solve removes all but this share of the residuals, and more as they fall. */
    private static final Interval FORCING = new Interval(1e-4, 0.03);

    private static final int MAX_PRODUCTS = 120;

    /** The relative move from which slopes are taken: about the root of the rounding error. */
    private static final double SLOPE_STEP = 1e-7;

    /** No step more than doubles a price: demand curves bend too much for a slope to say more. */
    private static final double LARGEST_STEP = 1;

    /** A step is cut to a third at most twice. */
    private static final double SHORTEST_STEP = 0.1;

    /** After so many useless steps in a row, damping has made the step the market's own, which is taken even if it leads uphill. */
    private static final int MAX_FAILED_STEPS = 2;

    private final Economy economy;
    private final Grid shadowPrice;
    private MarketPoint point;

    /** Where the solver stopped. @param error the largest relative gap between a price and its cost, or a production and its demand or bound */
    public record Result(Solution solution, double error, int worstSector, int worstZone) {}

    private Projection(Scenario scenario, Grid shadowPrice, Grid induced, Grid price, Workers workers) {
        this.shadowPrice = shadowPrice;
        economy = new Economy(scenario, workers);
        point = MarketPoint.start(economy, shadowPrice, induced.toArray(), price.toArray());
    }

    /** Starts from the given productions and prices, as a rule those of the year before. */
    public static Result solve(Scenario scenario, Grid shadowPrice, Grid induced, Grid price, double tolerance, Workers workers, Consumer<Round> progress) {
        return new Projection(scenario, shadowPrice, induced, price, workers).run(tolerance, progress);
    }

    private Result run(double tolerance, Consumer<Round> progress) {
        List<Round> rounds = new ArrayList<>();
        Damping damping = new Damping();
        StallWatch stall = new StallWatch();
        int failures = 0;
        while (true) {
            Conditions conditions = new Conditions(point);
            double[] residuals = conditions.residuals(point);
            double error = Vectors.maxAbs(residuals);
            Round round = new Round(rounds.size() + 1, error);
            rounds.add(round);
            progress.accept(round);
            stall.record(error);
            if (!(error > tolerance) || stall.idleRounds() >= (error <= ACCEPTABLE ? PATIENCE_WITH_ROUNDING : PATIENCE)) {
                int worst = IntStream.range(0, residuals.length).boxed().max(Comparator.comparingDouble(k -> Math.abs(residuals[k]))).orElse(0);
                int zones = economy.consumption().scenario().zoneCount();
                Equilibrium state = point.settle(shadowPrice);
                return new Result(new Solution(state, rounds, error <= ACCEPTABLE, true, tolerance), error, worst / zones % point.price.length, worst % zones);
            }
            double[] step = direction(conditions, residuals, damping.at(error), Math.max(tolerance / error / 10, FORCING.clamp(error)));
            double length = search(conditions, step, Vectors.norm(residuals), failures >= MAX_FAILED_STEPS);
            failures = length > 0 ? 0 : failures + 1;
            damping.follow(length);
        }
    }

    /** Solves (damping - Jacobian) × step = residuals, in the conditions' units. */
    private double[] direction(Conditions conditions, double[] residuals, double damping, double forcing) {
        ZoneBlocks blocks = new ZoneBlocks(point, conditions, damping);
        UnaryOperator<double[]> matrix = guess -> {
            double[] step = blocks.solve(guess);
            double size = SLOPE_STEP / Vectors.maxAbs(step);
            return Vectors.plus(Vectors.scaled(step, damping), -1 / size, conditions.change(conditions.moved(step, size, false)));
        };
        double[] guess = new double[residuals.length];
        Gmres.solve(matrix, residuals, guess, forcing * Vectors.norm(residuals), MAX_PRODUCTS);
        double[] step = blocks.solve(guess);
        double reach = conditions.reach(step);
        return Double.isFinite(Vectors.maxAbs(step)) ? Vectors.scaled(step, Math.min(1, LARGEST_STEP / reach)) : new double[step.length];
    }

    /** Moves as far as lowers the residuals, and returns the share of the step that did. */
    private double search(Conditions conditions, double[] step, double size, boolean always) {
        for (double length = 1; length > SHORTEST_STEP; length /= 3) {
            MarketPoint next = conditions.moved(step, length, true);
            double reached = Vectors.norm(conditions.residuals(next));
            if (reached < size || (always && Double.isFinite(reached))) {
                point = next;
                return length;
            }
        }
        point.visit();
        return 0;
    }
}
