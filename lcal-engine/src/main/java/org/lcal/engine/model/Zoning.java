package org.lcal.engine.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lcal.engine.numerics.Vectors;

/**
 * The zones in Tranus's order: first level, then sub-zones grouped by parent, then external zones.
 *
 * @param firstLevel how many zones are on the first level
 * @param internal how many zones are not external
 * @param nests the zones that have sub-zones, in the order of their sub-zones
 */
public record Zoning(List<Label> zones, int firstLevel, int internal, List<Nest> nests) {
    /** A first-level zone and its sub-zones, which run from {@code from} up to but excluding {@code to}. */
    public record Nest(int parent, int from, int to) {}

    public Zoning {
        zones = List.copyOf(zones);
        nests = List.copyOf(nests);
    }

    public int size() {
        return zones.size();
    }

    public Label label(int zone) {
        return zones.get(zone);
    }

    public boolean isExternal(int zone) {
        return zone >= internal;
    }

    public boolean isSubZone(int zone) {
        return zone >= firstLevel && zone < internal;
    }

    /** Whether the zone has sub-zones, and so no activity of its own. */
    public boolean isParent(int zone) {
        for (int k = 0; k < nests.size(); k++) {
            if (nests.get(k).parent() == zone) {
                return true;
            }
        }
        return false;
    }

    /** Whether sectors can produce and consume in the zone: it is internal and has no sub-zones. */
    public boolean isHost(int zone) {
        return zone < internal && !isParent(zone);
    }

    /** The zone that a sub-zone lies in. */
    public int parentOf(int subZone) {
        return nests.stream()
                .filter(nest -> subZone >= nest.from() && subZone < nest.to())
                .findFirst()
                .orElseThrow()
                .parent();
    }

    /** The zone and any sub-zones that it has. */
    public IntStream withSubZones(int zone) {
        return IntStream.concat(
                IntStream.of(zone),
                nests.stream()
                        .filter(nest -> nest.parent() == zone)
                        .flatMapToInt(nest -> IntStream.range(nest.from(), nest.to())));
    }

    /** Gives each parent the sum of its sub-zones' values, and returns the array. */
    public double[] withSums(double[] values) {
        nests.forEach(nest -> values[nest.parent()] = Vectors.sum(Arrays.copyOfRange(values, nest.from(), nest.to())));
        return values;
    }

    /** The zones that host activity. */
    public IntStream hosts() {
        return IntStream.range(0, internal).filter(this::isHost);
    }

    /** A value for each of those zones, and 0 for the others. */
    public double[] onHosts(IntToDoubleFunction value) {
        return Vectors.of(size(), z -> isHost(z) ? value.applyAsDouble(z) : 0);
    }

    /** Sets the value of each zone with sub-zones to 0, where it would only repeat theirs. */
    public void clearParents(double[] values) {
        nests().forEach(nest -> values[nest.parent()] = 0);
    }
}
