package org.lcal.engine.numerics;

import java.util.Arrays;
import java.util.Collection;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;

/** Dense vector kernels. Sums run in a fixed order, so their bits do not depend on the JVM. */
public final class Vectors {
    private Vectors() {}

    /** A value for each index from 0. */
    public static double[] of(int size, IntToDoubleFunction value) {
        double[] vector = new double[size];
        Arrays.setAll(vector, value);
        return vector;
    }

    /** A value for each of some indices. */
    public static double[] of(int[] indices, IntToDoubleFunction value) {
        return of(indices.length, k -> value.applyAsDouble(indices[k]));
    }

    /** A value for each item. */
    public static <T> double[] of(Collection<T> items, ToDoubleFunction<? super T> value) {
        return items.stream().mapToDouble(value).toArray();
    }

    /** The entries at some indices. */
    public static double[] pick(double[] values, int[] indices) {
        double[] picked = new double[indices.length];
        for (int k = 0; k < picked.length; k++) {
            picked[k] = values[indices[k]];
        }
        return picked;
    }

    /** Sets the target's entries at some indices, and returns it. */
    public static double[] put(double[] target, int[] indices, double[] values) {
        for (int k = 0; k < indices.length; k++) {
            target[indices[k]] = values[k];
        }
        return target;
    }

    /** The inner product, on four accumulators because the JIT may not reorder a floating-point sum. */
    public static double dot(double[] a, double[] b) {
        return dot(a, b, 0, a.length);
    }

    /** The inner product of the first so many entries of a with as many of b from an offset on. */
    public static double dot(double[] a, double[] b, int offset, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int k = 0;
        for (; k < length - 3; k += 4) {
            s0 += a[k] * b[offset + k];
            s1 += a[k + 1] * b[offset + k + 1];
            s2 += a[k + 2] * b[offset + k + 2];
            s3 += a[k + 3] * b[offset + k + 3];
        }
        for (; k < length; k++) {
            s0 += a[k] * b[offset + k];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Adds factor × source to the target. */
    public static void addScaled(double[] target, double factor, double[] source) {
        for (int k = 0; k < target.length; k++) {
            target[k] += factor * source[k];
        }
    }

    /** Adds the products of corresponding entries to the target. */
    public static void addProducts(double[] target, double[] a, double[] b) {
        for (int k = 0; k < target.length; k++) {
            target[k] += a[k] * b[k];
        }
    }

    /** Weights that make changes relative. An entry counts as no smaller than a share of the largest in its row. */
    public static double[] inverseSizes(double[][] rows, double share) {
        double[] weights = flatten(rows);
        int width = rows[0].length;
        for (int row = 0; row < rows.length; row++) {
            double largest = maxAbs(rows[row]);
            for (int k = row * width; k < (row + 1) * width; k++) {
                weights[k] = largest > 1e-30 ? 1 / Math.max(Math.abs(weights[k]), share * largest) : 1;
            }
        }
        return weights;
    }

    public static void scale(double[] target, double factor) {
        for (int k = 0; k < target.length; k++) {
            target[k] *= factor;
        }
    }

    /** A copy of the values, each times the factor. */
    public static double[] scaled(double[] values, double factor) {
        double[] copy = values.clone();
        scale(copy, factor);
        return copy;
    }

    /** A new vector, a + factor × b. */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = a.clone();
        addScaled(sum, factor, b);
        return sum;
    }

    /** A new vector of the products of corresponding entries. */
    public static double[] times(double[] a, double[] b) {
        double[] product = a.clone();
        multiply(product, b);
        return product;
    }

    /** Multiplies each entry of the target by the corresponding factor. */
    public static void multiply(double[] target, double[] factors) {
        for (int k = 0; k < target.length; k++) {
            target[k] *= factors[k];
        }
    }

    public static double[] filled(int size, double value) {
        double[] vector = new double[size];
        Arrays.fill(vector, value);
        return vector;
    }

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    public static <T> double sum(Collection<T> items, ToDoubleFunction<? super T> value) {
        return sum(of(items, value));
    }

    public static double norm(double[] values) {
        return Math.sqrt(dot(values, values));
    }

    /** The largest absolute value; NaN if there is one. */
    public static double maxAbs(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /** The index with the largest value. NaN counts as the largest, and the first wins a tie. */
    public static OptionalInt argMax(IntStream indices, IntToDoubleFunction value) {
        return indices.reduce((a, b) -> Double.compare(value.applyAsDouble(b), value.applyAsDouble(a)) > 0 ? b : a);
    }

    /** The same among so many indices from 0, of which there must be one. */
    public static int argMax(int count, IntToDoubleFunction value) {
        return argMax(IntStream.range(0, count), value).orElseThrow();
    }

    public static double clamp(double value, double lowest, double highest) {
        return Math.max(lowest, Math.min(highest, value));
    }

    public static double[][] copy(double[][] rows) {
        double[][] copy = new double[rows.length][];
        for (int k = 0; k < rows.length; k++) {
            copy[k] = rows[k].clone();
        }
        return copy;
    }

    /** The rows one after another. */
    public static double[] flatten(double[]... rows) {
        int size = 0;
        for (double[] row : rows) {
            size += row.length;
        }
        double[] flat = new double[size];
        int next = 0;
        for (double[] row : rows) {
            System.arraycopy(row, 0, flat, next, row.length);
            next += row.length;
        }
        return flat;
    }

    /** Fills the rows from a flat vector. */
    public static void unflatten(double[] flat, double[][] rows) {
        for (int k = 0; k < rows.length; k++) {
            System.arraycopy(flat, k * rows[k].length, rows[k], 0, rows[k].length);
        }
    }

    /** The least-squares solution of a system. Values that the right side lacks are 0. */
    public static double[] solve(double[][] rows, double[] right) {
        return new QRDecomposition(new Array2DRowRealMatrix(rows, false))
                .getSolver()
                .solve(new ArrayRealVector(Arrays.copyOf(right, rows.length), false))
                .toArray();
    }
}
