package org.lcal.engine.numerics;

import java.util.Arrays;

/** Chooses columns one at a time for a linear least-squares fit, by modified Gram–Schmidt. */
public final class ForwardSelection {
    private final double[][] columns;
    private final double[] lengths;
    private final double[] residual;

    public ForwardSelection(double[][] columns, double[] residual) {
        this.columns = Vectors.copy(columns);
        this.residual = residual.clone();
        lengths = Arrays.stream(columns)
                .mapToDouble(column -> Vectors.dot(column, column))
                .toArray();
    }

    /** By how much the sum of squares would fall if the column were added. */
    public double gain(int column) {
        double length = Vectors.dot(columns[column], columns[column]);
        double along = Vectors.dot(columns[column], residual);
        return length > 1e-16 * lengths[column] ? along * along / length : 0;
    }

    public void add(int column) {
        double[] added = columns[column].clone();
        double length = Vectors.dot(added, added);
        if (length > 1e-16 * lengths[column]) {
            Vectors.addScaled(residual, -Vectors.dot(added, residual) / length, added);
            for (double[] other : columns) {
                Vectors.addScaled(other, -Vectors.dot(added, other) / length, added);
            }
        }
    }

    public double sumOfSquares() {
        return Vectors.dot(residual, residual);
    }
}
