package org.lcal.engine.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.lcal.engine.model.Location;
import org.lcal.engine.numerics.Gmres;
import org.lcal.engine.numerics.Vectors;

/**
 * Fits one transportable sector to the observed shares of its zones, at given demand and levels: problem (3.9) of
 * Capelle et al. (2017), by a safeguarded Newton–Krylov method on the logarithms of the productions. If that fails, as
 * it can when choices are nearly all-or-nothing, the dispersion is lowered until it works and raised again in steps.
 */
final class ShareFit {
    /** Several times the steps of the hardest fit that succeeds without continuation. */
    private static final int MAX_STEPS = 80;

    /** A stage of continuation only starts the next, so it need not be exact. */
    private static final double STAGE_TOLERANCE = 1e-3;

    /** A residual this small is rounding, which continuation would not remove. */
    private static final double NEAR_ENOUGH = 1e-10;

    /** After so many continuations that did not help, the shares are taken to have no fit. */
    private static final int MAX_FAILED_CONTINUATIONS = 2;

    /** After so many useless steps in a row, damping has grown a thousandfold and more in vain. */
    private static final int MAX_FAILED_STEPS = 4;

    /** A step is cut to a third up to three times; a shorter one says that the direction is wrong. */
    private static final double SHORTEST_STEP = 0.02;

    /** The rise of the residuals that rounding explains, and that a step may therefore bring. */
    private static final double ROUNDING = 1e-12;

    /**
     * The linear solve removes all but this share of the residuals, and more as they fall (Eisenstat and Walker, 1996).
     */
    private static final double FORCING = 0.05;

    /** It need never be more exact than this share of the tolerance. */
    private static final double LINEAR_MARGIN = 0.3;

    /** Three restarts of GMRES, after which a damped step does better than a more exact one. */
    private static final int MAX_PRODUCTS = 360;

    /** A logarithmic residual above which a step changes the shares too much to reuse what is known of them. */
    private static final double FAR = 3;

    /** Where less of the production than this is captive, the shares of the first step serve for all. */
    private static final double LITTLE_CAPTIVE = 0.1;

    /** The least share of a zone's production that counts as free to move, which keeps its step finite. */
    private static final double LEAST_MOBILE = 1e-10;

    /** The change of log-odds up to which a step is always tried: beyond it a share is 0 or 1 anyway. */
    private static final double TRUSTED_REACH = 20;

    /** A production below this has underflowed, and has no slope. */
    private static final double UNDERFLOW = 1e-250;

    final int sector;
    final List<PriceLevel> levels;

    private final Targets targets;
    private final Location location;
    private final double[] price;
    private final double[] perceived;
    private final int zones;
    private final double[] steepness;
    private final boolean[] byProduction;
    private double[] demand = new double[0];
    private double[] production = new double[0];
    private final double[] captive;
    private int failedContinuations;

    /** Reads the prices and moves the perceived prices in the given arrays. */
    ShareFit(Targets targets, int sector, Location location, double[] price, double[] perceived) {
        this.sector = sector;
        this.targets = targets;
        this.location = location;
        this.price = price;
        this.perceived = perceived;
        zones = price.length;
        levels = targets.levels(sector);
        steepness = new double[zones];
        captive = Vectors.filled(zones, 1);
        byProduction = new boolean[zones];
    }

    /** The production at the last prices tried. */
    double[] production() {
        return production;
    }

    /** Solves with every level where calibration would put it at the present prices. */
    boolean solveAtHome(double[] newDemand, double tolerance) {
        levels.forEach(level -> level.want(level.home(price)));
        return solve(newDemand, tolerance);
    }

    /** Moves the perceived prices to the best fit, and returns whether that meets the tolerance. */
    boolean solve(double[] newDemand, double tolerance) {
        demand = newDemand;
        for (int z = 0; z < zones; z++) {
            if (!targets.isFitted(sector, z) && isAlwaysHeld(z)) {
                perceived[z] = targets.heldPrice(sector, z, price[z]);
            }
        }
        double reached = newton(tolerance);
        double enough = Math.max(tolerance, NEAR_ENOUGH);
        if (reached <= enough || failedContinuations >= MAX_FAILED_CONTINUATIONS) {
            return reached <= enough;
        }
        double[] best = perceived.clone();
        double continued = continuation(tolerance);
        if (!(continued <= Math.max(enough, reached / 2))) {
            failedContinuations++;
            evaluate(best);
        }
        return continued <= enough;
    }

    private boolean isAlwaysHeld(int zone) {
        return targets.role(sector, zone) == Targets.Role.IDLE
                || (targets.lower(sector, zone) == 0 && targets.upper(sector, zone) == Double.POSITIVE_INFINITY);
    }

    private double continuation(double tolerance) {
        Continuation.run(price, perceived, this::stage);
        location.setSharpness(1);
        return newton(tolerance);
    }

    private boolean stage(double sharpness) {
        location.setSharpness(sharpness);
        return newton(STAGE_TOLERANCE) <= STAGE_TOLERANCE;
    }

    /** Returns the largest residual left. */
    private double newton(double tolerance) {
        evaluate(perceived);
        Damping damping = new Damping();
        int failures = 0;
        for (int step = 0; ; step++) {
            Arrays.setAll(steepness, z -> targets.role(sector, z) == Targets.Role.IDLE ? 1 : location.steepness(z));
            double[] residuals = residuals();
            double largest = Vectors.maxAbs(residuals);
            if (!(largest > tolerance) || step == MAX_STEPS || failures == MAX_FAILED_STEPS) {
                return largest;
            }
            double size = Vectors.norm(residuals);
            double accuracy = Math.max(LINEAR_MARGIN * tolerance, size * Math.min(FORCING, largest));
            double length = search(direction(residuals, damping.at(largest), accuracy), size);
            failures = length > 0 ? 0 : failures + 1;
            if (length < 1 || largest > FAR) {
                Arrays.fill(captive, 1);
            }
            damping.follow(length);
        }
    }

    /** Moves along the direction as far as lowers the residuals, and returns the share of it taken. */
    private double search(double[] direction, double size) {
        double[] start = perceived.clone();
        for (double length = 1; length > SHORTEST_STEP; length /= 3) {
            evaluate(Vectors.plus(start, length, direction));
            if (Vectors.norm(residuals()) < size * (1 + ROUNDING)) {
                return length;
            }
        }
        evaluate(start);
        return 0;
    }

    private void evaluate(double[] prices) {
        for (int z = 0; z < zones; z++) {
            boolean flexible = targets.role(sector, z) == Targets.Role.FLEXIBLE;
            perceived[z] = flexible ? Math.max(prices[z], targets.floor(sector, z, price[z])) : prices[z];
        }
        levels.forEach(level -> level.place(perceived, price));
        location.moveTo(perceived);
        production = location.production(demand);
    }

    private double[] residuals() {
        double[] residuals = new double[zones];
        for (int z = 0; z < zones; z++) {
            byProduction[z] = targets.isFitted(sector, z);
            if (byProduction[z]) {
                residuals[z] = targets.excess(sector, z, production[z]);
            } else if (targets.role(sector, z) == Targets.Role.FLEXIBLE) {
                double gap = steepness[z] * (targets.heldPrice(sector, z, price[z]) - perceived[z]);
                double bound = targets.complementarity(sector, z, production[z], gap);
                residuals[z] = Math.max(bound, steepness[z] * (targets.floor(sector, z, price[z]) - perceived[z]));
                byProduction[z] = residuals[z] == bound && bound != gap;
            }
            byProduction[z] &= production[z] > UNDERFLOW;
        }
        levels.forEach(level -> centre(residuals, level, 0));
        return residuals;
    }

    /** Makes a market's values average the given one. Only shares are fitted, so a common residual is none. */
    private static void centre(double[] values, PriceLevel level, double wanted) {
        double sum = 0;
        for (int z : level.zones) {
            sum += values[z];
        }
        for (int z : level.zones) {
            values[z] += wanted - sum / level.zones.length;
        }
    }

    /**
     * Solves (damping - Jacobian) × step = residuals, with the level constraints in place of the common residuals. The
     * unknown is scaled by the Jacobian's approximate diagonal.
     */
    private double[] direction(double[] residuals, double damping, double accuracy) {
        if (Vectors.maxAbs(captive) > LITTLE_CAPTIVE) {
            double[] amounts = location.captive(demand);
            Arrays.setAll(captive, z -> production[z] > 0 ? amounts[z] / production[z] : 0);
        }
        double[] unit = new double[zones];
        for (int z = 0; z < zones; z++) {
            double mobile = byProduction[z] ? Math.max(LEAST_MOBILE, 1 - captive[z]) + damping : 1;
            unit[z] = targets.role(sector, z) == Targets.Role.IDLE ? 0 : 1 / (steepness[z] * mobile);
        }
        UnaryOperator<double[]> matrix = scaled -> {
            double[] change = Vectors.times(scaled, unit);
            double[] fall = location.productionChange(demand, production, change);
            for (int z = 0; z < zones; z++) {
                fall[z] = byProduction[z] ? damping * steepness[z] * change[z] - fall[z] / production[z] : scaled[z];
            }
            levels.forEach(level -> centre(fall, level, level.drift(change) * level.mean(steepness)));
            return fall;
        };
        double[] step = new double[zones];
        Gmres.solve(matrix, residuals, step, accuracy, MAX_PRODUCTS);
        double[] change = Vectors.times(step, unit);
        double reach = Vectors.maxAbs(Vectors.times(change, steepness));
        double trusted = Math.max(TRUSTED_REACH, 2 * Vectors.maxAbs(residuals));
        Vectors.scale(change, reach > trusted ? trusted / reach : 1);
        return Double.isFinite(reach) ? change : new double[zones];
    }
}
