package org.lcal.engine.io.tranus;

import java.nio.ByteBuffer;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Scenario;

/**
 * Reads one sector's flows from an L2S file. The sector is matched by id; zones, which it does not name, by position.
 */
public final class L2sReader {
    private L2sReader() {}

    /** A row a consuming zone; none if the file lacks the sector. */
    public static float[] read(InputFile file, Scenario scenario, int sector) {
        return file.read(() -> {
            try (BinaryInput in = new BinaryInput(file)) {
                return read(
                        in,
                        file.place(),
                        scenario.zoneCount(),
                        scenario.sector(sector).label().id());
            }
        });
    }

    private static float[] read(BinaryInput in, Place place, int zones, int id) {
        MatrixHead head = MatrixHead.read(in, place, zones, "flows");
        float[] flows = new float[zones * zones];
        long position = head.end();
        for (int own : head.ids()) {
            boolean transportable = in.read(position + 4, 4).getInt() != 0;
            position += transportable ? 16 : 8;
            for (int i = 0; transportable && i < zones; i++) {
                ByteBuffer row = in.read(position, 8);
                int index = row.getInt();
                int present = row.getInt();
                if (index != i + 1 || present >>> 1 != 0) {
                    throw in.damaged(position);
                }
                if (own == id && present == 1) {
                    in.read(position + 8, 4 * zones).asFloatBuffer().get(flows, i * zones, zones);
                }
                position += 8 + 4L * zones * present;
            }
            position += transportable ? 4 : 0;
        }
        in.requireLast(position, head.ids().size());
        return flows;
    }
}
