package org.lcal.engine.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Partition;
import org.lcal.engine.numerics.Vectors;

/**
 * The supply of land and floorspace in a later year: its bounds, and the weights and rents that go with more or less of
 * it.
 */
public final class Supply {
    private final Scenario before;
    private final SupplyTies ties;
    private final List<Increment> increments = new ArrayList<>();

    Supply(Scenario before, SupplyTies ties) {
        this.before = before;
        this.ties = ties;
    }

    /** The maximum of a cell or, without one, what was observed. */
    static double of(Cell cell) {
        return Cell.isUnbounded(cell.maximum()) ? cell.total() : cell.maximum();
    }

    /** Holds the observed cells of some sectors at their production, unless they have bounds of their own. */
    public static Scenario fix(Scenario scenario, IntPredicate sectors) {
        return scenario.withCells((n, z) -> {
            Cell cell = scenario.cell(n, z);
            return sectors.test(n) && scenario.zoning().isHost(z) && cell.total() > 0 && !cell.isBounded()
                    ? cell.withBounds(cell.total(), cell.total())
                    : cell;
        });
    }

    /** The local goods that are observed somewhere and bounded nowhere. Their supply follows demand at a fixed rent. */
    public static List<Integer> unbounded(Scenario scenario) {
        return scenario.sectorsWhere(n -> scenario.isLocal(n)
                        && scenario.zoning()
                                .hosts()
                                .anyMatch(z -> scenario.cell(n, z).total() > 0)
                        && scenario.zoning()
                                .hosts()
                                .noneMatch(z -> scenario.cell(n, z).weight() > 0
                                        && scenario.cell(n, z).isBounded()))
                .boxed()
                .toList();
    }

    /** The increments for more or less supply, given by sector and zone. */
    List<Increment> add(Map<Integer, double[]> amounts) {
        amounts.forEach(
                (n, own) -> before.zoning().hosts().filter(z -> own[z] != 0).forEach(z -> change(n, z, own[z])));
        Arrays.stream(before.transportable()).filter(n -> ties.of(n) != 0).forEach(n -> follow(n, amounts));
        return increments;
    }

    private void change(int n, int z, double amount) {
        Cell cell = before.cell(n, z);
        boolean unbounded = Cell.isUnbounded(cell.maximum());
        if (unbounded && cell.isFree()) {
            throw new Obstacle.Met(Obstacle.Kind.SUPPLY_UNKNOWN, n, z);
        }
        double supply = Increment.plus(of(cell), amount);
        double least = unbounded || cell.minimum() == cell.maximum() ? supply : Math.min(supply, cell.minimum());
        increments.add(Increment.of(
                Increment.Kind.BOUNDS, n, z, least - cell.minimum(), unbounded ? supply : supply - cell.maximum()));
        if (supply == 0) {
            // Twice the weight, since single precision would leave a trace of it once.
            increments.add(Increment.of(Increment.Kind.WEIGHT, n, z, -2 * cell.weight()));
        } else if (of(cell) == 0 || cell.weight() == 0) {
            increments.add(Increment.of(Increment.Kind.WEIGHT, n, z, newWeight(n, z, supply) - cell.weight()));
            if (cell.valueAdded() == 0) {
                increments.add(Increment.of(Increment.Kind.VALUE_ADDED, n, z, mean(n, Cell::valueAdded)));
            }
        } else if (ties.of(n) != 0) {
            increments.add(Increment.of(
                    Increment.Kind.WEIGHT, n, z, cell.weight() * (StrictMath.pow(supply / of(cell), ties.of(n)) - 1)));
        }
    }

    /**
     * A good that is new in a zone gets the weight that its size earns elsewhere or, if weights do not follow size, its
     * share of the weights of its substitutes there.
     */
    private double newWeight(int n, int z, double supply) {
        if (ties.of(n) != 0 && mean(n, Cell::weight) > 0) {
            return mean(n, cell -> cell.weight() / StrictMath.pow(of(cell), ties.of(n)))
                    * StrictMath.pow(supply, ties.of(n));
        }
        Partition substitutes = before.substitutes();
        List<Cell> others = before.sectorsWhere(
                        m -> m != n && before.isLocal(m) && substitutes.groupOf(m) == substitutes.groupOf(n))
                .mapToObj(m -> before.cell(m, z))
                .filter(cell -> of(cell) > 0 && cell.weight() > 0)
                .toList();
        return others.isEmpty() ? 1 : supply * Vectors.sum(others, Cell::weight) / Vectors.sum(others, Supply::of);
    }

    /** Over the zones that have the good, by their supply; 0 if none has. */
    private double mean(int n, ToDoubleFunction<Cell> value) {
        List<Cell> cells = before.zoning()
                .hosts()
                .mapToObj(z -> before.cell(n, z))
                .filter(cell -> of(cell) > 0 && cell.weight() > 0)
                .toList();
        double[] sizes = Vectors.of(cells, Supply::of);
        return cells.isEmpty() ? 0 : Vectors.dot(sizes, Vectors.of(cells, value)) / Vectors.sum(sizes);
    }

    private void follow(int n, Map<Integer, double[]> amounts) {
        double[] growth = growth(
                before,
                n,
                (good, z) ->
                        Increment.plus(of(before.cell(good, z)), amounts.containsKey(good) ? amounts.get(good)[z] : 0));
        double[] weights = Attractors.weights(before, n);
        IntStream.range(0, before.zoning().internal())
                .filter(z -> growth[z] != 1 && weights[z] > 0)
                .forEach(z -> increments.add(Increment.of(
                        Increment.Kind.WEIGHT,
                        n,
                        z,
                        growth[z] == 0 ? -2 * weights[z] : weights[z] * (StrictMath.pow(growth[z], ties.of(n)) - 1))));
    }

    /** By what factor the local goods that a sector consumes grow in each zone; 1 where there were none. */
    static double[] growth(Scenario before, int sector, Grid.Source after) {
        double[] was = new double[before.zoneCount()];
        double[] is = new double[was.length];
        for (int good : before.localInputs(sector)) {
            before.zoning().hosts().forEach(z -> {
                was[z] += of(before.cell(good, z));
                is[z] += after.at(good, z);
            });
        }
        before.zoning().withSums(was);
        before.zoning().withSums(is);
        Arrays.setAll(is, z -> was[z] > 0 ? is[z] / was[z] : 1);
        return is;
    }
}
