package org.lcal.engine.numerics;

/**
 * A square matrix and the passes over its rows that dominate a solve. It is one array because the garbage collector
 * copies many small ones, but never moves a very large one.
 */
public final class Square {
    private final int size;
    private final double[] values;

    public Square(int size) {
        this.size = size;
        values = new double[size * size];
    }

    /** Row after row. Not to be changed. */
    public double[] values() {
        return values;
    }

    public void setRow(int row, double[] source) {
        System.arraycopy(source, 0, values, row * size, size);
    }

    /** Copies a row, and returns the copy. Loops over whole arrays are the ones that the JIT vectorises. */
    public double[] getRow(int row, double[] target) {
        System.arraycopy(values, row * size, target, 0, size);
        return target;
    }

    /** The inner product of a row with a vector. */
    public double dot(int row, double[] vector) {
        return Vectors.dot(vector, values, row * size, size);
    }
}
