package org.lcal.engine.diagnosis;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a finding rests on: quantities and amounts, with sectors and zones by index. */
public sealed interface Facts extends Serializable {
    /**
     * Sectors that consume each other.
     *
     * @param usedUp how many units one unit of production uses up
     */
    record Cycle(double usedUp, List<Link> links) implements Facts {}

    /** One demand of a cycle. */
    record Link(int consumer, int good, double amount) implements Serializable {}

    /** A value added that is more negative than the cell's inputs make up for. */
    record NegativeValueAdded(int sector, int zone, double valueAdded) implements Facts {}

    /** The cause says all that is known. */
    record None() implements Facts {}

    /** What keeps demand from a cell, or brings it where none is wanted. */
    enum Obstacle {
        NOT_CONSUMED,
        NO_WEIGHT,
        OPEN_TO_DEMAND,
        NOTHING_ATTRACTS,
        NO_PATH,
        IGNORES_PRICES
    }

    /**
     * Cells of one sector with the same obstacle.
     *
     * @param wanted their induced production in all
     */
    record Obstructed(Obstacle obstacle, int zones, int firstZone, double wanted) implements Facts {}

    /**
     * The demand for some goods that is nearest to their production, at any price.
     *
     * @param fixed whether prices do not move the demand
     */
    record Imbalance(List<Integer> goods, double demand, boolean fixed, double exports, double production)
            implements Facts {}

    /** Production of which only a part is for demand that has a path to it. */
    record ForcedFlow(double production, double reachable) implements Facts {}

    /** The induced production that a cell should have, and the one that it has. */
    record Miss(double aim, double modelled) implements Facts {}

    /** A miss at the lowest price plus shadow price that the cell may have. */
    record AtFloor(Miss miss, double floor) implements Facts {}

    /**
     * The totals of one market.
     *
     * @param market a zone of it, or {@link Finding#ALL} if the sector has no other
     * @param gap demand over observed production, less 1
     * @param elsewhere the demand that cells without observations meet
     * @param floorZone where prices were lowered to their floor, or {@link Finding#ALL}
     */
    record Totals(int market, double observed, double gap, double elsewhere, int floorZone) implements Facts {}

    /**
     * A market whose shadow prices have a mean above 0.
     *
     * @param market a zone of it, or {@link Finding#ALL} if the sector has no other
     */
    record RaisedLevel(int market, double mean) implements Facts {}

    /**
     * A sector that is nowhere.
     *
     * @param demand the least that its consumers need of it
     */
    record Absent(double demand) implements Facts {}

    /**
     * Consumers in zones that have none of the local goods that would meet one of their needs.
     *
     * @param amount how many of the consumers live there
     */
    record Unsupplied(List<Integer> goods, List<Integer> zones, double amount) implements Facts {}

    /** What found the solution when the usual rounds did not. */
    enum Route implements Facts {
        TETHERED_LEVELS,
        CLASSIC
    }

    /**
     * A solve that stopped early.
     *
     * @param worst absent if all productions fit
     * @param byBestMethod whether no other method would do better as a rule
     */
    record Unsettled(int rounds, @Nullable Miss worst, boolean byBestMethod) implements Facts {}
}
