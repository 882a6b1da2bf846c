package org.lcal.engine.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

/** Changes in a modeller's words, as increments by Tranus's rules and as amounts of supply. */
public final class Changes {
    /** A decline may be larger than what there is by this share, as a rounded figure of it is. */
    static final double ROUNDED = 1e-3;

    private final Scenario before;
    private final Set<Integer> spread;
    private final List<Increment> increments = new ArrayList<>();

    /** What all changes add in each zone, by kind and sector. */
    private final Map<Change.Kind, Map<Integer, double[]>> added = new EnumMap<>(Change.Kind.class);

    /** A change that takes more than there is, by itself or with others. */
    public static final class Excess extends Obstacle.Met {
        private final transient Change change;

        private Excess(Change change, int zone, double decline, double present) {
            super(Obstacle.Kind.BEYOND_WHAT_EXISTS, change.sector(), zone, decline, present);
            this.change = change;
        }

        public Change change() {
            return change;
        }
    }

    /**
     * Throws {@link Obstacle.Met} for a change that has no meaning.
     *
     * @param before the previous scenario, of which shares are taken
     * @param spread the sectors whose amounts by zone a regional increment has made unknown
     */
    Changes(Scenario before, Set<Integer> spread, List<Change> changes) {
        this.before = before;
        this.spread = spread;
        // Of declines that are too much together, the last is to blame: that of a variant, and not of its reference.
        List<Change> declines = new ArrayList<>(
                changes.stream().filter(change -> change.amount() < 0).toList());
        Collections.reverse(declines);
        declines.stream()
                .filter(change -> change.zone() == Increment.REGION && change.kind() != Change.Kind.TAX)
                .forEach(this::checkRegion);
        changes.forEach(this::add);
        declines.forEach(this::checkZones);
    }

    /** Those of growth and taxes. */
    List<Increment> increments() {
        return increments;
    }

    /** What is added to land and floorspace, by sector and zone. */
    Map<Integer, double[]> supply() {
        return added(Change.Kind.FLOORSPACE);
    }

    private Map<Integer, double[]> added(Change.Kind kind) {
        return added.computeIfAbsent(kind, key -> new TreeMap<>());
    }

    private int[] zones(Change change) {
        return change.zone() == Increment.REGION ? before.zoning().hosts().toArray() : new int[] {change.zone()};
    }

    private void checkRegion(Change change) {
        double total =
                Vectors.sum(Vectors.of(zones(change), z -> present(change.kind(), before.cell(change.sector(), z))));
        check(change, Increment.REGION, -change.amount() * (change.isShare() ? total : 1), total);
    }

    /** A subsidy for the whole region is not meant for the zones that have none of the sector. */
    private void checkZones(Change change) {
        int n = change.sector();
        double[] sums = added(change.kind()).getOrDefault(n, new double[before.zoneCount()]);
        Arrays.stream(zones(change))
                .filter(z -> change.kind() != Change.Kind.TAX
                        || z == change.zone()
                        || before.cell(n, z).total() > 0)
                .forEach(z -> check(change, z, -sums[z], present(change.kind(), before.cell(n, z))));
    }

    private void check(Change change, int zone, double decline, double present) {
        boolean known = change.kind() == Change.Kind.TAX || !spread.contains(change.sector());
        if (known && decline > present * (1 + ROUNDED)) {
            throw new Excess(change, zone, decline, present);
        }
    }

    private void add(Change change) {
        int n = change.sector();
        boolean regional = change.zone() == Increment.REGION;
        if (change.kind() == Change.Kind.GROWTH
                && regional
                && !change.isShare()
                && before.structure().hasGrowthAttractors(n)) {
            increments.add(Increment.of(Increment.Kind.REGIONAL, n, Increment.REGION, change.amount(), 0, 0, 0));
            return;
        }
        boolean proportional = change.isShare() || (regional && change.kind() != Change.Kind.TAX);
        if (proportional && change.kind() != Change.Kind.TAX && spread.contains(n)) {
            throw new Obstacle.Met(Obstacle.Kind.SHARE_OF_UNKNOWN, n, change.zone());
        }
        int[] zones = zones(change);
        double[] present = Vectors.of(zones, z -> present(change.kind(), before.cell(n, z)));
        double total = Vectors.sum(present);
        if (proportional && total == 0) {
            throw new Obstacle.Met(Obstacle.Kind.NOTHING_TO_GROW, n, change.zone(), change.amount());
        }
        double[] sums = added(change.kind()).computeIfAbsent(n, key -> new double[before.zoneCount()]);
        // To remove all is to remove what a variant's reference has added too.
        boolean all = change.isShare() && change.amount() == -1;
        for (int k = 0; k < zones.length; k++) {
            double amount = all
                    ? -present[k] - sums[zones[k]]
                    : change.amount() * (change.isShare() ? present[k] : proportional ? present[k] / total : 1);
            sums[zones[k]] += amount;
            if (change.kind() != Change.Kind.FLOORSPACE && amount != 0) {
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
