package org.lcal.engine.realism;

import java.io.Serializable;
import org.lcal.engine.numerics.Interval;

/**
 * The ranges within which the laws hold.
 *
 * @param regionalRent by how many percent 1% more homes may change the region's rent
 * @param evenChange by how many percent they may move a sector in any zone
 * @param wrongWay by how many percent 1% more of a zone's homes may raise its rents or lower its occupants
 */
public record Tolerances(Interval regionalRent, double evenChange, double wrongWay) implements Serializable {
    /**
     * The UK housing ministry (2018) finds -2% for the regional rent, and Polinsky's (1977) elasticity makes -1.3%. A zone
     * that moves more than twice as far as an even change does not move a little. And half as many homes again that raise
     * a rent by 2% are no wrong answer that data could show.
     */
    public static final Tolerances DEFAULT = new Tolerances(new Interval(-3.5, -1), 2, 0.05);

    /** One home in a thousand may stand empty, and a rent be as much too high. */
    private static final double ROUNDING = 1e-3;

    /** No law holds for a value that is not a number. Those on a sign, or on moves that die away, allow no tie. */
    public boolean holds(Measurement measured) {
        return switch (measured.test()) {
            case DEMAND_SLOPE, SETTLING, ACCESS -> excess(measured) < 0;
            default -> excess(measured) <= 0;
        };
    }

    /** How far a value lies beyond its range; below 0 within it. */
    public double excess(Measurement measured) {
        double value = measured.value();
        return switch (measured.test()) {
            case DEMAND_SLOPE, UNHOUSED -> value;
            case OWN_RENT, LATER_RENT, BUILT_RENT -> value - wrongWay;
            case OWN_OCCUPANTS, BUILT_OCCUPANTS -> -value - wrongWay;
            case EVEN_CHANGE -> Math.abs(value) - evenChange;
            case NEW_HOMES_EMPTY, HELD_BACK -> value - ROUNDING;
            case SETTLING -> value - 1;
            case ACCESS -> -value;
            case REGIONAL_RENT -> Math.max(regionalRent.lowest() - value, value - regionalRent.highest());
        };
    }
}
