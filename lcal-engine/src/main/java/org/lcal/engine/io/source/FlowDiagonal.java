package org.lcal.engine.io.source;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Notices that a file on other zones has no flows within them. Once they are merged that no longer shows, since the flows
 * between neighbours then lie within an area of the model.
 */
final class FlowDiagonal {
    /** A sample that should have this many flows within a zone has none once in seven times, if only chance is at work. */
    private static final double TELLING = 2;

    /** What the file is seen to have. */
    enum Finding {
        /** It has flows within a zone, or its two ends are on different zones. */
        SOUND,
        /** It has none, but so few flows between neighbours that this may be chance. */
        SPARSE,
        ABSENT
    }

    private final BitSet consuming = new BitSet();
    private final BitSet producing = new BitSet();

    /** By area, how many cells have a flow between two of the file's zones in it. */
    private final double[] neighbours;

    private boolean met;

    FlowDiagonal(int areas) {
        neighbours = new double[areas];
    }

    /** A part of a flow that is not 0, between two of the file's zones. */
    void note(int row, int column, FlowRecoding.Share from, FlowRecoding.Share to) {
        if (from.area() >= 0 && to.area() >= 0) {
            consuming.set(row);
            producing.set(column);
            met |= row == column;
            neighbours[from.area()] += from.area() == to.area() ? from.share() * to.share() : 0;
        }
    }

    /** Takes the shares of each of the file's zones. A zone draws on itself at least as readily as on a neighbour. */
    Finding finding(Collection<List<FlowRecoding.Share>> zones) {
        if (met || !consuming.intersects(producing)) {
            return Finding.SOUND;
        }
        int[] members = new int[neighbours.length];
        zones.stream().flatMap(List::stream).filter(part -> part.area() >= 0).forEach(part -> members[part.area()]++);
        double expected = IntStream.range(0, members.length)
                .mapToDouble(area -> neighbours[area] / Math.max(1, members[area] - 1))
                .sum();
        return expected > 0 && expected < TELLING ? Finding.SPARSE : Finding.ABSENT;
    }
}
