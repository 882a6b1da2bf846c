package org.lcal.engine.io.source;

import java.util.Optional;
import java.util.stream.IntStream;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;

/**
 * A C1S names no zones. Where zones.csv does not record their order either, its rows are taken to be in it, as far as
 * anything bears that out.
 */
final class RowOrder {
    private static final String REMEDY = "Add a column " + ZonesTable.ORDER
            + " that numbers the zones 1, 2, 3 and so on in the order of the Tranus project from which the costs came.";

    private RowOrder() {}

    /**
     * Refuses an order that has probably changed, and warns of any other.
     *
     * @param accepted whether the order is that of the last accepted calibration, if that is known
     */
    static void check(Place file, Scenario scenario, Origins origins, Optional<Boolean> accepted, Problems problems) {
        if (accepted.orElseGet(() -> ascends(scenario.zoning()) || origins.followsZoneOrder(scenario))) {
            problems.warn(
                    file,
                    "The costs are in a C1S, which names no zones, so they are matched to the rows of this file by position. Sorting the rows would give zones the wrong costs.",
                    REMEDY);
        } else {
            problems.error(
                    file,
                    "The rows are in another order than "
                            + (accepted.isPresent()
                                    ? "when the calibration was accepted"
                                    : "the ids and the observations")
                            + ", and the costs are in a C1S, which names no zones. They would go to the wrong zones.",
                    REMEDY);
        }
    }

    private static boolean ascends(Zoning zoning) {
        return IntStream.range(1, zoning.size())
                .allMatch(z -> z == zoning.firstLevel()
                        || z == zoning.internal()
                        || zoning.label(z - 1).id() < zoning.label(z).id());
    }
}
