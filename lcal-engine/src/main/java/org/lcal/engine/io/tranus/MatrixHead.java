package org.lcal.engine.io.tranus;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.lcal.engine.io.builders.Ids;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;

/**
 * The start that C1S and L2S files share.
 *
 * @param ids those of the sectors
 * @param end where the first sector's matrix is announced
 */
record MatrixHead(List<Integer> ids, long end) {
    /** Where the year, month, day, hour and minute are. */
    static final int DATE_AT = 8;

    /**
     * The date of costs that are only lent to a scenario, so that Tranus finds a file. It is the one mark that running
     * {@code cost} removes, and the default date of all releases.
     */
    static final List<Integer> LENT = List.of(1980, 2, 1, 0, 0);

    static final List<Integer> NO_DATE = List.of(0, 0, 0, 0, 0);

    private static final int HEADER = 18;
    private static final int SECTOR = 41;

    /** The last says what the file holds. */
    static MatrixHead read(BinaryInput in, Place place, int zones, String contents) {
        int sectors = in.listSize(HEADER, Ids.MAX_SECTORS, "sectors");
        int fileZones = in.read(0, 4).getInt();
        if (fileZones != zones) {
            throw new BadInput(
                    place,
                    "The " + contents + " are for " + fileZones + " zones, but the scenario has " + zones
                            + " (sub-zones and external zones included).",
                    "Have Tranus make the " + contents + " again for these zones.");
        }
        ByteBuffer list = in.read(HEADER + 8, sectors * SECTOR);
        return new MatrixHead(
                IntStream.range(0, sectors)
                        .mapToObj(k -> list.getInt(k * SECTOR + 4))
                        .toList(),
                HEADER + 8 + (long) sectors * SECTOR + 4 + 8);
    }
}
