package org.lcal.engine.estimation.location;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Trips;
import org.lcal.engine.numerics.Numbers;

/**
 * Modelled against observed flows of one sector, over the pairs that the table knows and with the model's flows scaled
 * to each of its rows. A withheld flow counts as what the model expects of it below the limit, and a pair of districts
 * has the mean disutility of the model's flows between them.
 *
 * @param bins the upper limit of each class of disutility, with the observed and the modelled share of the flows in it
 * @param pairs the observed and the modelled flow of the pairs with the largest of either
 * @param area what the table's areas are called
 * @param mean the mean disutility
 * @param within the share of the flows that stay in their area; absent if the table has none of those pairs
 * @param far the share of those above a disutility, which is about twice the observed mean
 * @param coversAllPairs whether the observed mean is that of the whole region
 * @param impliedMean the model's mean over all pairs of zones, times the observed over the modelled one in the table
 */
public record FlowComparison(
        int sector,
        List<Point> bins,
        List<Point> pairs,
        String area,
        Measure mean,
        @Nullable Measure within,
        Point far,
        boolean coversAllPairs,
        double impliedMean)
        implements Serializable {
    private static final int BINS = 20;

    /** The classes reach this multiple of the observed mean, and the last takes all beyond. */
    private static final double REACH = 4;

    private static final int MOST_PAIRS = 3000;

    /** One class or pair. */
    public record Point(double disutility, double observed, double modelled) implements Serializable {}

    /** One figure of the table and of the model. */
    public record Measure(double observed, double modelled) implements Serializable {}

    private interface Visitor {
        void visit(int row, int column, double disutility, double observed, double modelled);
    }

    /** Sums over pairs. */
    private static final class Sum {
        double observed;
        double modelled;

        void add(double factor, double observedFlow, double modelledFlow) {
            observed += factor * observedFlow;
            modelled += factor * modelledFlow;
        }

        Measure over(Sum all) {
            return new Measure(observed / all.observed, all.modelled > 0 ? modelled / all.modelled : 0);
        }

        Point at(double disutility, Sum all) {
            return new Point(disutility, over(all).observed(), over(all).modelled());
        }
    }

    static FlowComparison of(int sector, ObservedFlows observed, Equilibrium state) {
        double[] demand = state.demand().row(sector);
        ObservedFlows flows = observed.withDemand(demand);
        Sum all = new Sum();
        Sum cost = new Sum();
        Sum within = new Sum();
        visit(sector, flows, state, (i, j, disutility, own, modelled) -> {
            all.add(1, own, modelled);
            cost.add(disutility, own, modelled);
            within.add(i == j ? 1 : 0, own, modelled);
        });
        Measure mean = cost.over(all);
        double width = Numbers.cut(Math.max(REACH * mean.observed() / BINS, Double.MIN_NORMAL), 2);
        List<Sum> classes = IntStream.range(0, BINS).mapToObj(k -> new Sum()).toList();
        PriorityQueue<Point> largest = new PriorityQueue<>(Comparator.comparingDouble(FlowComparison::size));
        visit(sector, flows, state, (i, j, disutility, own, modelled) -> {
            classes.get((int) Math.min(BINS - 1, disutility / width)).add(1, own, modelled);
            if (flows.table().flow(i, j) > 0
                    && (largest.size() < MOST_PAIRS || Math.max(own, modelled) > size(largest.element()))) {
                largest.add(new Point(disutility, own, modelled));
            }
            if (largest.size() > MOST_PAIRS) {
                largest.remove();
            }
        });
        Sum far = new Sum();
        classes.subList(BINS / 2, BINS).forEach(own -> far.add(1, own.observed, own.modelled));
        double overall = Trips.of(
                        state.scenario(),
                        sector,
                        demand,
                        (i, row) -> state.flows().shares(sector, i, row))
                .meanDisutility();
        return new FlowComparison(
                sector,
                IntStream.range(0, BINS)
                        .mapToObj(k -> classes.get(k).at((k + 1) * width, all))
                        .toList(),
                List.copyOf(largest),
                flows.table().districts().noun(),
                mean,
                within.observed + within.modelled > 0 ? within.over(all) : null,
                far.at(width * BINS / 2, all),
                observed.coversAllPairs(),
                mean.modelled() > 0 ? overall * mean.observed() / mean.modelled() : mean.observed());
    }

    /** Hands on each pair that has an observed or a modelled flow. */
    private static void visit(int sector, ObservedFlows flows, Equilibrium state, Visitor visitor) {
        Costs costs = state.scenario().costs(sector);
        BiConsumer<Integer, double[]> model = (zone, row) -> state.flows().shares(sector, zone, row);
        BiConsumer<Integer, double[]> spent = model.andThen((zone, row) -> {
            for (int j = 0; j < row.length; j++) {
                row[j] *= costs.disutility(zone, j);
            }
        });
        FlowTable table = flows.table();
        boolean byZone = table.districts().areZones();
        FlowRow row = new FlowRow(table);
        double[] totals = flows.rowTotals();
        double[] shares = new double[totals.length];
        double[] cost = new double[totals.length];
        for (int i = 0; i < totals.length; i++) {
            if (totals[i] == 0) {
                continue;
            }
            row.fit(i, totals[i], flows.modelled(model, i, shares));
            if (!byZone) {
                flows.modelled(spent, i, cost);
            }
            for (int j = 0; j < totals.length; j++) {
                double observed = table.flow(i, j) > 0 ? table.flow(i, j) : row.expected[j] + row.errors[j];
                if (byZone ? observed + row.expected[j] > 0 : row.expected[j] > 0) {
                    visitor.visit(
                            i, j, byZone ? costs.disutility(i, j) : cost[j] / shares[j], observed, row.expected[j]);
                }
            }
        }
    }

    private static double size(Point pair) {
        return Math.max(pair.observed(), pair.modelled());
    }
}
