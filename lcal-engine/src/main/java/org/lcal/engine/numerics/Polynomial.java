package org.lcal.engine.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * A polynomial in a few inputs, fitted by least squares. Inputs beyond those of the fit count as at their edge, since a
 * polynomial runs wild there.
 */
public final class Polynomial {
    /** Keeps the fit regular where inputs move together. */
    private static final double RIDGE = 1e-3;

    private final int degree;
    private final List<Interval> ranges;
    private final double[] coefficients;

    public Polynomial(List<double[]> inputs, double[] outputs, int degree) {
        this.degree = degree;
        ranges = IntStream.range(0, inputs.get(0).length)
                .mapToObj(j -> inputs.stream().mapToDouble(row -> row[j]).summaryStatistics())
                .map(own -> new Interval(own.getMin(), own.getMax()))
                .toList();
        int terms = terms(inputs.get(0)).length;
        double[][] rows = Stream.concat(
                        inputs.stream().map(this::terms),
                        Arrays.stream(MatrixUtils.createRealIdentityMatrix(terms)
                                .scalarMultiply(RIDGE)
                                .getData()))
                .toArray(double[][]::new);
        coefficients = Vectors.solve(rows, outputs);
    }

    public double at(double[] inputs) {
        return Vectors.dot(coefficients, terms(inputs));
    }

    private double[] terms(double[] inputs) {
        double[] scaled = Vectors.of(
                inputs.length,
                j -> ranges.get(j).highest() > ranges.get(j).lowest()
                        ? Vectors.clamp(2 * ranges.get(j).shareOf(inputs[j]) - 1, -1, 1)
                        : 0);
        DoubleStream.Builder terms = DoubleStream.builder();
        addTerms(terms, scaled, 1, 0, degree);
        return terms.build().toArray();
    }

    private static void addTerms(DoubleStream.Builder terms, double[] inputs, double product, int from, int left) {
        terms.add(product);
        for (int j = from; left > 0 && j < inputs.length; j++) {
            addTerms(terms, inputs, product * inputs[j], j, left - 1);
        }
    }
}
