package org.lcal.engine.solver;

/**
 * How accurately the solves inside a round work. Exact answers to early rounds would be wasted, so the accuracy follows
 * the change from round to round.
 */
final class InnerAccuracy {
    /** The inner solves of a round are this much more accurate than the change of the round before. */
    static final double FORCING = 1e-3;

    /** The accuracy of the first round of a coupled model, whose prices are still rough. */
    private static final double COARSEST = 1e-4;

    /** The errors of several inner solves add up, so each stays this many times below the tolerance. */
    private static final double MARGIN = 50;

    /** What sums over thousands of zones reach as a rule. */
    private static final double RELIABLE = 1e-13;

    /** What they reach at best. */
    private static final double ROUNDING = 1e-14;

    /** By what factor a stalled solve tightens in each round: gently, since each digit costs more than the last. */
    private static final double TIGHTENING = 4;

    private final double finest;
    private double current;

    /** A decoupled model is solved in one round, which must then be exact. */
    InnerAccuracy(double tolerance, boolean decoupled) {
        finest = Math.max(tolerance / MARGIN, RELIABLE);
        current = decoupled ? finest : COARSEST;
    }

    double current() {
        return current;
    }

    /** Whether a round at this accuracy may be the last. */
    boolean isFinal() {
        return current <= finest;
    }

    /** Far from the fixed point, the error of every price counts for little, not that of all together. */
    double forPrices(int zones) {
        return isFinal() ? current : current * Math.sqrt(zones);
    }

    /** Follows a round's change. What stalls the rounds at the final accuracy is the slack of the inner solves. */
    void follow(double change, boolean stalled) {
        current = Math.min(current, Math.max(finest, change * FORCING));
        if (isFinal() && stalled) {
            current = Math.max(ROUNDING, current / TIGHTENING);
        }
    }

    void makeFinal() {
        current = Math.min(current, finest);
    }
}
