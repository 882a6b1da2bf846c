package org.lcal.engine.io.source;

import java.util.Arrays;
import java.util.List;
import org.lcal.engine.io.names.ZoneNames;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.numerics.Numbers;

/**
 * Warns of the first sign that a table is only a part of the flows, or no counts at all.
 *
 * @param sector as a message names it
 * @param area "zone" or "district"
 */
record FlowDoubts(InputFile file, FlowSource source, String sector, String area, ZoneNames zones) {
    /** England's census of workers misplaces a third of this, against a production that counts all residents. */
    private static final double MISPLACED = 0.08;

    /** Weights make a sample scatter more than its least flow tells. */
    private static final double BEYOND_CHANCE = 2;

    private static final String UNKNOWN =
            " Otherwise give each pair that it does not cover a mark such as x, and set marks: unknown.";

    /**
     * Checks a table whose gaps are settled.
     *
     * @param least the least flow that it could show
     * @param uncovered whether a warning has named producing zones that it lacks, which explains its other gaps
     */
    void check(FlowPatterns patterns, double least, boolean uncovered) {
        if (!(cut(patterns, least) || uncovered || holes(patterns, least) || diagonal(patterns, least))) {
            totals(patterns, least);
        }
    }

    private void warn(String what, String remedy) {
        file.problems().warn(file.place(), what, remedy);
    }

    private boolean diagonal(FlowPatterns patterns, double least) {
        int[] areas = source.diagonal().isEmpty() ? patterns.shortDiagonal(least) : new int[0];
        if (areas.length > 0) {
            warn(
                    "The flow of " + sector + " within " + area + " "
                            + Problems.listed(Arrays.stream(areas)
                                    .mapToObj(z -> zones.label(z).toString())
                                    .toList())
                            + " is absent or far too small beside the flows from other " + area
                            + "s. That makes the dispersion too low.",
                    "Set diagonal: absent for this file if it does not count all flows within a " + area
                            + ", or diagonal: counted if it does.");
        }
        return areas.length > 0;
    }

    private boolean cut(FlowPatterns patterns, double least) {
        int length = patterns.cutTo(least);
        if (length > 0) {
            warn(
                    "Nearly every " + area + " has the same number of flows of " + sector + ", " + length
                            + ", as in a table of the largest alone. The others count as none or as withheld,"
                            + " which makes the dispersion too high.",
                    "Give the whole table. Otherwise set withheldBelow above every flow that it leaves out.");
        }
        return length > 0;
    }

    private boolean holes(FlowPatterns patterns, double least) {
        List<FlowPatterns.Hole> holes = patterns.holes(least);
        if (!holes.isEmpty()) {
            warn(
                    "Many consuming zones have no flow of " + sector
                            + " from a near zone, though they have large ones from farther away, such as "
                            + zones.label(holes.get(0).consuming()) + " from "
                            + zones.label(holes.get(0).producing())
                            + ". The table seems to list only some pairs, such as one direction or those into and out of"
                            + " one region. The others count as empty, which biases the dispersion.",
                    "Keep only the consuming zones of which it has all flows." + UNKNOWN);
        }
        return !holes.isEmpty();
    }

    private void totals(FlowPatterns patterns, double least) {
        FlowPatterns.Misplaced misplaced = patterns.misplaced(least);
        if (misplaced.share() > MISPLACED + BEYOND_CHANCE * misplaced.chance()) {
            warn(
                    "The flows do not add up to the production of " + sector + ": with each consuming " + area
                            + " scaled to its demand, they put " + Numbers.percent(misplaced.share())
                            + " of it in other " + area + "s than the observations do. The dispersion may be far off.",
                    "Give counts, not percentages of each producing " + area + ", and check the direction."
                            + (source.diagonal().isEmpty()
                                    ? " If the table lacks some of the flows within a " + area
                                            + ", set diagonal: absent."
                                    : "")
                            + " If it lacks some pairs, give them a mark such as x and set marks: unknown.");
        }
    }
}
