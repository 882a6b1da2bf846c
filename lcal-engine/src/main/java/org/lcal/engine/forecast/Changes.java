package org.lcal.engine.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

/** Changes in a modeller's words, as increments by Tranus's rules and as amounts of supply. */
final class Changes {
    private final Scenario before;
    private final Set<Integer> spread;
    private final List<Increment> increments = new ArrayList<>();
    private final Map<Integer, double[]> supply = new TreeMap<>();

    /**
     * Throws {@link Obstacle.Met} for a change that has no meaning.
     *
     * @param before the previous scenario, of which shares are taken
     * @param spread the sectors whose amounts by zone a regional increment has made unknown
     */
    Changes(Scenario before, Set<Integer> spread, List<Change> changes) {
        this.before = before;
        this.spread = spread;
        changes.forEach(this::add);
    }

    /** Those of growth and taxes. */
    List<Increment> increments() {
        return increments;
    }

    /** What is added to land and floorspace, by sector and zone. */
    Map<Integer, double[]> supply() {
        return supply;
    }

    private void add(Change change) {
        int n = change.sector();
        boolean regional = change.zone() == Increment.REGION;
        if (change.kind() == Change.Kind.GROWTH
                && regional
                && !change.isShare()
                && before.structure().incrementAttractions().stream().anyMatch(row -> row.sector() == n)) {
            increments.add(Increment.of(Increment.Kind.REGIONAL, n, Increment.REGION, change.amount(), 0, 0, 0));
            return;
        }
        boolean proportional = change.isShare() || (regional && change.kind() != Change.Kind.TAX);
        if (proportional && change.kind() != Change.Kind.TAX && spread.contains(n)) {
            throw new Obstacle.Met(Obstacle.Kind.SHARE_OF_UNKNOWN, n, change.zone());
        }
        int[] zones = regional ? before.zoning().hosts().toArray() : new int[] {change.zone()};
        double[] present = Vectors.of(zones, z -> present(change.kind(), before.cell(n, z)));
        double total = Vectors.sum(present);
        if (proportional && total == 0) {
            throw new Obstacle.Met(Obstacle.Kind.NOTHING_TO_GROW, n, change.zone(), change.amount());
        }
        for (int k = 0; k < zones.length; k++) {
            double amount = change.amount() * (change.isShare() ? present[k] : proportional ? present[k] / total : 1);
            if (change.kind() == Change.Kind.FLOORSPACE) {
                supply.computeIfAbsent(n, key -> new double[before.zoneCount()])[zones[k]] += amount;
            } else if (amount != 0) {
                increments.add(Increment.of(
                        change.kind() == Change.Kind.TAX
                                ? Increment.Kind.VALUE_ADDED
                                : Increment.Kind.EXOGENOUS_PRODUCTION,
                        n,
                        zones[k],
                        amount));
            }
        }
    }

    private static double present(Change.Kind kind, Cell cell) {
        return switch (kind) {
            case GROWTH -> cell.exogenousProduction();
            case FLOORSPACE -> Supply.of(cell);
            case TAX -> cell.valueAdded();
        };
    }
}
