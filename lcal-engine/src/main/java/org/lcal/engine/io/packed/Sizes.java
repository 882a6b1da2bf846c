package org.lcal.engine.io.packed;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;

/** The sizes beyond which a file is refused, since a small archive can unpack to more than any memory holds. */
public final class Sizes {
    private static final long MEGABYTE = 1_000_000;

    /** Of an archive or a workbook as it is stored. */
    static final long PACKED = 250 * MEGABYTE;

    /** Of what is read from one. A square table of costs for the most zones takes about half of this. */
    static final long UNPACKED = 500 * MEGABYTE;

    /** Of a sheet or an attribute table as text, which stays in memory. */
    public static final long TABLE = 100 * MEGABYTE;

    /** Tables and outlines pack to a fifth or a twentieth. Only a long run of the same bytes packs this well. */
    private static final long MOST_GROWTH = 100;

    /** What any archive may unpack to, however well it is packed. */
    private static final long HARMLESS = 20 * MEGABYTE;

    private final Place place;
    private final long limit;
    private long used;

    /** An allowance for all that is unpacked from one file. */
    Sizes(Content packed) throws IOException {
        place = packed.place();
        limit = Math.min(UNPACKED, Math.max(HARMLESS, MOST_GROWTH * packed.size(PACKED)));
    }

    /** Unpacks to count the bytes, since a header may claim any size, and returns their CRC-32. */
    long measure(Content.Bytes bytes) throws IOException {
        CRC32 checksum = new CRC32();
        byte[] buffer = new byte[1 << 16];
        try (InputStream in = bytes.open()) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                requireRoom(count);
                used += count;
                checksum.update(buffer, 0, count);
            }
        }
        return checksum.getValue();
    }

    void requireRoom(long size) {
        if (size > limit - used) {
            throw exceeded(place, "The file unpacks to more than", limit);
        }
    }

    public static BadInput exceeded(Place place, String what, long limit) {
        return new BadInput(
                place,
                what + " " + limit / MEGABYTE + " MB, which is the most that is read from such a file.",
                "Save only the part that the model needs. A table can also be saved as plain CSV, which has no limit.");
    }
}
