package org.lcal.engine.io.outlines;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.lcal.engine.io.layers.Rings;
import org.lcal.engine.io.layers.Shape;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * A zone's centre of area, and the radius of a circle of the same area, in kilometres. A zone on the globe is measured
 * in the plane that touches the globe there, which is as good at a pole or the 180th meridian as anywhere else.
 */
record Footprint(Vector3D centre, double radius) {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    /** Results are rounded to centimetres, since Proj4J's last bits depend on the JVM. */
    private static final double STEPS_PER_KM = 1e5;

    /** A plane through a place, with two directions at right angles. */
    private record Plane(Vector3D origin, Vector3D first, Vector3D second) {
        static Plane touching(Vector3D place) {
            Vector3D up = Globe.up(place);
            return new Plane(place, up.orthogonal(), up.crossProduct(up.orthogonal()));
        }

        double[] flattened(List<Vector3D> places) {
            return places.stream()
                    .map(place -> place.subtract(origin))
                    .flatMapToDouble(step -> DoubleStream.of(step.dotProduct(first), step.dotProduct(second)))
                    .toArray();
        }
    }

    /** Nothing if a position is outside the coordinate system. Points count only where there is no polygon. */
    static Optional<Footprint> of(List<Shape> shapes, Coordinates coordinates) {
        List<List<List<Vector3D>>> polygons = shapes.stream()
                .flatMap(shape -> shape.polygons().stream())
                .map(rings ->
                        rings.stream().map(ring -> places(ring, coordinates)).toList())
                .toList();
        List<Vector3D> all = polygons.isEmpty()
                ? shapes.stream()
                        .flatMap(shape -> shape.points().stream())
                        .flatMap(point -> places(point, coordinates).stream())
                        .toList()
                : polygons.stream().flatMap(List::stream).flatMap(List::stream).toList();
        boolean curved = coordinates.toDegrees().isPresent();
        Vector3D mean = all.stream().reduce(Vector3D.ZERO, Vector3D::add).scalarMultiply(1.0 / all.size());
        Vector3D middle = curved ? Globe.onSurface(mean) : mean;
        if (middle.isNaN() || middle.isInfinite()) {
            return Optional.empty();
        }
        Plane plane = curved ? Plane.touching(middle) : new Plane(middle, Vector3D.PLUS_I, Vector3D.PLUS_J);
        List<Geometry> parts =
                polygons.stream().map(rings -> polygon(rings, plane)).toList();
        // Features of one zone may overlap or repeat each other, while the parts of one feature may not.
        Geometry whole = shapes.size() > 1 && parts.size() > 1
                ? OverlayNGRobust.union(parts.stream().map(GeometryFixer::fix).toList())
                : FACTORY.buildGeometry(parts);
        if (!(whole.getArea() > 0)) {
            return Optional.of(rounded(middle, 0));
        }
        Coordinate centroid = whole.getCentroid().getCoordinate();
        Vector3D centre = new Vector3D(1, middle, centroid.x, plane.first(), centroid.y, plane.second());
        return Optional.of(rounded(curved ? Globe.onSurface(centre) : centre, Math.sqrt(whole.getArea() / Math.PI)));
    }

    private static List<Vector3D> places(double[] path, Coordinates coordinates) {
        double km = coordinates.unit() / 1000;
        return IntStream.range(0, path.length / 2)
                .mapToObj(k -> new Position(path[2 * k], path[2 * k + 1]))
                .map(given -> coordinates
                        .toDegrees()
                        .map(inverse -> Globe.place(inverse.apply(given)))
                        .orElseGet(() -> new Vector3D(given.x() * km, given.y() * km, 0)))
                .toList();
    }

    private static Geometry polygon(List<List<Vector3D>> rings, Plane plane) {
        List<LinearRing> flat =
                rings.stream().map(ring -> Rings.of(plane.flattened(ring))).toList();
        return flat.get(0).isEmpty()
                ? FACTORY.createPolygon()
                : FACTORY.createPolygon(
                        flat.get(0),
                        flat.stream().skip(1).filter(hole -> !hole.isEmpty()).toArray(LinearRing[]::new));
    }

    private static Footprint rounded(Vector3D centre, double radius) {
        return new Footprint(
                new Vector3D(
                        Arrays.stream(centre.toArray()).map(Footprint::rounded).toArray()),
                rounded(radius));
    }

    private static double rounded(double km) {
        return Math.rint(km * STEPS_PER_KM) / STEPS_PER_KM;
    }
}
