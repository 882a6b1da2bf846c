package org.lcal.engine.model;

import java.io.Serializable;

/**
 * An economic sector and the parameters of its location choice.
 *
 * @param first the parameters of the choice among first-level and external zones
 * @param second the parameters of the choice among the sub-zones of one zone
 * @param logitScale θ, from 0 (costs compared as differences) to 1 (as ratios)
 * @param attractorExponent α
 * @param priceCostRatio r: if positive, price plus shadow price stays above r times the cost of the inputs
 * @param target the id of the sector that a transforming sector turns stock into; Tranus reads and ignores it
 */
public record Sector(
        Label label,
        Level first,
        Level second,
        double logitScale,
        double attractorExponent,
        double priceCostRatio,
        Type type,
        int target)
        implements Serializable {

    /**
     * One level of the location choice, equations (2.3) and (2.4) of Capelle et al. (2017).
     *
     * @param dispersion β
     * @param priceScale λ, the marginal utility of income
     */
    public record Level(double dispersion, double priceScale) implements Serializable {
        public static final Level NONE = new Level(0, 0);

        /** Whether prices change the choice at this level. */
        public boolean followsPrices() {
            return dispersion > 0 && priceScale > 0;
        }
    }

    /** Tranus's sector types. */
    public enum Type {
        NORMAL(0),
        STOCK(1),
        TRANSFORMING(2);

        private final int code;

        Type(int code) {
            this.code = code;
        }

        public int code() {
            return code;
        }
    }

    /** Whether the sector has a dispersion, which makes it transportable once something consumes it. */
    public boolean hasDispersion() {
        return first.dispersion() != 0 || second.dispersion() != 0;
    }

    public Sector withLevels(Level newFirst, Level newSecond) {
        return new Sector(label, newFirst, newSecond, logitScale, attractorExponent, priceCostRatio, type, target);
    }
}
