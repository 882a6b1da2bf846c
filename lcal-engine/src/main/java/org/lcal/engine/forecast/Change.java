package org.lcal.engine.forecast;

/**
 * A change in a modeller's words.
 *
 * @param zone its index, or {@link Increment#REGION}
 * @param isShare whether the amount is a share of what there is
 */
public record Change(Kind kind, int sector, int zone, double amount, boolean isShare) {
    /** Whether it adds land or floorspace. */
    public boolean builds() {
        return kind == Kind.FLOORSPACE && amount > 0;
    }

    /** What changes. */
    public enum Kind {
        /** Exogenous production. */
        GROWTH,
        /** The supply of a local good. */
        FLOORSPACE,
        /** Value added. */
        TAX
    }
}
