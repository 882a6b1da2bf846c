package org.lcal.engine.realism;

import java.io.Serializable;

/**
 * What one test of a law found in one place.
 *
 * @param sector an index, or {@link #ALL}
 * @param zone likewise
 * @param scenario the code of the modeller's scenario in which it was found, or empty for the model as such
 * @param value NaN if the experiment has no solution
 */
public record Measurement(Test test, int sector, int zone, String scenario, double value) implements Serializable {
    public static final int ALL = -1;

    /** The tests. A response is in percent for a change of 1%. */
    public enum Test {
        /** The response of the demand for a good in a zone to its rent. */
        DEMAND_SLOPE(1),
        /** That of a zone's rents to its supply of a good. */
        OWN_RENT(1),
        /** That of its occupants to the same. */
        OWN_OCCUPANTS(1),
        /** The largest response of one zone's rents to its homes, over the scenarios after they were built. */
        LATER_RENT(1),
        /** The response of the rents to a scenario that only builds, in the zones where it does. */
        BUILT_RENT(1),
        /** That of their occupants. */
        BUILT_OCCUPANTS(1),
        /** By what share a rent exceeds its cost because building has put a bound on a supply that followed demand. */
        HELD_BACK(1),
        /** The response of a sector in a zone to more homes everywhere. */
        EVEN_CHANGE(2),
        /** The production of a sector that is in zones without the premises that it needs. */
        UNHOUSED(3),
        /** The share of a scenario's new premises on empty land that stays empty. */
        NEW_HOMES_EMPTY(3),
        /** How far a scenario without changes moves, over how far the one before it did. */
        SETTLING(4),
        /** The response of a zone's rents or of its occupants, whichever is larger, to an access that makes it more attractive. */
        ACCESS(5),
        /** The response of the region's rent to more homes everywhere. */
        REGIONAL_RENT(6);

        private final int law;

        Test(int law) {
            this.law = law;
        }

        /** Its number, from 1 to 6. */
        public int law() {
            return law;
        }
    }

    Measurement(Test test, int sector, int zone, double value) {
        this(test, sector, zone, "", value);
    }
}
