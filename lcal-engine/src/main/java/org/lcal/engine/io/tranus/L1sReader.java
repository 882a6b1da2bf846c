package org.lcal.engine.io.tranus;

import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcal.engine.io.builders.Ids;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;

/** Reads the results from an L1S file that was written for a scenario's zones and sectors. */
public final class L1sReader {
    private static final int SCENARIOS_AT = 190;

    private L1sReader() {}

    public static Results read(InputFile file, Scenario scenario) {
        return file.read(() -> {
            try (BinaryInput in = new BinaryInput(file)) {
                return read(in, file.place(), scenario);
            }
        });
    }

    private static Results read(BinaryInput in, Place place, Scenario scenario) {
        ByteBuffer head = in.read(0, 14);
        if (head.getShort() != 6 || head.getShort() != 8 || head.getShort() != 1 || head.getInt() != 3) {
            throw new BadInput(place, "This is not an L1S file of version 6.8.1.", "Write it again with Tranus 12.");
        }
        long position = SCENARIOS_AT + 16 + 46L * in.listSize(SCENARIOS_AT, Integer.MAX_VALUE, "scenarios");
        int sectors = in.listSize(position, Ids.MAX_SECTORS, "sectors");
        ByteBuffer sectorList = in.read(position + 12, 69 * sectors);
        position += 16 + 69L * sectors + 12 + sectors * (4 + sectors * (56 + 4L * L1sWriter.SUBSTITUTES));
        int zones = in.listSize(position, Ids.MAX_ZONES, "zones");
        position += 20 + 48L * zones + 8;
        int rowBytes = 8 + sectors * L1sLayout.CELL;
        in.requireSize(position + (long) zones * rowBytes);
        BadInput foreign = new BadInput(
                place,
                "The results are for other zones or sectors than the scenario's.",
                "Use the L1S file of this scenario.");
        if (zones != scenario.zoneCount()
                || sectors != scenario.sectorCount()
                || IntStream.range(0, sectors)
                        .anyMatch(n -> sectorList.getInt(69 * n + 4)
                                != scenario.sector(n).label().id())) {
            throw foreign;
        }
        double[][][] values = new double[L1sLayout.RESULTS.size()][sectors][zones];
        for (int z = 0; z < zones; z++) {
            ByteBuffer row = in.read(position + (long) z * rowBytes, rowBytes);
            if (row.getInt(4) != scenario.zoning().label(z).id()) {
                throw foreign;
            }
            for (int f = 0; f < values.length; f++) {
                for (int n = 0; n < sectors; n++) {
                    values[f][n][z] = L1sLayout.RESULTS.get(f).get(row, 8 + n * L1sLayout.CELL);
                    if (!Double.isFinite(values[f][n][z])) {
                        throw new BadInput(
                                place,
                                "A result of " + scenario.describe(n, z) + " is not a number.",
                                "Calibrate without this file.");
                    }
                }
            }
        }
        Map<Results.Field, Grid> fields = new EnumMap<>(Results.Field.class);
        for (int f = 0; f < values.length; f++) {
            fields.put(L1sLayout.RESULTS.get(f).field(), new Grid(values[f]));
        }
        return new Results(head.getInt(), fields);
    }
}
