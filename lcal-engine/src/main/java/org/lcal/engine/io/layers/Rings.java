package org.lcal.engine.io.layers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;

/** Makes rings of positions, and sorts a shapefile's into polygons with their holes. */
public final class Rings {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    /** The fewest positions of a closed ring, whose last one repeats the first. */
    private static final int TRIANGLE = 4;

    private Rings() {}

    /** Closed if the positions are not. Empty if they are too few, or not all numbers. */
    public static LinearRing of(double[] positions) {
        CoordinateList ring = new CoordinateList();
        for (int k = 0; k < positions.length; k += 2) {
            ring.add(new Coordinate(positions[k], positions[k + 1]), false);
        }
        ring.closeRing();
        return ring.size() < TRIANGLE || !Arrays.stream(positions).allMatch(Double::isFinite)
                ? FACTORY.createLinearRing()
                : FACTORY.createLinearRing(ring.toCoordinateArray());
    }

    /**
     * A hole is a ring within another that is not a hole itself. The format tells holes by their direction, but
     * programs that write it do not all keep to that.
     */
    static List<List<double[]>> polygons(List<double[]> parts) {
        if (parts.size() == 1) {
            return List.of(parts);
        }
        List<LinearRing> rings = parts.stream().map(Rings::of).toList();
        double[] areas = rings.stream()
                .mapToDouble(ring -> Area.ofRing(ring.getCoordinates()))
                .toArray();
        List<IndexedPointInAreaLocator> insides =
                rings.stream().map(IndexedPointInAreaLocator::new).toList();
        STRtree boxes = new STRtree();
        IntStream.range(0, rings.size()).forEach(k -> boxes.insert(rings.get(k).getEnvelopeInternal(), k));
        Comparator<Integer> bySize = Comparator.comparingDouble(k -> areas[k]);
        Map<Integer, List<double[]>> polygons = new TreeMap<>();
        for (int k : IntStream.range(0, rings.size())
                .boxed()
                .sorted(bySize.reversed())
                .toList()) {
            LinearRing ring = rings.get(k);
            List<?> near = boxes.query(ring.getEnvelopeInternal());
            near.stream()
                    .map(Integer.class::cast)
                    .filter(other -> areas[other] > areas[k]
                            && rings.get(other).getEnvelopeInternal().covers(ring.getEnvelopeInternal()))
                    .sorted(bySize)
                    .filter(other -> liesIn(ring, insides.get(other)))
                    .findFirst()
                    .map(polygons::get)
                    .orElseGet(() -> polygons.computeIfAbsent(k, key -> new ArrayList<>()))
                    .add(parts.get(k));
        }
        return List.copyOf(polygons.values());
    }

    /** By its first position that is not on the other's border. */
    private static boolean liesIn(LinearRing ring, IndexedPointInAreaLocator other) {
        return Arrays.stream(ring.getCoordinates())
                        .mapToInt(other::locate)
                        .filter(location -> location != Location.BOUNDARY)
                        .findFirst()
                        .orElse(Location.INTERIOR)
                == Location.INTERIOR;
    }
}
