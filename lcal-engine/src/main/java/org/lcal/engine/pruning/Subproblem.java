package org.lcal.engine.pruning;

import java.util.List;

/**
 * Shadow prices that can be re-fitted together with the rest of the model standing still: those of one zone's local
 * goods, or of one transportable sector. Arrays go by candidate.
 */
interface Subproblem {
    List<Candidate> candidates();

    /** The shadow prices that minimise the sum of squared production errors, with 0 for those not kept. */
    double[] fit(boolean[] kept, double[] start);

    /** Modelled minus observed production at the last fit. */
    double[] errors();

    /** What each candidate would gain there. */
    Gains gains();

    /** How many of the candidates that look best to first order are worth a fit each; 0 trusts the first order. */
    int trials();
}
