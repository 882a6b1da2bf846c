package org.lcal.engine.numerics;

import java.util.List;

/** Interpolates a smooth vector function of one variable at Chebyshev points, in barycentric form. */
public final class Chebyshev {
    private final double[] nodes;
    private final List<double[]> values;

    /** The values are those at {@link #nodes}, in order. */
    public Chebyshev(Interval range, List<double[]> values) {
        nodes = nodes(range, values.size());
        this.values = values;
    }

    public static double[] nodes(Interval range, int count) {
        return Vectors.of(count, k -> range.at((1 - StrictMath.cos(Math.PI * k / (count - 1))) / 2));
    }

    public double[] at(double x) {
        double[] sum = new double[values.get(0).length];
        double total = 0;
        for (int k = 0; k < nodes.length; k++) {
            if (x == nodes[k]) {
                return values.get(k).clone();
            }
            double weight = (k % 2 == 0 ? 1 : -1) * (k == 0 || k == nodes.length - 1 ? 0.5 : 1) / (x - nodes[k]);
            Vectors.addScaled(sum, weight, values.get(k));
            total += weight;
        }
        Vectors.scale(sum, 1 / total);
        return sum;
    }
}
