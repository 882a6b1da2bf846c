package org.lcal.engine.transport;

import java.util.stream.IntStream;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Zoning;

/** The pairs of zones whose costs the model uses. */
final class Pairs {
    private Pairs() {}

    /** Their positions in a matrix. Zones with sub-zones have no trips, and neither have two external zones. */
    static IntStream used(Zoning zoning) {
        int[] zones = IntStream.range(0, zoning.size())
                .filter(z -> !zoning.isParent(z))
                .toArray();
        return IntStream.of(zones)
                .flatMap(i -> IntStream.of(zones)
                        .filter(j -> !zoning.isExternal(i) || !zoning.isExternal(j))
                        .map(j -> i * zoning.size() + j));
    }

    static String describe(Zoning zoning, int pair) {
        Label consuming = zoning.label(pair / zoning.size());
        Label producing = zoning.label(pair % zoning.size());
        return consuming.equals(producing)
                ? "within zone " + consuming
                : "between zones " + consuming + " and " + producing;
    }

    /** Whether a cost is one that can be multiplied: neither 0 nor a mark for no path. */
    static boolean isOrdinary(float cost) {
        return cost > 0 && !Costs.isUnreachable(cost);
    }
}
