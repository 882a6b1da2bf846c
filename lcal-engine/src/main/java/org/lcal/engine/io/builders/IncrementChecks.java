package org.lcal.engine.io.builders;

import org.lcal.engine.forecast.Increment;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Zoning;

/** The zones for which Tranus takes each kind of increment. */
public final class IncrementChecks {
    private IncrementChecks() {}

    public static Increment require(Increment increment, Zoning zoning, Place place) {
        int zone = increment.zone();
        if (zone != Increment.REGION) {
            switch (increment.kind()) {
                case EXPORTS, IMPORTS -> {
                    if (!zoning.isExternal(zone)) {
                        throw new BadInput(
                                place,
                                "There can be no trade with internal zone " + zoning.label(zone) + ".",
                                "Name an external zone.");
                    }
                }
                case WEIGHT, VALUE_ADDED -> {}
                default -> requireHost(zoning, zone, place);
            }
        }
        return increment;
    }

    public static int requireHost(Zoning zoning, int zone, Place place) {
        if (!zoning.isHost(zone)) {
            throw new BadInput(
                    place,
                    "Zone " + zoning.label(zone) + " is external or has sub-zones, and so has no activity of its own.",
                    zoning.isParent(zone)
                            ? "Name its sub-zones instead: "
                                    + Problems.listed(zoning.withSubZones(zone)
                                            .filter(zoning::isHost)
                                            .mapToObj(z -> zoning.label(z).toString())
                                            .toList())
                                    + "."
                            : "Name an internal zone or a sub-zone.");
        }
        return zone;
    }
}
