package org.lcal.engine.forecast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

/**
 * One change since the previous scenario, as Tranus takes it: amounts to add, with the results cut off at 0.
 *
 * @param zone its index, or {@link #REGION}
 */
public record Increment(Kind kind, int sector, int zone, List<Double> amounts) implements Serializable {
    public static final int REGION = -1;

    /** Weights this near each other differ by rounding alone. */
    private static final double SAME_WEIGHT = 1e-13;

    /** The difference of weights this far apart has lost one of single precision's seven digits. */
    private static final double MUCH_LARGER = 10;

    /** In the order in which Tranus lists them, each with its amounts. */
    public enum Kind {
        /**
         * Exogenous production, exogenous demand, minimum and maximum, which growth attractors spread over the zones.
         */
        REGIONAL,
        EXOGENOUS_PRODUCTION,
        EXOGENOUS_DEMAND,
        EXPORTS,
        /** Minimum, maximum and attractor weight. */
        IMPORTS,
        WEIGHT,
        /** Minimum and maximum, which replaces an unlimited one. */
        BOUNDS,
        /** For the region, it goes to every zone. */
        VALUE_ADDED
    }

    public static Increment of(Kind kind, int sector, int zone, double... amounts) {
        return new Increment(kind, sector, zone, Arrays.stream(amounts).boxed().toList());
    }

    /** The cell after this increment. */
    Cell applyTo(Cell cell) {
        double first = amounts.get(0);
        return switch (kind) {
            case REGIONAL -> cell;
            case EXOGENOUS_PRODUCTION -> cell.withProduction(plus(cell.exogenousProduction(), first), cell.observed());
            case EXOGENOUS_DEMAND, EXPORTS -> cell.withExogenousDemand(plus(cell.exogenousDemand(), first));
            case IMPORTS ->
                cell.withBounds(plus(cell.minimum(), first), plus(cell.maximum(), amounts.get(1)))
                        .withWeight(plus(cell.weight(), amounts.get(2)));
            case WEIGHT -> cell.withWeight(plus(cell.weight(), first));
            case BOUNDS -> {
                double least = plus(cell.minimum(), first);
                yield cell.withBounds(
                        least,
                        Math.max(least, plus(Cell.isUnbounded(cell.maximum()) ? 0 : cell.maximum(), amounts.get(1))));
            }
            case VALUE_ADDED -> cell.withPrices(cell.startPrice(), plus(cell.valueAdded(), first));
        };
    }

    static double plus(double value, double amount) {
        return Math.max(0, value + amount);
    }

    /** The same increments with one regional row for each sector, since of two Tranus would keep the last. */
    static List<Increment> summingRegional(List<Increment> increments) {
        Map<Integer, double[]> sums = new LinkedHashMap<>();
        List<Increment> byZone = new ArrayList<>();
        for (Increment each : increments) {
            if (each.kind == Kind.REGIONAL) {
                sums.merge(each.sector, Vectors.of(each.amounts, amount -> amount), (a, b) -> Vectors.plus(a, 1, b));
            } else {
                byZone.add(each);
            }
        }
        return Stream.concat(
                        sums.entrySet().stream().map(sum -> of(Kind.REGIONAL, sum.getKey(), REGION, sum.getValue())),
                        byZone.stream())
                .toList();
    }

    /**
     * The rows that take a cell's weight from one value to another. Tranus adds in single precision, which would leave a trace
     * of a much larger weight. Such a weight is therefore taken twice, which ends at exactly 0.
     */
    static List<Increment> reweigh(int sector, int zone, double from, double to) {
        Increment cleared = of(Kind.WEIGHT, sector, zone, -2 * from);
        if (Math.abs(to - from) <= SAME_WEIGHT * from) {
            return List.of();
        }
        if (to >= from / MUCH_LARGER) {
            return List.of(of(Kind.WEIGHT, sector, zone, to - from));
        }
        return to == 0 ? List.of(cleared) : List.of(cleared, of(Kind.WEIGHT, sector, zone, to));
    }

    /** The scenario after all increments but the regional ones. */
    public static Scenario applyByZone(Scenario scenario, List<Increment> increments) {
        if (increments.isEmpty()) {
            return scenario;
        }
        Cell[][] cells = new Cell[scenario.sectorCount()][scenario.zoneCount()];
        IntStream.range(0, cells.length).forEach(n -> Arrays.setAll(cells[n], z -> scenario.cell(n, z)));
        increments.stream()
                .sorted(Comparator.comparing(Increment::kind))
                .forEach(each -> (each.zone == REGION
                                ? IntStream.range(0, scenario.zoneCount())
                                : IntStream.of(each.zone))
                        .forEach(z -> cells[each.sector][z] = each.applyTo(cells[each.sector][z])));
        return scenario.withCells((n, z) -> cells[n][z]);
    }
}
