package org.lcal.engine.model;

import java.io.Serializable;

/** The controls of Tranus's own iteration (L1E 1.0), which the classic method follows. */
public record Iteration(int limit, double convergence, double smoothing) implements Serializable {
    public static final Iteration USUAL = new Iteration(2000, 1e-4, 2);
}
