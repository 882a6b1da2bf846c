package org.lcal.engine.solver;

/** Counts the rounds since the change from round to round last fell to a new low. */
final class StallWatch {
    /** A new low is one below this share of the last, so that creeping counts as standing still. */
    private static final double PROGRESS = 0.9;

    private double lowest = Double.POSITIVE_INFINITY;
    private int idle;

    void record(double change) {
        boolean progress = change < PROGRESS * lowest;
        lowest = progress ? change : lowest;
        idle = progress ? 0 : idle + 1;
    }

    int idleRounds() {
        return idle;
    }

    /** Takes the next change as a new low, since the rounds now aim at something else. */
    void forgetLowest() {
        lowest = Double.POSITIVE_INFINITY;
    }
}
