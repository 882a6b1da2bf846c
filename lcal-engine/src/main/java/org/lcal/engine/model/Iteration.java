package org.lcal.engine.model;

import java.io.Serializable;

/** The controls of Tranus's own iteration (L1E 1.0), which the classic method follows. */
public record Iteration(int limit, double convergence, double smoothing) implements Serializable {}
