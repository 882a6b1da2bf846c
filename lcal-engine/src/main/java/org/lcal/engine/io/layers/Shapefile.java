package org.lcal.engine.io.layers;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lcal.engine.io.packed.Content;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;

/** Reads a shapefile as Esri's technical description of 1998 has it. Heights and measures are passed over. */
final class Shapefile {
    private static final String KIND = "a shapefile";
    private static final int FILE_CODE = 9994;
    private static final int HEADER = 100;
    private static final int RECORD_HEADER = 8;
    private static final int BOX = 4 * Double.BYTES;

    private final Content file;
    private final ByteBuffer bytes;
    private final List<ByteBuffer> records = new ArrayList<>();

    private Shapefile(Content file) throws IOException {
        this.file = file;
        bytes = ByteBuffer.wrap(file.whole());
        require(bytes.limit() >= HEADER && bytes.getInt(0) == FILE_CODE);
    }

    static Layer read(Content file, Layers.Decoder decoder, Problems problems) throws IOException {
        Shapefile shapes = new Shapefile(file);
        shapes.findRecords();
        Dbase table = new Dbase(table(file), decoder, problems);
        if (table.records() != shapes.records.size()) {
            throw new BadInput(
                    file.place(),
                    "The file has " + shapes.records.size() + " shapes, but its .dbf file has " + table.records()
                            + " rows.",
                    "Export the layer again, and copy all of its files together.");
        }
        Optional<Content> prj = file.companion("prj");
        Optional<String> crs = prj.isPresent() ? Optional.of(decoder.text(prj.get())) : Optional.empty();
        return table.layer(shapes::shape, crs.filter(text -> !text.isBlank()));
    }

    static Content table(Content file) {
        return file.companion("dbf")
                .orElseThrow(() -> new BadInput(
                        file.place(),
                        "The .dbf file of the same name, which holds a shapefile's attributes, is missing.",
                        "Copy the .dbf, .shx, .prj and .cpg files along with the .shp file."));
    }

    /** The index is followed if there is one, since a file that has been edited has gaps and is out of order. */
    private void findRecords() throws IOException {
        Optional<Content> shx = file.companion("shx");
        if (shx.isEmpty()) {
            for (long at = HEADER; at + RECORD_HEADER <= bytes.limit(); ) {
                at += addRecord(at);
            }
            return;
        }
        ByteBuffer index = ByteBuffer.wrap(shx.get().whole());
        if (index.limit() < HEADER || index.getInt(0) != FILE_CODE) {
            throw shx.get().damaged("a shapefile's index");
        }
        long total = 0;
        for (int at = HEADER; at + RECORD_HEADER <= index.limit(); at += RECORD_HEADER) {
            total += addRecord(2L * index.getInt(at));
            require(total <= bytes.limit());
        }
    }

    /** Returns its length. Offsets and lengths are given in words of two bytes. */
    private long addRecord(long at) {
        require(at >= HEADER && at + RECORD_HEADER <= bytes.limit());
        long length = 2L * bytes.getInt((int) at + Integer.BYTES);
        require(length >= Integer.BYTES && at + RECORD_HEADER + length <= bytes.limit());
        records.add(bytes.slice((int) at + RECORD_HEADER, (int) length));
        return RECORD_HEADER + length;
    }

    private Shape shape(int index) {
        ByteBuffer record = records.get(index).duplicate().order(ByteOrder.LITTLE_ENDIAN);
        Shape shape = new Shape();
        try {
            switch (record.getInt()) {
                case 0 -> {}
                case 1, 11, 21 -> shape.addPoints(positions(record, 1));
                case 8, 18, 28 -> shape.addPoints(positions(record, afterBox(record)));
                case 3, 13, 23 -> parts(record).forEach(shape::addLine);
                case 5, 15, 25 -> Rings.polygons(parts(record)).forEach(shape::addPolygon);
                default -> throw file.damaged(KIND + " of polygons or points");
            }
        } catch (BufferUnderflowException e) {
            throw file.damaged(KIND);
        }
        return shape;
    }

    private int afterBox(ByteBuffer record) {
        record.get(new byte[BOX]);
        return record.getInt();
    }

    private List<double[]> parts(ByteBuffer record) {
        int count = afterBox(record);
        int points = record.getInt();
        require(count >= 0 && count <= record.remaining() / Integer.BYTES);
        int[] starts = new int[count + 1];
        for (int k = 0; k < count; k++) {
            starts[k] = record.getInt();
        }
        starts[count] = points;
        require(starts[0] == 0);
        List<double[]> parts = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            parts.add(positions(record, starts[k + 1] - starts[k]));
        }
        return parts;
    }

    private double[] positions(ByteBuffer record, int count) {
        require(count >= 0 && count <= record.remaining() / (2 * Double.BYTES));
        double[] positions = new double[2 * count];
        for (int k = 0; k < positions.length; k++) {
            positions[k] = record.getDouble();
        }
        return positions;
    }

    private void require(boolean sound) {
        if (!sound) {
            throw file.damaged(KIND);
        }
    }
}
