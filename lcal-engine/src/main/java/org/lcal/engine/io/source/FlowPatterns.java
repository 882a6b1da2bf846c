package org.lcal.engine.io.source;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lcal.engine.estimation.location.FlowTable;
import org.lcal.engine.estimation.location.ObservedFlows;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;

/** Signs that a table is not all the flows of its rows. They rest on the observations, and on no parameter of location. */
final class FlowPatterns {
    /** A flow of this many times the least one is not lost by sampling or withheld. */
    private static final double LARGE = 10;

    /** In a row that lacks even its own zone, less is evidence enough. */
    private static final double LARGE_WITHOUT_OWN = 3;

    /** A zone draws on itself at least as readily as on any other, so less than this share of that is too little. */
    private static final double LEAST_OWN = 0.5;

    /** An empty pair is judged by the least rate of so many published pairs that are farther away. */
    private static final int WITNESSES = 2;

    /** A whole table may have a hole in a few rows, where the costs miss a barrier. */
    private static final double MANY_ROWS = 0.1;

    /** So many rows, evenly spread, tell well enough what share has a hole. */
    private static final int SAMPLED = 300;

    /** With fewer rows, several have the same length by chance. */
    private static final int FEWEST_ROWS = 8;

    /** The share of the rows that are cut to one length, leaving room for ties and for short rows. */
    private static final double MOST_ROWS = 0.8;

    /** Rows that sampling or a limit has cut end near the least flow, and not at this many times it. */
    private static final double ABRUPT = 2;

    private final Scenario scenario;
    private final int sector;
    private final FlowTable table;
    private final int size;
    private final double[] production;
    private final double[] demand;

    FlowPatterns(Scenario scenario, int sector, FlowTable table, double[] production) {
        this.scenario = scenario;
        this.sector = sector;
        this.table = table;
        this.production = production;
        size = production.length;
        double[] demanded = table.districts().sums(ObservedFlows.observedDemand(scenario, sector));
        demand = Vectors.scaled(demanded, 1 / Vectors.sum(demanded));
    }

    private IntStream areas() {
        return IntStream.range(0, size);
    }

    private int[] surveyed() {
        double[] rows = table.rowTotals();
        return areas().filter(i -> rows[i] > 0).toArray();
    }

    /**
     * From 1 if the net inflow of each area goes with its demand less its production, to -1 if it goes against. Flows
     * within an area cancel, so this needs no diagonal.
     */
    double direction() {
        double[] net = Vectors.plus(table.rowTotals(), -1, table.columnTotals());
        double[] lacking = Vectors.plus(demand, -1, production);
        return Vectors.dot(net, lacking) / (Vectors.norm(net) * Vectors.norm(lacking));
    }

    /** The areas that draw far less on themselves than on their main other source, if most do. */
    int[] shortDiagonal(double least) {
        int judged = 0;
        IntStream.Builder found = IntStream.builder();
        for (int i : surveyed()) {
            int main = Vectors.argMax(
                            areas().filter(j -> j != i && production[j] > 0 && table.flow(i, j) > 0),
                            j -> table.flow(i, j))
                    .orElse(-1);
            if (main >= 0 && (table.flow(i, i) > 0 || table.isEmpty(i, i))) {
                double expected = table.flow(i, main) * production[i] / production[main];
                if (Math.min(expected, table.flow(i, main)) >= LARGE * least) {
                    judged++;
                    if (table.flow(i, i) < LEAST_OWN * expected) {
                        found.add(i);
                    }
                }
            }
        }
        int[] areas = found.build().toArray();
        return 2 * areas.length > Math.max(judged, MANY_ROWS * surveyed().length) ? areas : new int[0];
    }

    /** An empty pair that should have a large flow. */
    record Hole(int consuming, int producing) {}

    /** The nearest hole of each row that has one, if many do. */
    List<Hole> holes(double least) {
        if (!table.districts().areZones()) {
            return List.of();
        }
        int[] all = surveyed();
        int count = Math.min(SAMPLED, all.length);
        int[] rows =
                IntStream.range(0, count).map(k -> all[k * all.length / count]).toArray();
        // In a sample with uneven weights, one respondent can be many times the least flow, but is among the small
        // ones.
        double[] published = Arrays.stream(rows)
                .boxed()
                .flatMapToDouble(i -> areas().mapToDouble(j -> table.flow(i, j)))
                .filter(flow -> flow > 0)
                .toArray();
        double small = Math.max(least, Statistics.percentile(published, 25));
        List<Hole> holes = Arrays.stream(rows)
                .mapToObj(i -> new Hole(i, hole(i, small)))
                .filter(hole -> hole.producing() >= 0)
                .toList();
        return holes.size() > Math.max(1, MANY_ROWS * rows.length) ? holes : List.of();
    }

    /** Walks from the farthest zone to the nearest, and returns -1 if it finds none. */
    private int hole(int i, double least) {
        double large = (table.isEmpty(i, i) ? LARGE_WITHOUT_OWN : LARGE) * least;
        Costs costs = scenario.costs(sector);
        double[] rates = new double[WITNESSES];
        int seen = 0;
        int hole = -1;
        for (int j : areas().filter(j -> production[j] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -costs.disutility(i, j)))
                .toList()) {
            if (table.flow(i, j) > 0) {
                // A small flow may be a stray respondent, whose rate says nothing.
                rates[seen++ % WITNESSES] = (table.flow(i, j) - least) / production[j];
            } else if (j != i
                    && table.isEmpty(i, j)
                    && Arrays.stream(rates).allMatch(rate -> rate * production[j] >= large)) {
                hole = j;
            }
        }
        return hole;
    }

    /** How many flows nearly every row, or else column, was cut to; 0 if they were not. */
    int cutTo(double least) {
        return Math.max(cutTo(least, false), cutTo(least, true));
    }

    private int cutTo(double least, boolean columns) {
        double[] lengths = new double[size];
        double[] smallest = Vectors.filled(size, Double.POSITIVE_INFINITY);
        boolean[] hasEmpty = new boolean[size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                int line = columns ? j : i;
                hasEmpty[line] |= table.isEmpty(i, j) && demand[i] > 0 && production[j] > 0;
                if (table.flow(i, j) > 0) {
                    lengths[line]++;
                    smallest[line] = Math.min(smallest[line], table.flow(i, j));
                }
            }
        }
        int[] lines = areas().filter(k -> lengths[k] > 0).toArray();
        if (lines.length < FEWEST_ROWS) {
            return 0;
        }
        double length = Statistics.percentile(Vectors.pick(lengths, lines), 50);
        IntPredicate isCut = k -> lengths[k] == length && hasEmpty[k];
        return Arrays.stream(lines).filter(isCut).count() >= MOST_ROWS * lines.length
                        && Statistics.percentile(Vectors.pick(smallest, lines), 50) > ABRUPT * least
                ? (int) length
                : 0;
    }

    /**
     * The share of the production that the table puts in other areas than the observations do, once each row is scaled
     * to its demand. The rows that it lacks or knows in part are given the benefit of the doubt.
     *
     * @param chance what sampling alone would misplace
     */
    record Misplaced(double share, double chance) {}

    Misplaced misplaced(double least) {
        double[] rows = table.rowTotals();
        double[] placed = new double[size];
        double[] variance = new double[size];
        for (int i : surveyed()) {
            if (areas().noneMatch(j -> Float.isNaN(table.flow(i, j)))) {
                double weight = demand[i] / rows[i];
                for (int j = 0; j < size; j++) {
                    placed[j] += weight * table.flow(i, j);
                    variance[j] += weight * weight * least * table.flow(i, j);
                }
            }
        }
        // Imports are not in the observed production, which only leaves more room in the zones that are.
        int[] producers = areas().filter(j -> production[j] > 0).toArray();
        return new Misplaced(
                Vectors.sum(Vectors.of(producers, j -> Math.max(0, placed[j] - production[j]))),
                Vectors.sum(Vectors.of(producers, j -> Math.sqrt(variance[j] / (2 * Math.PI)))));
    }
}
