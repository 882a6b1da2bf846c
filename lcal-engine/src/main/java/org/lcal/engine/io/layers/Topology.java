package org.lcal.engine.io.layers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.packed.Content;

/** The arcs of a TopoJSON file, from which its features' borders are put together. */
final class Topology {
    /** An arc borders two features, or some more in a layer of overlapping ones. */
    private static final int MOST_USES = 64;

    private final Content file;
    private final List<double[]> arcs = new ArrayList<>();
    private final @Nullable Object transform;
    private final int[] uses;

    Topology(@Nullable Object top, Content file) {
        this.file = file;
        transform = Json.member(top, "transform");
        for (Object given : Json.items(Json.member(top, "arcs"))) {
            double[] arc = Json.positions(Json.items(given));
            // With a transform, each position is a step from the one before.
            for (int k = 2; k < arc.length && transform != null; k++) {
                arc[k] += arc[k - 2];
            }
            arcs.add(transformed(arc));
        }
        uses = new int[arcs.size()];
    }

    private double[] transformed(double[] positions) {
        Object scale = Json.member(transform, "scale");
        Object shift = Json.member(transform, "translate");
        for (int k = 0; k < positions.length && transform != null; k++) {
            positions[k] = positions[k] * Json.number(scale, k % 2) + Json.number(shift, k % 2);
        }
        return positions;
    }

    Shape shape(@Nullable Object geometry) {
        Shape shape = new Shape();
        add(geometry, shape);
        return shape;
    }

    private void add(@Nullable Object geometry, Shape shape) {
        Json.items(Json.member(geometry, "geometries")).forEach(part -> add(part, shape));
        Object given = Json.member(geometry, Json.isType(geometry, "point") ? "coordinates" : "arcs");
        if (given == null) {
            return;
        }
        for (Object part : Json.isType(geometry, "multi") ? Json.items(given) : List.of(given)) {
            if (Json.isType(geometry, "point")) {
                shape.addPoints(transformed(Json.positions(Collections.singletonList(part))));
            } else if (Json.isType(geometry, "line")) {
                shape.addLine(joined(part));
            } else {
                shape.addPolygon(Json.items(part).stream().map(this::joined).toList());
            }
        }
    }

    /** A negative index stands for an arc that is walked backwards. Each arc starts where the last one ended. */
    private double[] joined(@Nullable Object indices) {
        DoubleStream.Builder path = DoubleStream.builder();
        int skipped = 0;
        for (Object item : Json.items(indices)) {
            int index = item instanceof Number whole && whole.intValue() == whole.doubleValue()
                    ? whole.intValue()
                    : Integer.MAX_VALUE;
            int own = index < 0 ? ~index : index;
            if (own >= arcs.size() || ++uses[own] > MOST_USES) {
                throw file.damaged("TopoJSON");
            }
            double[] arc = arcs.get(own);
            for (int k = skipped; k < arc.length; k += 2) {
                int at = index < 0 ? arc.length - 2 - k : k;
                path.add(arc[at]).add(arc[at + 1]);
            }
            skipped = 2;
        }
        return path.build().toArray();
    }
}
