package org.lcal.engine.transport;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;

/**
 * How far flows have moved, in the sector where they have moved most.
 *
 * @param size the root mean square of the relative change
 */
public record FlowMove(double size, Label sector) {
    /** The sketches go by the sectors' ids. */
    public static Optional<FlowMove> between(
            Map<Integer, FlowSketch> before, Map<Integer, FlowSketch> now, Scenario scenario) {
        return scenario.sectorLabels().stream()
                .flatMap(sector -> Optional.ofNullable(before.get(sector.id()))
                        .flatMap(
                                old -> Optional.ofNullable(now.get(sector.id())).map(old::distanceTo))
                        .map(size -> new FlowMove(size, sector))
                        .stream())
                .max(Comparator.comparingDouble(FlowMove::size));
    }

    /** As in "by about 3.2% (sector 4 'Households')". */
    public String inWords() {
        return "by about " + Numbers.rounded(100 * size, 2) + "% (sector " + sector + ")";
    }
}
