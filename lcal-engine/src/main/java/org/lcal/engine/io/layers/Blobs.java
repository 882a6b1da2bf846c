package org.lcal.engine.io.layers;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lcal.engine.io.packed.Content;
import org.lcal.engine.io.problems.BadInput;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;

/** The geometry in a GeoPackage's cell: a header with a bounding box, and then well-known binary. */
final class Blobs {
    private static final int HEADER = 8;
    private static final int FLAGS = 3;

    /** The numbers in the bounding box, by three bits of the flags. */
    private static final List<Integer> BOX = List.of(0, 4, 6, 6, 8);

    private Blobs() {}

    static Shape shape(byte[] blob, Content file) {
        int box = blob.length < HEADER || blob[0] != 'G' || blob[1] != 'P' ? BOX.size() : (blob[FLAGS] >> 1) & 7;
        if (box >= BOX.size() || blob.length < HEADER + Double.BYTES * BOX.get(box)) {
            throw file.damaged("a GeoPackage");
        }
        Shape shape = new Shape();
        try {
            add(
                    new WKBReader().read(Arrays.copyOfRange(blob, HEADER + Double.BYTES * BOX.get(box), blob.length)),
                    shape);
        } catch (ParseException | RuntimeException | StackOverflowError e) {
            throw new BadInput(
                    file.place(),
                    "A feature's geometry is damaged, or has curves.",
                    "Export the layer again with the geometry type Polygon or MultiPolygon.");
        }
        return shape;
    }

    private static void add(Geometry geometry, Shape shape) {
        if (geometry instanceof Polygon polygon) {
            shape.addPolygon(IntStream.rangeClosed(0, polygon.getNumInteriorRing())
                    .mapToObj(k -> positions(k == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(k - 1)))
                    .toList());
        } else if (geometry instanceof LineString) {
            shape.addLine(positions(geometry));
        } else if (geometry instanceof Point) {
            shape.addPoints(positions(geometry));
        } else {
            IntStream.range(0, geometry.getNumGeometries()).forEach(k -> add(geometry.getGeometryN(k), shape));
        }
    }

    private static double[] positions(Geometry geometry) {
        return Arrays.stream(geometry.getCoordinates())
                .flatMapToDouble(position -> DoubleStream.of(position.x, position.y))
                .toArray();
    }
}
