package org.lcal.engine.calibration;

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
    private static final int MAX_STEPS = 80;
    private static final double STAGE_TOLERANCE = 1e-3;

    final int sector;
    final List<Level> levels;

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
        levels = targets.fittedByMarket(sector).stream()
                .map(market -> new Level(targets, sector, market))
                .toList();
        steepness = new double[zones];
        captive = Vectors.filled(zones, 1);
        byProduction = new boolean[zones];
    }

    /** The production at the last prices tried. */
    double[] production() {
        return production;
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
        double enough = Math.max(tolerance, 1e-10);
        if (reached <= enough || failedContinuations >= 2) {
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
        double sharpness = 1;
        boolean solved = false;
        while (!solved && sharpness > 1e-4) {
            sharpness /= 4;
            System.arraycopy(price, 0, perceived, 0, zones);
            solved = stage(sharpness);
        }
        double growth = 2;
        while (solved && sharpness < 1 && growth > 1.02) {
            double[] last = perceived.clone();
            double next = Math.min(1, sharpness * growth);
            if (stage(next)) {
                sharpness = next;
            } else {
                growth = Math.sqrt(growth);
                System.arraycopy(last, 0, perceived, 0, zones);
            }
        }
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
        double caution = 1e-2;
        int failures = 0;
        for (int step = 0; ; step++) {
            Arrays.setAll(steepness, z -> targets.role(sector, z) == Targets.Role.IDLE ? 1 : location.steepness(z));
            double[] residuals = residuals();
            double largest = Vectors.maxAbs(residuals);
            if (!(largest > tolerance) || step == MAX_STEPS || failures == 4) {
                return largest;
            }
            double size = Vectors.norm(residuals);
            double accuracy = Math.max(0.3 * tolerance, size * Math.min(0.05, largest));
            double length = search(direction(residuals, caution * Math.min(1, largest), accuracy), size);
            failures = length > 0 ? 0 : failures + 1;
            if (length < 1 || largest > 3) {
                Arrays.fill(captive, 1);
            }
            caution = Vectors.clamp(length == 1 ? caution / 8 : caution * (length > 0 ? 2 / length : 30), 1e-8, 1e3);
        }
    }

    /** Moves along the direction as far as lowers the residuals, and returns the share of it taken. */
    private double search(double[] direction, double size) {
        double[] start = perceived.clone();
        for (double length = 1; length > 0.02; length /= 3) {
            evaluate(Vectors.plus(start, length, direction));
            if (Vectors.norm(residuals()) < size * (1 + 1e-12)) {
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
            byProduction[z] &= production[z] > 1e-250;
        }
        levels.forEach(level -> centre(residuals, level, 0));
        return residuals;
    }

    /** Makes a market's values average the given one. Only shares are fitted, so a common residual is none. */
    private static void centre(double[] values, Level level, double wanted) {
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
        // Where little production is captive, the shares of the first step serve for all.
        if (Vectors.maxAbs(captive) > 0.1) {
            double[] amounts = location.captive(demand);
            Arrays.setAll(captive, z -> production[z] > 0 ? amounts[z] / production[z] : 0);
        }
        double[] unit = new double[zones];
        for (int z = 0; z < zones; z++) {
            double mobile = byProduction[z] ? Math.max(1e-10, 1 - captive[z]) + damping : 1;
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
        Gmres.solve(matrix, residuals, step, accuracy, 360);
        double[] change = Vectors.times(step, unit);
        double reach = Vectors.maxAbs(Vectors.times(change, steepness));
        double trusted = Math.max(20, 2 * Vectors.maxAbs(residuals));
        Vectors.scale(change, reach > trusted ? trusted / reach : 1);
        return Double.isFinite(reach) ? change : new double[zones];
    }
}
