package org.lcal.engine.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Partition;
import org.lcal.engine.numerics.Vectors;

/**
 * The supply of land and floorspace in a later year: its bounds, and the weights and rents that go with more or less of
 * it.
 */
public final class Supply {
    /** Less than this share of a supply is what rounding leaves when all of it is removed, and more than Tranus could tell from none. */
    private static final double LEFT_OVER = 1e-6;

    private final Scenario before;
    private final SupplyTies ties;
    private final Grid tax;
    private final List<Increment> increments = new ArrayList<>();

    /** The tax is the part of each value added that is no rent. */
    Supply(Scenario before, SupplyTies ties, Grid tax) {
        this.tax = tax;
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

        return increments;
    }

    private void change(int n, int z, double amount) {
        Cell cell = before.cell(n, z);
        boolean unbounded = Cell.isUnbounded(cell.maximum());
        if (unbounded && cell.isFree()) {
            throw new Obstacle.Met(Obstacle.Kind.SUPPLY_UNKNOWN, n, z);
        }
        double supply = of(cell) + amount > LEFT_OVER * of(cell) ? of(cell) + amount : 0;
        double least = unbounded || cell.minimum() == cell.maximum() ? supply : Math.min(supply, cell.minimum());
        increments.add(Increment.of(
                Increment.Kind.BOUNDS, n, z, least - cell.minimum(), unbounded ? supply : supply - cell.maximum()));
        if (supply == 0) {
            increments.addAll(Increment.reweigh(n, z, cell.weight(), 0));
        } else if (of(cell) == 0 || cell.weight() == 0) {
            increments.addAll(Increment.reweigh(n, z, cell.weight(), newWeight(n, z, supply)));
            if (rent(n, z) <= 0) {
                increments.add(Increment.of(Increment.Kind.VALUE_ADDED, n, z, mean(n, other -> rent(n, other))));
            }
        } else if (ties.of(n) != 0) {
            increments.addAll(Increment.reweigh(
                    n, z, cell.weight(), cell.weight() * StrictMath.pow(supply / of(cell), ties.of(n))));
        }
    }

    /**
     * A good that is new in a zone gets the weight that its size earns elsewhere or, if weights do not follow size, its
     * share of the weights of its substitutes there.
     */
    private double newWeight(int n, int z, double supply) {
        if (ties.of(n) != 0 && mean(n, other -> before.cell(n, other).weight()) > 0) {
            return mean(
                            n,
                            other -> before.cell(n, other).weight()
                                    / StrictMath.pow(of(before.cell(n, other)), ties.of(n)))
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
    private double mean(int n, IntToDoubleFunction value) {
        int[] zones = before.zoning()
                .hosts()
                .filter(z -> of(before.cell(n, z)) > 0 && before.cell(n, z).weight() > 0)
                .toArray();
        double[] sizes = Vectors.of(zones, z -> of(before.cell(n, z)));
        return zones.length == 0 ? 0 : Vectors.dot(sizes, Vectors.of(zones, value)) / Vectors.sum(sizes);
    }

    private double rent(int n, int z) {
        return before.cell(n, z).valueAdded() - tax.at(n, z);
    }

    /**
     * The increments that lift the minimum of a good which has lost its last user in a zone, as the land under demolished homes
     * has, and restore it with the next. Tranus's iteration settles nowhere while one such minimum cannot be met.
     */
    static List<Increment> idle(Scenario base, Scenario before, Scenario after) {
        List<Increment> increments = new ArrayList<>();
        after.sectorsWhere(after::isLocal).forEach(n -> {
            int[] users = after.structure().demands().stream()
                    .filter(curve -> curve.good() == n && curve.maximum() > 0)
                    .mapToInt(DemandCurve::consumer)
                    .toArray();
            after.zoning()
                    .hosts()
                    .filter(z -> isUsed(before, n, users, z) != isUsed(after, n, users, z))
                    .forEach(z -> {
                        Cell cell = after.cell(n, z);
                        Cell first = base.cell(n, z);
                        double least = first.minimum() == first.maximum()
                                ? cell.maximum()
                                : Math.min(first.minimum(), cell.maximum());
                        double change =
                                isUsed(after, n, users, z) ? Math.max(0, least - cell.minimum()) : -2 * cell.minimum();
                        if (change != 0 && cell.maximum() == before.cell(n, z).maximum()) {
                            increments.add(Increment.of(
                                    Increment.Kind.BOUNDS,
                                    n,
                                    z,
                                    change,
                                    Cell.isUnbounded(cell.maximum()) ? Cell.UNBOUNDED : 0));
                        }
                    });
        });
        return increments;
    }

    private static boolean isUsed(Scenario year, int good, int[] users, int z) {
        return year.cell(good, z).exogenousDemand() > 0
                || Arrays.stream(users)
                        .anyMatch(m -> year.cell(m, z).exogenousProduction() > 0
                                || (year.isConsumed(m) && year.cell(m, z).weight() > 0));
    }

    /** By what factor the local goods that a sector consumes grow in each zone; 1 where there were none. */
    static double[] growth(Scenario before, int sector, Grid.Source after) {
        return growth(before, sector, after, (good, z) -> 1);
    }

    /** The same where a unit of each good counts for so much. */
    static double[] growth(Scenario before, int sector, Grid.Source after, Grid.Source counts) {
        double[] was = new double[before.zoneCount()];
        double[] is = new double[was.length];
        for (int good : before.localInputs(sector)) {
            before.zoning().hosts().forEach(z -> {
                was[z] += counts.at(good, z) * of(before.cell(good, z));
                is[z] += counts.at(good, z) * after.at(good, z);
            });
        }
        before.zoning().withSums(was);
        before.zoning().withSums(is);
        Arrays.setAll(is, z -> was[z] > 0 ? is[z] / was[z] : 1);
        return is;
    }
}
