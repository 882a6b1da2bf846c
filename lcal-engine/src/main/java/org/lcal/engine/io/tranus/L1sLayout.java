package org.lcal.engine.io.tranus;

import java.nio.ByteBuffer;
import java.util.List;
import org.lcal.engine.io.tranus.Results.Field;

/** Where the results stand within the bytes of one L1S cell. The bytes between them repeat the input. */
final class L1sLayout {
    static final int CELL = 100;

    static final List<Slot> RESULTS = List.of(
            new Slot(Field.INDUCED, 16, true),
            new Slot(Field.PRODUCTION_COST, 24, true),
            new Slot(Field.PRICE, 36, true),
            new Slot(Field.INDUCED_DEMAND, 48, false),
            new Slot(Field.CONSUMPTION_COST, 52, false),
            new Slot(Field.DISUTILITY, 56, true),
            new Slot(Field.ATTRACTOR, 72, false),
            new Slot(Field.SHADOW_PRICE, 80, true),
            new Slot(Field.WEIGHT, 88, false),
            new Slot(Field.UNSTOCK, 96, false));

    private L1sLayout() {}

    /** One result, in double or single precision. */
    record Slot(Field field, int offset, boolean wide) {
        void put(ByteBuffer bytes, int cell, double value) {
            if (wide) {
                bytes.putDouble(cell + offset, value);
            } else {
                bytes.putFloat(cell + offset, (float) value);
            }
        }

        double get(ByteBuffer bytes, int cell) {
            return wide ? bytes.getDouble(cell + offset) : bytes.getFloat(cell + offset);
        }
    }
}
