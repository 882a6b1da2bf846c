package org.lcal.engine.forecast;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Why a later scenario has no forecast, or what a modeller should know of the one that it has. Facts only.
 *
 * @param sector an index, or -1
 * @param zone an index, or -1
 * @param amounts as the kind says
 */
public record Obstacle(Kind kind, int sector, int zone, List<Double> amounts) implements Serializable {
    /** The kinds, with their amounts. */
    public enum Kind {
        STOCK_SECTOR,
        /** The regional increment that no zone attracts. */
        NO_GROWTH_ATTRACTOR,
        /** The zone is the parent. */
        NO_SUB_ZONE_WEIGHT,
        /** Minimum, or exogenous production, and maximum. */
        BOUNDS_CROSS,
        NEGATIVE_ATTRACTOR,
        /** The demand. */
        NO_PRODUCER,
        /**
         * Demand and maximum in the zone, in how many zones demand is above the maximum, and demand and maximum in
         * those together.
         */
        ABOVE_MAXIMUM,
        /** The error left. */
        NOT_SETTLED,
        /** A share of an amount that earlier regional growth has made unknown. */
        SHARE_OF_UNKNOWN,
        /** The amount that no zone has anything to be in proportion to. */
        NOTHING_TO_GROW,
        /** A decline, and the smaller amount that there is. */
        BEYOND_WHAT_EXISTS,
        /** The change of exogenous production that increments in Tranus's terms ask for, and the one that they bring about. The zone is one that is left with none. */
        CUT_OFF,
        /** The tax on a unit of land or floorspace, and the smaller price that it is let for. */
        OVERTAXED,
        /** Neither exogenous production nor exogenous demand is left. */
        NO_ACTIVITY,
        /** The induced production of a sector in a zone that has lost floorspace which it needs. */
        UNHOUSED,
        /** As for {@link #VACANT}, where the zone has no consumer of the good at all. */
        ATTRACTS_NOBODY,
        /** New floorspace in a cell whose present supply is neither observed nor bounded. */
        SUPPLY_UNKNOWN,
        /** Production and minimum in the zone, and in how many zones the price is at its floor. */
        VACANT
    }

    static Obstacle of(Kind kind, int sector, int zone, double... amounts) {
        return new Obstacle(kind, sector, zone, Arrays.stream(amounts).boxed().toList());
    }

    /** Ends the work on a scenario. */
    public static class Met extends RuntimeException {
        private final Obstacle obstacle;

        public Met(Kind kind, int sector, int zone, double... amounts) {
            this(of(kind, sector, zone, amounts));
        }

        Met(Obstacle obstacle) {
            super(obstacle.kind().name(), null, false, false);
            this.obstacle = obstacle;
        }

        public Obstacle obstacle() {
            return obstacle;
        }
    }
}
