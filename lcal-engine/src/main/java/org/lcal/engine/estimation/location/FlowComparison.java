package org.lcal.engine.estimation.location;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;

/**
 * Modelled against observed flows of one sector, with the model's flows scaled to each consuming zone's observed total.
 *
 * @param bins the upper limit of each class of disutility, with the observed and the modelled share of the flows in it
 * @param pairs the observed and the modelled flow of the pairs of zones with the largest of either
 */
public record FlowComparison(int sector, List<Point> bins, List<Point> pairs) implements Serializable {
    private static final int BINS = 20;

    /** The classes reach this multiple of the observed mean, and the last takes all beyond. */
    private static final double REACH = 4;

    private static final int MOST_PAIRS = 3000;

    /** One class or pair. */
    public record Point(double disutility, double observed, double modelled) implements Serializable {}

    static FlowComparison of(int sector, ObservedFlows flows, Equilibrium state) {
        Scenario scenario = state.scenario();
        double width = Numbers.cut(Math.max(REACH * flows.meanDisutility() / BINS, Double.MIN_NORMAL), 2);
        double[] totals = flows.rowTotals();
        double[][] classes = new double[2][BINS];
        double[][] shares = new double[2][totals.length];
        PriorityQueue<Point> largest = new PriorityQueue<>(Comparator.comparingDouble(FlowComparison::size));
        for (int i = 0; i < totals.length; i++) {
            if (totals[i] == 0) {
                continue;
            }
            flows.shares(i, shares[0]);
            state.flows().shares(sector, i, shares[1]);
            scenario.zoning().clearParents(shares[1]);
            for (int j = 0; j < totals.length; j++) {
                Point pair = new Point(
                        scenario.costs(sector).disutility(i, j), totals[i] * shares[0][j], totals[i] * shares[1][j]);
                int bin = (int) Math.min(BINS - 1, pair.disutility() / width);
                classes[0][bin] += pair.observed();
                classes[1][bin] += pair.modelled();
                if (pair.observed() > 0 && (largest.size() < MOST_PAIRS || size(pair) > size(largest.element()))) {
                    largest.add(pair);
                }
                if (largest.size() > MOST_PAIRS) {
                    largest.remove();
                }
            }
        }
        double total = flows.total();
        return new FlowComparison(
                sector,
                IntStream.range(0, BINS)
                        .mapToObj(k -> new Point((k + 1) * width, classes[0][k] / total, classes[1][k] / total))
                        .toList(),
                List.copyOf(largest));
    }

    private static double size(Point pair) {
        return Math.max(pair.observed(), pair.modelled());
    }
}
