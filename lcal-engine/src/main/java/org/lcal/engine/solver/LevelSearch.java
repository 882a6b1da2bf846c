package org.lcal.engine.solver;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.TooManyEvaluationsException;

/**
 * Finds the level at which a market's total production matches its target. Production falls as the level rises, but
 * may stand still over a range, so the root is bracketed first. Without a root the level is the lowest allowed if
 * demand is short even there, and otherwise stays where shadow prices average 0. It also stays there if only a move
 * of more than a whole price would close a gap that is mere rounding, since demand is then inelastic in all but name.
 */
final class LevelSearch {
    /** How many units above its start a level is sought. */
    static final double REACH = 1e3;

    /** A gap between totals that the rounding of the input explains. */
    private static final double ROUNDING = 5e-6;

    private final PriceLevel level;
    private final SolverState state;
    private boolean anchored;
    private double slope;

    /** What is searched. */
    interface Market {
        /** Leaves the market solved at a level, and returns its mismatch there. */
        double solveAt(double level);
    }

    LevelSearch(PriceLevel level, SolverState state) {
        this.level = level;
        this.state = state;
    }

    /** Whether the last search moved the level away from the mean price, so that the next starts where it ended. */
    boolean isAnchored() {
        return anchored;
    }

    /** The size of a notable change of level. */
    double unit() {
        double price = level.mean(state.price[level.sector]);
        return price > 0 ? price : 1 / state.economy.location(level.sector).steepness(level.zones[0]);
    }

    /**
     * Leaves the market solved at the level found.
     *
     * @param current the mismatch at the present level
     * @param noise how far totals may yet move because the rest of the model has not settled
     */
    void run(double current, double tolerance, double noise, Market market) {
        boolean negligible = !anchored && Math.abs(current) <= Math.max(ROUNDING, noise) && !level.hasFlexibleCells;
        if (Math.abs(current) <= tolerance || (current < 0 && level.isRaised())) {
            anchored &= Math.abs(current) <= tolerance;
            return;
        }
        double near = actual();
        double nearValue = current;
        double step = slope > 0 ? Math.min(1.2 * Math.abs(current) / slope, 0.3 * unit()) : 0.05 * unit();
        for (double reach = 0; reach < REACH * unit(); step *= 3) {
            reach += step;
            double value = market.solveAt(near + Math.copySign(step, current));
            double far = actual();
            boolean crossed = value * current < 0;
            if (crossed || Math.abs(value) <= tolerance || (value < 0 && level.isRaised())) {
                anchored = crossed || Math.abs(value) <= tolerance;
                slope = crossed ? Math.abs((value - nearValue) / (far - near)) : slope;
                if (Math.abs(value) > tolerance && crossed && near != far) {
                    refine(new HashMap<>(Map.of(near, nearValue, far, value)), near, far, tolerance, market);
                }
                return;
            }
            if (negligible && Math.abs(value - nearValue) * unit() < Math.abs(value * (far - near))) {
                break;
            }
            near = far;
            nearValue = value;
        }
        anchored = false;
        market.solveAt(level.mean(state.price[level.sector]));
    }

    private void refine(Map<Double, Double> known, double a, double b, double tolerance, Market market) {
        double secant = a + (b - a) / (1 - known.getOrDefault(b, 0.0) / known.getOrDefault(a, 1.0));
        double start = secant > Math.min(a, b) && secant < Math.max(a, b) ? secant : (a + b) / 2;
        if (start == a || start == b) {
            return;
        }
        try {
            double root = new BrentSolver(1e-14, 0, 0)
                    .solve(
                            100,
                            at -> {
                                double value = known.computeIfAbsent(at, market::solveAt);
                                return Math.abs(value) <= tolerance ? 0 : value;
                            },
                            Math.min(a, b),
                            Math.max(a, b),
                            start);
            if (root != level.wanted()) {
                market.solveAt(root);
            }
        } catch (TooManyEvaluationsException e) {
            // The market stays solved at the last level tried, and its mismatch is reported with the result.
            slope = 0;
        }
    }

    private double actual() {
        return level.mean(state.perceived[level.sector]);
    }
}
