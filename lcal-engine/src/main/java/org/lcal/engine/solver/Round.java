package org.lcal.engine.solver;

import java.io.Serializable;

/**
 * One round of a solver.
 *
 * @param change the largest relative change of a price or a production in the round
 */
public record Round(int number, double change) implements Serializable {}
