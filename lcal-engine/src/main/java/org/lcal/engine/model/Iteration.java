package org.lcal.engine.model;

import java.io.Serializable;

/** The controls of Tranus's own iteration, which the classic method follows. */
public record Iteration(int limit, double convergence, double smoothing) implements Serializable {
    public static final Iteration USUAL = new Iteration(2000, 1e-4, 2);
}
