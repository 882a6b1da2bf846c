package org.lcal.engine.io.tranus;

import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcal.engine.io.builders.Ids;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;

/** Reads the results from an L1S file that was written for a scenario's zones and sectors. */
public final class L1sReader {
    private static final int SCENARIOS_AT = 190;

    /** The bytes of one sector, and of how one sector consumes and attracts another. */
    private static final int SECTOR = 69;

    private static final int RELATION = 56 + 4 * L1sWriter.SUBSTITUTES;

    private L1sReader() {}

    public static Results read(InputFile file, Scenario scenario) {
        return file.read(() -> {
            try (BinaryInput in = new BinaryInput(file)) {
                return read(in, file.place(), scenario);
            }
        });
    }

    /**
     * The parameters with which the file was made, as far as it records them. It must be one that {@link #read} takes.
     */
    public static Map<Parameter, Double> parameters(InputFile file, Scenario scenario) {
        return file.read(() -> {
            try (BinaryInput in = new BinaryInput(file)) {
                int sectors = scenario.sectorCount();
                long list = sectorsAt(in) + 12;
                Map<Parameter, Double> values = new HashMap<>();
                for (int n = 0; n < sectors; n++) {
                    ByteBuffer own = in.read(list + (long) SECTOR * n + 41, 20);
                    for (Parameter.Kind kind : List.of(
                            Parameter.Kind.DISPERSION,
                            Parameter.Kind.SUB_ZONE_DISPERSION,
                            Parameter.Kind.PRICE_SCALE,
                            Parameter.Kind.SUB_ZONE_PRICE_SCALE,
                            Parameter.Kind.PRICE_COST_RATIO)) {
                        values.put(new Parameter(kind, n), (double) own.getFloat());
                    }
                    for (int m = 0; m < sectors; m++) {
                        ByteBuffer pair = in.read(
                                list
                                        + (long) SECTOR * sectors
                                        + 12
                                        + n * (4 + (long) sectors * RELATION)
                                        + 4
                                        + (long) m * RELATION
                                        + 4,
                                48);
                        values.put(new Parameter(Parameter.Kind.MINIMUM, m, n), (double) pair.getFloat(0));
                        values.put(
                                new Parameter(Parameter.Kind.MAXIMUM, m, n),
                                (double) pair.getFloat(0) + pair.getFloat(4));
                        values.put(new Parameter(Parameter.Kind.ELASTICITY, m, n), (double) pair.getFloat(8));
                        values.put(new Parameter(Parameter.Kind.DISPERSION, m, n), (double) pair.getFloat(12));
                        values.put(new Parameter(Parameter.Kind.LOGIT_SCALE, m, n), (double) pair.getFloat(16));
                        values.put(new Parameter(Parameter.Kind.WEIGHT, n, m), (double) pair.getFloat(40));
                        values.put(new Parameter(Parameter.Kind.SUB_ZONE_WEIGHT, n, m), (double) pair.getFloat(44));
                    }
                }
                return values;
            }
        });
    }

    private static long sectorsAt(BinaryInput in) {
        return SCENARIOS_AT + 16 + 46L * in.listSize(SCENARIOS_AT, Integer.MAX_VALUE, "scenarios");
    }

    private static Results read(BinaryInput in, Place place, Scenario scenario) {
        ByteBuffer head = in.read(0, 14);
        if (head.getShort() != 6 || head.getShort() != 8 || head.getShort() != 1 || head.getInt() != 3) {
            throw new BadInput(place, "This is not an L1S file of version 6.8.1.", "Write it again with Tranus 12.");
        }
        long position = sectorsAt(in);
        int sectors = in.listSize(position, Ids.MAX_SECTORS, "sectors");
        ByteBuffer sectorList = in.read(position + 12, SECTOR * sectors);
        position += 16 + (long) SECTOR * sectors + 12 + sectors * (4 + (long) sectors * RELATION);
        int zones = in.listSize(position, Ids.MAX_ZONES, "zones");
        position += 20 + 48L * zones + 8;
        int rowBytes = 8 + sectors * L1sLayout.CELL;
        in.requireAtLeast(position + (long) zones * rowBytes);
        in.requireLast(position + (long) zones * rowBytes - L1sLayout.CELL, sectors);
        BadInput foreign = new BadInput(
                place,
                "The results are for other zones or sectors than the scenario's.",
                "Use the L1S file of this scenario.");
        if (zones != scenario.zoneCount()
                || sectors != scenario.sectorCount()
                || IntStream.range(0, sectors)
                        .anyMatch(n -> sectorList.getInt(SECTOR * n + 4)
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
