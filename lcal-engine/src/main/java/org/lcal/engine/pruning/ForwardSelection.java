package org.lcal.engine.pruning;

import java.util.Arrays;
import org.lcal.engine.numerics.Vectors;

/** Gains by the slopes of all errors, a column a candidate: modified Gram–Schmidt, at a cost of the cube of their number. */
final class ForwardSelection implements Gains {
    private final double[][] columns;
    private final double[] lengths;
    private final double[] residual;

    ForwardSelection(double[][] columns, double[] residual) {
        this.columns = Vectors.copy(columns);
        this.residual = residual.clone();
        lengths = Arrays.stream(columns)
                .mapToDouble(column -> Vectors.dot(column, column))
                .toArray();
    }

    @Override
    public double of(int column) {
        double length = Vectors.dot(columns[column], columns[column]);
        double along = Vectors.dot(columns[column], residual);
        return length > 1e-16 * lengths[column] ? along * along / length : 0;
    }

    @Override
    public void keep(int column) {
        double[] added = columns[column].clone();
        double length = Vectors.dot(added, added);
        if (length > 1e-16 * lengths[column]) {
            Vectors.addScaled(residual, -Vectors.dot(added, residual) / length, added);
            for (double[] other : columns) {
                Vectors.addScaled(other, -Vectors.dot(added, other) / length, added);
            }
        }
    }

    @Override
    public double sumOfSquares() {
        return Vectors.dot(residual, residual);
    }
}
