package org.lcal.engine.realism;

import java.io.Serializable;

/**
 * What the model makes of 1% more floorspace, rent or transport cost everywhere. Each figure is a relative change against a
 * year without it, and NaN if there is no solution.
 *
 * @param moved the share of all transportable activity that is in another zone
 */
public record ShockResponse(Shock shock, double rent, double floorspace, double tripDisutility, double moved)
        implements Serializable {

    /** What rises. Supply can only rise where it is fixed, and rents can only be raised where supply follows demand. */
    public enum Shock {
        FLOORSPACE,
        RENT,
        TRANSPORT_COST
    }
}
